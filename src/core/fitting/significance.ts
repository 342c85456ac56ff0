// The tail probabilities behind the fits' tests. They come from jstat's incomplete beta function, which keeps about
// seven digits however small the probability. Its normal distribution rounds to 0 beyond 8 standard deviations, so
// that one is our own.
import jStat from "jstat";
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
