import { MomentTree } from "../../losses/moment-tree";
import type { Emit } from "../../losses/points";
import { clamp, runningTotals } from "../../numerics/elementary";
import { addMoments, shiftMoments } from "../../numerics/series";
import { addCell, cellsOf, GAUSS_OFFSET, type Cells } from "./cells";
import type { Plan } from "./plan";
import type { Remainder } from "./remainder";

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
  readonly roundOff: number;
  private readonly cells: Cells;
  private tree?: MomentTree;

  /** @param size The number of nodes of its lattice. */
  constructor(
    remainder: Remainder,
    plan: Plan,
    readonly size: number,
  ) {
    this.lo = plan.lo;
    this.hi = plan.hi;
    this.cells = cellsOf(remainder, plan, size);
    this.step = this.cells.step;
    this.roundOff = this.cells.roundOff;
  }

  /** About how many doubles it holds. */
  get doubles(): number {
    return DOUBLES_PER_CELL * this.cells.masses.length;
  }

  /** Moments 0 to 3 about `origin` of all that lies at or below x, which is within the window. */
  below(x: number, origin: number): number[] {
    return addMoments(
      shiftMoments(this.cells.under, this.cells.underOrigin - origin),
      this.between(-Infinity, x, origin),
    );
  }

  /** The same for all that lies above x. */
  above(x: number, origin: number): number[] {
    return addMoments(shiftMoments(this.cells.over, this.hi - origin), this.between(x, Infinity, origin));
  }

  /** The same for lo < S ≤ hi, as far as the cells go. */
  between(lo: number, hi: number, origin: number): number[] {
    const { masses, slopes, step, first } = this.cells;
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
    const { masses, slopes } = this.cells;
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
      for (let side = -1; side <= 1 && this.cells.masses[cell] > 0; side += 2) {
        const u = (start + stop) / 2 + side * GAUSS_OFFSET * (stop - start);
        emit(
          (this.cells.first + cell + u) * this.step,
          ((stop - start) / 2) * (this.cells.masses[cell] + this.cells.slopes[cell] * u),
        );
      }
    }
  }

  /** The probability below an amount, or above it, as a function that is quick to call for every cell. */
  tail(side: "below" | "above"): (x: number) => number {
    const { masses, slopes } = this.cells;
    const totals = side === "below" ? runningTotals(masses) : runningTotals(masses.toReversed()).reverse();
    return (x) => {
      const position = this.position(x);
      const cell = Math.min(Math.floor(position), masses.length - 1);
      const u = position - cell;
      const part = u * (masses[cell] + (slopes[cell] * (u - 1)) / 2);
      return side === "below"
        ? this.cells.under[0] + totals[cell] + part
        : this.cells.over[0] + totals[cell + 1] + (masses[cell] - part);
    };
  }

  /** An amount in cells from the left edge of the first. */
  private position(x: number): number {
    return clamp(x / this.step + 0.5 - this.cells.first, 0, this.cells.masses.length);
  }

  private buildTree(): MomentTree {
    const { masses, slopes, step, first } = this.cells;
    const offset = (i: number): number => (masses[i] > 0 ? slopes[i] / (12 * masses[i]) : 0);
    const means = masses.map((_, i) => (first + i + offset(i)) * step);
    const spreads = masses.map((mass, i) => mass * step * step * (1 / 12 - offset(i) ** 2));
    return new MomentTree(means, masses, spreads);
  }
}
