// Dates as the user's locale writes them. What is saved, calculated and inserted is always 2024-12-31, so that a workbook
// means the same to whoever opens it.
import { calendarDate, isoDate, orderOf, parseDateText } from "../../src/cells/date-text";

export interface LocalDates {
  /** A day's number in figures, such as 31/12/2024. */
  show(date: number): string;
  /** The same for a saved date. Any other text, such as a year, stays as it is. */
  write(saved: string): string;
  /** What to save of a typed text. */
  read(typed: string): string;
  /** A saved date with its month in words, by which the user can check how it was read. */
  spell(saved: string): string | undefined;
  /** How to type one, such as dd/mm/yyyy. */
  readonly pattern: string;
}

const LETTERS: Readonly<Record<string, string>> = { day: "dd", month: "mm", year: "yyyy" };

const dayOf = (saved: string): number | undefined =>
  /^\d{4}-\d\d-\d\d$/.test(saved) ? parseDateText(saved)?.readings.ymd : undefined;

export function localDates(locale?: string): LocalDates {
  const common = { calendar: "gregory", numberingSystem: "latn", timeZone: "UTC" };
  const inFigures = new Intl.DateTimeFormat(locale, { ...common, day: "2-digit", month: "2-digit", year: "numeric" });
  const inWords = new Intl.DateTimeFormat(locale, { ...common, dateStyle: "long" });
  const order = orderOf(locale);
  // Some locales add words or marks of direction, which could not be typed back.
  const separator = /[-/.]/.exec(inFigures.format(0))?.[0] ?? "/";
  const joined = (date: Date, text: (part: Intl.DateTimeFormatPart) => string): string =>
    inFigures
      .formatToParts(date)
      .filter(({ type }) => type in LETTERS)
      .map(text)
      .join(separator);
  const show = (date: number): string => joined(calendarDate(date), ({ value }) => value);

  return {
    show,
    pattern: joined(new Date(0), ({ type }) => LETTERS[type]),
    write(saved) {
      const day = dayOf(saved);
      return day === undefined ? saved : show(day);
    },
    read(typed) {
      const { readings = {} } = parseDateText(typed) ?? {};
      const others = new Set(Object.values(readings));
      // A text that is still in doubt is left for the functions to refuse.
      const date = readings[order] ?? (others.size === 1 ? [...others][0] : undefined);
      if (date === undefined) return typed;
      return Number.isInteger(date) ? isoDate(date) : [isoDate(date), ...(/\d\d?:\d.*/.exec(typed) ?? [])].join(" ");
    },
    spell(saved) {
      const day = dayOf(saved.split(" ")[0]);
      return day === undefined ? undefined : inWords.format(calendarDate(day));
    },
  };
}

export const USER_DATES = localDates();
