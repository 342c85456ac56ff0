// A stop loss part-way through its term: De Waegenaere and Delbaen (1992), sections 3 and 6.
import { compound } from "../../aggregate/compound";
import { poisson } from "../../arrivals/arrivals";
import { meanOf, varianceOf } from "../../contracts/moments";
import { throughKnots, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { check, checkAbove, FRACTION, NON_NEGATIVE } from "../../domains";
import { fixed } from "../../losses/discrete";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { BoundedCache, perObject } from "../../memo";

/** What is still to come, and what has been paid. */
export interface MidTerm {
  /** The size of each claim. */
  readonly severity: Loss;
  /** The expected number of claims in the time left. */
  readonly count: number;
  /** The total of the claims in the time left. */
  readonly remaining: Loss;
  /** The total of the claims so far. */
  readonly paid: number;
}

/** A grid over the amount paid, the bounds or the share has one total to compute. */
const totalsOf = perObject<Loss, BoundedCache<Loss>>(() => new BoundedCache(256));

export function midTerm(rate: number, severity: Loss, timeLeft: number, paid: number): MidTerm {
  const count = check("rate", rate, NON_NEGATIVE) * check("timeLeft", timeLeft, NON_NEGATIVE);
  const totals = totalsOf(severity);
  let remaining = totals.get(String(count));
  if (!remaining) totals.set(String(count), (remaining = count > 0 ? compound(poisson(count), severity) : fixed(0)));
  return { severity, count, remaining, paid: check("paid", paid, NON_NEGATIVE) };
}

/** What one party will have paid by the end of the term, given the claims so far. */
export interface FinalLoss {
  /** The mean of that amount. */
  mean(): number;
  /** The variance of that amount. */
  variance(): number;
}

/** The insurer's S − share·(S − priority)₊ at the end of the term. */
export function insurerLoss(state: MidTerm, priority: number, share: number): FinalLoss {
  check("priority", priority, NON_NEGATIVE);
  return finalLoss(state, throughKnots([[priority, priority, 1 - check("share", share, FRACTION)]], 1));
}

/** The reinsurer's (S − priority)₊ − share·(S − upper)₊. */
export function reinsurerLoss(state: MidTerm, priority: number, upper: number, share: number): FinalLoss {
  checkAbove("upper", upper, "priority", check("priority", priority, NON_NEGATIVE));
  return finalLoss(
    state,
    throughKnots([
      [priority, 0, 1],
      [upper, upper - priority, 1 - check("share", share, FRACTION)],
    ]),
  );
}

function finalLoss({ remaining, paid }: MidTerm, ofTotal: PiecewiseLinear): FinalLoss {
  const f = ofTotal.map((segment) => ({
    ...segment,
    lo: segment.lo - paid,
    hi: segment.hi - paid,
    anchor: segment.anchor - paid,
  }));
  const require = (order: number): void => {
    if (f[f.length - 1].slope > 0) requireMoment(remaining, order, "severity");
  };
  return {
    mean: () => (require(1), meanOf(remaining, f)),
    variance: () => (require(2), varianceOf(remaining, f)),
  };
}
