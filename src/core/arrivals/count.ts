import gammaln from "@stdlib/math-base-special-gammaln";
import { claimMoments } from "./claim-moments";
import type { Arrivals, Hawkes } from "./arrivals";
import type { Loss } from "../losses/loss";

/**
 * A number of claims that does not depend on their sizes, with generating function
 * E(1 + u)ᴺ = (1 − dispersion·u)^(−mean / dispersion). That is negative binomial for a positive dispersion, Poisson
 * in the limit at 0, and binomial for a dispersion of minus the probability.
 */
export interface Count {
  readonly mean: number;
  /** variance / mean − 1 */
  readonly dispersion: number;
}

export function countOf(arrivals: Exclude<Arrivals, Hawkes>, severity: Loss, horizon: number): Count {
  const { count, clustering } = claimMoments(arrivals, severity, horizon);
  return { mean: count, dispersion: arrivals.kind === "binomial" ? -arrivals.probability : clustering / count };
}

/** The claims that are left when each is kept with this probability. */
export function thinned({ mean, dispersion }: Count, probability: number): Count {
  return { mean: mean * probability, dispersion: dispersion * probability };
}

export function mostClaims({ mean, dispersion }: Count): number {
  return dispersion < 0 ? Math.round(mean / -dispersion) : Infinity;
}

/** ln E(1 + u)ᴺ, infinite where it does not exist. */
export function logGenerating({ mean, dispersion }: Count, u: number): number {
  if (dispersion === 0) return mean * u;
  return (-mean / dispersion) * Math.log1p(Math.max(-1, -dispersion * u));
}

/** `logGenerating` and its first three derivatives. */
export function logGeneratingDerivatives(count: Count, u: number): number[] {
  const slope = count.mean / (1 - count.dispersion * u);
  const growth = count.dispersion / (1 - count.dispersion * u);
  return [logGenerating(count, u), slope, slope * growth, 2 * slope * growth * growth];
}

/** `logGenerating` at a complex u, written to `out` as its real and imaginary parts. */
export function complexLogGenerating({ mean, dispersion }: Count, re: number, im: number, out: Float64Array): void {
  if (dispersion === 0) {
    out[0] = mean * re;
    out[1] = mean * im;
    return;
  }
  const [x, y] = [-dispersion * re, -dispersion * im];
  const logModulus =
    Math.abs(x) + Math.abs(y) < 0.5 ? Math.log1p(x * (2 + x) + y * y) / 2 : Math.log(Math.hypot(1 + x, y));
  out[0] = (-mean / dispersion) * logModulus;
  out[1] = (-mean / dispersion) * Math.atan2(y, 1 + x);
}

/**
 * ln E zᴺ for a binomial count at a complex z, written to `out`. Where nearly every trial brings a claim, a tiny z would
 * be lost in u = z − 1.
 */
export function logGeneratingOfTrials(count: Count, re: number, im: number, out: Float64Array): void {
  const [x, y] = [1 + count.dispersion - count.dispersion * re, -count.dispersion * im];
  out[0] = mostClaims(count) * Math.log(Math.max(Math.hypot(x, y), 1e-300));
  out[1] = mostClaims(count) * Math.atan2(y, x);
}

/** Whether `logGeneratingOfTrials` is the better form at and below this z. */
export function needsTrials({ dispersion }: Count, z: number): boolean {
  return dispersion < 0 && dispersion * (1 - z) < -0.9;
}

/** ln P(N = n) for n = 0, 1, 2 and so on, by the recursion of Panjer's class. */
export function* logProbabilities(count: Count): Generator<number> {
  const { mean, dispersion } = count;
  const most = mostClaims(count);
  for (let n = 0, log = logGenerating(count, -1); n <= most; n++) {
    if (dispersion < -0.5) {
      const choices = gammaln(most + 1) - gammaln(n + 1) - gammaln(most - n + 1);
      log = choices + n * Math.log(-dispersion) + (n < most ? (most - n) * Math.log1p(dispersion) : 0);
    }
    yield log;
    log += Math.log((mean + n * dispersion) / ((n + 1) * (1 + dispersion)));
  }
}
