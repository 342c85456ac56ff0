// Dates as the user's locale writes them. What is saved, calculated and inserted is always 2024-12-31, so that a workbook
// means the same to whoever opens it.
import { calendarDate, isoDate, orderOf, parseDateText, type DateOrder } from "../../src/cells/date-text";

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

const ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];
/** Where the year comes first, 20/04/03 is in 2020. A listing's dates are read so only if they have dashes. */
const SHORT_YEAR_FIRST = /^\s*(\d\d)[/.](\d\d?)[/.](\d\d?)\b/;

const dayOf = (saved: string): number | undefined =>
  /^\d{4}-\d\d-\d\d$/.test(saved) ? parseDateText(saved)?.readings.ymd : undefined;

/** The order of a pattern such as M/d/yyyy, if it is written in those letters. */
function orderIn(pattern: string): DateOrder | undefined {
  const letters = [...new Set(pattern.toLowerCase().match(/[dmy]/g))].join("");
  return ORDERS.find((order) => order === letters);
}

/** @param hostPattern How the spreadsheet writes a date. It overrules the locale, which is only that of its menus. */
export function localDates(locale?: string, hostPattern = ""): LocalDates {
  const common = { calendar: "gregory", numberingSystem: "latn", timeZone: "UTC" };
  const inWords = new Intl.DateTimeFormat(locale, { ...common, dateStyle: "long" });
  const hostOrder = orderIn(hostPattern);
  const order = hostOrder ?? orderOf(locale);
  const sample = hostOrder ? hostPattern : new Intl.DateTimeFormat(locale, common).format(0);
  // Some locales add words or marks of direction, which could not be typed back.
  const separator = /[-/.]/.exec(sample)?.[0] ?? "/";
  const inOrder = (yearFirst: string): string =>
    [...order].map((letter) => yearFirst.split("-")["ymd".indexOf(letter)]).join(separator);
  const show = (date: number): string => inOrder(isoDate(date));

  return {
    show,
    pattern: inOrder("yyyy-mm-dd"),
    write(saved) {
      const day = dayOf(saved);
      return day === undefined ? saved : show(day);
    },
    read(typed) {
      const dashed = (_: string, ...[year, month, day]: string[]): string => `${year}-${month}-${day.padStart(2, "0")}`;
      const { readings = {} } = parseDateText(order === "ymd" ? typed.replace(SHORT_YEAR_FIRST, dashed) : typed) ?? {};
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

/** The browser workbook's grid reads dates by this language too. Node before version 21 has no `navigator`. */
const LANGUAGE = typeof navigator === "undefined" ? undefined : navigator.language;

export let USER_DATES = localDates(LANGUAGE);

/** Makes the pane write and read dates as the spreadsheet beside it does. */
export function followDatePattern(pattern: string): void {
  USER_DATES = localDates(LANGUAGE, pattern);
}
