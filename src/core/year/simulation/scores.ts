// A simulated year is a function of independent standard normal scores. These are quick conversions of a score, from
// tables that are accurate to about 1e-5.
import { lazy } from "../../memo";
import { normalCdf, normalQuantile } from "../../numerics/normal";

const UNIFORM_CELLS = 8192;
/** Within this distance of 0 or 1 the normal quantile bends too sharply for its table. */
const UNIFORM_MARGIN = 1 / 128;
const scores = lazy(() =>
  Float64Array.from({ length: UNIFORM_CELLS + 1 }, (_, i) => normalQuantile(i / UNIFORM_CELLS)),
);

/** Scores beyond this have a probability below 1e-32. */
const FARTHEST = 12;
const CELLS_A_UNIT = 256;
const depths = lazy(() =>
  Float64Array.from({ length: 2 * FARTHEST * CELLS_A_UNIT + 2 }, (_, i) => {
    const z = i / CELLS_A_UNIT - FARTHEST;
    return z > 0 ? -Math.log(normalCdf(-z)) : -Math.log1p(-normalCdf(z));
  }),
);

function interpolate(table: Float64Array, position: number): number {
  const cell = position | 0;
  return table[cell] + (position - cell) * (table[cell + 1] - table[cell]);
}

/** The normal score of a uniform number. */
export function scoreOf(uniform: number): number {
  if (uniform < UNIFORM_MARGIN || uniform > 1 - UNIFORM_MARGIN) return normalQuantile(uniform);
  return interpolate(scores(), uniform * UNIFORM_CELLS);
}

/** A score's depth in the upper tail, −ln P(Z > z). It is exponential with mean 1. */
export function depthOf(z: number): number {
  return interpolate(depths(), (Math.max(-FARTHEST, Math.min(FARTHEST, z)) + FARTHEST) * CELLS_A_UNIT);
}

/** Above this variance, the Cornish–Fisher expansion misplaces a count's steps by about a thousandth of one claim. */
const EXPANSION_FROM_VARIANCE = 16;

/**
 * The count with the normal score z, for a binomial count with this mean and `probability`, or a Poisson count where
 * the probability is 0.
 */
export function countAt(mean: number, probability: number, z: number): number {
  if (!(mean > 0)) return 0;
  const trials = probability > 0 ? Math.round(mean / probability) : Infinity;
  if (probability > 0.5) return trials - countAt(trials * (1 - probability), 1 - probability, -z);
  const variance = mean * (1 - probability);
  if (variance > EXPANSION_FROM_VARIANCE) {
    const skew = 1 - 2 * probability;
    const kurtosis = 1 - 6 * probability * (1 - probability);
    // The last term is Sheppard's correction, for the variance that rounding to a whole number adds.
    const second = (kurtosis * (z * z - 3)) / 24 - (skew * skew * (2 * z * z - 5)) / 36 - 1 / 24;
    const sd = Math.sqrt(variance);
    return Math.max(0, Math.min(trials, Math.round(mean + sd * z + (skew * (z * z - 1)) / 6 + (z * second) / sd)));
  }
  let mass = Math.exp(probability > 0 ? trials * Math.log1p(-probability) : -mean);
  let rest = Math.exp(-depthOf(-z)) - mass;
  let count = 0;
  const odds = 1 / (1 - probability);
  for (; rest > 0 && count < trials && (count < mean || mass > 1e-15); count++) {
    mass *= ((mean - count * probability) * odds) / (count + 1);
    rest -= mass;
  }
  return count;
}
