// Adaptive interpolation of a function of two variables by tensor products of Chebyshev series on rectangles.
import { Refusal } from "../refusal";
import { chebyshevValue } from "./chebyshev";
import { clamp } from "./elementary";

/** A function of t and y that is too costly to evaluate at every point of a mesh. */
export interface Tabulated {
  readonly usesTime: boolean;
  readonly usesLevel: boolean;
  /** The values are averaged over about this much of y, so a narrower patch may err by more in proportion. */
  readonly blur: number;
  /** The refusal when the table would take too much work. */
  readonly tooRough: Refusal;
  /** How many nodes a patch has in t: 5 or more. */
  readonly timeNodes: number;
  /** May refuse a point. */
  exact(t: number, y: number): Evaluation;
  /** The error that may be made at a point where the function is about `size`. */
  tolerance(t: number, y: number, size: number): number;
}

export interface Evaluation {
  readonly value: number;
  /** How costly it was, from 1 up. */
  readonly work: number;
}

/** The ends of an interval. */
type Span = readonly [number, number];

interface Patch {
  readonly times: Span;
  readonly levels: Span;
  readonly depth: number;
  /** Chebyshev coefficients: for each degree in y, a series in t. */
  series?: number[][];
  halves?: readonly [Patch, Patch];
  halvedInTime?: boolean;
  examined?: boolean;
}

/** A patch has this many nodes in y. The count is odd, so that one lies at the middle, where the patch is first tested. */
const LEVEL_NODES = 13;

/** A patch that is still rough after this many halvings holds a jump or an edge, and is evaluated exactly. */
const MOST_HALVINGS = 20;

/** The table is refused once its evaluations add up to this much work, which takes some seconds. */
const MOST_WORK = 120_000;

/** However narrow a patch is, its tolerance is widened by no more than this factor. */
const MOST_ALLOWANCE = 256;

/** Near a zero of the function, the tolerance is that for this share of the largest value on the patch. */
const LEAST_SIZE_SHARE = 0.01;

/** The observed decay of the coefficients is multiplied by `safety`, and is never taken to be faster than `fastest`. */
const DECAY = { safety: 3, fastest: 0.1 };

/**
 * Interpolates by Chebyshev series on rectangles, halved until their last terms are within the tolerance. Only the
 * rectangles that are asked about are built, and each is the same whatever was asked before.
 */
export class ChebyshevTable {
  private readonly roots = new Map<number, Patch>();
  private work = 0;
  /** The last patch used, summed over t at the last time used. */
  private slice?: { t: number; levels: Span; series: number[] };

  /** The first rectangles cover all of `times`, and widen with distance from `centre` in units of `scale`. */
  constructor(
    private readonly source: Tabulated,
    private readonly times: Span,
    private readonly centre: number,
    private readonly scale: number,
  ) {}

  at(t: number, y: number): number {
    const { usesLevel } = this.source;
    let { slice } = this;
    if (!slice || slice.t !== t || (usesLevel && !(y >= slice.levels[0] && y < slice.levels[1]))) {
      const { series, levels } = this.patchAt(t, y);
      if (!series) return this.exact(t, y);
      slice = this.slice = { t, levels, series };
    }
    return usesLevel ? chebyshevValue(slice.series, within(slice.levels, y)) : slice.series[0];
  }

  private patchAt(t: number, y: number): { levels: Span; series?: number[] } {
    const index = this.source.usesLevel ? Math.floor(Math.asinh((y - this.centre) / this.scale)) : 0;
    let patch = this.roots.get(index);
    if (!patch) {
      const edge = (i: number): number => this.centre + this.scale * Math.sinh(i);
      this.roots.set(index, (patch = { times: this.times, levels: [edge(index), edge(index + 1)], depth: 0 }));
    }
    for (;;) {
      if (!patch.examined) this.examine(patch);
      const halves: Patch["halves"] = patch.halves;
      if (!halves) break;
      patch = halves[(patch.halvedInTime ? t < halves[0].times[1] : y < halves[0].levels[1]) ? 0 : 1];
    }
    const x = within(patch.times, t);
    return { levels: patch.levels, series: patch.series?.map((inTime) => chebyshevValue(inTime, x)) };
  }

  private exact(t: number, y: number): number {
    if (++this.work > MOST_WORK) throw this.source.tooRough;
    const { value, work } = this.source.exact(t, y);
    this.work += work - 1;
    return value;
  }

