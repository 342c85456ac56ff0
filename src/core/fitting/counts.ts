// Fits the yearly numbers of claims by maximum likelihood. Each year's mean is a common rate times its exposure, as in
// a Poisson or negative binomial regression with an offset (Lawless 1987).
import betaln from "@stdlib/math-base-special-betaln";
import gammaln from "@stdlib/math-base-special-gammaln";
import { lazy } from "../memo";
import { sum, timesLog } from "../numerics/elementary";
import { climb } from "../numerics/peak";
import { solveIncreasing } from "../numerics/roots";
import { badInput } from "../refusal";
import { countTrend, type CountTrend } from "./count-trend";
import { requireConverged } from "./estimate";
import { boundaryPValue, SIGNIFICANCE } from "./significance";

/** A model of the number of claims in a year with the next exposure. */
export interface CountFit {
  /** The negative binomial if the counts vary significantly more than a Poisson's, and otherwise the Poisson. */
  readonly family: "poisson" | "negbin";
  /** The number of years fitted. */
  readonly periods: number;
  /** The exposure of each year, as a multiple of the next. */
  readonly exposures: readonly number[];
  /** The expected number of claims. */
  readonly mean: number;
  /** The standard error of `mean`. */
  readonly meanError: number;
  /** The variance of the model that was chosen. */
  readonly variance: number;
  /** The standard error of `variance`. */
  readonly varianceError: number;
  /** The log-likelihood of the model that was chosen. */
  readonly loglik: number;
  /** The log-likelihood of the Poisson. */
  readonly poissonLoglik: number;
  /** Pearson's statistic over its degrees of freedom. With equal exposures it is the sample variance over the mean. */
  readonly dispersion: number;
  /** Twice the gain in log-likelihood of the negative binomial over the Poisson. */
  readonly likelihoodRatio: number;
  /** The p-value of that gain. A small one speaks against the Poisson. */
  readonly pValue: number;
  /** ln P(no claim in a year) */
  readonly logNone: number;
  /** The trend in the counts, which the model itself leaves out. */
  trend(): CountTrend;
}

/** The range searched for ln(variance / mean − 1). Below it the model is a Poisson to five digits. */
const [LEAST_LOG_EXCESS, MOST_LOG_EXCESS] = [-12, 40];

/**
 * Gives the negative binomial if it is significantly likelier than the Poisson, and otherwise the Poisson.
 * @param exposures One for each count, all above 0. They are equal if left out.
 * @param nextExposure The exposure that the model is for, by default the last.
 */
export function fitCounts(counts: readonly number[], exposures?: readonly number[], nextExposure?: number): CountFit {
  const periods = counts.length;
  if (periods < 2) throw badInput("A fit needs the counts of at least 2 years. Select them all.", "counts");
  const claims = sum(counts);
  if (claims === 0) throw badInput("Every count is 0, so there is no rate to fit. Use a longer record.", "counts");
  const relative = relativeExposures(periods, exposures, nextExposure);
  const total = summerOver(counts, relative);
  const poissonMean = claims / sum(relative);
  const poissonLoglik =
    total((count, exposure) => timesLog(count, poissonMean * exposure) - gammaln(count + 1)) - claims;

  // The negative binomial's variance is mean + mean² / size. With equal exposures its best mean is the Poisson's.
  const sizeAt = (logExcess: number): number => claims / periods / Math.exp(logExcess);
  const isEven = relative.every((exposure) => exposure === relative[0]);
  const meanAt = (size: number): number => {
    const score = (logMean: number): number =>
      total((count, exposure) => 1 - (count + size) / (Math.exp(logMean) * exposure + size));
    return isEven ? poissonMean : Math.exp(solveIncreasing(score, { from: Math.log(poissonMean), step: 0.1 }));
  };
  const loglik = (logExcess: number): number => {
    const size = sizeAt(logExcess);
    const mean = meanAt(size);
    return total((count, exposure) => negativeBinomialLog(count, mean * exposure, size));
  };
  const excess = total((count, exposure) => (count - poissonMean * exposure) ** 2) / claims - 1;
  const peak = excess > 0 ? climb(loglik, Math.log(excess), LEAST_LOG_EXCESS, MOST_LOG_EXCESS) : undefined;
  const likelihoodRatio = peak && !peak.edge ? Math.max(0, 2 * (peak.value - poissonLoglik)) : 0;
  const pValue = boundaryPValue(likelihoodRatio);
  const chosen = pValue < SIGNIFICANCE ? peak : undefined;
  if (chosen) requireConverged(chosen);

  const size = chosen ? sizeAt(chosen.at) : Infinity;
  const mean = chosen ? meanAt(size) : poissonMean;
  const meanError = Math.sqrt(mean / total((_, exposure) => exposure / (1 + (mean * exposure) / size)));
  return {
    family: chosen ? "negbin" : "poisson",
    periods,
    exposures: relative,
    mean,
    meanError,
    variance: mean * (1 + mean / size),
    // The estimates of the mean and of the size are uncorrelated.
    varianceError: Math.hypot((1 + (2 * mean) / size) * meanError, mean * (mean / size) * (chosen?.error ?? 0)),
    loglik: chosen?.value ?? poissonLoglik,
    poissonLoglik,
    dispersion:
      total((count, exposure) => (count - poissonMean * exposure) ** 2 / exposure) / poissonMean / (periods - 1),
    likelihoodRatio,
    pValue,
    logNone: chosen ? -size * Math.log1p(mean / size) : -mean,
    trend: lazy(() => countTrend(counts, relative)),
  };
}

/** Exposures further apart than this factor are a slip of units. */
const WIDEST_EXPOSURES = 1e9;

function relativeExposures(periods: number, exposures?: readonly number[], next?: number): number[] {
  if (!exposures) {
    if (next === undefined) return new Array<number>(periods).fill(1);
    throw badInput("It needs the exposures of the past years. Give those too, or leave it out.", "nextExposure");
  }
  if (exposures.length !== periods)
    throw badInput(`It has ${exposures.length} values for ${periods} counts. Give one for each year.`, "exposures");
  const relative = exposures.map((exposure) => exposure / (next ?? exposures[periods - 1]));
  if (relative.every((ratio) => ratio > 1 / WIDEST_EXPOSURES && ratio < WIDEST_EXPOSURES)) return relative;
  throw badInput("Each exposure must be above 0, and all must be in one unit, the next one too.", "exposures");
}

/** Sums a term over the years. Years that are alike are computed once, which keeps a long list quick. */
function summerOver(counts: readonly number[], exposures: readonly number[]) {
  const byExposure = new Map<number, Map<number, number>>();
  counts.forEach((count, i) => {
    const times = byExposure.get(exposures[i]) ?? new Map<number, number>();
    byExposure.set(exposures[i], times.set(count, (times.get(count) ?? 0) + 1));
  });
  const kinds = [...byExposure].flatMap(([exposure, all]) =>
    [...all].map(([count, times]) => [count, exposure, times]),
  );
  return (term: (count: number, exposure: number) => number): number =>
    sum(kinds.map(([count, exposure, times]) => times * term(count, exposure)));
}

function negativeBinomialLog(count: number, mean: number, size: number): number {
  const none = -size * Math.log1p(mean / size);
  return count === 0 ? none : none - betaln(size, count) - Math.log(count) - count * Math.log1p(size / mean);
}
