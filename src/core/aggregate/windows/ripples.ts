// Beside an atom or a jump in the density, the negative weights with which claims are shared among nodes leave ripples of
// negative probability. These two steps remove them. Each moves probability only within a ripple and keeps its mean, so
// a stop-loss premium is changed only at the ripple itself.
import { clamp, runningTotals } from "../../numerics/elementary";

/**
 * The masses whose running total is the isotonic regression of this one's, by pooling adjacent violators (Ayer et al.
 * 1955). Their sum stays the same.
 * @param fromTop Whether to run the total down from the top, where the masses are smallest.
 */
export function withoutNegatives(masses: Float64Array, fromTop: boolean): Float64Array {
  if (masses.every((mass) => mass >= 0)) return masses;
  if (fromTop) return withoutNegatives(masses.reverse(), false).reverse();
  const running = runningTotals(masses);
  const whole = Math.max(0, running[masses.length]);

  // Each pool is a run of totals that share their average.
  const [averages, lengths] = [new Float64Array(masses.length), new Uint32Array(masses.length)];
  let pools = 0;
  for (let i = 1; i < masses.length; i++) {
    let average = running[i];
    let length = 1;
    for (; pools > 0 && averages[pools - 1] > average; length += lengths[--pools])
      average += ((averages[pools - 1] - average) * lengths[pools - 1]) / (lengths[pools - 1] + length);
    averages[pools] = average;
    lengths[pools++] = length;
  }

  const evened = new Float64Array(masses.length);
  let level = 0;
  for (let pool = 0, cell = 0; pool < pools; cell += lengths[pool++]) {
    const next = clamp(averages[pool], 0, whole);
    evened[cell] = next - level;
    level = next;
  }
  evened[masses.length - 1] = whole - level;
  return evened;
}

/**
 * The rise of the density across each cell, as the difference of its values at the cell's edges. An edge has the average
 * of the masses on its two sides, but at most twice either, which keeps the density from going negative.
 * @param before The mass of the cell before the first, if it is known. `after` is that of the cell after the last.
 */
export function limitedSlopes(masses: Float64Array, before?: number, after?: number): Float64Array {
  const { length } = masses;
  const atEdge = (left: number, right: number): number =>
    Math.max(0, Math.min((left + right) / 2, 2 * left, 2 * right));
  const slopes = new Float64Array(length);
  let left = atEdge(before ?? masses[0], masses[0]);
  for (let i = 0; i < length; i++) {
    const right = atEdge(masses[i], i + 1 < length ? masses[i + 1] : (after ?? masses[i]));
    slopes[i] = right - left;
    left = right;
  }
  return slopes;
}
