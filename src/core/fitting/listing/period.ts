// The period that a listing covers, and its calendar years.
import { badInput, brief } from "../../refusal";
import type { ListedClaim, ListingOptions } from "./experience";

export interface Period {
  /** Calendar years with a fraction. If only the length is known, the period starts at 0. */
  readonly from: number;
  readonly to: number;
  readonly years: number;
  /** Whether `from` and `to` are on the calendar, and whether the claims have times on it. */
  readonly onCalendar: boolean;
  readonly dated: boolean;
  excludes(claim: ListedClaim): boolean;
}

/** A calendar year, or the part of one that lies in the period. */
export interface Year {
  readonly year: number;
  /** The share of the year that is in the period, and the middle of that part. */
  readonly length: number;
  readonly middle: number;
}

/** By default, the whole calendar years that the claims touch. Without times or a stated length there is none. */
export function periodOf(claims: readonly ListedClaim[], options: ListingOptions): Period | undefined {
  let [first, last] = [Infinity, -Infinity];
  for (const { time } of claims) if (time !== undefined) [first, last] = [Math.min(first, time), Math.max(last, time)];
  const dated = first <= last;
  const { years } = options;
  if (!dated && (options.from === undefined || options.to === undefined)) {
    if (years === undefined) return undefined;
    const from = options.from ?? (options.to === undefined ? 0 : options.to - years);
    const onCalendar = (options.from ?? options.to) !== undefined;
    return { from, to: from + years, years, onCalendar, dated, excludes: () => false };
  }
  const { from = Math.floor(first), to = Math.floor(last) + 1 } = options;
  if (to <= from) {
    throw options.to === undefined
      ? badInput(`It is after the last claim, which is in ${Math.floor(last)}. Give an earlier start.`, "from")
      : badInput(`It is before the start of the period, in ${Math.floor(from)}. Give a later end.`, "to");
  }
  if (years !== undefined && Math.abs(years - (to - from)) > 0.01) {
    throw badInput(
      `It is for a listing with no dates, and this period has ${brief(to - from)} years. Leave it out, and set the ` +
        "period with from and to.",
      "years",
    );
  }
  // A claim that has only a year belongs to any period that holds some of that year.
  const excludes = ({ time, date }: ListedClaim): boolean =>
    time !== undefined &&
    (date === undefined ? Math.floor(time) + 1 <= from || Math.floor(time) >= to : time < from || time >= to);
  return { from, to, years: to - from, onCalendar: true, dated, excludes };
}

export function yearsOf({ from, to }: Period): Year[] {
  return Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, i) => {
    const year = Math.floor(from) + i;
    const [start, end] = [Math.max(from, year), Math.min(to, year + 1)];
    return { year, length: end - start, middle: (start + end) / 2 };
  });
}
