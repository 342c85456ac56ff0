// Maximum likelihood for the two families of damage ratios, which are losses as shares of the sum insured.
import betaln from "@stdlib/math-base-special-betaln";
import { expm1Ratio, sum } from "../../numerics/elementary";
import { betaLower } from "../../numerics/incomplete-beta";
import { badInput, brief } from "../../refusal";
import { logAxis, profileEstimate, type Estimate } from "../estimate";
import { boundsTerm, meanOf, sampleOf, type Sample } from "../sample";

/** The largest number below 1. A total loss counts as a claim that is known to exceed it. */
const ALMOST_TOTAL = 1 - Number.EPSILON / 2;

/** The search covers b from e⁻³⁰⁰ to e³⁰⁰, which is far beyond every Swiss Re curve and still within the range of numbers. */
const MOST_LOG_B = 300;

/** The beta's mean is searched over odds up to this logarithm, and the sum of its shapes from e⁻¹² to its most, 10⁶. */
const [MOST_LOG_ODDS, LEAST_LOG_SHAPES, MOST_LOG_SHAPES] = [30, -12, Math.log(1e6)];

/** The same claims, with each total loss counted as censored just below 1. */
export function asDamageRatios(sample: Sample): Sample {
  const { exact, censored, threshold, limit } = sample;
  const largest = censored > 0 ? limit : sample.most;
  if (largest > 1) {
    throw badInput(
      `It is for damage ratios from 0 to 1, and the claims reach ${brief(largest)}. Divide each by its sum insured.`,
      "family",
    );
  }
  if (largest < 1) return sample;
  const partial = exact.filter((ratio) => ratio < 1);
  if (partial.length < 2) throw badInput("A fit needs at least 2 damage ratios below 1. Use more claims.", "claims");
  return sampleOf(partial, sample.count - partial.length, threshold, ALMOST_TOTAL);
}

/**
 * Bernegger's (1997) survival function is 1 / (1 + k·r(x)), where r(x) = (1 − b⁻ˣ) / ln b and k is the density at 0.
 * The search is over ln b and ln k, which need no special case at b = 1 or bg = 1.
 */
export function estimateMbbefd(sample: Sample): Estimate {
  const { exact, unit } = sample;
  const [n, total] = [exact.length, sum(exact)];
  const ramp = (x: number, logB: number): number => x * expm1Ratio(-logB * x);
  let known = { logB: NaN, ramps: exact };
  const height = (logB: number, logK: number): number => {
    if (known.logB !== logB) known = { logB, ramps: exact.map((x) => ramp(x, logB)) };
    const k = Math.exp(logK);
    const bounds = boundsTerm(sample, (x) => -Math.log1p(k * ramp(x, logB)));
    return n * (logK + Math.log(unit)) - logB * total - 2 * sumOfLog1p(known.ramps, k) + bounds;
  };
  return profileEstimate(
    height,
    logAxis("b", 0, -MOST_LOG_B, MOST_LOG_B),
    logAxis("g", -Math.log(unit), -MOST_LOG_B, MOST_LOG_B),
    (logB, logK) => [Math.exp(logB), 1 + Math.exp(logK) * ramp(1, logB)],
  );
}

/** A running product is moved into the sum of logarithms beyond this, which leaves room for the largest term. */
const LARGEST_PRODUCT = 1e30;

/** Σ ln(1 + factor × value), with one logarithm for many terms. */
function sumOfLog1p(values: Float64Array, factor: number): number {
  let [logs, product] = [0, 1];
  for (let i = 0; i < values.length; i++) {
    product *= 1 + factor * values[i];
    if (product > LARGEST_PRODUCT) [logs, product] = [logs + Math.log(product), 1];
  }
  return logs + Math.log(product);
}

/** The search is over the sum of the shapes and the odds of the mean, which are nearly uncorrelated. */
export function estimateBeta(sample: Sample): Estimate {
  const { exact, unit, mean, limit, censored } = sample;
  if (limit === ALMOST_TOTAL) {
    throw badInput(
      `A beta gives no probability to a total loss, and ${censored} of the damage ratios are 1. Use mbbefd.`,
      "family",
    );
  }
  const meanLogRest = meanOf(exact, (x) => Math.log1p(-x));
  const shapes = (logSum: number, logOdds: number): number[] =>
    [-logOdds, logOdds].map((exponent) => Math.exp(logSum) / (1 + Math.exp(exponent)));
  const height = (logSum: number, logOdds: number): number => {
    const [a, b] = shapes(logSum, logOdds);
    const bounds = boundsTerm(sample, (x) => Math.log(betaLower(b, a, 1 - x, x)));
    return exact.length * (a * Math.log(unit) + (b - 1) * meanLogRest - betaln(a, b)) + bounds;
  };
  const estimate = profileEstimate(
    height,
    logAxis("shape1 + shape2", 1, LEAST_LOG_SHAPES, MOST_LOG_SHAPES),
    logAxis("shape1", Math.log(mean / (1 - mean)), -MOST_LOG_ODDS, MOST_LOG_ODDS),
    shapes,
  );
  return { ...estimate, parameters: [...estimate.parameters, 1] };
}
