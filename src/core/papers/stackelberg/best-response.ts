import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { findRoot } from "../../numerics/roots";
import { badInput, brief } from "../../refusal";
import type { ContractForm } from "./market";

/** A normal severity is let through where it is this unlikely to be negative. */
const NEGLIGIBLE = 1e-9;

/** The search for a bracket starts at this share of its upper bound, and doubles from there. */
const FIRST_SHARE = 1 / 16;

/** The integrals behind a tilted mean are not more precise than this. */
const PRECISION = 1e-14;

export function checkNotNegative(severity: Loss, argument?: string): void {
  const negative = severity.min < 0 ? severity.cdf(-Number.MIN_VALUE) : 0;
  if (negative <= NEGLIGIBLE) return;
  throw badInput(`It is negative with probability ${brief(negative)}. Write truncated(…, 0) around it.`, argument);
}

/**
 * The retention that is best for an insurer with exponential utility (Kroell et al., Proposition 3.2): ln(1 + loading)/γ for an
 * excess of loss with or without a limit, and for a quota share the a with E[Z·e^{γaZ}] = (1 + loading)·E Z, up to 1.
 * Where Z has no exponential moment, any share kept is infinitely bad, and the answer is 0.
 */
export function bestResponse(severity: Loss, form: ContractForm, riskAversion: number, loading: number): number {
  checkNotNegative(severity, "severity");
  if (form === "xol") return Math.log1p(loading) / riskAversion;
  requireMoment(severity, 1, "severity", "a quota share has no premium");
  if (!(severity.mean > 0)) throw badInput("It is always 0, so there is nothing to share. Give a loss.", "severity");
  if (loading === 0 || severity.tail.rate === 0) return 0;
  const excess = (tilt: number): number => {
    const [logMoment, tiltedMean] = severity.cumulant(tilt);
    return logMoment + Math.log(tiltedMean / severity.mean) - Math.log1p(loading);
  };
  // By Jensen's inequality the root is at most ln(1 + loading) / E Z. The integrals are hard near the tail's rate, so
  // each try goes at most half of the remaining way towards it.
  const most = Math.min(riskAversion, Math.log1p(loading) / severity.mean);
  let [low, atLow] = [0, -Math.log1p(loading)];
  for (let high = Math.min(FIRST_SHARE * most, severity.tail.rate / 2); high > low;) {
    const atHigh = excess(high);
    if (atHigh >= 0) return findRoot(excess, low, high, atLow, atHigh, PRECISION) / riskAversion;
    [low, atLow, high] = [high, atHigh, Math.min(most, 2 * high, (high + severity.tail.rate) / 2)];
  }
  return low / riskAversion;
}
