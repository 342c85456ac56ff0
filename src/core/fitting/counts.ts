import betaln from "@stdlib/math-base-special-betaln";
import gammaln from "@stdlib/math-base-special-gammaln";
import { collectAtoms } from "../losses/discrete";
import { sum } from "../numerics/elementary";
import { climb } from "../numerics/peak";
import { badInput } from "../refusal";
import { requireSummit } from "./estimate";
import { boundaryPValue, SIGNIFICANCE } from "./significance";

export interface CountFit {
  readonly family: "poisson" | "negbin";
  readonly periods: number;
  readonly mean: number;
  readonly meanError: number;
  /** Of the model chosen. */
  readonly variance: number;
  readonly varianceError: number;
  readonly loglik: number;
  readonly poissonLoglik: number;
  /** The sample variance over the mean. */
  readonly dispersion: number;
  readonly likelihoodRatio: number;
  readonly pValue: number;
  /** ln P(no claim in a period) */
  readonly logNone: number;
}

/**
 * The negative binomial if it is significantly likelier than the Poisson, and otherwise the Poisson. The Poisson lies
 * on its boundary, so the likelihood ratio is 0 half the time and χ² with one degree of freedom otherwise.
 */
export function fitCounts(counts: readonly number[]): CountFit {
  const periods = counts.length;
  if (periods < 2) throw badInput("A fit needs the counts of at least 2 years. Select them all.", "counts");
  const mean = sum(counts) / periods;
  if (mean === 0) throw badInput("Every count is 0, so there is no rate to fit. Use a longer record.", "counts");
  const { amounts, probabilities: times } = collectAtoms(counts);
  const total = (term: (count: number) => number): number => sum(amounts.map((count, i) => times[i] * term(count)));
  const scatter = total((count) => (count - mean) ** 2) / periods;
  const poissonLoglik = total((count) => count * Math.log(mean) - mean - gammaln(count + 1));

  // Both have the sample mean. The negative binomial's variance is mean × (1 + excess).
  const loglik = (logExcess: number): number => {
    const excess = Math.exp(logExcess);
    const size = mean / excess;
    const ways = total((count) => count && -betaln(size, count) - Math.log(count));
    return ways - periods * (size * Math.log1p(excess) + mean * Math.log1p(1 / excess));
  };
  const peak = scatter > mean ? climb(loglik, Math.log(scatter / mean - 1), -12, 40) : undefined;
  const likelihoodRatio = peak && !peak.edge ? Math.max(0, 2 * (peak.value - poissonLoglik)) : 0;
  const pValue = boundaryPValue(likelihoodRatio);
  const chosen = pValue < SIGNIFICANCE ? peak : undefined;
  if (chosen) requireSummit(chosen);

  const excess = chosen ? Math.exp(chosen.at) : 0;
  const meanError = Math.sqrt((mean * (1 + excess)) / periods);
  return {
    family: chosen ? "negbin" : "poisson",
    periods,
    mean,
    meanError,
    variance: mean * (1 + excess),
    // The estimates of the mean and of the size are uncorrelated.
    varianceError: Math.hypot((1 + 2 * excess) * meanError, mean * excess * (chosen?.error ?? 0)),
    loglik: chosen?.value ?? poissonLoglik,
    poissonLoglik,
    dispersion: (scatter * periods) / (periods - 1) / mean,
    likelihoodRatio,
    pValue,
    logNone: chosen ? (-mean * Math.log1p(excess)) / excess : -mean,
  };
}
