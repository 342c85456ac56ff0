// Finds the days, months, quarters and years that a text names, as in a title, a header or a column of valuations.
import { startOfMonth, type Span } from "../../core/fitting/listing/own-years";
import { calendarDate, monthNamed, parseDateText, type DateOrder } from "../date-text";
import { timeOfDate } from "../years";
import { yearIn } from "./year-text";

/** The stretch of time that some words name. */
export interface Moment extends Span {
  readonly precision: "day" | "month" | "year";
  /** Where those words start and end in the text. */
  readonly start: number;
  readonly end: number;
}

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = String.raw`\p{L}{3,10}\.?`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th|er|\.)?`;

/** From the most exact to the least. A text is cut up by the first that reads. */
const FORMS = {
  day: [
    String.raw`\d{4}[-/._]\d\d?[-/._]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|${YEAR}\d{4}`,
    String.raw`${DAY}[-/ ]?(?:of |de )?${MONTH}[-/ ,]*(?:de )?${YEAR}|\d\d?[-/]?${MONTH}[-/]?\d\d`,
    String.raw`${MONTH} ${DAY},? ${YEAR}`,
  ],
  quarter: [String.raw`[QH][1-4][-/ ]?(?:${YEAR}|\d\d)|${YEAR}[-/ ]?[QH][1-4]`],
  month: [String.raw`${MONTH}[-/ ']?(?:${YEAR}|\d\d)`, String.raw`\d\d?[-/.]${YEAR}`],
  year: [YEAR, String.raw`(?<=FY ?|YE ?)\d\d`],
};

const PATTERNS = Object.entries(FORMS).flatMap(([form, patterns]) =>
  patterns.map(
    (pattern) => [form, new RegExp(String.raw`(?<!\d|\d[.,'’])(?:${pattern})(?!\d|[.,'’]\d)`, "giu")] as const,
  ),
);

/** The moments in each text, from the left. Days such as 01/07/2020 are all read in one order. */
export function momentsIn(texts: readonly string[]): Moment[][] {
  const orders: DateOrder[] = ["dmy", "mdy"];
  const readings = orders.map((order) => texts.map((text) => momentsOf(text.slice(0, 300), order)));
  // The likelier order reads more days, and puts more of them at the start or the end of a month.
  const merit = (moments: Moment[][]): number =>
    moments
      .flat()
      .reduce((total, each) => total + (each.precision === "day" ? (isAtMonthEdge(each.to) ? 3 : 2) : 0), 0);
  return merit(readings[1]) > merit(readings[0]) ? readings[1] : readings[0];
}

function momentsOf(text: string, order: DateOrder): Moment[] {
  const found: Moment[] = [];
  for (const [form, pattern] of PATTERNS) {
    for (const { 0: words, index: start } of text.matchAll(pattern)) {
      const end = start + words.length;
      if (found.some((other) => other.start < end && start < other.end)) continue;
      const span = form === "day" ? dayIn(words, order) : form === "year" ? wholeYear(words) : monthsIn(words);
      if (span) found.push({ ...span, precision: form === "day" || form === "year" ? form : "month", start, end });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

export const spanOfDay = (date: number): Span => ({
  from: timeOfDate(Math.floor(date)),
  to: timeOfDate(Math.floor(date) + 1),
});

function dayIn(words: string, order: DateOrder): Span | undefined {
  const { readings = {}, explicit } = parseDateText(words.replaceAll("_", "-")) ?? {};
  const date = explicit ? Object.values(readings)[0] : readings[order];
  return date === undefined ? undefined : spanOfDay(date);
}

function wholeYear(digits: string): Span | undefined {
  const year = yearIn(digits, true);
  return year === undefined ? undefined : { from: year, to: year + 1 };
}

/** A month, a quarter or a half of a year. */
function monthsIn(words: string): Span | undefined {
  const [part = "", letter, place] = /([QH])([1-4])/i.exec(words) ?? [];
  const [digits = ""] = /\d{4}|\d\d$/.exec(words.replace(part, " ")) ?? [];
  const name = words.replace(digits, "").normalize("NFKD").toLowerCase();
  const length = letter ? (letter.toUpperCase() === "Q" ? 3 : 6) : 1;
  const last = letter ? length * Number(place) : parseInt(name) || monthNamed(name.replace(/[^a-z]/g, ""));
  const year = yearIn(digits, true);
  return year !== undefined && last <= 12 ? spanOfMonths(year, last, length) : undefined;
}

/** @param last The last of the months, from 1. */
export function spanOfMonths(year: number, last: number, length = 1): Span {
  return { from: startOfMonth(year, last - length), to: startOfMonth(year, last) };
}

/** Whether a day that ends at this time is the last or the first of its month. */
export function isAtMonthEdge(time: number): boolean {
  const year = Math.floor(time);
  const days = 365 * (time - startOfMonth(year, Math.round(12 * (time - year))));
  return days > -0.5 && days < 1.5;
}

/** Whether a number could be an Excel date from 1970 to 2049. */
export const isLikelyDate = (cell: unknown): cell is number =>
  typeof cell === "number" && Number.isInteger(cell) && cell >= 25_569 && cell < 54_789;

/** Whether it could be the first or the last day of a month in those years, as a valuation date is. */
export const isLikelyValuationDate = (cell: unknown): cell is number =>
  isLikelyDate(cell) && [cell, cell + 1].some((date) => calendarDate(date).getUTCDate() === 1);
