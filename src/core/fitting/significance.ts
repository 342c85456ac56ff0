// The tail probabilities behind the fits' tests. They come from jstat's incomplete beta function, which keeps about
// seven digits however small the probability. Its normal distribution rounds to 0 beyond 8 standard deviations, and
// so does its χ², so those come from our own distributions.
import jStat from "jstat";
import { gamma } from "../losses/families";
import { timesLog } from "../numerics/elementary";
import { normalCdf } from "../numerics/normal";

/** The p-value below which a simpler model is given up. */
export const SIGNIFICANCE = 0.05;

/** The p-value below which a check of a fit becomes a warning. There are several checks, so each is stricter. */
export const WARNING_SIGNIFICANCE = 0.01;

/** The p-value of Fisher's F test, from the explained and the residual sum of squares and their degrees of freedom. */
export function fisherTail(explained: number, freedom: number, residual: number, residualFreedom: number): number {
  if (!(explained > 0)) return 1;
  return residual > 0 ? jStat.ibeta(residual / (residual + explained), residualFreedom / 2, freedom / 2) : 0;
}

/**
 * The p-value of a likelihood ratio for one parameter that is on its boundary in the simpler model. The ratio is then
 * 0 half the time, and otherwise χ² with one degree of freedom (Chernoff 1954).
 */
export function boundaryPValue(likelihoodRatio: number): number {
  return likelihoodRatio > 0 ? normalCdf(-Math.sqrt(likelihoodRatio)) : 1;
}

/** The chance that a χ² variable exceeds `statistic`. */
export function chiSquareTail(statistic: number, freedom: number): number {
  return statistic > 0 ? gamma(freedom / 2, 2).survival(statistic) : 1;
}

/** The chance that a Poisson count with this mean is at least `count`. */
export function poissonAtLeast(count: number, mean: number): number {
  return count > 0 ? gamma(count, 1).cdf(mean) : 1;
}

/** The chance that a Poisson count with this mean is at most `count`. */
export function poissonAtMost(count: number, mean: number): number {
  return gamma(count + 1, 1).survival(mean);
}

/** Twice the log-likelihood that a Poisson count loses when its mean is `expected` and not the count itself. */
export function poissonDeviance(observed: number, expected: number): number {
  return 2 * (timesLog(observed, observed / expected) - observed + expected);
}

/** The chance of at most `count` successes in `trials`, each of which has this probability. */
export function binomialAtMost(count: number, trials: number, probability: number): number {
  return count < trials ? jStat.ibeta(1 - probability, trials - count, count + 1) : 1;
}
