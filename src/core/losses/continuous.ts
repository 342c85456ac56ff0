import { wholePower } from "../numerics/elementary";
import { integrate, integrateDecaying } from "../numerics/quadrature";
import type { Family } from "./family";
import { LEAST_DIVISOR, Loss, NO_ATOMS, type Parts, type Piece, type Tail } from "./loss";

/** A closed form is kept while the terms that it subtracts are at most this many times its result. */
const MOST_CANCELLATION = 2e4;

/** A stretch that holds less than this share of the nearer tail is integrated against the density. */
const THIN = 0.01;

/** A quantile is known only to this share of itself, a few units in its last place. */
const QUANTILE_ROUND_OFF = 16 * Number.EPSILON;

/**
 * A stretch is even enough to integrate against the density if it is at most this many times as wide as its distance
 * from the ends of the support, and its mean density is at most this many times the least at its own ends.
 */
const MOST_WIDTH_TO_CLEARANCE = 4;
const MOST_MEAN_TO_LEAST = 10;
/** A smaller density, or one larger than its reciprocal, is near the end of a double's range. */
const LEAST_DENSITY = 1e-290;
/** An integral over a tail less likely than this would run into underflow, however large the unit makes its value. */
const LEAST_INTEGRABLE = 1e-280;

/**
 * A loss from a parametric family. Partial moments come from the family's closed forms. Where those would cancel
 * (a thin layer, a narrow distribution) or do not exist, they are integrated instead.
 */
export class ContinuousLoss extends Loss {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  private readonly wholeMoments: number[] = [1];

  constructor(private readonly family: Family) {
    super();
    this.min = family.min;
    this.max = family.max;
    this.tail = family.tail;
  }

  cdf(x: number): number {
    return x <= this.min ? 0 : x >= this.max ? 1 : this.family.below(0, x);
  }

  survival(x: number): number {
    return x <= this.min ? 1 : x >= this.max ? 0 : this.family.above(0, x);
  }

  logDensity(x: number): number {
    return x < this.min || x > this.max || x === Infinity ? -Infinity : this.family.logDensity(x);
  }

  quantile(p: number, complement = 1 - p): number {
    return p <= 0 ? this.min : complement <= 0 ? this.max : this.family.quantile(p, complement);
  }

  moments(from: number, to: number, origin: number, order: number): number[] {
    const lo = Math.max(from, this.min);
    const hi = Math.min(to, this.max);
    const values: number[] = [];
    const sizes: number[] = [];
    for (let k = 0; k <= order; k++) this.addClosedForm(k, lo, hi, values, sizes);
    if (!(lo < hi)) return values;

    // The binomial theorem, one step at a time, moves the moments from the centre to the origin.
    const shift = this.family.centre - origin;
    for (let pass = 0; pass < order && shift !== 0; pass++) {
      for (let k = order; k > pass; k--) {
        values[k] += shift * values[k - 1];
        sizes[k] += Math.abs(shift) * sizes[k - 1];
      }
    }
    const isRemote = sizes[0] < LEAST_INTEGRABLE;
    for (let k = 0; k <= order; k++) {
      if (hi === Infinity && k >= this.tail.index) values[k] = Infinity;
      else if (isRemote && Number.isFinite(sizes[k])) values[k] = k % 2 === 0 ? Math.max(0, values[k]) : values[k];
      else if (!this.isAccurate(k, values, sizes[k], lo, hi, origin)) values[k] = this.integrated(k, lo, hi, origin);
    }
    return values;
  }

  expect(g: (x: number) => number, from: number, to: number): number {
    const lo = Math.max(from, this.min);
    const hi = Math.min(to, this.max);
    return lo < hi ? this.integrateOffsets(g, lo, hi, 0, 0) : 0;
  }

  override cumulant(t: number): [number, number] {
    return (t < this.tail.rate && this.family.cumulant?.(t)) || super.cumulant(t);
  }

  parts(): Parts {
    return { atoms: NO_ATOMS, pieces: [wholePiece(this)] };
  }

