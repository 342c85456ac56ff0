// Newton's method for the root of one equation, or of a pair. Use it where the derivative is cheap, and `findRoot` otherwise.

/** A function's value and derivative at one point. */
export interface Tangent {
  readonly value: number;
  readonly slope: number;
}

export interface RootSearch {
  readonly start: number;
  /** The root lies between these. An end may be infinite, and then a step that fails towards it ends the search. */
  readonly lo: number;
  readonly hi: number;
  /** The unknown is positive and may be of any size, so slopes, steps and bisection are all in its logarithm. */
  readonly inLogarithms?: boolean;
  readonly mostSteps?: number;
  /** Whether the step about to be taken from x, where the function has this value, is the last that is needed. */
  isLast(value: number, step: number, x: number): boolean;
}

/** Enough for the periodic bisections alone to narrow any bracket to a useful width. */
const MOST_STEPS = 300;

/** Every so many steps is a bisection, so that a run of steps that gain little cannot stall the search. */
const BISECTION_PERIOD = 8;

/** A bracket this narrow, relative to its ends, holds only a few doubles. */
const NARROWEST_BRACKET = 4 * Number.EPSILON;

/** A root smaller than this is about to lose its digits to underflow, and is given as 0. */
const SMALLEST_ROOT = 1e-307;

/**
 * The root of an increasing function, by Newton's method safeguarded by bisection (Press et al., Numerical Recipes,
 * section 9.4). Each value narrows the bracket, and a step that would leave it is replaced by its midpoint.
 * @returns Nothing if the search does not converge.
 */
export function newtonRoot(tangentAt: (x: number) => Tangent, search: RootSearch): number | undefined {
  const { inLogarithms, mostSteps = MOST_STEPS, isLast } = search;
  let { start: x, lo, hi } = search;
  for (let count = 1; count <= mostSteps && Number.isFinite(x); count++) {
    const { value, slope } = tangentAt(x);
    if (value < 0) lo = x;
    else hi = x;
    const step = -value / slope;
    const next = inLogarithms ? x * Math.exp(step) : x + step;
    if (Number.isFinite(next) && isLast(value, step, x)) return next;
    if (hi - lo <= NARROWEST_BRACKET * Math.abs(x)) return Number.isNaN(value) ? undefined : x;
    if (Math.max(-lo, hi) < SMALLEST_ROOT) return 0;
    const middle = inLogarithms ? Math.sqrt(lo) * Math.sqrt(hi) : lo / 2 + hi / 2;
    const mustBisect = count % BISECTION_PERIOD === 0 && Number.isFinite(middle);
    x = next > lo && next < hi && !mustBisect ? next : middle;
  }
  return undefined;
}

export type Pair = readonly [number, number];

/** Two functions' values at one point, and each one's derivatives in the logarithms of the two unknowns. */
export interface PairTangent {
  readonly values: Pair;
  readonly jacobian: readonly [Pair, Pair];
}

/** Newton's method converges quadratically, so a step this small leaves an error at the level of rounding. */
const LAST_STEP = 1e-8;

/**
 * A root of two equations in two positive unknowns, by Newton's method in their logarithms. No step changes an
 * unknown by more than a factor of e. Nothing brackets the root, so the caller needs another method to fall back on.
 * @returns Nothing if the search does not converge within `mostSteps`.
 */
export function newtonRootOfPair(
  tangentAt: (x: number, y: number) => PairTangent,
  [x, y]: Pair,
  mostSteps: number,
): Pair | undefined {
  for (let count = 0; count < mostSteps && x > 0 && y > 0; count++) {
    const { values, jacobian } = tangentAt(x, y);
    const [f, g] = jacobian;
    const determinant = f[0] * g[1] - f[1] * g[0];
    const stepX = (f[1] * values[1] - g[1] * values[0]) / determinant;
    const stepY = (g[0] * values[0] - f[0] * values[1]) / determinant;
    const size = Math.max(Math.abs(stepX), Math.abs(stepY));
    x *= Math.exp(stepX / Math.max(1, size));
    y *= Math.exp(stepY / Math.max(1, size));
    if (Math.max(size, Math.abs(values[0]), Math.abs(values[1])) < LAST_STEP) return [x, y];
  }
  return undefined;
}
