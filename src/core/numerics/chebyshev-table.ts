import { Refusal } from "../refusal";

/** A function of t and y that is too dear to evaluate at every point of a mesh. */
export interface Tabulated {
  readonly usesTime: boolean;
  readonly usesLevel: boolean;
  /** The refusal when the table would take too much work. */
  tooRough(): Refusal;
  /** May refuse a point. */
  exact(t: number, y: number): Evaluation;
  /** The error that may be made at a point where the function is about `size`. */
  tolerance(t: number, y: number, size: number): number;
}

export interface Evaluation {
  readonly value: number;
  /** How dear it was, from 1 up. */
  readonly work: number;
}

/** The ends of a stretch. */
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

const TIME_NODES = 7;
const LEVEL_NODES = 13;
/** A patch that is still rough after this many halvings holds a jump or an edge, and is evaluated exactly. */
const DEEPEST = 20;
const MOST_WORK = 300_000;
/** A small patch is allowed up to this many times the tolerance, since little of a path is spent in it. */
const MOST_ALLOWANCE = 8;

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
    return usesLevel ? sumSeries(slice.series, within(slice.levels, y)) : slice.series[0];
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
    return { levels: patch.levels, series: patch.series?.map((inTime) => sumSeries(inTime, x)) };
  }

  private exact(t: number, y: number): number {
    if (++this.work > MOST_WORK) throw this.source.tooRough();
    const { value, work } = this.source.exact(t, y);
    this.work += work - 1;
    return value;
  }

  private examine(patch: Patch): void {
    const { usesTime, usesLevel } = this.source;
    const times = nodesOf(patch.times, usesTime ? TIME_NODES : 1);
    const levels = nodesOf(patch.levels, usesLevel ? LEVEL_NODES : 1);
    const rows: number[][] = [];
    for (const y of levels) {
      const row = times.map((t) => this.valueOrNaN(t, y));
      if (row.some(Number.isNaN)) {
        return halve(patch, !usesLevel || (!row.every(Number.isNaN) && patch.depth % 2 === 1));
      }
      rows.push(row);
    }
    const floor = 0.01 * Math.max(...rows.flat().map(Math.abs));
    const tolerance = Math.min(
      ...rows.flatMap((row, j) =>
        row.map((value, i) => this.source.tolerance(times[i], levels[j], Math.max(Math.abs(value), floor))),
      ),
    );
    const inTime = rows.map(toSeries);
    const inLevel = transpose(rows).map(toSeries);
    const [timeError, levelError] = [Math.max(...inTime.map(lastTerms)), Math.max(...inLevel.map(lastTerms))];
    const allowance = Math.min(MOST_ALLOWANCE, Math.SQRT2 ** patch.depth);
    if (timeError + levelError > allowance * tolerance) return halve(patch, timeError > levelError);
    patch.series = transpose(inLevel).map(toSeries);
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
  if (patch.depth >= DEEPEST) return;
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

function lastTerms(series: number[]): number {
  return series.length > 1 ? Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]) : 0;
}

function transpose(rows: number[][]): number[][] {
  return rows[0].map((_, i) => rows.map((row) => row[i]));
}

/** Clenshaw's recurrence. */
function sumSeries(series: number[], x: number): number {
  let next = 0;
  let later = 0;
  for (let i = series.length - 1; i > 0; i--) {
    const current = series[i] + 2 * x * next - later;
    later = next;
    next = current;
  }
  return series[0] + x * next - later;
}