  private examine(patch: Patch): void {
    const { usesTime, usesLevel, timeNodes } = this.source;
    const times = nodesOf(patch.times, usesTime ? timeNodes : 1);
    const levels = nodesOf(patch.levels, usesLevel ? LEVEL_NODES : 1);
    const width = patch.levels[1] - patch.levels[0];
    const allowance = usesLevel ? clamp(this.source.blur / width, 1, MOST_ALLOWANCE) : 1;
    const rows: number[][] = levels.map(() => []);
    const valueAt = (i: number, j: number): number => (rows[j][i] ??= this.valueOrNaN(times[i], levels[j]));

    /** Halves the patch if the lines through these nodes are refused or rough. */
    const fails = (columns: number[], lines: number[]): boolean => {
      const inTime = lines.map((j) => times.map((_, i) => valueAt(i, j)));
      const inLevel = columns.map((i) => levels.map((_, j) => valueAt(i, j)));
      const values = [...inTime, ...inLevel].flat();
      if (values.some(Number.isNaN)) {
        const dependsOnTime = inTime.some((line) => line.some(Number.isNaN) && !line.every(Number.isNaN));
        halve(patch, !usesLevel || (dependsOnTime && patch.depth % 2 === 1));
        return true;
      }
      const floor = LEAST_SIZE_SHARE * Math.max(...values.map(Math.abs));
      const toleranceAt = (i: number, j: number): number =>
        this.source.tolerance(times[i], levels[j], Math.max(Math.abs(valueAt(i, j)), floor));
      const tolerance = Math.min(...columns.flatMap((i) => levels.map((_, j) => toleranceAt(i, j))));
      const [timeError, levelError] = [inTime, inLevel].map((all) => Math.max(...all.map(toSeries).map(errorOf)));
      if (timeError + levelError <= allowance * tolerance) return false;
      halve(patch, timeError > levelError);
      return true;
    };

    // One line each way shows most patches that must be halved, at a fraction of the work.
    if (fails([times.length >> 1], [levels.length >> 1]) || fails([...times.keys()], [...levels.keys()])) return;
    patch.series = transpose(transpose(rows).map(toSeries)).map(toSeries);
    patch.examined = true;
  }

  /** A node may lie where the function is refused, though no point that is asked for does. */
  private valueOrNaN(t: number, y: number): number {
    try {
      return this.exact(t, y);
    } catch (error) {
      if (error instanceof Refusal && this.work <= MOST_WORK) return NaN;
      throw error;
    }
  }
}

function halve(patch: Patch, inTime: boolean): void {
  patch.examined = true;
  if (patch.depth >= MOST_HALVINGS) return;
  const [from, to] = inTime ? patch.times : patch.levels;
  const half = (span: Span): Patch => ({
    times: inTime ? span : patch.times,
    levels: inTime ? patch.levels : span,
    depth: patch.depth + 1,
  });
  patch.halvedInTime = inTime;
  patch.halves = [half([from, (from + to) / 2]), half([(from + to) / 2, to])];
}

/** From −1 at the start of the span to 1 at its end. */
function within([from, to]: Span, x: number): number {
  return (2 * x - from - to) / (to - from);
}

/** The extrema of a Chebyshev polynomial, descending. They include both ends, so no kink hides near one. */
function nodesOf([from, to]: Span, count: number): number[] {
  if (count === 1) return [from];
  return Array.from({ length: count }, (_, i) => from + (to - from) * Math.cos((Math.PI * i) / (2 * count - 2)) ** 2);
}

/** The coefficients of the series through values at those nodes, by a discrete cosine transform. */
function toSeries(values: number[]): number[] {
  const last = values.length - 1;
  if (last === 0) return values;
  const weight = (i: number): number => (i === 0 || i === last ? 0.5 : 1);
  return values.map(
    (_, degree) =>
      ((2 * weight(degree)) / last) *
      values.reduce((total, value, i) => total + weight(i) * value * Math.cos((Math.PI * i * degree) / last), 0),
  );
}

/** An estimate of the first two coefficients that are left out, from the decay of the last four. */
function errorOf(series: number[]): number {
  if (series.length === 1) return 0;
  const [a, b, c, d] = series.slice(-4).map(Math.abs);
  return (c + d) * clamp((DECAY.safety * (c + d)) / (a + b) || 0, DECAY.fastest, 1);
}

function transpose(rows: number[][]): number[][] {
  return rows[0].map((_, i) => rows.map((row) => row[i]));
}
