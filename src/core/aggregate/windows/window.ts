import { MomentTree } from "../../losses/moment-tree";
import type { Emit } from "../../losses/points";
import { clamp, runningTotals } from "../../numerics/elementary";
import { addMoments, shiftMoments } from "../../numerics/series";
import { nodeProbabilities } from "../lattice";
import { CUTOFF, NEGATIVE_SHARE, PADDING, type Plan } from "./plan";
import { limitedSlopes, withoutNegatives } from "./ripples";
import type { Remainder } from "./remainder";

/** The two nodes of Gauss's rule lie this far from the middle of a unit interval. */
const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

/** The cells kept beyond each end of the window, so that the ripples round an atom at its edge are evened out whole. */
const SPARE_CELLS = 4;

/** About how many doubles are held for each cell, those of the tree included. */
const DOUBLES_PER_CELL = 10;

/**
 * The remainder on lo < S ≤ hi, from one FFT. The cell around each node has a mass and a density along a straight
 * line, and all that lies below and above the cells is held as moments 0 to 3.
 */
export class Window {
  readonly lo: number;
  readonly hi: number;
  readonly step: number;
  /** About how far round-off may move a tail probability. */
  readonly roundOff: number = 0;
  /** The node of the first cell. */
  private readonly first: number;
  private readonly masses: Float64Array;
  /** Across a cell the density rises by its slope / step. */
  private readonly slopes: Float64Array;
  /** The moments below the cells are about `underOrigin`, and those above them about `hi`. */
  private readonly under: number[];
  private readonly underOrigin: number;
  private readonly over: number[];
  private tree?: MomentTree;

  /** @param size The number of nodes of its lattice. */
  constructor(
    remainder: Remainder,
    { lo, hi, tilt, split, isEmpty }: Plan,
    readonly size: number,
  ) {
    const step = (PADDING * hi) / size;
    const first = Math.max(0, Math.round(lo / step) - SPARE_CELLS);
    const end = Math.round(hi / step) + SPARE_CELLS + 1;
    [this.lo, this.hi, this.step, this.first] = [lo, hi, step, first];

    // The tilt magnifies round-off on one side of the window, so only the other side is read.
    const negatives = Math.ceil(size * NEGATIVE_SHARE);
    const [from, to] = split ? [first, size - negatives] : [-negatives, end];
    let nodes: Float64Array = new Float64Array(to - from + 2);
    if (!isEmpty) {
      const lattice = { size, step, tilt };
      const spectrum = remainder.spectrum(lattice, CUTOFF * hi);
      nodes = nodeProbabilities(lattice, spectrum, from - 1, to + 1);
      this.roundOff = spectrum.roundOff * Math.exp(spectrum.logScale - Math.min(tilt * lo, tilt * hi));
    }
    // The nodes sample the density. Their differences make a cell's mass and first moment right to the next order.
    const [masses, slopes] = [new Float64Array(to - from), new Float64Array(to - from)];
    for (let i = 0; i < masses.length; i++) {
      masses[i] = nodes[i + 1] + (nodes[i] - 2 * nodes[i + 1] + nodes[i + 2]) / 24;
      slopes[i] = (nodes[i + 2] - nodes[i]) / 2;
    }
    const momentsOf = (start: number, stop: number, origin: number): number[] => {
      const totals = [0, 0, 0, 0];
      for (let node = start; node < stop; node++)
        addCell(totals, masses[node - from], slopes[node - from], node * step - origin, step, -0.5, 0.5);
      return totals;
    };

    if (split) {
      const { without, withLarge } = split();
      const over = momentsOf(end, to, hi);
      this.over = addMoments(shiftMoments(withLarge, -hi), over);
      // About a remote window the moments of the body would lose every digit, so these stay about 0.
      this.under = addMoments(without, addMoments(momentsOf(first, end, 0), shiftMoments(over, hi)), -1);
      this.underOrigin = 0;
    } else {
      this.under = momentsOf(from, first, lo);
      this.underOrigin = lo;
      const upToEnd = addMoments(momentsOf(first, end, hi), shiftMoments(this.under, lo - hi));
      this.over = addMoments(shiftMoments(remainder.moments, -hi), upToEnd, -1);
    }

    this.masses = withoutNegatives(masses.slice(first - from, end - from), tilt > 0);
    this.slopes = limitedSlopes(this.masses, masses[first - from - 1], masses[end - from]);
  }

  /** About how many doubles it holds. */
  get doubles(): number {
    return DOUBLES_PER_CELL * this.masses.length;
  }

