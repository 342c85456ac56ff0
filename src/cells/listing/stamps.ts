// When a valuation was made: at a time on the calendar, or at an age of the claim's accident year.
import { isoDate, parseDateText } from "../date-text";
import { isLikelyValuationDate, momentsIn, spanOfDay, spanOfMonths } from "./moments";
import { wordsOf } from "./vocabulary";

export interface Stamp {
  /** The end of the day, month or year named, as a calendar year with a fraction, or else the age as it is written. */
  readonly at: number;
  readonly isAge: boolean;
  /** The other words of the text, as the vocabulary matches them. */
  readonly rest: string;
}

/** No claim is followed for more months than this. */
const OLDEST = 900;

const AGE = /(?<![\d.,])(\d{1,3})(?![\d.,%])(?:st|nd|rd|th)?/g;

/** The stamp in each of these headers, such as 2023, "Incurred 31/12/2023" or "12 months". */
export function stampsOfHeaders(cells: readonly unknown[]): (Stamp | undefined)[] {
  const texts = cells.map((cell) => (isLikelyValuationDate(cell) ? isoDate(cell) : String(cell ?? "")));
  return momentsIn(texts).map((moments, i) => {
    const text = texts[i].slice(0, 300);
    const without = (start: number, end: number): string => wordsOf(`${text.slice(0, start)} ${text.slice(end)}`);
    const [, year, month] = /^((?:19|20)\d\d)(03|06|09|12)$/.exec(text) ?? [];
    if (year) return { at: spanOfMonths(Number(year), Number(month)).to, isAge: false, rest: "" };
    const last = moments.at(-1);
    if (last) return { at: last.to, isAge: false, rest: without(moments[0].start, last.end) };
    const ages = [...text.matchAll(AGE)].filter(([words]) => words !== "000");
    if (ages.length !== 1 || Number(ages[0][1]) > OLDEST) return undefined;
    const [{ 0: words, 1: age, index }] = ages;
    return { at: Number(age), isAge: true, rest: without(index, index + words.length) };
  });
}

/** The stamp in each of these cells of a column of valuations, where any day may be one. */
export function stampsOfCells(cells: readonly unknown[]): (Stamp | undefined)[] {
  const onCalendar = (at: number): Stamp => ({ at, isAge: false, rest: "" });
  const asHeaders = stampsOfHeaders(cells.map((cell) => (typeof cell === "string" ? withoutTime(cell) : cell)));
  return cells.map((cell, i) => {
    const [, year, month] = /^((?:19|20)\d\d)[-/.M]?(0[1-9]|1[0-2])$/.exec(String(cell)) ?? [];
    if (year) return onCalendar(spanOfMonths(Number(year), Number(month)).to);
    const number = typeof cell === "number" || /^\d{5}$/.test(String(cell)) ? Number(cell) : NaN;
    if (number >= 10_000 && number < 80_000) return onCalendar(spanOfDay(number).to);
    return number >= 0 && number <= OLDEST ? { at: number, isAge: true, rest: "" } : asHeaders[i];
  });
}

const withoutTime = (text: string): string => (parseDateText(text) ? text.replace(/[ T]\d\d?:\d\d.*$/i, "") : text);

/**
 * The years from the start of an accident year to each of a listing's ages. Ages are in months if `words` say so or if
 * they are all multiples of 3, and the first of them may be numbered 0 or 1.
 */
export function yearsAtAge(ages: readonly number[], words: string): (age: number) => number {
  const inMonths =
    /\b(months?|mths?|mos?|m|monate?|mois|meses)\b/.test(words) ||
    (!/\b(years?|yr|quarters?)\b/.test(words) && ages.every((age) => age % 3 === 0) && ages.some((age) => age > 0));
  if (inMonths) return (age) => age / 12;
  const perYear = /\b(quarters?|qtr|q)\b/.test(words) ? 4 : 1;
  const offset = ages.includes(0) ? 1 : 0;
  return (age) => (age + offset) / perYear;
}
