// A list of claims under one threshold and one limit, with the summaries that the estimators share.
import { check, checkAbove, LIMIT, NON_NEGATIVE } from "../domains";
import { lazy } from "../memo";
import { badInput, brief } from "../refusal";

/** A whole column of Excel. */
export const MOST_CLAIMS = 1_048_576;

/** The extremes of an amount, and of the ratio of two. Beyond them a square or a power leaves the range of numbers. */
const [LARGEST_AMOUNT, LARGEST_RATIO] = [1e100, 1e30];

/** A running product is moved into a sum of logarithms once it leaves this factor around 1. */
const LARGEST_PRODUCT = 1e200;

/** Claims as a likelihood sees them. */
export interface Sample {
  /** The amounts that are known exactly, in any order. */
  readonly exact: Float64Array;
  /** How many more are known only to reach `limit`. */
  readonly censored: number;
  /** How many claims there are, of both kinds together. */
  readonly count: number;
  /** Smaller claims are never seen. It is 0 if all are. */
  readonly threshold: number;
  /** The amount at which claims are cut off, or Infinity. */
  readonly limit: number;
  /** The least of the exact amounts. */
  readonly least: number;
  /** The greatest of the exact amounts. */
  readonly most: number;
  /** The mean of the exact amounts. */
  readonly mean: number;
  /**
   * The geometric mean of the exact amounts. Fits work in this unit, so that the unit of money does not matter.
   * @internal
   */
  readonly unit: number;
  /** ln(amount / unit), which sum to 0. @internal */
  logs(): Float64Array;
  /** The standard deviation of `logs`. @internal */
  logSpread(): number;
  /** The exact amounts in ascending order. @internal */
  sorted(): Float64Array;
}

/** Leaves out the positive `claims` that are below `threshold`, and censors those at or above `limit`. */
export function observe(claims: Float64Array, threshold = 0, limit = Infinity): Sample {
  checkAbove("limit", check("limit", limit, LIMIT), "threshold", check("threshold", threshold, NON_NEGATIVE));
  const exact = threshold > 0 || limit < Infinity ? claims.filter((x) => x >= threshold && x < limit) : claims;
  const censored = limit < Infinity ? claims.filter((x) => x >= limit).length : 0;
  const known = exact.length;
  if (known >= 2) return sampleOf(exact, censored, threshold, limit);
  if (claims.length < 2) throw badInput("A fit needs at least 2 claims. Select the whole listing.", "claims");
  throw censored > 0
    ? badInput(`A fit needs at least 2 claims below the limit, and there are ${known}. Raise it.`, "limit")
    : badInput(`A fit needs at least 2 claims that reach it, and there are ${known}. Lower it.`, "threshold");
}

export function sampleOf(exact: Float64Array, censored: number, threshold: number, limit: number): Sample {
  const { least, most, mean, unit } = summaryOf(exact);
  requireModestRange(least, censored > 0 ? limit : most, "claims");
  const logs = lazy(() => {
    const values = new Float64Array(exact.length);
    for (let i = 0; i < exact.length; i++) values[i] = Math.log(exact[i] / unit);
    return values;
  });
  return {
    exact,
    censored,
    count: exact.length + censored,
    threshold,
    limit: censored > 0 ? limit : Infinity,
    least,
    most,
    mean,
    unit,
    logs,
    logSpread: lazy(() => Math.sqrt(meanOf(logs(), (y) => y * y))),
    sorted: lazy(() => exact.slice().sort()),
  };
}

/** Refuses amounts so extreme that their squares or ratios would leave the range of numbers. */
export function requireModestRange(least: number, most: number, argument: string): void {
  if (least >= 1 / LARGEST_AMOUNT && most <= LARGEST_AMOUNT && most <= LARGEST_RATIO * least) return;
  throw badInput(
    `The amounts run from ${brief(least)} to ${brief(most)}. A fit needs them from 1e-100 to 1e100, and within a ` +
      "factor of 1e30 of each other. Look for a slip, or mixed units.",
    argument,
  );
}

function summaryOf(exact: Float64Array): Pick<Sample, "least" | "most" | "mean" | "unit"> {
  const first = exact[0];
  let least = first;
  let most = first;
  let total = 0;
  let product = 1;
  let logs = 0;
  for (let i = 0; i < exact.length; i++) {
    const amount = exact[i];
    if (amount < least) least = amount;
    if (amount > most) most = amount;
    total += amount;
    // One logarithm serves many claims.
    product *= amount / first;
    if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) {
      logs += Math.log(product);
      product = 1;
    }
  }
  const unit = first * Math.exp((logs + Math.log(product)) / exact.length);
  return { least, most, mean: total / exact.length, unit };
}

/** What censoring and the threshold add to a log-likelihood. */
export function boundsTerm({ censored, count, threshold, limit }: Sample, logSurvival: (x: number) => number): number {
  return (censored > 0 ? censored * logSurvival(limit) : 0) - (threshold > 0 ? count * logSurvival(threshold) : 0);
}

/** The mean of the values, or of `f` of them, by Kahan's compensated summation. */
export function meanOf(values: Float64Array, f?: (value: number) => number): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const term = (f ? f(values[i]) : values[i]) - lost;
    const next = total + term;
    lost = next - total - term;
    total = next;
  }
  return total / values.length;
}
