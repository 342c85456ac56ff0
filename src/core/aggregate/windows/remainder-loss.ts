import { wholePiece } from "../../losses/continuous";
import { pareto1 } from "../../losses/families";
import { Loss, NO_ATOMS, type Parts, type Tail } from "../../losses/loss";
import { emitTwoPoints, type Emit } from "../../losses/points";
import { lazy } from "../../memo";
import { clamp } from "../../numerics/elementary";
import { findRoot } from "../../numerics/roots";
import { addMoments, shiftMoments } from "../../numerics/series";
import { brief, noAnswer, notConverged, type Refusal } from "../../refusal";
import { guessQuantile } from "../models/guess";
import { isOnlyDamped } from "./plan";
import type { Remainder } from "./remainder";
import type { Window } from "./window";
import { SMALLEST_AMOUNT, Windows } from "./windows";

/** How many windows one expectation or quantile may pass through. */
const MOST_WINDOWS = 400;
/** Moments over a range are summed cell by cell across this many windows. Further apart, they come from the tails. */
const SUMMED_WINDOWS = 3;

/** A window ends a little above the guess at this level, so that the usual VaR needs only that window. */
const USUAL_LEVEL = 0.995;
/** These factors are not round, which keeps the windows' edges off round amounts, where densities jump. */
const ABOVE_GUESS = 1.3173;
const ABOVE_MAX = 1.0173;

/** A damped lattice resolves tail probabilities down to this many times its round-off. A tilted one has no such limit. */
const DAMPED_RESOLUTION = 1e5;
const TILTED_RESOLUTION = 1e-290;

/** From this many times the usual VaR, it is cheaper to find the last resolved amount than to compute a window. */
const FAR_OUT = 100;

/** The share of a moment that may lie in a tail that is not resolved. */
const UNRESOLVED_SHARE = 1e-4;

/** A tail has become a Pareto if its probabilities at two amounts are in the Pareto's ratio to this share. */
const POWER_LAW_TOLERANCE = 3e-3;

/** An expectation goes down to this share of the median, and on until the probability left is lost in round-off. */
const SHARE_OF_MEDIAN = 1e-3;
/** It goes up until a window adds less than this share, and what is left then may add at most the larger share. */
const NEGLIGIBLE_SHARE = 1e-9;
const MOST_EXTRAPOLATED = 0.02;
/** If the tail has no variance to extrapolate with, the last window may have added at most this share. */
const MOST_FROM_LAST_WINDOW = 1e-6;

export function notResolved(smallestTailProbability: number): Refusal {
  return noAnswer(
    `This aggregate loss is not resolved beyond a tail probability of ${brief(Number(smallestTailProbability.toPrecision(1)))}. ` +
      "Stay nearer its centre, or cap it.",
  );
}

/** The total, given that it falls in its remainder. Every question is answered from the windows that it touches. */
export class RemainderLoss extends Loss {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  /** The probability of the remainder. */
  readonly mass: number;
  /** Below this, the total's tail probabilities are round-off. */
  readonly smallestTailProbability: number;
  private readonly windows: Windows;
  /** The amount at which the smallest tail probability is reached. */
  private readonly lastResolved = lazy(() => {
    const beyond = (1.01 * this.smallestTailProbability) / this.mass;
    return beyond < 1 ? this.quantile(1 - beyond, beyond) : this.min;
  });

  /** @param coarser The remainder of the same listed atoms, for when only integrals are wanted. */
  constructor(
    private readonly remainder: Remainder,
    { min, max, tail }: Pick<Loss, "min" | "max" | "tail">,
    private readonly coarser?: () => Loss,
  ) {
    super();
    const { transform } = remainder;
    [this.min, this.max, this.tail, this.mass] = [Math.max(min, transform.claim.min), max, tail, remainder.moments[0]];
    this.smallestTailProbability = isOnlyDamped(remainder)
      ? DAMPED_RESOLUTION * remainder.roundOff * transform.moments()[0]
      : TILTED_RESOLUTION;
    const usual = guessQuantile(transform, USUAL_LEVEL, 1 - USUAL_LEVEL);
    this.windows = new Windows(remainder, Math.min(ABOVE_GUESS * usual, ABOVE_MAX * max));
  }

  override get precision(): number {
    return this.remainder.transform.accuracy.probability;
  }

  override get forIntegrals(): Loss {
    return this.coarser?.() ?? this;
  }

  cdf(x: number): number {
    return this.probability(-Infinity, x);
  }

  survival(x: number): number {
    return this.probability(x, Infinity);
  }

  logDensity(x: number): number {
    return x <= this.min || x >= this.max ? -Infinity : Math.log(this.windows.at(x).density(x) / this.mass);
  }