  /** Appends moment k about the centre, from the tail that holds less of it, and the size of what was subtracted. */
  private addClosedForm(k: number, lo: number, hi: number, values: number[], sizes: number[]): void {
    const { family } = this;
    let plus = 0;
    let minus = 0;
    if (lo < hi) {
      const whole = (this.wholeMoments[k] ??= k < this.tail.index ? family.above(k, this.min) : Infinity);
      plus = hi < this.max ? family.below(k, hi) : NaN;
      if (Math.abs(plus) <= Math.abs(whole) / 2 || (lo === this.min && !Number.isNaN(plus))) {
        minus = lo === this.min ? 0 : family.below(k, lo);
      } else {
        plus = lo === this.min || whole === Infinity ? whole : family.above(k, lo);
        minus = hi === this.max || whole === Infinity ? 0 : family.above(k, hi);
      }
    }
    values.push(plus - minus);
    sizes.push(Math.abs(plus) + Math.abs(minus));
  }

  private isAccurate(k: number, values: number[], size: number, lo: number, hi: number, origin: number): boolean {
    if (size === Infinity) return hi === Infinity && values[k] === Infinity;
    if (size <= MOST_CANCELLATION * Math.abs(values[k]) || size < LEAST_DIVISOR) return true;
    // An odd moment about a point inside the stretch may rightly be 0, so it is judged against the spread.
    if (k % 2 === 0 || origin <= lo || origin >= hi) return false;
    const spread = Math.min(hi - lo, this.quantile(0.75) - this.quantile(0.25));
    return size <= MOST_CANCELLATION * values[0] * wholePower(spread, k);
  }

  private integrated(k: number, lo: number, hi: number, origin: number): number {
    const below = this.cdf(lo);
    const above = this.survival(hi);
    const mass = below < 0.5 ? this.cdf(hi) - below : this.survival(lo) - above;
    // The round-off of a quantile bounds the accuracy of a small offset.
    const middle = this.quantile(below + mass / 2, above + mass / 2);
    const noise = mass * k * wholePower(Math.abs(middle - origin), k - 1) * QUANTILE_ROUND_OFF * Math.abs(middle);
    return this.integrateOffsets((offset) => wholePower(offset, k), lo, hi, origin, noise || 0);
  }

  /** Whether a stretch of this probability is clear of the support's ends, and hides no peak of the density. */
  private isEven(lo: number, hi: number, mass: number): boolean {
    const width = hi - lo;
    if (!(width < Infinity && width <= MOST_WIDTH_TO_CLEARANCE * Math.min(lo - this.min, this.max - hi))) return false;
    const least = Math.exp(Math.min(this.family.logDensity(lo), this.family.logDensity(hi)));
    return least > LEAST_DENSITY && least < 1 / LEAST_DENSITY && mass <= MOST_MEAN_TO_LEAST * width * least;
  }

  /**
   * E[g(X − origin); lo < X ≤ hi]. Each side of the median is integrated over t = −ln(tail probability), in which
   * every family is smooth and falls like e⁻ᵗ whatever its scale, its tail or a pole in its density.
   */
  private integrateOffsets(g: (x: number) => number, lo: number, hi: number, origin: number, noise: number): number {
    const [cdfLo, cdfHi, survivalLo, survivalHi] = [this.cdf(lo), this.cdf(hi), this.survival(lo), this.survival(hi)];
    const isThin = cdfLo > (1 - THIN) * cdfHi && survivalHi > (1 - THIN) * survivalLo;
    if (isThin || this.isEven(lo, hi, cdfHi < 0.5 ? cdfHi - cdfLo : survivalLo - survivalHi)) {
      return integrate((t) => g(lo - origin + t) * Math.exp(this.family.logDensity(lo + t)), [0, hi - lo]);
    }
    const side = (inner: number, outer: number, amountAt: (tail: number) => number): number => {
      const integrand = (t: number): number => Math.exp(-t) * g(amountAt(Math.exp(-t)) - origin);
      return outer < inner ? integrateDecaying(integrand, -Math.log(inner), -Math.log(outer), noise) : 0;
    };
    return (
      side(Math.min(cdfHi, 0.5), cdfLo, (tail) => this.quantile(tail, 1 - tail)) +
      side(Math.min(survivalLo, 0.5), survivalHi, (tail) => this.quantile(1 - tail, tail))
    );
  }
}

/** All of a loss that has a density, as one piece. */
export function wholePiece(base: Loss): Piece {
  return { base, lo: base.min, hi: base.max, anchor: 0, value: 0, slope: 1, weight: 1 };
}
