// What the titles above a listing state: its threshold, its period and the day on which it was drawn up.
import type { ListingOptions } from "../../core/fitting/listing/experience";
import { parseMoneyText } from "../../notation/money";
import { isoDate } from "../date-text";
import { maybeEmpty, type Range } from "../range";
import { isLikelyDate, momentsIn, type Moment } from "./moments";
import { dateOfTime } from "./times";

export interface Titles {
  readonly threshold?: number;
  /** Each period that a title names. Some may be of other things, such as the treaty to come. */
  readonly periods: readonly StatedPeriod[];
  readonly asAt?: number;
  /** The length of the period, as in "Last 10 years", with its end if that is stated. */
  readonly length?: { readonly years: number; readonly to?: number };
}

export type StatedPeriod = NonNullable<ListingOptions["statedPeriod"]>;

const THRESHOLD =
  /(?:(?<!\p{L})(?:over|above|exceeding|excess(?: of)?|xs|threshold|than|über|ueber|ab|meldegrenze|seuil|supérieurs? à)(?!\p{L})|[>≥]=?)\D{0,8}(\d(?:[\d.,'’]|\s\d{3})*(?<=\d))(?![-/]\d)(?: ?(k|m|bn|mio|mn|mill?|millions?|thousand)(?!\p{L}))?(?! ?(?:years|months|%))/iu;

const BETWEEN =
  /^[\s:]*(?:[-–—]+|to|till?|until|through|thru|and|bis(?: zum)?|au|à|a|al|hasta|tot)[\s:]*(?:the |[FUAP]Y ?)?$/iu;
const BEFORE_START = /(?:since|from|seit|depuis(?: le)?|desde)[\s:]*$/iu;
const AFTER_START = /^\s*(?:onwards?|to date|to present)\b/i;
/** Two years after these words are no period of claims. */
const BEFORE_OTHER =
  /\b(?:index\w*|inflat\w*|trended|client|customer|member|no|number|ref|tel|phone|fax)[\s.:]*(?:from|since)?\s*$/i;
const NUMBER_WORDS = ["three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const LENGTH = new RegExp(
  String.raw`(?<=\b(?:last|past) )(\w+) years|\b(\w+)[ -]years?'? (?:to|end|loss|claims?|history|experience)`,
  "i",
);
const BEFORE_END = /(?:(?:period|years?) (?:end\w*|to)|up to|until|^to)[\s:]*$/iu;
const BEFORE_AS_AT =
  /(?:as[ -]?(?:at|of)|valu(?:ed|ation)|evaluat\w+|stand|stichtag|arrêté)(?: (?:date|at|on|au|per|vom|am))*[\s:]*$/iu;

export function readTitles(titles: Range): Titles {
  const lines = titles.map((cells) => cells.filter((cell) => !maybeEmpty(cell)));
  const texts = lines.map((cells) => cells.map(textOf(cells)).join(" ").replace(SPLIT_YEARS, "$1").slice(0, 300));
  const periods: StatedPeriod[] = [];
  const open: { from?: number; to?: number } = {};
  let asAt: number | undefined;
  momentsIn(texts).forEach((moments, line) => {
    const text = texts[line];
    moments.forEach((moment, i) => {
      const before = text.slice(moments[i - 1]?.end ?? 0, moment.start);
      const next = moments[i + 1];
      if (BEFORE_OTHER.test(before)) return;
      if (BEFORE_AS_AT.test(before)) asAt ??= moment.precision === "year" ? undefined : moment.to;
      else if (next && BETWEEN.test(text.slice(moment.end, next.start))) periods.push(periodFrom(moment, next));
      else if (BEFORE_START.test(before) || AFTER_START.test(text.slice(moment.end))) open.from ??= moment.from;
      else if (BEFORE_END.test(before) && !(i > 0 && BETWEEN.test(before))) open.to ??= moment.to;
    });
  });
  if (open.from !== undefined || open.to !== undefined) periods.push(open);
  const threshold = lines.map((cells) => thresholdIn(cells.join(" ").slice(0, 300))).find(Boolean);
  const years = texts.map(yearsIn).find(Boolean);
  const length = years ? { years, to: open.to } : undefined;
  return { threshold, periods: periods.filter(({ from = 0, to = Infinity }) => from < to), asAt, length };
}

function yearsIn(text: string): number | undefined {
  const [, afterLast, count = afterLast] = LENGTH.exec(text) ?? [];
  if (/^\d\d?$/.test(count)) return Number(count);
  const place = NUMBER_WORDS.indexOf(count?.toLowerCase());
  return place < 0 ? undefined : place + 3;
}

/** The second half of "2015/16", which names one year. */
const SPLIT_YEARS = /(?<![\d/])((?:19|20)\d\d)\/(?:\d\d|\d{4})(?![\d/])/g;

/** A run of years such as "2015-24". */
const SHORT_END = /(?<![-\d/.])((19|20)\d\d) ?[-–] ?(\d\d)(?![-\d/]|\.\d|\.? \p{L}{3,}\.? \d)/u;

/** A date that has a cell of its own arrives as a number, unless the line is about an amount. */
const textOf =
  (cells: readonly unknown[]) =>
  (cell: unknown, i: number): string => {
    const isDate = isLikelyDate(cell) && !THRESHOLD.test(cells.slice(Math.max(0, i - 1), i + 1).join(" "));
    const text = isDate ? isoDate(cell) : String(cell).replace(SHORT_END, "$1-$2$3");
    // Two dates side by side are the ends of a period.
    return isDate && isLikelyDate(cells[i - 1]) ? `to ${text}` : text;
  };

function periodFrom(start: Moment, end: Moment): StatedPeriod {
  // "1 April 2015 to 1 April 2024" is nine years.
  const dayOfYear = ({ from }: Moment): string => isoDate(dateOfTime(from)).slice(5);
  const isAnniversary = end.precision === "day" && dayOfYear(end) === dayOfYear(start);
  return { from: start.from, to: isAnniversary ? end.from : end.to, inYears: end.precision === "year" };
}

function thresholdIn(text: string): number | undefined {
  const [, digits, word = ""] = THRESHOLD.exec(text) ?? [];
  const suffix = /^(k|th)/i.test(word) ? "k" : /^m/i.test(word) ? "m" : word;
  const number = digits === undefined ? undefined : parseMoneyText(digits + suffix);
  const readings = Object.values(number?.readings ?? {});
  if (readings.length === 0) return undefined;
  return (suffix && number?.usualMark && number.readings[number.usualMark]) || Math.max(...readings);
}
