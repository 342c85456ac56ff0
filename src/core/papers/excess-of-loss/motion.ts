// How the factor moves: single steps, and how far it can get.
import { expm1Ratio } from "../../numerics/elementary";
import { checkedAt, coefficientAt, type Factor } from "./factor";

/** The levels from `lo` to `hi`, at any time from `start` to `end`. */
export interface Region {
  readonly lo: number;
  readonly hi: number;
  readonly start: number;
  readonly end: number;
}

/** A place on the factor's central path, with the variance that has built up around it. */
export interface Position {
  readonly t: number;
  readonly y: number;
  readonly variance: number;
}

/** The steps of a path that only has to size the domain. */
export const ROUGH_STEPS = 64;

/** One step with the drift taken as straight in y, which is exact for a mean reversion of any speed. */
export interface Step {
  readonly shift: number;
  readonly sd: number;
  /** What becomes of a unit gap between two paths. */
  readonly growth: number;
}

/** @param push Adds this many volatilities to the drift. */
export function linearStep(model: Factor, t: number, y: number, dt: number, push = 0): Step {
  const middle = t + dt / 2;
  const vol = Math.abs(coefficientAt(model, "vol", middle, y));
  const drift = coefficientAt(model, "drift", middle, y);
  const nudge = 1e-6 * (Math.abs(y) + vol * Math.sqrt(dt) + Math.abs(drift) * dt) * (drift < 0 ? -1 : 1);
  const slope = (model.drift.at(middle, y + nudge) - drift) / nudge;
  // A drift such as √y is infinitely steep at one point, and says nothing there of the step as a whole.
  const rate = Number.isFinite(slope) ? Math.min(slope * dt, 1) : 0;
  return {
    shift: (drift + push * vol) * dt * expm1Ratio(rate),
    sd: vol * Math.sqrt(dt * expm1Ratio(2 * rate)),
    growth: Math.exp(rate),
  };
}

/**
 * Where a move from `from` towards `to` ends. The factor cannot pass a level at which its volatility vanishes and
 * its drift does not lead on, such as 0 for a volatility of √y.
 */
export function confine(model: Factor, t: number, from: number, to: number): number {
  const vol = model.vol.at(t, from);
  const isOpen = (y: number): boolean =>
    Number.isFinite(model.drift.at(t, y)) && (vol === 0 ? model.vol.at(t, y) >= 0 : model.vol.at(t, y) / vol > 0);
  if (!Number.isFinite(to) || isOpen(to)) return to;
  let [inside, outside] = [from, to];
  for (let i = 0; i < 64; i++) {
    const middle = (inside + outside) / 2;
    if (isOpen(middle)) inside = middle;
    else outside = middle;
  }
  const vanishes = Math.abs(model.vol.at(t, inside)) <= 1e-4 * Math.abs(vol) || inside === from;
  const leadsOn = model.drift.at(t, inside) * Math.sign(to - from) > 1e-9 * Math.abs(model.drift.at(t, from));
  return vanishes && !leadsOn ? inside : to;
}

/** Follows the drift through the ascending `times`. `hold` may put the path back after each step. */
export function centralPath(
  model: Factor,
  times: readonly number[],
  from: number,
  push = 0,
  hold = (y: number): number => y,
): Position[] {
  const path: Position[] = [{ t: times[0], y: from, variance: 0 }];
  for (const next of times.slice(1)) {
    const { t, y, variance } = path[path.length - 1];
    const { shift, sd, growth } = linearStep(model, t, y, next - t, push);
    const moved = checkedAt("drift", confine(model, next, y, y + shift), t, y);
    path.push({ t: next, y: hold(moved), variance: variance * growth ** 2 + sd ** 2 });
  }
  return path;
}

/**
 * The level that lies `deviations` standard deviations from a position, counted with the volatility met on the way.
 * @param leastSd Keeps a domain open where there is next to no volatility.
 */
export function levelAway(model: Factor, position: Position, deviations: number, leastSd: number): number {
  const { t, y: centre } = position;
  const sd = Math.max(Math.sqrt(position.variance), leastSd);
  const vol = model.vol.at(t, centre);
  const count = Math.ceil(4 * Math.abs(deviations));
  let y = centre;
  for (let i = 0; i < count; i++) {
    const ratio = vol === 0 ? 1 : Math.abs(coefficientAt(model, "vol", t, y) / vol);
    const stride = Math.min(sd * ratio, 2 * (sd + Math.abs(y - centre))) * (deviations / count);
    const next = confine(model, t, y, y + stride);
    if (next !== y + stride && Number.isFinite(model.vol.at(t, next))) return next;
    y = next;
  }
  return y;
}

export function evenTimes(start: number, end: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => (i === steps ? end : start + ((end - start) * i) / steps));
}
