// The period that a listing covers, and its calendar years.
import { badInput, brief, type Refusal } from "../../refusal";
import { WARNING_SIGNIFICANCE } from "../significance";
import type { ListedClaim, ListingOptions } from "./experience";
import { ownYearsOf, type Span } from "./own-years";

/** The time that a listing covers. */
export interface Period {
  /** Its start, as a calendar year with a fraction. If only the length is known, the period starts at 0. */
  readonly from: number;
  /** Its end, on the same scale. */
  readonly to: number;
  /** Its length in years. */
  readonly years: number;
  /** Whether `from` and `to` are on the calendar. */
  readonly onCalendar: boolean;
  /** Whether the claims have times on the calendar. */
  readonly dated: boolean;
  /** Whether those times tell one year from the next. */
  readonly byYear: boolean;
  /** What set its ends: the caller, the listing's own words, its valuation date, or the years that the claims touch. */
  readonly source: "given" | "stated" | "valued" | "calendar" | "own years";
  /** @internal */
  excludes(claim: ListedClaim): boolean;
}

/** A calendar year, or the part of one that lies in the period. */
export interface Year {
  /** The calendar year. */
  readonly year: number;
  /** The share of the year that is in the period. */
  readonly length: number;
  /** The middle of that part, as a calendar year with a fraction. */
  readonly middle: number;
}

/**
 * Unless it is given, the period is the one that the listing states, or else the whole years that the claims touch.
 * Without times or a length there is none.
 */
export function periodOf(claims: readonly ListedClaim[], options: ListingOptions): Period | undefined {
  let first = Infinity;
  let last = -Infinity;
  for (const { time, span } of claims) {
    if (time === undefined) continue;
    first = Math.min(first, span?.from ?? time);
    last = Math.max(last, span ? span.to - 0.5 : time);
  }
  if (first > last) return undatedPeriod(options);

  const { source, ...found } = foundPeriod(claims, first, last, options);
  const { from = found.from, to = found.to, years } = options;
  if (to <= from) {
    throw options.to === undefined
      ? badInput(`It is after the last claim, which is in ${Math.floor(last)}. Give an earlier start.`, "from")
      : tooEarly(from);
  }
  requireLength(years, to - from);
  const isCut = (end: number): boolean => claims.some(({ span }) => span && span.from < end && end < span.to);
  if (isCut(from) || isCut(to)) {
    throw badInput(
      "It lies within a run of years that the listing gives for some claims, so they cannot be put on either side of " +
        "it. Move it to the start or the end of that run.",
      isCut(from) ? "from" : "to",
    );
  }
  // A claim that has only a year belongs to any period that holds some of that year.
  const excludes = ({ time, date }: ListedClaim): boolean =>
    time !== undefined &&
    (date === undefined ? Math.floor(time) + 1 <= from || Math.floor(time) >= to : time < from || time >= to);
  return {
    from,
    to,
    years: to - from,
    source: options.from !== undefined && options.to !== undefined ? "given" : source,
    onCalendar: true,
    dated: true,
    byYear: !claims.some(({ span }) => span),
    excludes,
  };
}

function undatedPeriod({ from, to, years, statedPeriod: stated }: ListingOptions): Period | undefined {
  const period = (start: number, length: number, source: Period["source"], onCalendar = true): Period => ({
    from: start,
    to: start + length,
    years: length,
    source,
    onCalendar,
    dated: false,
    byYear: false,
    excludes: () => false,
  });
  if (from !== undefined && to !== undefined) {
    if (to <= from) throw tooEarly(from);
    requireLength(years, to - from);
    return { ...period(from, to - from, "given"), to };
  }
  if (years !== undefined)
    return period(from ?? (to === undefined ? 0 : to - years), years, "given", (from ?? to) !== undefined);
  // Claims with no times cannot be cut down to a part of the stated period.
  if (stated?.from === undefined || stated.to === undefined || (from ?? to) !== undefined) return undefined;
  return { ...period(stated.from, stated.to - stated.from, "stated"), to: stated.to };
}

/** The period of claims whose times run from `first` to `last`. A stated end is used only if no claim lies beyond it. */
function foundPeriod(
  claims: readonly ListedClaim[],
  first: number,
  last: number,
  { statedPeriod: stated = {}, knownUntil = Infinity, years }: ListingOptions,
): Span & Pick<Period, "source"> {
  const calendar = { from: Math.floor(first), to: Math.floor(last) + 1 };
  if (years === calendar.to - calendar.from) return { ...calendar, source: "calendar" };
  const own = ownYearsOf(claims, first, last);
  const touched = own && own.chance < WARNING_SIGNIFICANCE ? own : calendar;

  const hasDays = claims.some(({ date }) => date !== undefined);
  const { from = NaN, to = NaN } = hasDays ? stated : asLabelled(stated, calendar);
  // Years alone, as in "2019-2023", do not say that they start in January.
  const isOverruled = (end: number, calendarEnd: number): boolean => !!stated.inYears && end === calendarEnd;
  const holdsFirst = hasDays ? from <= first : Math.floor(from) <= first;
  const holdsLast = hasDays ? to > last : Math.ceil(to) > last;
  const isRelevant = !(from > last || to <= first);
  const start = isRelevant && holdsFirst && !isOverruled(from, calendar.from) ? from : undefined;
  const end = isRelevant && holdsLast && !isOverruled(to, calendar.to) ? to : undefined;

  const isStillOpen = knownUntil < (end ?? touched.to) && knownUntil > (hasDays ? last : Math.floor(last));
  const found = touched === calendar ? "calendar" : "own years";
  return {
    from: start ?? touched.from,
    to: isStillOpen ? knownUntil : (end ?? touched.to),
    source: (start ?? end) !== undefined ? "stated" : isStillOpen && touched === calendar ? "valued" : found,
  };
}

/** Where claims have only years, whole years that start in another month go by the calendar year that labels each. */
function asLabelled({ from, to }: Partial<Span>, labels: Span): Partial<Span> {
  if (from === undefined || to === undefined) return { from, to };
  const years = Math.round(to - from);
  const start = [Math.floor(from), Math.ceil(from)].find((each) => each <= labels.from && labels.to <= each + years);
  return start === undefined || Math.abs(to - from - years) > 0.01 ? { from, to } : { from: start, to: start + years };
}

function tooEarly(from: number): Refusal {
  return badInput(`It is before the start of the period, in ${Math.floor(from)}. Give a later end.`, "to");
}

function requireLength(given: number | undefined, years: number): void {
  if (given === undefined || Math.abs(given - years) <= 0.01) return;
  throw badInput(
    `It is for a listing with no dates, and this period has ${brief(years)} years. Leave it out, and set the ` +
      "period with from and to.",
    "years",
  );
}

export function yearsOf({ from, to }: Period): Year[] {
  return Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, i) => {
    const year = Math.floor(from) + i;
    const [start, end] = [Math.max(from, year), Math.min(to, year + 1)];
    return { year, length: end - start, middle: (start + end) / 2 };
  });
}
