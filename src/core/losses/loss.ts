import { expm1Excess } from "../numerics/elementary";

/** How heavy the upper tail is. Existence is decided from this, never from an overflow. */
export interface Tail {
  /** E Xᵏ is finite exactly for k below this. */
  readonly index: number;
  /** E e^{tX} is finite for t below this, and infinite above it. */
  readonly rate: number;
}

export const THIN_TAIL: Tail = { index: Infinity, rate: Infinity };

/** Amounts that have a probability of their own: ascending, without repeats. */
export interface Atoms {
  /** The amounts, in ascending order. */
  readonly amounts: Float64Array;
  /** The probability of each amount. */
  readonly probabilities: Float64Array;
}

/**
 * A stretch of a loss with a density, moved along a straight line: the outcomes lo < x ≤ hi of `base` become
 * value + slope·(x − anchor), with their probabilities multiplied by `weight`. The slope is never 0.
 * @internal
 */
export interface Piece {
  readonly base: Loss;
  readonly lo: number;
  readonly hi: number;
  readonly anchor: number;
  readonly value: number;
  readonly slope: number;
  readonly weight: number;
}

/**
 * Every loss is made of atoms and pieces. Mixing, splicing and ceding work on these parts, so a built loss is never
 * nested, and stays as exact as the losses that it came from.
 * @internal
 */
export interface Parts {
  readonly atoms: Atoms;
  readonly pieces: readonly Piece[];
}

export const NO_ATOMS: Atoms = { amounts: new Float64Array(), probabilities: new Float64Array() };

/** The relative error of a probability that comes from a formula, and not from a lattice. */
export const CLOSED_FORM_PRECISION = 1e-12;

/** A smaller probability is too near underflow to divide by. */
export const LEAST_DIVISOR = 1e-300;

/** From this exponent on, e^{tX} is taken about the largest amount, so that it cannot overflow. */
const LARGE_EXPONENT = 500;

/** A random amount of money. Solvers see only this, whether it came from a family, a claims list or a contract. */
export abstract class Loss {
  /** The lower end of the support, which may be infinite. */
  abstract readonly min: number;
  /** The upper end of the support, which may be infinite. */
  abstract readonly max: number;
  /** How heavy the upper tail is, and so which moments exist. */
  abstract readonly tail: Tail;

  /** The distribution function, P(X ≤ x). */
  abstract cdf(x: number): number;

  /** P(X > x), accurate far beyond where `cdf` rounds to 1. */
  abstract survival(x: number): number;

  /** The logarithm of the density of the part that is not atoms. */
  abstract logDensity(x: number): number;

  /** The least x with F(x) ≥ p. Far in the upper tail, pass 1 − p exactly as `complement`. */
  abstract quantile(p: number, complement?: number): number;

  /** Partial moments: entry k is E[(X − origin)ᵏ; lo < X ≤ hi], for k from 0 to `order`. */
  abstract moments(lo: number, hi: number, origin: number, order: number): number[];

  /** E[g(X); lo < X ≤ hi], for a g that is smooth there and whose expectation is finite. */
  abstract expect(g: (x: number) => number, lo: number, hi: number): number;

  /** The atoms and pieces from which built losses are made. @internal */
  abstract parts(): Parts;

  /** About how large the relative error of its probabilities may be. */
  get precision(): number {
    return Math.max(
      CLOSED_FORM_PRECISION,
      ...this.parts().pieces.map(({ base }) => (base === this ? 0 : base.precision)),
    );
  }

  /**
   * A loss that was computed on a lattice has a cheaper twin, whose amounts are less exact but whose integrals are not.
   * Call `forIntegrals` of composite.ts, which also looks inside built losses.
   * @internal
   */
  get forIntegrals(): Loss {
    return this;
  }

  private knownMean?: number;
  private knownVariance?: number;

  /** The mean, which is infinite if it does not exist. */
  get mean(): number {
    return (this.knownMean ??= this.min === this.max ? this.min : this.moments(-Infinity, Infinity, 0, 1)[1]);
  }

  /** The variance, which is infinite if it does not exist. */
  get variance(): number {
    return (this.knownVariance ??= this.centralMoment(2));
  }

  /** E(X − mean)ᵏ, where k is `order`. */
  centralMoment(order: number): number {
    if (order >= this.tail.index || this.mean === Infinity) return Infinity;
    return this.moments(-Infinity, Infinity, this.mean, order)[order];
  }

  /** ln E e^{tX} and its derivative, which is the Esscher mean, for t above 0. Infinite from the tail's rate on. */
  cumulant(t: number): [number, number] {
    if (t >= this.tail.rate) return [Infinity, Infinity];
    const { mean, max } = this;
    const over = (g: (offset: number) => number, origin: number): number =>
      this.expect((x) => g(x - origin), -Infinity, Infinity);
    if (max < Infinity && t * (max - mean) > LARGE_EXPONENT) {
      const mass = over((y) => Math.exp(t * y), max);
      return [t * max + Math.log(mass), max + over((y) => y * Math.exp(t * y), max) / mass];
    }
    // About the mean both integrands are positive, and keep their digits as t goes to 0.
    const excess = over((y) => expm1Excess(t * y), mean);
    return [t * mean + Math.log1p(excess), mean + over((y) => y * Math.expm1(t * y), mean) / (1 + excess)];
  }

  /** P(lo < X ≤ hi) */
  probability(lo: number, hi: number): number {
    return this.moments(lo, hi, 0, 0)[0];
  }
}
