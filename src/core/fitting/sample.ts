import { check, checkAbove, LIMIT, NON_NEGATIVE } from "../domains";
import { lazy } from "../memo";
import { sum } from "../numerics/elementary";
import { badInput, brief } from "../refusal";

/** A whole column of Excel. */
export const MOST_CLAIMS = 1_048_576;

/** Claims as a likelihood sees them. */
export interface Sample {
  /** The amounts that are known exactly, in any order. */
  readonly exact: Float64Array;
  /** How many more are known only to reach `limit`. */
  readonly censored: number;
  /** Both kinds together. */
  readonly count: number;
  /** Smaller claims are never seen. It is 0 if all are. */
  readonly threshold: number;
  readonly limit: number;
  /** The least and greatest of the exact amounts. */
  readonly least: number;
  readonly most: number;
  /** Their geometric mean. Fits work in this unit, so that the unit of money does not matter. */
  readonly unit: number;
  /** ln(amount / unit), which sum to 0, and their standard deviation. */
  readonly logs: Float64Array;
  readonly logSpread: number;
  sorted(): Float64Array;
}

export function checkClaimCount(count: number, argument: string): void {
  if (count > MOST_CLAIMS)
    throw badInput(`It has ${count} claims, and the most is ${MOST_CLAIMS}. Use fewer.`, argument);
}

/** Leaves out the positive `claims` that are below `threshold`, and censors those at or above `limit`. */
export function observe(claims: readonly number[], threshold = 0, limit = Infinity): Sample {
  checkAbove("limit", check("limit", limit, LIMIT), "threshold", check("threshold", threshold, NON_NEGATIVE));
  checkClaimCount(claims.length, "claims");
  const exact = new Float64Array(claims.length);
  let [known, censored] = [0, 0];
  for (let i = 0; i < claims.length; i++) {
    if (claims[i] >= limit) censored++;
    else if (claims[i] >= threshold) exact[known++] = claims[i];
  }
  if (known >= 2) return sampleOf(exact.subarray(0, known), censored, threshold, limit);
  if (claims.length < 2) throw badInput("A fit needs at least 2 claims. Select the whole listing.", "claims");
  throw censored > 0
    ? badInput(`A fit needs at least 2 claims below the limit, and there are ${known}. Raise it.`, "limit")
    : badInput(`A fit needs at least 2 claims that reach it, and there are ${known}. Lower it.`, "threshold");
}

export function sampleOf(exact: Float64Array, censored: number, threshold: number, limit: number): Sample {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < exact.length; i++) {
    if (exact[i] < least) least = exact[i];
    if (exact[i] > most) most = exact[i];
  }
  const top = censored > 0 ? limit : most;
  if (!(least >= 1e-100 && top <= 1e100 && top <= 1e30 * least)) {
    throw badInput(
      `The amounts run from ${brief(least)} to ${brief(top)}. A fit needs them from 1e-100 to 1e100, and within a ` +
        "factor of 1e30 of each other. Look for a slip, or mixed units.",
      "claims",
    );
  }
  const logs = new Float64Array(exact.length);
  for (let i = 0; i < exact.length; i++) logs[i] = Math.log(exact[i] / least);
  const centre = sum(logs) / exact.length;
  let squares = 0;
  for (let i = 0; i < exact.length; i++) {
    logs[i] -= centre;
    squares += logs[i] * logs[i];
  }
  return {
    exact,
    censored,
    count: exact.length + censored,
    threshold,
    limit: censored > 0 ? limit : Infinity,
    least,
    most,
    unit: least * Math.exp(centre),
    logs,
    logSpread: Math.sqrt(squares / exact.length),
    sorted: lazy(() => exact.slice().sort()),
  };
}

/** What censoring and the threshold add to a log-likelihood. */
export function boundsTerm({ censored, count, threshold, limit }: Sample, logSurvival: (x: number) => number): number {
  return (censored > 0 ? censored * logSurvival(limit) : 0) - (threshold > 0 ? count * logSurvival(threshold) : 0);
}

export function meanOf(values: Float64Array, f: (value: number) => number): number {
  const terms = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) terms[i] = f(values[i]);
  return sum(terms) / values.length;
}
