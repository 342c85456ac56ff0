// Minimisation in one variable by a grid and golden-section search (Kiefer, 1953), which needs no smoothness.

/** The shorter part of the golden section. */
export const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Each section leaves 62% of the bracket, so this many reach the precision of a double. */
const MOST_SECTIONS = 100;

export interface Minimum {
  readonly at: number;
  readonly value: number;
}

/**
 * The least value of a function that may have kinks and several local minima. It is evaluated on the ascending `grid`,
 * and the lowest few local minima are then narrowed by golden sections.
 * @param candidates How many local minima are narrowed.
 * @param precision The share of its first width to which the bracket of each is narrowed.
 */
export function scanMinimum(
  f: (x: number) => number,
  grid: ArrayLike<number>,
  candidates = 3,
  precision = 1e-10,
): Minimum {
  const values = Array.from(grid, f);
  const last = values.length - 1;
  return values
    .map((_, i) => i)
    .filter((i) => !(values[i - 1] <= values[i]) && !(values[i + 1] < values[i]))
    .sort((i, j) => values[i] - values[j])
    .slice(0, candidates)
    .map((i) =>
      narrow(f, grid[Math.max(0, i - 1)], grid[Math.min(last, i + 1)], { at: grid[i], value: values[i] }, precision),
    )
    .reduce((best, each) => (each.value < best.value ? each : best));
}

/** Golden sections around a point that is no higher than the ends. */
export function narrow(f: (x: number) => number, from: number, to: number, start: Minimum, precision: number): Minimum {
  let [lo, hi, best] = [from, to, start];
  for (let step = 0; step < MOST_SECTIONS && hi - lo > precision * (to - from); step++) {
    const at = best.at + GOLDEN * ((hi - best.at > best.at - lo ? hi : lo) - best.at);
    const value = f(at);
    const [kept, dropped] = value < best.value ? [{ at, value }, best.at] : [best, at];
    if (dropped < kept.at) lo = dropped;
    else hi = dropped;
    best = kept;
  }
  return best;
}