  quantile(p: number, complement = 1 - p): number {
    if (p <= 0) return this.min;
    if (complement <= 0) return this.max;
    const [below, above] = [p * this.mass, complement * this.mass];
    if (above < this.smallestTailProbability) throw notResolved(this.smallestTailProbability);
    const excess = (window: Window, x: number): number =>
      p < 0.5 ? window.below(x, x)[0] - below : above - window.above(x, x)[0];

    const { windows } = this;
    const { recent } = windows;
    const isInRecent = recent && excess(recent, recent.lo) < 0 && excess(recent, recent.hi) > 0;
    const guess = isInRecent ? recent.hi : guessQuantile(this.remainder.transform, p, complement);
    const rough = this.root(excess, guess, (x) => windows.roughlyAt(x));
    const isSettled = rough <= this.min || windows.at(rough) === windows.roughlyAt(rough);
    return isSettled ? rough : this.root(excess, rough, (x) => windows.at(x, rough));
  }

  /** Where a function of the windows, which rises with the amount, crosses 0. */
  private root(excess: (window: Window, x: number) => number, guess: number, windowAt: (x: number) => Window): number {
    let x = clamp(guess, justAbove(this.min), this.max);
    let [lo, hi] = [this.min, this.max];
    for (let count = 0; count < MOST_WINDOWS && x > SMALLEST_AMOUNT; count++) {
      const window = windowAt(x);
      const [from, to] = [Math.max(lo, window.lo), Math.min(hi, window.hi)];
      const [atFrom, atTo] = [excess(window, from), excess(window, to)];
      if (atFrom < 0 && atTo >= 0) return findRoot((y) => excess(window, y), from, to, atFrom, atTo);
      if (atTo < 0) lo = to;
      else hi = from;
      if (lo >= hi) return lo;
      // Strides lengthen until the quantile is bracketed, and then the bracket is halved in the logarithm.
      const stride = (1 + (window.hi - window.lo) / window.hi / 2) ** (1.5 ** count);
      const middle = lo > 0 && hi < Infinity ? Math.sqrt(lo) * Math.sqrt(hi) : NaN;
      x = atTo < 0 ? Math.min(lo * stride, middle || Infinity) : Math.max(hi / stride, middle || 0);
    }
    throw notConverged("A quantile of the aggregate loss");
  }

  moments(from: number, to: number, origin: number, order: number): number[] {
    const totals = this.resolvedMoments(Math.max(from, this.min), Math.min(to, this.max), origin, Math.min(order, 3));
    const values = [];
    for (let k = 0; k <= order; k++) {
      const value = k > 3 ? this.expect((x) => (x - origin) ** k, from, to) : totals[k] / this.mass;
      const cannotBeNegative = k % 2 === 0 || origin <= from;
      values.push(k === 0 ? clamp(value, 0, 1) : cannotBeNegative ? Math.max(0, value) : value);
    }
    return values;
  }

  /** Sums the windows' cells down from the median and then up from it. Each far end is put at two points. */
  expect(g: (x: number) => number, from: number, to: number): number {
    if (this.coarser) return this.coarser().expect(g, from, to);
    const [lo, hi] = [Math.max(from, this.min), Math.min(to, this.max)];
    if (!(lo < hi)) return 0;
    let [total, size] = [0, 0];
    const add: Emit = (x, weight) => {
      const term = weight * g(x);
      total += term;
      size += Math.abs(term);
    };
    const start = clamp(this.mass > 2 * this.smallestTailProbability ? this.quantile(0.5) : lo, lo, hi);
    for (let [x, count] = [start, 0]; x > lo; count++) {
      const window = this.windows.at(x);
      window.emit(Math.max(lo, window.lo), x, add);
      x = window.lo;
      if (x <= lo) break;
      const isMoreBelow = x > SHARE_OF_MEDIAN * start && window.below(x, x)[0] > Number.EPSILON * this.mass;
      if (isMoreBelow && count < MOST_WINDOWS) continue;
      emitTwoPoints(this.partialMoments(lo, x, x), x, (amount, weight) => add(clamp(amount, lo, x), weight));
      break;
    }
    for (let [x, count] = [start, 0]; x < hi; count++) {
      const window = this.windows.at(justAbove(x));
      const before = size;
      window.emit(x, Math.min(hi, window.hi), add);
      x = window.hi;
      if (x >= hi) break;
      const left = window.above(x, x)[0];
      if (
        left <= 10 * this.smallestTailProbability ||
        size - before + left * Math.abs(g(x)) < NEGLIGIBLE_SHARE * size
      ) {
        // What is left goes to its start and one further point, which keeps its mean and variance.
        const [mass, first, second] = this.partialMoments(x, hi, x);
        const [summed, far] = [size, Math.min(second / first, hi - x)];
        if (mass > 0 && far > 0 && far < Infinity) {
          add(x, Math.max(0, mass - first / far));
          add(x + far, Math.min(mass, first / far));
        }
        const hasFarTail = far === Infinity && size - before > MOST_FROM_LAST_WINDOW * size;
        if (!(size - summed <= MOST_EXTRAPOLATED * size) || hasFarTail) throw notResolved(this.smallestTailProbability);
        break;
      }
      if (count > MOST_WINDOWS || !Number.isFinite(size)) throw notConverged("An expectation over the aggregate loss");
    }
    return total / this.mass;
  }

