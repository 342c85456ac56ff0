import type { Loss } from "../losses/loss";
import { clamp } from "../numerics/elementary";
import { along, type PiecewiseLinear } from "../numerics/piecewise-linear";

/** Moments of f(X). One that does not exist is infinite. */
export interface RawMoments {
  /** E f(X) */
  mean: number;
  /** E f(X)² */
  square: number;
  /** E X·f(X) */
  cross: number;
}

export function rawMoments(loss: Loss, f: PiecewiseLinear): RawMoments {
  const totals = { mean: 0, square: 0, cross: 0 };
  for (const { lo, hi, anchor, value, slope } of f) {
    if ((value === 0 && slope === 0) || hi < loss.min || lo >= loss.max) continue;
    const m = loss.moments(lo, hi, anchor, slope === 0 ? 1 : 2);
    const mean = value * m[0] + times(slope, m[1]);
    /** E (X − anchor)·f(X) */
    const lever = times(value, m[1]) + times(slope, m[2]);
    totals.mean += mean;
    totals.square += times(value, mean) + times(slope, lever);
    totals.cross += times(anchor, mean) + lever;
  }
  return totals;
}

/** E f(X) */
export function meanOf(loss: Loss, f: PiecewiseLinear): number {
  let total = 0;
  for (const { lo, hi, anchor, value, slope } of f) {
    if (value === 0 && slope === 0) continue;
    const m = loss.moments(lo, hi, anchor, slope === 0 ? 0 : 1);
    total += value * m[0] + times(slope, m[1]);
  }
  return total;
}

/** Var f(X). Each segment is expanded about its point nearest the mean, so a small variance keeps its digits. */
export function varianceOf(loss: Loss, f: PiecewiseLinear, mean = meanOf(loss, f)): number {
  if (mean === Infinity) return Infinity;
  let total = 0;
  for (const segment of f) {
    const { anchor, value, slope } = segment;
    const [lo, hi] = [Math.max(segment.lo, loss.min), Math.min(segment.hi, loss.max)];
    if (lo > hi) continue;
    const origin = slope === 0 ? anchor : clamp(anchor + (mean - value) / slope, lo, hi);
    const gap = along(segment, origin) - mean;
    const m = loss.moments(segment.lo, segment.hi, origin, slope === 0 ? 0 : 2);
    total += gap * gap * m[0] + times(2 * gap * slope, m[1]) + times(slope * slope, m[2]);
  }
  return Math.max(0, total);
}

/** A product in which a coefficient of 0 wins over a moment that is infinite or was not asked for. */
function times(coefficient: number, moment: number): number {
  return coefficient === 0 ? 0 : coefficient * moment;
}
