import { MomentTree } from "../losses/moment-tree";
import type { Emit } from "../losses/points";
import { clamp } from "../numerics/elementary";
import { addMoments, shiftMoments } from "../numerics/series";
import { NEGATIVE_SHARE, untilted, type Lattice } from "./lattice";
import { REMOTE, type Plan, type Source } from "./source";

const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

/**
 * The total's distribution on lo < S ≤ hi from one FFT: a straight-line density on the cell around each node, and
 * the moments of all that lies below and above.
 */
export class Band {
  /** The size of the cells that came out negative, and were set to 0. It shows a total not smooth on this lattice. */
  readonly negative: number;
  readonly step: number;
  /** The node of the first cell. */
  private readonly first: number;
  private readonly masses: Float64Array;
  /** A cell's density rises across it by its lean / step. */
  private readonly leans: Float64Array;
  /** Moments about `underOrigin` of what lies below the first cell, and about `hi` of what lies above the last. */
  private readonly under: number[];
  private readonly underOrigin: number;
  private readonly over: number[];
  private tree?: MomentTree;

  constructor(
    readonly lo: number,
    readonly hi: number,
    source: Source,
    plan: Plan,
    lattice: Lattice,
  ) {
    const { step, size, smooth } = lattice;
    const margin = Math.ceil(size * NEGATIVE_SHARE);
    this.step = step;
    this.first = Math.max(0, Math.round(lo / step) - 1);
    const end = Math.round(hi / step) + 2;
    // Sharing a claim among nodes spreads the live range by some cells.
    const from = Math.max(-margin, Math.min(this.first, Math.floor(plan.live[0] / step) - 40));
    const to = plan.exact ? clamp(Math.ceil(plan.live[1] / step) + 40, end, size - margin) : end;
    const { spectrum, logScale } = plan.transform(lattice);
    const nodes = untilted(lattice, spectrum, logScale, from - 1, to + 1);

    this.masses = new Float64Array(end - this.first);
    this.leans = new Float64Array(end - this.first);
    const [under, over] = [
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ];
    let negative = 0;
    for (let node = from; node < to; node++) {
      const [before, here, after] = [nodes[node - from], nodes[node - from + 1], nodes[node - from + 2]];
      // The nodes sample the density; these make a cell's mass and first moment right to the next order.
      const mass = smooth ? here + (before - 2 * here + after) / 24 : here;
      const lean = smooth ? (after - before) / 2 : 0;
      if (node < this.first) addCell(under, mass, lean, node * step - lo, step, -0.5, 0.5);
      else if (node >= end) addCell(over, mass, lean, node * step - hi, step, -0.5, 0.5);
      else {
        negative += Math.max(0, -mass);
        this.masses[node - this.first] = Math.max(0, mass);
        this.leans[node - this.first] = mass > 0 ? clamp(lean, -2 * mass, 2 * mass) : 0;
      }
    }
    this.negative = negative;

    const rest = (all: readonly number[], known: number[], knownOrigin: number, origin: number): number[] => {
      const outside = addMoments(shiftMoments(all, -origin), this.cells(-Infinity, Infinity, origin), -1);
      return addMoments(outside, shiftMoments(known, knownOrigin - origin), -1);
    };
    const { exact, isEmpty } = plan;
    this.over = exact ? addMoments(exact.beyond(hi), over) : rest(source.moments, under, lo, hi);
    // A positive tilt magnifies rounding far below the band, so there the exact moments are better. They stay about 0,
    // since about a remote band they would lose every digit of the body.
    const isRemote = exact && (isEmpty || lattice.tilt * (lo - from * step) > REMOTE);
    this.under = isRemote ? rest(exact.within(), over, hi, 0) : under;
    this.underOrigin = isRemote ? 0 : lo;
  }

  /** The doubles that it holds. */
  get size(): number {
    return 10 * this.masses.length + 100;
  }

  /** Moments 0 to 3 about `origin` of all that lies at or below x, which is within the band. */
  below(x: number, origin: number): number[] {
    return addMoments(shiftMoments(this.under, this.underOrigin - origin), this.cells(-Infinity, x, origin));
  }

  above(x: number, origin: number): number[] {
    return addMoments(shiftMoments(this.over, this.hi - origin), this.cells(x, Infinity, origin));
  }

