// The contract of least retained variance for a budget, under the standard-deviation principle:
// Schicht (2003), section 4.4, after Gajek and Zagrodny (2000).
import { changeLoss, retention } from "../../contracts/contracts";
import { meanOf, varianceOf } from "../../contracts/moments";
import { check, NON_NEGATIVE, POSITIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { newtonRoot, type Tangent } from "../../numerics/newton-root";
import { solveIncreasing } from "../../numerics/roots";

/** The best change loss, which cedes a share of the part of the loss above a point. */
export interface ChangeLoss {
  /** M, the amount above which the loss is shared. */
  readonly point: number;
  /** r, the share that the insurer keeps above the point. */
  readonly retainedShare: number;
  /** 1 − r, the share ceded above the point, with its own precision where r is near 1. */
  readonly cededShare: number;
  /** The premium of the contract. */
  readonly premium: number;
  /** What kind of optimum it is, in words. */
  readonly status: string;
}

/** The two sides of a loss about a point M. */
export interface Split {
  /** E(Y − M)₊ */
  readonly excess: number;
  /** The standard deviation of (Y − M)₊. */
  readonly excessSd: number;
  /** E(M − Y)₊ */
  readonly shortfall: number;
  /** P(Y > M) */
  readonly beyond: number;
}

/** Only the side away from the mean is evaluated; the other follows from the mean and variance without cancellation. */
export function splitAt(loss: Loss, point: number): Split {
  const gap = point - loss.mean;
  if (gap >= 0) {
    const m = loss.moments(point, Infinity, point, 2);
    return { excess: m[1], excessSd: Math.sqrt(Math.max(0, m[2] - m[1] * m[1])), shortfall: gap + m[1], beyond: m[0] };
  }
  const m = loss.moments(-Infinity, point, point, 2);
  const shortfall = -m[1];
  const excess = shortfall - gap;
  const variance = loss.variance - (m[2] - shortfall * shortfall) - 2 * (excess * shortfall);
  return { excess, excessSd: Math.sqrt(Math.max(0, variance)), shortfall, beyond: 1 - m[0] };
}

/**
 * Theorem 6. Equation (4.5) gives r at each M, and the premium of that contract, the thesis's h(M), falls as M grows
 * for as long as it is positive. So one bracketed root solves (4.4).
 */
export function optimalChangeLoss(loss: Loss, budget: number, beta: number): ChangeLoss {
  check("budget", budget, POSITIVE);
  check("beta", beta, NON_NEGATIVE);
  requireMoment(loss, 2, "loss", "no contract has both a finite premium and a finite retained variance");
  const price = (split: Split): number => split.excess + beta * split.excessSd;
  const share = ({ shortfall, excessSd }: Split): number => (beta * shortfall > 0 ? (beta * shortfall) / excessSd : 0);
  const unspent = (point: number): number => {
    const split = splitAt(loss, point);
    return price(split) === 0 ? budget : budget - (1 - share(split)) * price(split);
  };

  const from = Math.max(0, loss.mean);
  const point =
    pointByNewton(loss, budget, beta) ??
    solveIncreasing(unspent, { from, step: Math.sqrt(loss.variance) || from, least: 0 });
  const split = splitAt(loss, point);
  if (point === 0 && price(split) <= budget) {
    return { point, retainedShare: 0, cededShare: 1, premium: price(split), status: "the budget buys full cover" };
  }
  const cededShare = Math.min(1, budget / price(split));
  if (point === 0) {
    const status = "the point is held at 0, because the loss can be negative";
    return { point, retainedShare: 1 - cededShare, cededShare, premium: budget, status };
  }
  const status = point <= loss.min ? "the budget removes all the variance" : "interior optimum";
  // Each of r and 1 − r has a formula that is exact where it is small.
  return cededShare < 0.5
    ? { point, retainedShare: 1 - cededShare, cededShare, premium: budget, status }
    : { point, retainedShare: share(split), cededShare: 1 - share(split), premium: budget, status };
}

/** Where Newton's method converges at all it takes about five steps, so after this many the root is bracketed instead. */
const MOST_NEWTON_STEPS = 12;

/** The step that follows a gap of this share of the budget squares it, and so leaves only rounding. */
const LAST_GAP = 1e-8;

/** A short cut to the root of h(M) = budget. It gives nothing at a corner, or where it does not converge quickly. */
function pointByNewton(loss: Loss, budget: number, beta: number): number | undefined {
  if (!(loss.mean > 0 && loss.mean < loss.max)) return undefined;
  const unspentAt = (point: number): Tangent => {
    const { excess, excessSd, shortfall, beyond } = splitAt(loss, point);
    const price = excess + beta * excessSd;
    const ceded = 1 - (beta * shortfall) / excessSd;
    const sdFall = (excess * (1 - beyond)) / excessSd;
    const cededFall = (beta * (1 - beyond + (shortfall * sdFall) / excessSd)) / excessSd;
    return { value: budget - ceded * price, slope: cededFall * price + ceded * (beyond + beta * sdFall) };
  };
  const point = newtonRoot(unspentAt, {
    start: loss.mean,
    lo: 0,
    hi: loss.max,
    mostSteps: MOST_NEWTON_STEPS,
    isLast: (unspent) => Math.abs(unspent) < LAST_GAP * budget,
  });
  return point !== undefined && point > 0 ? point : undefined;
}

/** What a change loss achieves, beside a quota share for the same budget. */
export interface ChangeLossOutcome {
  /** The mean of the retained loss. */
  readonly retainedMean: number;
  /** The standard deviation of the retained loss. */
  readonly retainedSd: number;
  /** Φ, the fall in the standard deviation. */
  readonly riskReduction: number;
  /** The share that the same budget would cede under a quota share. */
  readonly quotaShare: number;
  /** The fall in the standard deviation under that quota share. */
  readonly quotaRiskReduction: number;
}

export function changeLossOutcome(loss: Loss, budget: number, beta: number, contract: ChangeLoss): ChangeLossOutcome {
  const { point, cededShare } = contract;
  const kept = retention(changeLoss(point, cededShare));
  const retainedMean = meanOf(loss, kept);
  const retainedSd = point <= loss.min && cededShare === 1 ? 0 : Math.sqrt(varianceOf(loss, kept, retainedMean));
  const sd = Math.sqrt(loss.variance);
  // The variance removed, written out so that a small budget's Φ is not the difference of two near-equal numbers.
  const { excess, excessSd, shortfall } = splitAt(loss, point);
  const removed = cededShare * ((2 - cededShare) * excessSd * excessSd + 2 * (excess * shortfall));
  const fullPrice = loss.mean + beta * sd;
  const quotaShare = budget < fullPrice ? budget / fullPrice : 1;
  const riskReduction = sd > 0 ? removed / (sd + retainedSd) : 0;
  return { retainedMean, retainedSd, riskReduction, quotaShare, quotaRiskReduction: quotaShare * sd };
}
