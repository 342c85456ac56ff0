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

/** The number of claims within the horizon. */
export function countOf(arrivals: Exclude<Arrivals, Hawkes>, severity: Loss, horizon: number): Count {
  const { count, clustering } = claimMoments(arrivals, severity, horizon);
  return { mean: count, dispersion: arrivals.kind === "binomial" ? -arrivals.probability : clustering / count };
}

/** The claims that are left when each is kept with this probability. */
export function thinned({ mean, dispersion }: Count, probability: number): Count {
  return { mean: mean * probability, dispersion: dispersion * probability };
}

/** The number of trials of a binomial count. The others have no bound. */
export function mostClaims({ mean, dispersion }: Count): number {
  return dispersion < 0 ? Math.round(mean / -dispersion) : Infinity;
}

/** ln E(1 + u)ᴺ, infinite where it does not exist. */
export function logGenerating({ mean, dispersion }: Count, u: number): number {
  if (dispersion === 0) return mean * u;
  return (-mean / dispersion) * Math.log1p(Math.max(-1, -dispersion * u));
}

/** ln P(N = n) for n = 0, 1, 2 and so on, by the recursion that defines Panjer's (1981) class. */
export function* logProbabilities(count: Count): Generator<number> {
  const { mean, dispersion } = count;
  const most = mostClaims(count);
  for (let n = 0, log = logGenerating(count, -1); n <= most; n++) {
    // The recursion divides by 1 − probability, so a binomial whose trials mostly bring a claim uses its formula.
    if (dispersion < -0.5) {
      const choices = gammaln(most + 1) - gammaln(n + 1) - gammaln(most - n + 1);
      log = choices + n * Math.log(-dispersion) + (n < most ? (most - n) * Math.log1p(dispersion) : 0);
    }
    yield log;
    log += Math.log((mean + n * dispersion) / ((n + 1) * (1 + dispersion)));
  }
}
