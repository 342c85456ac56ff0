import { wholePiece } from "../losses/continuous";
import { Loss, NO_ATOMS, type Parts, type Tail } from "../losses/loss";
import { emitTwoPoints, type Emit } from "../losses/points";
import { lazy } from "../memo";
import { clamp } from "../numerics/elementary";
import { findRoot } from "../numerics/roots";
import { addMoments, shiftMoments } from "../numerics/series";
import { brief, noAnswer, notConverged, type Refusal } from "../refusal";
import type { Band } from "./band";
import { Bands } from "./bands";
import type { Source } from "./source";

/** How many bands one expectation or quantile may pass through. */
const MOST_BANDS = 400;

/** The share of a moment that may lie in a tail that is not resolved. */
const SLIGHT = 1e-4;

export interface Outline {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  /** A rough quantile, which only saves time. */
  guess(p: number, complement: number): number;
}

/**
 * The part of a total that has a density, given that the total falls in it. Each band has its own lattice, so the
 * accuracy is the same in the body and far out in the tail.
 */
export class BandedLoss extends Loss {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  private readonly mass: number;
  private readonly bands: Bands;
  /** The amount at which the source's reach ends, and a cheaper one short of it. */
  private readonly edge = lazy(() =>
    this.quantile(1 - this.source.reach / this.mass, (1.01 * this.source.reach) / this.mass),
  );
  private readonly far = lazy(() => this.outline.guess(0.999, 0.001));

  constructor(
    private readonly source: Source,
    private readonly outline: Outline,
  ) {
    super();
    ({ min: this.min, max: this.max, tail: this.tail } = outline);
    this.mass = source.moments[0];
    // Edges follow the unit of money, and an odd factor keeps them off round amounts, where densities jump.
    this.bands = new Bands(source, Math.min(1.3173 * outline.guess(0.995, 0.005), 1.0173 * this.max));
  }

  override get precision(): number {
    return this.source.draftSize ? 1e-4 : this.source.tolerance.probability;
  }

  cdf(x: number): number {
    return this.probability(-Infinity, x);
  }

  survival(x: number): number {
    return this.probability(x, Infinity);
  }

  logDensity(x: number): number {
    return x <= this.min || x >= this.max ? -Infinity : Math.log(this.bands.at(x).density(x) / this.mass);
  }

  quantile(p: number, complement = 1 - p): number {
    if (p <= 0) return this.min;
    if (complement <= 0) return this.max;
    const [below, above] = [p * this.mass, complement * this.mass];
    if (above < this.source.reach) throw outOfReach(this.source.reach);
    let [lo, hi] = [this.min, this.max];
    let x = clamp(this.outline.guess(p, complement), this.min * 1.001, this.max * 0.999);
    for (let count = 0; count < MOST_BANDS && x > 1e-290; count++) {
      const band = this.bands.at(x);
      const excess = (y: number): number => (p < 0.5 ? band.below(y, y)[0] - below : above - band.above(y, y)[0]);
      const [from, to] = [Math.max(lo, band.lo), Math.min(hi, band.hi)];
      const [atFrom, atTo] = [excess(from), excess(to)];
      if (atFrom < 0 && atTo >= 0) return findRoot(excess, from, to, atFrom, atTo);
      if (atTo < 0) lo = to;
      else hi = from;
      if (lo >= hi) return lo;
      const stride = (1 + (band.hi - band.lo) / band.hi / 2) ** (1.5 ** count);
      const middle = lo > 0 && hi < Infinity ? Math.sqrt(lo) * Math.sqrt(hi) : NaN;
      x = atTo < 0 ? Math.min(lo * stride, middle || Infinity) : Math.max(hi / stride, middle || 0);
    }
    throw notConverged("A quantile of the aggregate loss");
  }

  moments(from: number, to: number, origin: number, order: number): number[] {
    const totals = this.resolved(Math.max(from, this.min), Math.min(to, this.max), origin, Math.min(order, 3));
    const values = [];
    for (let k = 0; k <= order; k++) {
      const value = k > 3 ? this.expect((x) => (x - origin) ** k, from, to) : totals[k] / this.mass;
      const cannotBeNegative = k % 2 === 0 || origin <= from;
      values.push(k === 0 ? clamp(value, 0, 1) : cannotBeNegative ? Math.max(0, value) : value);
    }
    return values;
  }

