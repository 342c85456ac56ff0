// Puts one event's beta distribution into a histogram, quickly enough for a table of a hundred thousand.
//
// In the log odds z of the damage ratio y, a beta's density is proportional to yᵃ(1 − y)ᵇ. That is smooth and has one peak,
// whatever the shapes, and both its tails are exponential. Points are placed outwards from the peak. The probability
// between two of them comes from the trapezium rule with its end correction (Euler–Maclaurin), and is spread evenly in the
// logarithm of the loss. That replaces the distribution function by chords, so each point is also moved by the mean gap
// between chord and curve. What error is left has no bias, and mostly cancels between events.

import { softplus } from "../../numerics/elementary";
import type { LogHistogram } from "../log-histogram";

/** A beta distribution of a loss, from 0 to `scale`. */
export interface Beta {
  /** The first shape parameter, α. */
  readonly shape1: number;
  /** The second shape parameter, β. */
  readonly shape2: number;
  /** The largest loss. */
  readonly scale: number;
}

/**
 * For each side of the peak: the share of the peak density below which the steps lengthen, that at which they end, and
 * the longest step in z. Small losses need less care, since no curve dwells on them.
 */
const SIDES = {
  below: { direction: -1, thin: 3e-2, last: 1e-4, longest: 1.5 },
  above: { direction: 1, thin: 1e-4, last: 1e-9, longest: 1 },
} as const;

/** A tail counts as exponential in z once its slope is within this share of its limit. */
const STRAIGHT = 1e-4;

/** A bound on the points on each side, which the steps' lengths keep far from being reached. */
const MOST_POINTS = 20_000;

// The current event's points, with the peak in the middle: z, ln y, y, the density, and the probability up to the next.
const [odds, logRatios, ratios, densities, cells] = Array.from(
  { length: 5 },
  () => new Float64Array(2 * MOST_POINTS + 1),
);

/**
 * Adds an event that happens at `rate` a year.
 * @param tolerance About the largest relative error in any amount of the event's own distribution.
 */
export function spreadBeta(histogram: LogHistogram, beta: Beta, rate: number, tolerance: number): void {
  const { shape1: a, shape2: b } = beta;
  const logScale = Math.log(beta.scale);
  const first = placePoints(a, b, SIDES.below, tolerance, histogram.logLeast - logScale);
  const last = placePoints(a, b, SIDES.above, tolerance, -Infinity);

  const slopeAt = (i: number): number => a - (a + b) * ratios[i];
  const [lowTail, highTail] = [densities[first] / slopeAt(first), -densities[last] / slopeAt(last)];
  let [total, gap] = [lowTail + highTail, 0];
  for (let i = first; i < last; i++) {
    const step = odds[i + 1] - odds[i];
    const nextStep = i + 1 < last ? odds[i + 2] - odds[i + 1] : 0;
    const nextGap = (step * nextStep * densities[i + 1] * (slopeAt(i + 1) + ratios[i + 1])) / 12;
    const correction = (step * (densities[i] * slopeAt(i) - densities[i + 1] * slopeAt(i + 1))) / 12;
    cells[i] = Math.max(0, step * ((densities[i] + densities[i + 1]) / 2 + correction) + gap - nextGap);
    total += cells[i];
    gap = nextGap;
  }
  cells[first] += lowTail;
  const factor = rate / total;
  for (let i = first; i < last; i++)
    histogram.spread(logScale + logRatios[i], logScale + logRatios[i + 1], factor * cells[i]);
  histogram.add(beta.scale * ratios[last], factor * highTail);
}

/** Records points from the peak outwards, and returns the index of the last. */
function placePoints(
  a: number,
  b: number,
  { direction, thin, last, longest }: (typeof SIDES)[keyof typeof SIDES],
  tolerance: number,
  lowestLogRatio: number,
): number {
  let z = Math.log(a / b);
  const logPeak = a * z - (a + b) * softplus(z);
  for (let count = 0; ; count++) {
    const i = MOST_POINTS + direction * count;
    const ratioOdds = Math.exp(z);
    const logTotal = Math.log1p(ratioOdds);
    const rest = 1 / (1 + ratioOdds);
    const ratio = ratioOdds * rest;
    const density = Math.exp(a * z - (a + b) * logTotal - logPeak);
    odds[i] = z;
    logRatios[i] = z - logTotal;
    ratios[i] = ratio;
    densities[i] = density;

    // Past such a point the tail is exponential in z, and all its amounts are the same to the histogram.
    const isAtEnd =
      direction > 0 ? (a + b) * rest < STRAIGHT * b : logRatios[i] < lowestLogRatio && (a + b) * ratio < STRAIGHT * a;
    if (count > 0 && (isAtEnd || !(density > last) || count === MOST_POINTS)) return i;
    // A chord moves an amount by at most step² × (1 − y) × steepness / 8. And over any step, the density may change by
    // no more than a factor of about e, or the trapezium rule would fail.
    const steepness = Math.abs(a * rest - b * ratio) + Math.sqrt((a + b) * ratio * rest) + ratio * rest;
    const allowed = 8 * tolerance * (density < thin ? thin / density : 1);
    z += direction / Math.max(Math.sqrt((steepness * Math.sqrt(rest)) / allowed), steepness + 1 / longest);
  }
}
