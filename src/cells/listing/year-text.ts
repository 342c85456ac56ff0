// Years as listings write them: 2016, "UY 2016", "2016/17", '72, or a run such as "2000-2003".
import type { Span } from "../../core/fitting/listing/own-years";
import { FIRST_YEAR, LAST_YEAR } from "../years";

/** As in Excel, a year of two digits is from 1930 to 2029. */
const FIRST_OF_LAST_CENTURY = 30;

const YEARS =
  /^(?:[QH][1-4][ /-](?=\d{4})|\D{0,12})(\d{4}|\d\d?)(?:\.0+|(?: ?[-/–] ?| to )(\d\d|\d{4})|[ -]?[QH]\d)?[\s*]*$/;

/** The first year that a cell names. With `short`, it may have two digits. */
export function yearIn(cell: unknown, short: boolean): number | undefined {
  const digits = typeof cell === "string" ? YEARS.exec(cell)?.[1] : cell;
  const year = typeof digits === "string" ? Number(digits) : digits;
  if (typeof year !== "number" || !Number.isInteger(year) || year < 0) return undefined;
  if (year < 100) return short ? year + (year < FIRST_OF_LAST_CENTURY ? 2000 : 1900) : undefined;
  return year >= FIRST_YEAR && year <= LAST_YEAR ? year : undefined;
}

/** The two years of a text such as "2016/17" or "2000-2003". The second may in truth be a month. */
export function yearPairIn(cell: unknown): { first: number; last: number; mayBeMonth: boolean } | undefined {
  const first = yearIn(cell, true);
  const digits = typeof cell === "string" ? YEARS.exec(cell)?.[2] : undefined;
  if (first === undefined || digits === undefined) return undefined;
  const second = Number(digits);
  const last = digits.length === 4 ? second : first + ((second - (first % 100) + 100) % 100);
  return { first, last, mayBeMonth: digits.length === 2 && second >= 1 && second <= 12 };
}

/**
 * The run of years that each of a column's labels stands for, if it is more than one. "2016/17" is one year, unless
 * the labels go on "2018/19" and "2020/21". "2001-03" is a month if other labels could not be runs, or would overlap.
 */
export function spansOf(labels: Iterable<unknown>): Map<unknown, Span> {
  const pairs = [...labels].flatMap((label) => {
    const pair = yearPairIn(label);
    return pair ? [{ label, ...pair }] : [];
  });
  pairs.sort((a, b) => a.first - b.first);
  const overlaps = pairs.some(
    (pair, i) => i > 0 && (pair.first < pairs[i - 1].last || pair.first === pairs[i - 1].first),
  );
  const isRun = ({ first, last }: { first: number; last: number }): boolean => last > first && last - first < 50;
  if (pairs.every(({ mayBeMonth }) => mayBeMonth) && (overlaps || !pairs.every(isRun))) return new Map();
  const areTwoYears =
    pairs.length > 1 &&
    pairs.every(({ label, first }, i) => !String(label).includes("/") && (i === 0 || first === pairs[i - 1].last + 1));
  const runs = pairs.filter(({ first, last }) => last - first >= (areTwoYears ? 1 : 2));
  return new Map(runs.map(({ label, first, last }) => [label, { from: first, to: last + 1 }]));
}
