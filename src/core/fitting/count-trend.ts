// Tests yearly counts for a trend, by a Poisson regression whose log rate is a straight line in time. The test is the
// quasi-likelihood F test (Wedderburn 1974): its error comes from the scatter about that line and is never less than
// the Poisson's, so that overdispersion does not pass for a trend.
import { sum } from "../numerics/elementary";
import { findRoot } from "../numerics/roots";
import { fisherTail, poissonDeviance, SIGNIFICANCE } from "./significance";

/** A steady rate of growth fitted to yearly counts. */
export interface CountTrend {
  /** The fitted change in the rate from one year to the next: 0.05 is a rise of 5%. */
  readonly growth: number;
  /** The fitted rate of the last year, for each unit of exposure. */
  readonly lastRate: number;
  /** The p-value of the growth. A small one is evidence of a trend. */
  readonly pValue: number;
}

/** A line through fewer years leaves nothing from which to judge the scatter. */
const FEWEST_YEARS = 3;

/** The most that the log rate may change over the record. It is reached only if one end holds nearly every claim. */
const MOST_LOG_CHANGE = 30;

/** @param counts In order of time, for years that follow each other. */
export function countTrend(counts: readonly number[], exposures: readonly number[]): CountTrend {
  const periods = counts.length;
  if (periods < FEWEST_YEARS) return { growth: 0, lastRate: sum(counts) / sum(exposures), pValue: 1 };
  const claims = sum(counts);
  const timeOf = (i: number): number => i / (periods - 1) - 0.5;
  const expectedAt = (change: number): number[] => {
    const shares = exposures.map((exposure, i) => exposure * Math.exp(change * timeOf(i)));
    const scale = claims / sum(shares);
    return shares.map((share) => share * scale);
  };
  const score = (change: number): number => sum(expectedAt(change).map((mean, i) => (mean - counts[i]) * timeOf(i)));
  const [low, high] = [score(-MOST_LOG_CHANGE), score(MOST_LOG_CHANGE)];
  const change =
    low >= 0
      ? -MOST_LOG_CHANGE
      : high <= 0
        ? MOST_LOG_CHANGE
        : findRoot(score, -MOST_LOG_CHANGE, MOST_LOG_CHANGE, low, high);

  const deviance = (expected: number[]): number => sum(expected.map((mean, i) => poissonDeviance(counts[i], mean)));
  const line = expectedAt(change);
  const scatter = sum(line.map((mean, i) => (counts[i] - mean) ** 2 / mean));
  const freedom = periods - 2;
  return {
    growth: Math.expm1(change / (periods - 1)),
    lastRate: line[periods - 1] / exposures[periods - 1],
    pValue: fisherTail(deviance(expectedAt(0)) - deviance(line), 1, Math.max(scatter, freedom), freedom),
  };
}

/** Whether the counts change by more than chance explains. */
export function showsTrend({ pValue }: CountTrend): boolean {
  return pValue < SIGNIFICANCE;
}
