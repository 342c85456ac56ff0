import { clamp, logSumExp, sum } from "../numerics/elementary";
import { findRoot, solveIncreasing } from "../numerics/roots";
import { countAtMost, distinctAscending, firstIndex } from "../numerics/sorted";
import { caught, Refusal } from "../refusal";
import { atomAt, DiscreteLoss, reaches } from "./discrete";
import { CLOSED_FORM_PRECISION, Loss, type Parts, type Piece, type Tail } from "./loss";
import { amountOf, massOf, rangeOf, restrict, sourceOf, sourcesBetween } from "./piece";

/** The factor by which a guess at a quantile is first moved. */
const FIRST_STRIDE = 1.02;

/** The loss made of `parts`, whose probabilities add up to 1. */
export function assemble(parts: Parts): Loss {
  const pieces = parts.pieces.filter((piece) => piece.lo < piece.hi && piece.weight > 0);
  const { amounts, probabilities } = parts.atoms;
  return pieces.length > 0 ? new CompositeLoss({ ...parts, pieces }) : new DiscreteLoss(amounts, probabilities);
}

/** The same loss, with each aggregate loss in it computed only as finely as its integrals need. */
export function forIntegrals(loss: Loss): Loss {
  const { atoms, pieces } = loss.parts();
  if (pieces.every(({ base }) => base.forIntegrals === base)) return loss;
  return assemble({ atoms, pieces: pieces.map((piece) => ({ ...piece, base: piece.base.forIntegrals })) });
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
      get rate() {
        return Math.min(...unbounded.map((piece) => piece.base.tail.rate / piece.slope));
      },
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
    const isReached = (x: number): boolean => reaches(this.cdf(x), this.survival(x), p, complement);
    const [least, most] = this.bracket(p, complement, isReached);
    const [first, end] = [countAtMost(breaks, least), countAtMost(breaks, most)];
    const index = first + firstIndex(end - first, (i) => isReached(breaks[first + i]));
    const [lower, upper] = [breaks[index - 1] ?? -Infinity, breaks[index] ?? Infinity];
    const excess = (x: number): number => (p < 0.5 ? this.cdf(x) - p : complement - this.survival(x));
    const justBelow = upper <= most && upper < Infinity ? excess(upper) - atomAt(this, upper) : Infinity;
    const active = this.own.pieces.filter((piece) => rangeOf(piece)[0] < upper && rangeOf(piece)[1] > lower);
    if (justBelow <= 4 * Number.EPSILON * Math.min(p, complement) || active.length === 0) return upper;
    if (active.length === 1) return clamp(this.withinPiece(active[0], lower, upper, p, complement), lower, upper);

    if (lower > -Infinity && upper < Infinity)
      return findRoot(excess, lower, upper, Math.min(0, excess(lower)), justBelow);
    const from = lower > -Infinity ? lower : upper < Infinity ? upper : 0;
    return solveIncreasing(excess, { from, step: this.typicalWidth() });
  }

  /**
   * A range least < x ≤ most that holds a quantile. An aggregate loss has atoms far out in its tail, and is costly to
   * compute there, so for it the range is found by strides from a guess.
   */
  private bracket(p: number, complement: number, isReached: (x: number) => boolean): [number, number] {
    const { breaks, atoms, own } = this;
    const [piece] = own.pieces;
    const isAggregate = own.pieces.length === 1 && piece.base.precision > CLOSED_FORM_PRECISION;
    if (!atoms || !isAggregate || this.min < 0 || breaks.length < 2) return [-Infinity, Infinity];
    if (isReached(this.min)) return [-Infinity, this.min];
    const beyond = Math.min(1 - Math.min(p, 0.5), complement / piece.weight);
    const guess =
      this.atomMass * atoms.survival(this.min) > piece.weight
        ? atoms.quantile(p, complement)
        : caught(() => amountOf(piece, piece.base.quantile(1 - beyond, beyond)));
    let lo = guess instanceof Refusal || guess <= this.min ? breaks[1] : guess;
    let hi = lo;
    for (let stride = FIRST_STRIDE; !isReached(hi); stride = Math.min(2, stride ** 4)) {
      if (hi >= breaks[breaks.length - 1]) return [hi, Infinity];
      [lo, hi] = [hi, hi * stride];
    }
    for (let stride = FIRST_STRIDE; isReached(lo); stride = Math.min(2, stride ** 4)) {
      if (lo <= breaks[1]) return [this.min, lo];
      [lo, hi] = [lo / stride, lo];
    }
    return [lo, hi];
  }

  /** The quantile between two breaks where only one piece has probability, from that piece's own quantile. */
  private withinPiece(piece: Piece, lower: number, upper: number, p: number, complement: number): number {
    const { base, weight, slope } = piece;
    const others = (lo: number, hi: number): number =>
      this.own.pieces.reduce((total, each) => total + (each === piece ? 0 : massOf(restrict(each, lo, hi))), 0);
    const before = p - this.atomMass * (this.atoms?.cdf(lower) ?? 0) - others(-Infinity, lower);
    const after = complement - this.atomMass * (this.atoms?.survival(lower) ?? 0) - others(upper, Infinity);
    const [left, right] = (slope > 0 ? [before, after] : [after, before]).map((mass) => Math.max(0, mass) / weight);
    return amountOf(piece, base.quantile(base.cdf(piece.lo) + left, base.survival(piece.hi) + right));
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