  /** The same for lo < S ≤ hi, as far as the band's cells go. */
  cells(lo: number, hi: number, origin: number): number[] {
    const { masses, leans, step, first } = this;
    const [from, to] = [this.position(lo), this.position(hi)];
    const [head, tail] = [Math.floor(from), Math.floor(to)];
    const totals = tail - head > 1 ? (this.tree ??= this.buildTree()).moments(head + 1, tail, origin) : [0, 0, 0, 0];
    const addPart = (cell: number): void => {
      const [start, stop] = [Math.max(from - cell, 0) - 0.5, Math.min(to - cell, 1) - 0.5];
      if (start < stop) addCell(totals, masses[cell], leans[cell], (first + cell) * step - origin, step, start, stop);
    };
    addPart(head);
    if (tail > head) addPart(tail);
    return totals;
  }

  density(x: number): number {
    const cell = Math.min(Math.floor(this.position(x)), this.masses.length - 1);
    // Cells' means and their second difference give the parabola through three of them.
    const [before = NaN, here, after = NaN] = [this.masses[cell - 1], this.masses[cell], this.masses[cell + 1]];
    const u = this.position(x) - cell - 0.5;
    const bend = this.leans[cell] === 0 ? 0 : ((before - 2 * here + after) * (u * u - 1 / 12)) / 2 || 0;
    return Math.max(0, here + this.leans[cell] * u + bend) / this.step;
  }

  /** A two-point Gauss rule on each cell between `lo` and `hi`. */
  emit(lo: number, hi: number, emit: Emit): void {
    const [from, to] = [this.position(lo), this.position(hi)];
    for (let cell = Math.floor(from); cell < to; cell++) {
      const [start, stop] = [Math.max(from - cell, 0) - 0.5, Math.min(to - cell, 1) - 0.5];
      for (let side = -1; side <= 1 && this.masses[cell] > 0; side += 2) {
        const u = (start + stop) / 2 + side * GAUSS_OFFSET * (stop - start);
        emit((this.first + cell + u) * this.step, ((stop - start) / 2) * (this.masses[cell] + this.leans[cell] * u));
      }
    }
  }

  /** The probabilities below and above each edge of a cell, and a reader of either between edges. */
  tails(): {
    edge(index: number): number;
    below: Float64Array;
    above: Float64Array;
    read(values: Float64Array, x: number): number;
  } {
    const { masses, leans } = this;
    const [below, above] = [new Float64Array(masses.length + 1), new Float64Array(masses.length + 1)];
    below[0] = this.under[0];
    above[masses.length] = this.over[0];
    for (let i = 0, j = masses.length - 1; j >= 0; i++, j--) {
      below[i + 1] = below[i] + masses[i];
      above[j] = above[j + 1] + masses[j];
    }
    const read = (values: Float64Array, x: number): number => {
      const position = this.position(x);
      const cell = Math.min(Math.floor(position), masses.length - 1);
      const u = position - cell;
      const part = u * (masses[cell] + (leans[cell] * (u - 1)) / 2);
      return values === below ? below[cell] + part : above[cell + 1] + (masses[cell] - part);
    };
    return { edge: (index) => (this.first + index - 0.5) * this.step, below, above, read };
  }

  /** An amount in cells from the left edge of the first. */
  private position(x: number): number {
    return clamp(x / this.step + 0.5 - this.first, 0, this.masses.length);
  }

  private buildTree(): MomentTree {
    const { masses, leans, step, first } = this;
    const offset = (i: number): number => (masses[i] > 0 ? leans[i] / (12 * masses[i]) : 0);
    const means = masses.map((_, i) => (first + i + offset(i)) * step);
    const spreads = masses.map((mass, i) => mass * step * step * (1 / 12 - offset(i) ** 2));
    return new MomentTree(means, masses, spreads);
  }
}

/** Adds the moments of part of a cell, from `start` to `stop` steps about its node, which lies at `offset`. */
function addCell(
  totals: number[],
  mass: number,
  lean: number,
  offset: number,
  step: number,
  start: number,
  stop: number,
): void {
  for (let side = -1; side <= 1; side += 2) {
    const u = (start + stop) / 2 + side * GAUSS_OFFSET * (stop - start);
    const x = offset + u * step;
    const weight = ((stop - start) / 2) * (mass + lean * u);
    totals[0] += weight;
    totals[1] += weight * x;
    totals[2] += weight * x * x;
    totals[3] += weight * x * x * x;
  }
}
