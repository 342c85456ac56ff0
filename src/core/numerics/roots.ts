// Roots of a function of one variable, by methods that keep the root bracketed and need no derivative.
import { notConverged } from "../refusal";

/** Enough for bisection alone to cross the whole range of doubles. */
const MOST_STEPS = 5000;

/** The relative precision of a double. */
const FULL = 4 * Number.EPSILON;

/**
 * A point where `f` changes sign between `a` and `b`, by default to full precision (Brent 1973, chapter 4).
 * The tolerance is relative, so the unit of money does not matter. `f` may jump, and may be infinite.
 */
export function findRoot(
  f: (x: number) => number,
  a: number,
  b: number,
  fa = f(a),
  fb = f(b),
  precision = FULL,
): number {
  if (fa === 0) return a;
  if (Number.isNaN(fa) || (fb !== 0 && fa > 0 === fb > 0)) throw notConverged("A root");
  // b is the best estimate, a the one before it, and the root lies between b and c.
  let c = a;
  let fc = fa;
  let step = b - a;
  let earlierStep = step;
  for (let count = 0; count < MOST_STEPS && !Number.isNaN(fb); count++) {
    if (Math.abs(fc) < Math.abs(fb)) {
      a = b;
      fa = fb;
      b = c;
      fb = fc;
      c = a;
      fc = fa;
    }
    const tolerance = precision * Math.abs(b) + Number.MIN_VALUE;
    const half = c / 2 - b / 2;
    if (fb === 0 || Math.abs(half) <= tolerance) return b;

    const trial = Math.abs(fa) > Math.abs(fb) ? interpolatedStep(a, b, c, fa, fb, fc) : NaN;
    // Brent accepts an interpolated step that stays within three quarters of the bracket and is shrinking quickly.
    const isAccepted = trial / half > 0 && trial / half < 1.5 && Math.abs(trial) < Math.abs(earlierStep) / 2;
    earlierStep = isAccepted ? step : half;
    step = isAccepted ? trial : half;
    if (Math.abs(earlierStep) < tolerance) step = earlierStep = half;

    a = b;
    fa = fb;
    b += Math.abs(step) > tolerance ? step : Math.sign(half) * tolerance;
    fb = f(b);
    if (fb > 0 === fc > 0) {
      c = a;
      fc = fa;
      step = earlierStep = b - a;
    }
  }
  throw notConverged("A root");
}

/** The move from b by the secant, or by inverse quadratic interpolation where there are three points. */
function interpolatedStep(a: number, b: number, c: number, fa: number, fb: number, fc: number): number {
  const s = fb / fa;
  if (a === c) return ((b - a) * s) / (1 - s);
  const q = fa / fc;
  const r = fb / fc;
  return (-s * ((c - b) * q * (q - r) - (b - a) * (r - 1))) / ((q - 1) * (r - 1) * (s - 1));
}

export interface Search {
  /** Where to start. */
  from: number;
  /** The first stride; later ones grow. */
  step: number;
  /** The search stays within these, and returns the bound that it reaches without a change of sign. */
  least?: number;
  most?: number;
}

/** Where an increasing function crosses 0: strides from `from` to bracket the crossing, then `findRoot`. */
export function solveIncreasing(f: (x: number) => number, search: Search, precision = FULL): number {
  const { least = -Infinity, most = Infinity } = search;
  let x = search.from;
  let value = f(x);
  if (value === 0) return x;
  const rising = value < 0;
  let step = Math.max(search.step, Math.abs(x) * Number.EPSILON, Number.MIN_VALUE);
  for (let growth = 2; !Number.isNaN(value); growth++) {
    if (x === (rising ? most : least)) return x;
    const next = rising ? Math.min(x + step, most) : Math.max(x - step, least);
    if (!Number.isFinite(next)) break;
    const nextValue = f(next);
    if (rising ? nextValue >= 0 : nextValue <= 0) return findRoot(f, x, next, value, nextValue, precision);
    x = next;
    value = nextValue;
    step *= growth;
  }
  throw notConverged("A root");
}