  parts(): Parts {
    return { atoms: NO_ATOMS, pieces: [wholePiece(this)] };
  }

  /**
   * Beyond the last resolved amount the computed probabilities are round-off, which a distant bound would magnify. So
   * that tail is taken to lie below the bound, if it holds too little of the moment for its place to matter. A tail that
   * holds more is heavy, and is continued as the Pareto that it has become by then.
   */
  private resolvedMoments(lo: number, hi: number, origin: number, order: number): number[] {
    if (!(lo < hi && (this.isUnresolved(lo) || this.isUnresolved(hi)))) return this.partialMoments(lo, hi, origin);
    const tail = this.partialMoments(this.lastResolved(), this.max, 0)[order];
    if (tail <= UNRESOLVED_SHARE * this.remainder.transform.moments()[order] && tail < Infinity)
      return this.isUnresolved(lo) ? [0, 0, 0, 0] : this.partialMoments(lo, this.max, origin);

    const [last, { index }] = [this.lastResolved(), this.tail];
    const [beyond, beyondHalf] = [last, last / 2].map((x) => this.partialMoments(x, this.max, x)[0]);
    if (!(Math.abs(beyondHalf / beyond / 2 ** index - 1) <= POWER_LAW_TOLERANCE))
      throw notResolved(this.smallestTailProbability);
    const powerLaw = pareto1(index, last).moments(lo, hi, origin, 3);
    return addMoments(this.partialMoments(lo, last, origin), powerLaw, beyond);
  }

  /** A draft, which is never shown, makes do with the round-off. */
  private isUnresolved(x: number): boolean {
    const { count, purpose } = this.remainder.transform;
    if (count || purpose === "draft" || x <= this.min || x >= this.max) return false;
    const isFar = x > FAR_OUT * this.windows.anchor;
    return (isFar || this.windows.at(x).above(x, x)[0] < this.smallestTailProbability) && x > this.lastResolved();
  }

  /** Moments 0 to 3 over lo < S ≤ hi, not yet divided by the remainder's probability. */
  private partialMoments(lo: number, hi: number, origin: number): number[] {
    if (!(lo < hi)) return [0, 0, 0, 0];
    if (lo === this.min)
      return hi === this.max ? shiftMoments(this.remainder.moments, -origin) : this.windows.at(hi).below(hi, origin);
    let window = this.windows.at(lo, hi);
    if (hi === this.max) return window.above(lo, origin);
    let totals = window.between(lo, Math.min(hi, window.hi), origin);
    for (let count = 0; window.hi < hi; count++) {
      if (count === SUMMED_WINDOWS) return addMoments(totals, across(window, this.windows.at(hi), hi, origin));
      const next = this.windows.at(justAbove(window.hi), hi);
      // Two windows differ slightly on the probability below their common edge. The difference is put at that edge,
      // so that the probabilities of adjoining ranges add up exactly.
      const [mismatch] = across(window, next, next.lo, origin);
      totals = addMoments(totals, shiftMoments([mismatch, 0, 0, 0], next.lo - origin));
      totals = addMoments(totals, next.between(next.lo, Math.min(hi, next.hi), origin));
      window = next;
    }
    return totals;
  }
}

/** Moments from the top of one window to `hi` in a later one, as the difference of whichever tails are smaller. */
function across(window: Window, later: Window, hi: number, origin: number): number[] {
  const [upTo, onFrom] = [later.below(hi, origin), window.above(window.hi, origin)];
  const fromBelow = addMoments(upTo, window.below(window.hi, origin), -1);
  const fromAbove = addMoments(onFrom, later.above(hi, origin), -1);
  return fromBelow.map((value, k) => (Math.abs(onFrom[k]) < Math.abs(upTo[k]) ? fromAbove[k] : value));
}

function justAbove(amount: number): number {
  return amount * (1 + 4 * Number.EPSILON);
}
