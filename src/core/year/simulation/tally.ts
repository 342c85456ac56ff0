// The simulated distribution of one figure, such as a programme's net cost. It is kept as sums over narrow bins, for
// each of several independent runs, so that memory does not grow with the years and the runs' scatter gives the error.
import { valueAt, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { firstIndex } from "../../numerics/sorted";
import type { Estimate } from "../capital";
import type { Response } from "./tail-control/probes";
import type { SampledTails } from "./tail-control/sampled-tails";

/** The mean of independent estimates, with its standard error. */
function pooled(values: readonly number[]): Estimate {
  const value = values.reduce((sum, each) => sum + each, 0) / values.length;
  const scatter = Math.hypot(...values.map((each) => each - value));
  return { value, error: scatter / Math.sqrt((values.length - 1) * values.length) };
}

/** A quantile's error is read off the distribution this many standard errors of probability to each side (Woodruff 1952). */
const WOODRUFF_WIDTH = 2;
/** A probability is taken to be surely within this many standard errors of its estimate. */
export const SURE_WIDTH = 4;

/** The bin that holds a value: the number of edges below it. */
export function binOf(edges: Float64Array, value: number): number {
  let low = 0;
  // Halving without a branch is several times quicker here, since the comparisons cannot be predicted.
  for (let size = edges.length; size > 1;) {
    const half = size >>> 1;
    low += half & -Number(edges[low + half - 1] < value);
    size -= half;
  }
  return low + Number(edges[low] < value);
}

export class Tally {
  /** For each run and bin, the sums of the weights, and of the weights times the distance from the centre. */
  private readonly masses: Float64Array[];
  private readonly moments: Float64Array[];
  /** For each bin over all runs, the sum of the weights times the squared distance, and the extreme values. */
  private readonly squares: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private years = 0;
  private knownTails?: Float64Array;

  /**
   * @param centre A typical value of the figure.
   * @param responses How very large amounts move the figure.
   * @param runs Each run's sample of those amounts.
   */
  constructor(
    readonly edges: Float64Array,
    readonly centre: number,
    readonly responses: readonly Response[],
    readonly runs: readonly SampledTails[],
  ) {
    const bins = (fill = 0): Float64Array => new Float64Array(edges.length + 1).fill(fill);
    [this.masses, this.moments] = [runs.map(() => bins()), runs.map(() => bins())];
    [this.squares, this.least, this.most] = [bins(), bins(Infinity), bins(-Infinity)];
  }

  add(run: number, values: Float64Array, weights: Float64Array): void {
    const { edges, centre, squares, least, most } = this;
    const [masses, moments] = [this.masses[run], this.moments[run]];
    for (let year = 0; year < values.length; year++) {
      const value = values[year];
      const bin = binOf(edges, value);
      const moment = weights[year] * (value - centre);
      masses[bin] += weights[year];
      moments[bin] += moment;
      squares[bin] += moment * (value - centre);
      if (value < least[bin]) least[bin] = value;
      if (value > most[bin]) most[bin] = value;
    }
    this.years += values.length;
    this.knownTails = undefined;
  }

  /** The figure has moments of the orders below this, as do the losses of which it keeps an unlimited part. */
  get tailIndex(): number {
    return Math.min(...this.responses.map(({ control, slope }) => (slope === 0 ? Infinity : control.loss.tail.index)));
  }

  /** Entry i is the probability of bin i and all above it. */
  private tails(): Float64Array {
    if (this.knownTails) return this.knownTails;
    const tails = new Float64Array(this.least.length + 1);
    for (let bin = this.least.length - 1; bin >= 0; bin--)
      tails[bin] = tails[bin + 1] + this.masses.reduce((sum, masses) => sum + masses[bin], 0) / this.years;
    return (this.knownTails = tails);
  }

  /** The bin in which the years of this upper probability start, and the share of that bin that is among them. */
  boundary(tail: number): [bin: number, share: number] {
    const tails = this.tails();
    const wanted = Math.min(Math.max(tail, 0), tails[0] * (1 - 1e-12));
    const bin = firstIndex(this.least.length, (each) => tails[each + 1] <= wanted);
    return [bin, (wanted - tails[bin + 1]) / (tails[bin] - tails[bin + 1])];
  }

  /** The value that is exceeded with this probability. Within a bin the values are taken to be evenly spread. */
  exceeded(tail: number): number {
    const [bin, share] = this.boundary(tail);
    return this.most[bin] - share * (this.most[bin] - this.least[bin]);
  }

  survival(amount: number): number {
    const [tails, bin] = [this.tails(), binOf(this.edges, amount)];
    const [least, most] = [this.least[bin], this.most[bin]];
    const share = amount >= most ? 0 : amount < least ? 1 : (most - amount) / (most - least);
    const above = tails[bin + 1] + share * (tails[bin] - tails[bin + 1]);
    // The weights add up to 1 only on average, and that error lies mostly in the ordinary years.
    return Math.min(1, above / (1 + (above / tails[0]) * (tails[0] - 1)));
  }

  valueAtRisk(tail: number): Estimate {
    const step = WOODRUFF_WIDTH * this.errorOfProbability(tail);
    const error = (this.exceeded(tail - step) - this.exceeded(tail + step)) / (2 * WOODRUFF_WIDTH);
    return { value: this.exceeded(tail), error };
  }

  /** The least and the most that the value exceeded with this probability can be, whatever the spread within a bin. */
  rangeOfExceeded(tail: number): [least: number, most: number] {
    const step = SURE_WIDTH * this.errorOfProbability(tail);
    return [this.least[this.boundary(tail + step)[0]], this.most[this.boundary(tail - step)[0]]];
  }

  /** The standard error in the probability of the worst years that are estimated to have this one. */
  errorOfProbability(tail: number): number {
    const [bin, share] = this.boundary(tail);
    const above = this.masses.map((masses) =>
      masses.subarray(bin + 1).reduce((sum, mass) => sum + mass, share * masses[bin]),
    );
    return (this.runs.length / this.years) * pooled(above).error;
  }

  tailValueAtRisk(tail: number): Estimate {
    const [bin, share] = this.boundary(tail);
    const quantile = this.exceeded(tail);
    const controls = this.controls((value) => Math.max(0, value - quantile));
    const perRun = this.runs.length / this.years;
    return pooled(
      this.runs.map((sampled, run) => {
        const [masses, moments] = [this.masses[run], this.moments[run]];
        let excess = (share * masses[bin] * (this.most[bin] - quantile)) / 2;
        for (let each = bin + 1; each < masses.length; each++)
          excess += moments[each] + masses[each] * (this.centre - quantile);
        return quantile + (excess * perRun + sampled.shortfall(controls, 1)) / tail;
      }),
    );
  }

  /** E f(figure). It is exact within a bin wherever f is straight there. */
  mean(f: PiecewiseLinear): Estimate {
    const typical = valueAt(f, this.centre);
    const controls = this.controls((value) => valueAt(f, value));
    const perRun = this.runs.length / this.years;
    return pooled(
      this.runs.map((sampled, run) => {
        let sum = 0;
        this.masses[run].forEach((mass, bin) => {
          if (mass > 0) sum += mass * (valueAt(f, this.centre + this.moments[run][bin] / mass) - typical);
        });
        return typical + sum * perRun + sampled.shortfall(controls, 1);
      }),
    );
  }

  /** Var f(figure) */
  variance(f: PiecewiseLinear): number {
    const mean = this.mean(f).value;
    if (!Number.isFinite(mean)) return Infinity;
    let sum = 0;
    for (const { value, probability, variance } of this.bins()) {
      const slope = f.find(({ hi }) => value <= hi)?.slope ?? 0;
      sum += probability * ((valueAt(f, value) - mean) ** 2 + slope * slope * variance);
    }
    const controls = this.controls((value) => valueAt(f, value));
    return Math.max(0, sum + pooled(this.runs.map((sampled) => sampled.shortfall(controls, 2))).value);
  }

  /** The bins that hold any years, in ascending order. */
  bins(): { value: number; probability: number; variance: number }[] {
    return [...this.least.keys()].flatMap((bin) => {
      const [mass, moment] = [this.masses, this.moments].map((sums) => sums.reduce((sum, run) => sum + run[bin], 0));
      if (!(mass > 0)) return [];
      const value = Math.min(this.most[bin], Math.max(this.least[bin], this.centre + moment / mass));
      const spread = Math.min(this.squares[bin] / mass - (moment / mass) ** 2, (this.most[bin] - this.least[bin]) ** 2);
      return [{ value, probability: mass / this.years, variance: Math.max(0, spread) }];
    });
  }

  /** For each control, what `f` would be in a typical year with one more amount, at each of its knots. */
  private controls(f: (value: number) => number): Float64Array[] {
    return this.responses.map(({ changes }) => changes.map((change) => f(this.centre + change)));
  }
}
