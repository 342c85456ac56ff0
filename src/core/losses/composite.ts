import { logSumExp, sum } from "../numerics/elementary";
import { findRoot, solveIncreasing } from "../numerics/roots";
import { distinctAscending, firstIndex } from "../numerics/sorted";
import { atomAt, DiscreteLoss, reaches } from "./discrete";
import { Loss, type Parts, type Tail } from "./loss";
import { amountOf, rangeOf, sourceOf, sourcesBetween } from "./piece";

/** The loss made of `parts`, whose probabilities add up to 1. */
export function assemble(parts: Parts): Loss {
  const pieces = parts.pieces.filter((piece) => piece.lo < piece.hi && piece.weight > 0);
  const { amounts, probabilities } = parts.atoms;
  return pieces.length > 0 ? new CompositeLoss({ ...parts, pieces }) : new DiscreteLoss(amounts, probabilities);
}

/** A loss of at least one piece, and any atoms. Every operation is the sum of that operation over the parts. */
class CompositeLoss extends Loss {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  private readonly atoms?: DiscreteLoss;
  private readonly atomMass: number;
  /** The atoms and the finite ends of the pieces. */
  private readonly breaks: Float64Array;

  constructor(private readonly own: Parts) {
    super();
    const { amounts, probabilities } = own.atoms;
    this.atomMass = sum(probabilities);
    if (amounts.length > 0) this.atoms = new DiscreteLoss(amounts, probabilities);
    const ends = own.pieces.flatMap(rangeOf);
    this.breaks = distinctAscending([...amounts, ...ends]);
    this.min = Math.min(this.atoms?.min ?? Infinity, ...ends);
    this.max = Math.max(this.atoms?.max ?? -Infinity, ...ends);
    const unbounded = own.pieces.filter((piece) => piece.hi === Infinity);
    this.tail = {
      index: Math.min(...unbounded.map((piece) => piece.base.tail.index)),
      rate: Math.min(...unbounded.map((piece) => piece.base.tail.rate / piece.slope)),
    };
  }

  cdf(x: number): number {
    return x >= this.max ? 1 : Math.min(1, this.probability(-Infinity, x));
  }

  survival(x: number): number {
    return x < this.min ? 1 : Math.min(1, this.probability(x, Infinity));
  }

  /** Where two pieces meet, the density is the upper one's. */
  logDensity(x: number): number {
    const terms = this.own.pieces.map((piece) => {
      const [least, greatest] = rangeOf(piece);
      if (x < least || x > greatest || (x === greatest && x < this.max)) return -Infinity;
      return piece.base.logDensity(sourceOf(piece, x)) + Math.log(piece.weight / Math.abs(piece.slope));
    });
    return logSumExp(terms);
  }

  quantile(p: number, complement = 1 - p): number {
    if (p <= 0) return this.min;
    if (complement <= 0) return this.max;
    const { breaks } = this;
    const index = firstIndex(breaks.length, (i) =>
      reaches(this.cdf(breaks[i]), this.survival(breaks[i]), p, complement),
    );
    const excess = (x: number): number => (p < 0.5 ? this.cdf(x) - p : complement - this.survival(x));
    const step = (): number => this.typicalWidth();
    if (index === breaks.length) return solveIncreasing(excess, { from: breaks.at(-1) ?? 0, step: step() });

    const upper = breaks[index];
    const justBelow = excess(upper) - atomAt(this, upper);
    if (justBelow <= 4 * Number.EPSILON * Math.min(p, complement) || upper === this.min) return upper;
    if (index === 0) return solveIncreasing(excess, { from: upper, step: step() });
    const lower = breaks[index - 1];
    return findRoot(excess, lower, upper, Math.min(0, excess(lower)), justBelow);
  }

  moments(lo: number, hi: number, origin: number, order: number): number[] {
    const totals = this.atoms
      ? this.atoms.moments(lo, hi, origin, order).map((moment) => moment * this.atomMass)
      : new Array<number>(order + 1).fill(0);
    for (const piece of this.own.pieces) {
      const [from, to] = sourcesBetween(piece, lo, hi);
      if (from >= to) continue;
      const moments = piece.base.moments(from, to, sourceOf(piece, origin), order);
      for (let k = 0, factor = piece.weight; k <= order; k++, factor *= piece.slope) totals[k] += factor * moments[k];
    }
    return totals;
  }

  expect(g: (x: number) => number, lo: number, hi: number): number {
    let total = this.atomMass * (this.atoms?.expect(g, lo, hi) ?? 0);
    for (const piece of this.own.pieces) {
      total += piece.weight * piece.base.expect((x) => g(amountOf(piece, x)), ...sourcesBetween(piece, lo, hi));
    }
    return total;
  }

  parts(): Parts {
    return this.own;
  }

  private width?: number;

  private typicalWidth(): number {
    const { base, slope } = this.own.pieces[0];
    return (this.width ??= Math.abs(slope) * (base.quantile(0.9) - base.quantile(0.1)));
  }
}
