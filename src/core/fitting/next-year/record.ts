// Judges the record of past forecasts. A year that is still developing can count only against the model, and only on the
// side that it is expected to move to: one that is too high already, and still rising, will be too high in the end.
import { sum } from "../../numerics/elementary";
import { normalQuantile } from "../../numerics/normal";
import { binomialAtMost, SIGNIFICANCE, WARNING_SIGNIFICANCE } from "../significance";

/** One past year's total to a contract, and its forecast from the years before. */
export interface TestedYear {
  /** The calendar year in which it starts. */
  readonly year: number;
  /** What its claims cost the contract, as they stand today. */
  readonly actual: number;
  /** The mean of the forecast. */
  readonly forecast: number;
  /** The forecast's 5% point. */
  readonly low: number;
  /** Its 95% point. */
  readonly high: number;
  /** The forecast's chance of less than `actual`, and half its chance of exactly that. */
  readonly percentile: number;
  /** The mean of the years before, as they stood then, at this year's exposure. */
  readonly burningCost: number;
  /** Whether `actual` may still move too far for the forecast to be judged by it. */
  readonly developing: boolean;
}

type Side = "above" | "below";

/** A reason to think a record poor, or to think little of a good one. */
export type RecordDoubt = Readonly<
  | { kind: "no claim" }
  | { kind: "often outside"; held: number; judged: number; above: number }
  // Some of the years outside are still developing, but away from their range.
  | { kind: "already outside"; side: Side; count: number; of: number }
  // The years lie to one side of the middle of their forecasts more than chance explains.
  | { kind: "one-sided"; side: Side; percentile: number; actual: number; forecast: number }
>;

/** The chance outside the range, on each side. */
export const OUTSIDE = 0.05;

export const isInRange = ({ actual, low, high }: TestedYear): boolean => low <= actual && actual <= high;

/** @param shareOf The share of its final cost that a year shows. It is above 1 if the cost is expected to fall. */
export function recordDoubts(years: readonly TestedYear[], shareOf: (year: number) => number): RecordDoubt[] {
  const judged = years.filter(({ developing }) => !developing);
  const movesTo = (side: Side, { year }: TestedYear): boolean =>
    side === "above" ? shareOf(year) < 1 : shareOf(year) > 1;
  const telling = (side: Side): TestedYear[] => years.filter((year) => !year.developing || movesTo(side, year));
  const sides = ["above", "below"] as const;
  const hasNoClaim = judged.length > 0 && judged.every(({ actual }) => actual === 0);
  const outside = oftenOutside(judged) ?? sides.map((side) => alreadyOutside(years, telling(side), side)).find(Boolean);
  const leaning = sides.map((side) => oneSided(judged, side) ?? oneSided(telling(side), side)).find(Boolean);
  return [hasNoClaim ? ({ kind: "no claim" } as const) : undefined, outside, leaning].filter(
    (doubt) => doubt !== undefined,
  );
}

function oftenOutside(years: readonly TestedYear[]): RecordDoubt | undefined {
  const judged = years.length;
  const held = years.filter(isInRange).length;
  if (held === judged || binomialAtMost(held, judged, 1 - 2 * OUTSIDE) >= SIGNIFICANCE) return undefined;
  return { kind: "often outside", held, judged, above: years.filter(({ actual, high }) => actual > high).length };
}

function alreadyOutside(
  all: readonly TestedYear[],
  telling: readonly TestedYear[],
  side: Side,
): RecordDoubt | undefined {
  const missed = telling.filter(({ actual, low, high }) => (side === "above" ? actual > high : actual < low));
  if (!missed.some(({ developing }) => developing)) return undefined;
  const chance = binomialAtMost(all.length - missed.length, all.length, 1 - OUTSIDE);
  return chance < SIGNIFICANCE / 2
    ? { kind: "already outside", side, count: missed.length, of: all.length }
    : undefined;
}

/** Under a true model the percentiles are uniform, with a variance of 1/12. */
function oneSided(years: readonly TestedYear[], side: Side): RecordDoubt | undefined {
  if (years.length === 0) return undefined;
  const percentile = sum(years.map((year) => year.percentile)) / years.length;
  const deviations = (side === "above" ? 1 : -1) * (percentile - 0.5) * Math.sqrt(12 * years.length);
  if (deviations <= normalQuantile(1 - WARNING_SIGNIFICANCE)) return undefined;
  const actual = sum(years.map((year) => year.actual));
  const forecast = sum(years.map((year) => year.forecast));
  return { kind: "one-sided", side, percentile, actual, forecast };
}
