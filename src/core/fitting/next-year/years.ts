// Each past year's prices, exposure and threshold, set against those of the year to come.
import { sum } from "../../numerics/elementary";
import { badInputAt, type Place } from "../../refusal";
import { priceFactors, type ListingOptions, type Restatement } from "../listing/experience";
import { findFloor } from "../listing/floor";
import { yearsOf, type Period } from "../listing/period";
import { peakOf, type LossRunClaim } from "./loss-run";

/** One calendar year of the book. */
export interface BookYear {
  /** The calendar year. */
  readonly year: number;
  /** The size of the book, in any unit that the number of claims is proportional to. */
  readonly exposure?: number;
  /** The level of a price index for claims. */
  readonly index?: number;
  /** The reporting threshold, in that year's money. */
  readonly threshold?: number;
  /** Names the year's row in a refusal. @internal */
  where?(column: "year" | "exposure" | "index"): Place;
}

/** What was assumed of the years beyond the table. */
export interface Beyond {
  /** The last year with an exposure, if a later one was needed. */
  readonly exposureOf?: number;
  /** The last year with an index, if a later one was needed, and the rate a year at which the index runs on. */
  readonly index?: { readonly year: number; readonly rate: number };
}

export interface Frame extends Omit<Restatement, "develop"> {
  /** The middle of the year to come. */
  readonly target: number;
  readonly beyond: Beyond;
  /** A calendar year's exposure, as a multiple of that of the year to come. */
  exposureIn(year: number): number;
}

export type FrameOptions = ListingOptions & { readonly bookYears?: readonly BookYear[] };

/** The index runs on at its mean rate over this many years. */
const RECENT_YEARS = 5;

/** Lengths of time that differ by less than this, in years, are the same. */
const SLACK = 0.01;

export const isWhole = (years: number): boolean => Math.abs(years - Math.round(years)) < SLACK;

/** @param claims Those of the period. */
export function frameOf(claims: readonly LossRunClaim[], period: Period | undefined, options: FrameOptions): Frame {
  const { bookYears: rows = [], inflation = 0 } = options;
  if (rows.length > 0 && !period?.onCalendar)
    throw badInputAt(
      "years",
      "cannot be matched to claims that have no dates or years. Set the period with from and to, or leave the table out.",
    );
  const years = period?.onCalendar ? yearsOf(period).map(({ year }) => year) : [];
  requireYears(rows, years[0], years[years.length - 1]);

  // After a part of a year, a row for the next calendar year shows that this is the year to come.
  const end = period?.to ?? 0;
  const start = !isWhole(period?.years ?? 0) && rows.some(({ year }) => year === Math.ceil(end)) ? Math.ceil(end) : end;
  const late = start - Math.floor(start);
  const inYearToCome = (valueIn: (year: number) => number): number =>
    (1 - late) * valueIn(Math.floor(start)) + late * valueIn(Math.ceil(start));
  const exposure = seriesOf(rows, "exposure", years, () => 0);
  const index = seriesOf(rows, "index", years, (recent) => options.inflation ?? recent);
  const nextExposure = exposure && inYearToCome(exposure.valueIn);
  const nextIndex = index && inYearToCome(index.valueIn);

  const middle = period ? (period.from + period.to) / 2 : 0;
  const byRate = priceFactors(index ? 0 : inflation, period && { ...period, to: start });
  const factorAt = (time = middle): number =>
    index && nextIndex ? nextIndex / index.valueIn(Math.floor(time)) : byRate(time);
  const isShort = (series?: Series): series is Series => series !== undefined && series.last < Math.ceil(start);
  return {
    period,
    target: start + 0.5,
    beyond: {
      exposureOf: isShort(exposure) ? exposure.last : undefined,
      index: isShort(index) ? { year: index.last, rate: index.rate } : undefined,
    },
    factorAt,
    listedFrom: thresholdsOf(claims, options, factorAt, middle),
    exposureIn: (year) => (exposure && nextExposure ? exposure.valueIn(year) / nextExposure : 1),
  };
}