  /** Moments 0 to 3 about `origin` of all that lies at or below x, which is within the window. */
  below(x: number, origin: number): number[] {
    return addMoments(shiftMoments(this.under, this.underOrigin - origin), this.between(-Infinity, x, origin));
  }

  /** The same for all that lies above x. */
  above(x: number, origin: number): number[] {
    return addMoments(shiftMoments(this.over, this.hi - origin), this.between(x, Infinity, origin));
  }

  /** The same for lo < S ≤ hi, as far as the cells go. */
  between(lo: number, hi: number, origin: number): number[] {
    const { masses, slopes, step, first } = this;
    const [from, to] = [this.position(lo), this.position(hi)];
    const [head, tail] = [Math.floor(from), Math.floor(to)];
    const totals = tail - head > 1 ? (this.tree ??= this.buildTree()).moments(head + 1, tail, origin) : [0, 0, 0, 0];
    const addPart = (cell: number): void => {
      const [start, stop] = [Math.max(from - cell, 0) - 0.5, Math.min(to - cell, 1) - 0.5];
      if (start < stop) addCell(totals, masses[cell], slopes[cell], (first + cell) * step - origin, step, start, stop);
    };
    addPart(head);
    if (tail > head) addPart(tail);
    return totals;
  }

  density(x: number): number {
    const { masses, slopes } = this;
    const cell = Math.min(Math.floor(this.position(x)), masses.length - 1);
    const u = this.position(x) - cell - 0.5;
    // The second difference of the masses bends the line into the parabola through three cells.
    const bend = ((masses[cell - 1] - 2 * masses[cell] + masses[cell + 1]) * (u * u - 1 / 12)) / 2 || 0;
    return masses[cell] > 0 ? Math.max(0, masses[cell] + slopes[cell] * u + bend) / this.step : 0;
  }

  /** Gauss's two-point rule on each cell between `lo` and `hi`. */
  emit(lo: number, hi: number, emit: Emit): void {
    const [from, to] = [this.position(lo), this.position(hi)];
    for (let cell = Math.floor(from); cell < to; cell++) {
      const [start, stop] = [Math.max(from - cell, 0) - 0.5, Math.min(to - cell, 1) - 0.5];
      for (let side = -1; side <= 1 && this.masses[cell] > 0; side += 2) {
        const u = (start + stop) / 2 + side * GAUSS_OFFSET * (stop - start);
        emit((this.first + cell + u) * this.step, ((stop - start) / 2) * (this.masses[cell] + this.slopes[cell] * u));
      }
    }
  }

  /** The probability below an amount, or above it, as a function that is quick to call for every cell. */
  tail(side: "below" | "above"): (x: number) => number {
    const { masses, slopes } = this;
    const totals = side === "below" ? runningTotals(masses) : runningTotals(masses.toReversed()).reverse();
    return (x) => {
      const position = this.position(x);
      const cell = Math.min(Math.floor(position), masses.length - 1);
      const u = position - cell;
      const part = u * (masses[cell] + (slopes[cell] * (u - 1)) / 2);
      return side === "below"
        ? this.under[0] + totals[cell] + part
        : this.over[0] + totals[cell + 1] + (masses[cell] - part);
    };
  }

  /** An amount in cells from the left edge of the first. */
  private position(x: number): number {
    return clamp(x / this.step + 0.5 - this.first, 0, this.masses.length);
  }

  private buildTree(): MomentTree {
    const { masses, slopes, step, first } = this;
    const offset = (i: number): number => (masses[i] > 0 ? slopes[i] / (12 * masses[i]) : 0);
    const means = masses.map((_, i) => (first + i + offset(i)) * step);
    const spreads = masses.map((mass, i) => mass * step * step * (1 / 12 - offset(i) ** 2));
    return new MomentTree(means, masses, spreads);
  }
}

/** Adds the moments of part of a cell, from `start` to `stop` steps about its node, which lies at `offset`. */
function addCell(
  totals: number[],
  mass: number,
  slope: number,
  offset: number,
  step: number,
  start: number,
  stop: number,
): void {
  for (let side = -1; side <= 1; side += 2) {
    const u = (start + stop) / 2 + side * GAUSS_OFFSET * (stop - start);
    const x = offset + u * step;
    const weight = ((stop - start) / 2) * (mass + slope * u);
    totals[0] += weight;
    totals[1] += weight * x;
    totals[2] += weight * x * x;
    totals[3] += weight * x * x * x;
  }
}
