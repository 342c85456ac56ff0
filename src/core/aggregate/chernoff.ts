import type { Loss } from "../losses/loss";
import { emitSummary, gradedEdges } from "../losses/points";
import { sum } from "../numerics/elementary";
import { solveIncreasing } from "../numerics/roots";
import { logGeneratingDerivatives, mostClaims, needsTrials, type Count } from "../arrivals/count";

/** Beyond the tilt at which one claim's weight grows by e to this power, nothing is left that a double can hold. */
const MOST_EXPONENT = 1500;

/** The tilted claims must stay well within the range of a double, since the summary understates them. */
const MOST_WEIGHT = 1e200;

/** A tilt, and the amount on which it centres the total. */
export interface Saddle {
  readonly tilt: number;
  readonly amount: number;
  /** I(amount): the probability near the amount, and in the tail beyond it, is at most e^−depth. */
  readonly depth: number;
}

/**
 * Chernoff's bound for the total when no claim exceeds `cutoff`, from a summary of the severity. It only steers the
 * choice of tilt and range, so it need not be exact.
 */
export class Chernoff {
  private readonly amounts: number[] = [];
  private readonly weights: number[] = [];
  private readonly lost: number;
  private readonly largest: number;
  private readonly step: number;
  /** Of a tilt. A negative binomial's far tail needs one very near the pole of its generating function. */
  private readonly precision: number;
  readonly centre: Saddle;

  constructor(
    private readonly count: Count,
    severity: Loss,
    private readonly cutoff: number,
  ) {
    const top = Math.min(cutoff, severity.max);
    emitSummary(severity, summaryEdges(count, severity, top), (amount, weight) => {
      this.amounts.push(amount);
      this.weights.push(weight);
    });
    this.lost = severity.survival(cutoff);
    this.largest = Math.max(0, ...this.amounts) || top;
    this.step = 4 / this.largest;
    this.precision = count.dispersion > 0 ? 1e-12 : 1e-4;
    this.centre = this.at(0);
  }

  /** The saddle point of an amount. */
  towards(amount: number): Saddle {
    if (this.amounts.length === 0) return this.centre;
    const gap = (tilt: number): number => Math.log(this.at(tilt).amount / amount);
    return this.at(solveIncreasing(gap, { from: 0, step: this.step, ...this.bounds() }, this.precision));
  }

  /** The amount, below (−1) or above (1) the centre, at which the depth is `depth`. */
  reach(depth: number, side: 1 | -1): number {
    const gap = (size: number): number => Math.log1p(Math.max(0, this.at(side * size).depth)) - Math.log1p(depth);
    const { least, most } = this.bounds();
    const found = this.at(
      side *
        solveIncreasing(gap, { from: 0, step: this.step, least: 0, most: side > 0 ? most : -least }, this.precision),
    );
    return found.depth >= 0.9 * depth ? found.amount : side > 0 ? Infinity : 0;
  }

  /** The depth at an amount, also beyond the tilts that are searched, where the bound is a straight line. */
  depthAt(amount: number): number {
    const saddle = this.towards(amount);
    return saddle.depth + saddle.tilt * (amount - saddle.amount);
  }

  private bounds(): { least: number; most: number } {
    return { least: -MOST_EXPONENT / Math.min(this.cutoff / 50, this.largest), most: MOST_EXPONENT / this.largest };
  }

  /** The same for nearly certain claims whose transform is tiny, from that transform itself. */
  private atSmallTransform(tilt: number): Saddle {
    const terms = this.amounts.map((amount, i) => Math.exp(tilt * amount + Math.log(this.weights[i])));
    const probability = -this.count.dispersion;
    const trial = Math.max(1 - probability + probability * sum(terms), 1e-300);
    const amount = (this.count.mean * sum(terms.map((term, i) => term * this.amounts[i]))) / trial;
    return { tilt, amount, depth: tilt * amount - mostClaims(this.count) * Math.log(trial) };
  }

  private at(tilt: number): Saddle {
    let u = -this.lost;
    let slope = 0;
    for (let i = 0; i < this.amounts.length; i++) {
      const [exponent, weight] = [tilt * this.amounts[i], this.weights[i]];
      const rise = exponent < 700 ? weight * Math.expm1(exponent) : Math.exp(exponent + Math.log(weight));
      u += rise;
      slope += (weight + rise) * this.amounts[i];
    }
    if (needsTrials(this.count, 1 + u)) return this.atSmallTransform(tilt);
    const [log, growth] = logGeneratingDerivatives(this.count, Math.max(u, -1));
    const amount = growth * Math.max(0, slope);
    if (!(Number.isFinite(log) && amount < Infinity && u < MOST_WEIGHT))
      return { tilt, amount: Infinity, depth: Infinity };
    return { tilt, amount, depth: tilt * amount - log };
  }
}

/** Where nearly every trial brings a claim, a small total is many small claims, so the least amounts must be resolved. */
function summaryEdges(count: Count, severity: Loss, top: number): number[] {
  const typical = Math.min(top, severity.quantile(0.5));
  const { min } = severity;
  if (count.dispersion > -0.5 || top <= min) return gradedEdges(top, 24, typical / 4, 2);
  const above = gradedEdges(top - min, 24, 1e-9 * (typical - min || top - min), Math.SQRT2);
  return [0, ...above.slice(1, -1).map((offset) => min + offset), top];
}