/** Refuses a table that repeats a year, or lacks one from `first` to `last`. */
export function requireYears(rows: readonly BookYear[], first: number, last: number): void {
  const placeOf = (row: BookYear): string | Place => row.where?.("year") ?? `years[${rows.indexOf(row)}].year`;
  const sorted = rows.toSorted((a, b) => a.year - b.year);
  const repeated = sorted.find(({ year }, i) => year === sorted[i - 1]?.year);
  if (repeated) throw badInputAt(placeOf(repeated), `is ${repeated.year} again. Give one row for each year.`);
  for (let year = first; year <= last && rows.length > 0; year++) {
    if (rows.some((row) => row.year === year)) continue;
    const beside = sorted.find((row) => row.year > year) ?? sorted[sorted.length - 1];
    throw badInputAt(
      placeOf(beside),
      `is ${beside.year}, and there is no row for ${year}, which the listing covers. Add it, or set the period with from and to.`,
    );
  }
}

export interface Series {
  /** The last year that has a value, and the rate a year at which later ones follow from it. */
  readonly last: number;
  readonly rate: number;
  valueIn(year: number): number;
}

/**
 * One column of the table, if it has any values. Rows after the year to come play no part.
 * @param years The years that must have a value.
 * @param rateAfter The rate at which it runs on, given its recent one.
 */
export function seriesOf(
  rows: readonly BookYear[],
  column: "exposure" | "index",
  years: readonly number[],
  rateAfter: (recent: number) => number,
): Series | undefined {
  const values = new Map(rows.flatMap((row) => (row[column] === undefined ? [] : [[row.year, row[column]] as const])));
  if (values.size === 0) return undefined;
  const empty = rows.find((row) => years.includes(row.year) && row[column] === undefined);
  if (empty) {
    const place = empty.where?.(column) ?? `years[${rows.indexOf(empty)}].${column}`;
    throw badInputAt(place, `is empty. Give the ${column} of ${empty.year}.`);
  }
  let last = years[years.length - 1];
  while (values.has(last + 1)) last++;
  let from = last;
  while (from > last - RECENT_YEARS && values.has(from - 1)) from--;
  const latest = values.get(last) as number;
  const rate = rateAfter(from < last ? (latest / (values.get(from) as number)) ** (1 / (last - from)) - 1 : 0);
  return { last, rate, valueIn: (year) => values.get(year) ?? latest * (1 + rate) ** (year - last) };
}

/** The threshold that is given for a time. If its year has one and so has the whole listing, it is the higher. */
export function givenThreshold({ bookYears = [], threshold }: FrameOptions): (time: number) => number | undefined {
  const given = new Map(bookYears.map((row) => [row.year, row.threshold]));
  return (time) => {
    const ofYear = given.get(Math.floor(time));
    return ofYear === undefined ? threshold : Math.max(ofYear, threshold ?? 0);
  };
}

/**
 * A threshold that is not given is found from the most that each claim has been. It may have been fixed in money or
 * have risen with prices, so both are looked for, and each year has the higher.
 */
function thresholdsOf(
  claims: readonly LossRunClaim[],
  options: FrameOptions,
  factorAt: Frame["factorAt"],
  middle: number,
): Frame["listedFrom"] {
  const thresholdAt = givenThreshold(options);
  const givenAt = (time = middle): number | undefined => thresholdAt(time);
  const { statedThreshold } = options;
  const others = claims.filter(({ time }) => givenAt(time) === undefined);
  const peaks = others.map((claim) => ({ ...claim, amount: peakOf(claim) }));
  const fixed = findFloor(peaks, statedThreshold);
  const indexed = peaks.map(({ amount, deductible = 0, time }) => ({
    amount: amount * factorAt(time),
    deductible: deductible * factorAt(time),
  }));
  const isFixed = fixed === statedThreshold || sum(peaks.map(({ time }) => Math.abs(factorAt(time) - 1))) === 0;
  // The margin keeps a claim that lies on the threshold from being lost to rounding.
  const rising = isFixed ? 0 : findFloor(indexed) * (1 - 1e-12);
  return (time) => givenAt(time) ?? Math.max(fixed, rising / factorAt(time));
}