  expect(g: (x: number) => number, from: number, to: number): number {
    const [lo, hi] = [Math.max(from, this.min), Math.min(to, this.max)];
    if (!(lo < hi)) return 0;
    let [total, size] = [0, 0];
    const add: Emit = (x, weight) => {
      const term = weight * g(x);
      total += term;
      size += Math.abs(term);
    };
    const start = clamp(this.quantile(0.5), lo, hi);
    for (let [x, count] = [start, 0]; x > lo; count++) {
      const band = this.bands.at(x);
      band.emit(Math.max(lo, band.lo), x, add);
      x = band.lo;
      if (x <= lo || (x > start / 1000 && band.below(x, x)[0] > 1e-16 * this.mass && count < MOST_BANDS)) continue;
      emitTwoPoints(this.unscaled(lo, x, x), x, (amount, weight) => add(clamp(amount, lo, x), weight));
      break;
    }
    for (let [x, count] = [start, 0]; x < hi; count++) {
      const band = this.bands.at(x * (1 + 1e-12));
      const before = size;
      band.emit(x, Math.min(hi, band.hi), add);
      x = band.hi;
      if (x >= hi) break;
      const left = band.above(x, x)[0];
      if (left <= 10 * this.source.reach || size - before + left * Math.abs(g(x)) < 1e-9 * size) {
        // What is left goes to its start and one further point, which keeps its mean and variance.
        const [mass, first, second] = this.unscaled(x, hi, x);
        const [settled, far] = [size, Math.min(second / first, hi - x)];
        if (mass > 0 && far > 0 && far < Infinity) {
          add(x, Math.max(0, mass - first / far));
          add(x + far, Math.min(mass, first / far));
        }
        if (!(size - settled <= 0.02 * size) || (far === Infinity && size - before > 1e-6 * size))
          throw outOfReach(this.source.reach);
        break;
      }
      if (count > MOST_BANDS || !Number.isFinite(size)) throw notConverged("An expectation over the aggregate loss");
    }
    return total / this.mass;
  }

  parts(): Parts {
    return { atoms: NO_ATOMS, pieces: [wholePiece(this)] };
  }

  /**
   * Past its reach a total is only rounding, which a remote bound would multiply. So the tail from there on is taken
   * to lie below that bound, if it is too slight to matter where it lies.
   */
  private resolved(lo: number, hi: number, origin: number, order: number): number[] {
    if (!(lo < hi) || !(this.isPastReach(lo) || this.isPastReach(hi))) return this.unscaled(lo, hi, origin);
    const tail = this.unscaled(this.edge(), this.max, 0);
    if (!(tail[order] <= SLIGHT * this.source.moments[order] && tail[order] < Infinity))
      throw outOfReach(this.source.reach);
    return this.isPastReach(lo) ? [0, 0, 0, 0] : this.unscaled(lo, this.max, origin);
  }

  /** A draft, which is never shown, makes do with the rounding. */
  private isPastReach(x: number): boolean {
    const { reach, draftSize } = this.source;
    if (draftSize || reach < 1e-100 || x >= this.max || x <= this.far()) return false;
    return (x > 4 * this.far() || this.bands.at(x).above(x, x)[0] < reach) && x > this.edge();
  }

  private unscaled(lo: number, hi: number, origin: number): number[] {
    if (!(lo < hi)) return [0, 0, 0, 0];
    if (lo === this.min)
      return hi === this.max ? shiftMoments(this.source.moments, -origin) : this.bands.at(hi).below(hi, origin);
    let band = this.bands.at(lo);
    if (hi === this.max) return band.above(lo, origin);
    let totals = band.cells(lo, Math.min(hi, band.hi), origin);
    for (let count = 0; band.hi < hi; count++) {
      if (count === 3) return addMoments(totals, this.across(band, hi, origin));
      band = this.bands.at(band.hi * (1 + 1e-12));
      totals = addMoments(totals, band.cells(band.lo, Math.min(hi, band.hi), origin));
    }
    return totals;
  }

  /** From the top of `band` to a distant `hi`, as the difference of whichever tails are smaller. */
  private across(band: Band, hi: number, origin: number): number[] {
    const last = this.bands.at(hi);
    const [upTo, onFrom] = [last.below(hi, origin), band.above(band.hi, origin)];
    const [lower, upper] = [
      addMoments(upTo, band.below(band.hi, origin), -1),
      addMoments(onFrom, last.above(hi, origin), -1),
    ];
    return lower.map((value, k) => (Math.abs(onFrom[k]) < Math.abs(upTo[k]) ? upper[k] : value));
  }
}

export function outOfReach(reach: number): Refusal {
  return noAnswer(
    `This aggregate loss is not resolved beyond a tail probability of ${brief(reach)}. Stay nearer its centre, or cap it.`,
  );
}
