import { check, POSITIVE, wholeNumbers } from "../../domains";
import { runningTotals } from "../../numerics/elementary";
import { badInputAt, noAnswer } from "../../refusal";

/** Hill's estimate of the tail from the k largest claims. */
export interface HillEstimate {
  /** The reciprocal of the tail index. */
  readonly xi: number;
  /** The Pareto index of the tail. */
  readonly alpha: number;
  /** The large-sample standard error, alpha / √k. */
  readonly alphaError: number;
  /** The next claim below the k largest. */
  readonly threshold: number;
}

/**
 * Hill's (1975) estimate of a Pareto tail: xi is the mean logarithm of the k largest claims over the next one.
 * The claims are sorted once, so the returned function gives a whole Hill plot quickly.
 */
export function hillEstimator(claims: ArrayLike<number>): (k: number) => HillEstimate {
  if (claims.length < 2) throw badInputAt("claims", "holds fewer than two claims. Give at least two.");
  const descending = Float64Array.from(claims).sort().reverse();
  check("claims", descending[0], POSITIVE);
  check("claims", descending[claims.length - 1], POSITIVE);
  // The sum is taken over the spacings of the logarithms, which are never negative, so nothing cancels.
  const totals = runningTotals(descending.subarray(1).map((next, i) => (i + 1) * Math.log(descending[i] / next)));
  const counts = wholeNumbers(1, claims.length - 1);
  return (k) => {
    const xi = totals[check("k", k, counts)] / k;
    if (xi === 0) throw noAnswer(`The ${k + 1} largest claims are equal, as at a policy limit. Use a larger k.`, "k");
    return { xi, alpha: 1 / xi, alphaError: 1 / (xi * Math.sqrt(k)), threshold: descending[k] };
  };
}
