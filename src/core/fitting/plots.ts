// The points of a quantile plot and of a mean-excess plot.
import { meanExcess } from "../losses/far-tail";
import type { Loss } from "../losses/loss";
import { noAnswer } from "../refusal";
import type { Sample } from "./sample";

/** A model cannot be conditioned on an event less likely than this, because the products that follow would underflow. */
const SMALLEST_CONDITION = 1e-250;

/**
 * At most `most` of the indices below `length`, ascending, with the first and last. Half are evenly spaced and half
 * crowd towards the end, where the largest claims are.
 */
function thinned(length: number, most: number): number[] {
  if (length <= most) return Array.from({ length }, (_, i) => i);
  const indices = [length - 1];
  for (let left = most - 1; left > 0; left--) {
    const rank = length - indices[indices.length - 1];
    const even = (length - rank) / left;
    const crowded = rank * ((length / rank) ** (2 / left) - 1);
    indices.push(length - rank - Math.max(1, Math.floor(Math.min(even, crowded))));
  }
  return indices.reverse();
}

export interface QuantilePoint {
  readonly probability: number;
  readonly observed: number;
  readonly fitted: number;
}

/** Claim i of n against the quantile at (i − ½) / n of the loss, given that it reaches the threshold. */
export function quantilePoints(sample: Sample, loss: Loss, most: number): QuantilePoint[] {
  const { count, threshold } = sample;
  const justBelow = threshold * (1 - Number.EPSILON);
  const [unseen, seen] = threshold > 0 ? [loss.cdf(justBelow), loss.survival(justBelow)] : [0, 1];
  if (!(seen > SMALLEST_CONDITION))
    throw noAnswer("It has no probability above the threshold. Use the fitted model.", "loss");
  const sorted = sample.sorted();
  return thinned(sorted.length, most).map((i) => {
    const probability = (i + 0.5) / count;
    const fitted = loss.quantile(unseen + seen * probability, (seen * (count - i - 0.5)) / count);
    return { probability, observed: sorted[i], fitted };
  });
}

export interface ExcessPoint {
  readonly level: number;
  readonly mean: number;
  readonly error: number;
  /** How many claims exceed the level. */
  readonly count: number;
}

/** The mean excess of the claims, capped at the limit, over each amount that at least two of them exceed. */
export function meanExcessPoints(sample: Sample, most: number): ExcessPoint[] {
  const sorted = sample.sorted();
  const points: ExcessPoint[] = [];
  let [count, mean, squares] = [sample.censored, sample.censored && sample.limit, 0];
  for (let i = sorted.length - 1; i >= 0; i--) {
    const level = sorted[i];
    if (count >= 2 && level !== sorted[i + 1])
      points.push({ level, mean: mean - level, error: Math.sqrt(squares / (count - 1) / count), count });
    const offset = level - mean;
    mean += offset / ++count;
    squares += offset * (level - mean);
  }
  if (points.length === 0) throw noAnswer("No amount has two claims above it. Use more claims.", "claims");
  points.reverse();
  return thinned(points.length, most).map((i) => points[i]);
}

/** E[min(X, limit) − level | X > level] */
export function cappedMeanExcess(loss: Loss, level: number, limit: number): number {
  if (limit === Infinity) return meanExcess(loss, level);
  const above = loss.survival(level);
  if (above < SMALLEST_CONDITION) return Math.min(meanExcess(loss, level), limit - level);
  return (loss.moments(level, limit, level, 1)[1] + (limit - level) * loss.survival(limit)) / above;
}
