// The loss on line ℓ(x) of some claims is the number of them a year that exceed x. This integrates its powers over x.
//
// The amounts are cut into stretches on which ℓ is smooth: at each atom, at the ends of each piece, and at some quantiles.
// A stretch on which ℓ is level is a rectangle, and any other is integrated by quadrature in the logarithm of the amount.
// Whole stretches are remembered, so a search that prices many layers integrates only the two ends of each.
import { CLOSED_FORM_PRECISION, type Loss } from "../losses/loss";
import { rangeOf } from "../losses/piece";
import { BoundedCache } from "../memo";
import { integrate } from "../numerics/quadrature";
import { countAtMost, distinctAscending } from "../numerics/sorted";
import { caught, Refusal } from "../refusal";

/** Claims of one size distribution. */
export interface ClaimStream {
  readonly loss: Loss;
  /** Their number in a year, on average. */
  readonly frequency: number;
}

/** The chances of a larger claim at which the amounts are cut. A low power gives weight to very remote ones. */
const CHANCES = [1 - 1e-9, 0.99, 0.5, 0.1, 1e-2, 1e-4, 1e-7, 1e-12, 1e-20, 1e-40, 1e-80, 1e-160, 1e-250];
/** A total that was computed on a lattice resolves no smaller chance. */
const LEAST_CHANCE_ON_LATTICE = 1e-7;
/** The error allowed in a stretch, as a share of the rectangle that holds it. */
const ALLOWED_ERROR = 1e-9;
/** A stretch is level if ℓ has not fallen by this share of its width before its end. */
const NEAR_END = 1e-9;
/** What lies beyond the last cut of a tail with no power law may be left out if it is below this share of the integral. */
const NEGLIGIBLE = 1e-6;
const POWERS_KEPT = 4;

function cutsOf(loss: Loss): number[] {
  const { atoms, pieces } = loss.parts();
  if (pieces.length === 0) return [...atoms.amounts];
  const least = loss.precision > CLOSED_FORM_PRECISION ? LEAST_CHANCE_ON_LATTICE : 0;
  const quantiles = CHANCES.filter((chance) => chance >= least)
    .map((chance) => caught(() => loss.quantile(1 - chance, chance)))
    .filter((quantile): quantile is number => !(quantile instanceof Refusal));
  return [...atoms.amounts, ...pieces.flatMap(rangeOf), ...quantiles];
}

export class LossOnLine {
  /** Ascending from 0. */
  private readonly cuts: Float64Array;
  /** The largest claim. */
  readonly max: number;
  private readonly tailIndex: number;
  private readonly precision: number;
  /** For each stretch, ℓ if it is level there, −1 if it is not, and NaN until that is known. */
  private readonly levels: Float64Array;
  /** For each power, the integral over each stretch, or NaN until it is known. */
  private readonly integrals = new BoundedCache<Float64Array>(POWERS_KEPT);

  constructor(private readonly streams: readonly ClaimStream[]) {
    const losses = streams.map(({ loss }) => loss);
    this.cuts = distinctAscending([0, ...losses.flatMap(cutsOf).filter((amount) => amount > 0)]);
    this.max = Math.max(0, ...losses.map(({ max }) => max));
    this.tailIndex = Math.min(...losses.map(({ tail }) => tail.index));
    this.precision = Math.max(0, ...losses.map(({ precision }) => precision));
    this.levels = new Float64Array(this.cuts.length).fill(NaN);
  }

  /** ℓ(x) */
  at(amount: number): number {
    const isOnLattice = this.precision > CLOSED_FORM_PRECISION;
    let total = 0;
    for (const { loss, frequency } of this.streams)
      total += frequency * (isOnLattice ? loss.probability(amount, Infinity) : loss.survival(amount));
    return Math.max(0, total);
  }

  /** The integral of ℓ^power over the amounts from `from` to `to` that a claim can exceed. It may be infinite. */
  integral(from: number, to: number, power: number): number {
    const end = Math.min(to, this.max);
    if (!(from < end)) return 0;
    if (power === 0) return end - from;
    if (end < Infinity) return this.overStretches(from, end, power);
    if (power * this.tailIndex <= 1) return Infinity;
    const last = Math.max(from, this.cuts[this.cuts.length - 1]);
    const body = this.overStretches(from, last, power);
    const edge = last * this.at(last) ** power;
    if (this.tailIndex < Infinity) return body + edge / (power * this.tailIndex - 1);
    return edge <= NEGLIGIBLE * body ? body : Infinity;
  }

  private overStretches(from: number, to: number, power: number): number {
    const { cuts } = this;
    const first = countAtMost(cuts, from);
    const last = countAtMost(cuts, to) - 1;
    if (first > last) return this.within(from, to, power);
    const known = this.integrals.get(String(power)) ?? new Float64Array(cuts.length).fill(NaN);
    this.integrals.set(String(power), known);
    let total = this.within(from, cuts[first], power) + this.within(cuts[last], to, power);
    for (let i = first; i < last; i++) {
      if (Number.isNaN(known[i])) known[i] = this.overStretch(i, power);
      total += known[i];
    }
    return total;
  }

  private overStretch(i: number, power: number): number {
    const { cuts, levels } = this;
    if (Number.isNaN(levels[i])) levels[i] = this.levelOf(cuts[i], cuts[i + 1]);
    return levels[i] < 0
      ? this.byQuadrature(cuts[i], cuts[i + 1], power)
      : (cuts[i + 1] - cuts[i]) * levels[i] ** power;
  }

  /** Over a part of one stretch. */
  private within(from: number, to: number, power: number): number {
    if (!(from < to)) return 0;
    const level = this.levelOf(from, to);
    return level < 0 ? this.byQuadrature(from, to, power) : (to - from) * level ** power;
  }

  private levelOf(from: number, to: number): number {
    const start = this.at(from);
    return start === this.at(to - NEAR_END * (to - from)) ? start : -1;
  }

  private byQuadrature(from: number, to: number, power: number): number {
    const rate = (amount: number): number => this.at(amount) ** power;
    const allowed = Math.max(ALLOWED_ERROR, this.precision) * rate(from);
    if (from === 0) return integrate(rate, [0, to], allowed * to);
    const span = Math.log(to) - Math.log(from);
    const panels = Math.max(1, Math.ceil(span / 3));
    const edges = Array.from({ length: panels + 1 }, (_, i) => (i * span) / panels);
    const inLogarithm = (t: number): number => {
      const amount = Math.min(to, from * Math.exp(t));
      return amount * rate(amount);
    };
    return integrate(inLogarithm, edges, allowed * from);
  }
}
