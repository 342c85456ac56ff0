// Piecewise-linear functions of a loss, and their sums and compositions. Every contract is such a function.
import { distinctAscending, firstIndex } from "./sorted";

/** On lo < x ≤ hi the function is value + slope·(x − anchor). The anchor is finite even where `lo` is not. */
export interface Segment {
  /** The lower end, which is not included. It may be −Infinity. */
  readonly lo: number;
  /** The upper end, which is included. It may be Infinity. */
  readonly hi: number;
  /** The point at which the line equals `value`. */
  readonly anchor: number;
  /** The height of the line at `anchor`. */
  readonly value: number;
  /** The rise for each unit of x. In a contract it is the share ceded of each further unit of loss. */
  readonly slope: number;
}

/** Segments in order, covering the whole line. The function may jump where two meet. */
export type PiecewiseLinear = readonly Segment[];

/** From `from` on, a function starts at `value` and rises at `slope`. */
export type Knot = readonly [from: number, value: number, slope: number];

export function straightLine(intercept: number, slope: number): PiecewiseLinear {
  return [{ lo: -Infinity, hi: Infinity, anchor: 0, value: intercept, slope }];
}

/** The function that is `slopeBefore`·x up to the first of the ascending knots. Knots at infinity are left out. */
export function throughKnots(knots: readonly Knot[], slopeBefore = 0): PiecewiseLinear {
  const segments: Segment[] = [{ lo: -Infinity, hi: knots[0][0], anchor: 0, value: 0, slope: slopeBefore }];
  knots.forEach(([lo, value, slope], i) => {
    const hi = i + 1 < knots.length ? knots[i + 1][0] : Infinity;
    if (lo < hi) segments.push({ lo, hi, anchor: lo, value, slope });
  });
  return segments;
}

export function along(segment: Segment, x: number): number {
  return segment.slope === 0 ? segment.value : segment.value + segment.slope * (x - segment.anchor);
}

function segmentAt(f: PiecewiseLinear, x: number): Segment {
  return f[firstIndex(f.length - 1, (i) => x <= f[i].hi)];
}

export function valueAt(f: PiecewiseLinear, x: number): number {
  return along(segmentAt(f, x), x);
}

/** A slope this near a whole number differs from it only by the rounding of the shares that make it up. */
const SLOPE_ROUNDING = 1e-14;

/** An amount kept that is below this share of the claim is only the rounding of a subtraction. */
const AMOUNT_ROUNDING = 8 * Number.EPSILON;

/** Shares such as 0.1 + 0.2 + 0.7 must come to exactly 1: a slope of 1e-16 would keep the gross loss's heavy tail. */
function snap(slope: number): number {
  return Math.abs(slope - Math.round(slope)) < SLOPE_ROUNDING ? Math.round(slope) : slope;
}

/** Cuts the line at `edges`, and describes each interval given its anchor and a point inside it. */
function overIntervals(
  edges: Iterable<number>,
  describe: (anchor: number, inside: number) => Pick<Segment, "value" | "slope">,
): PiecewiseLinear {
  const cuts = [-Infinity, ...distinctAscending(edges), Infinity];
  return cuts.slice(1).map((hi, i) => {
    const lo = cuts[i];
    const anchor = i > 0 ? lo : Math.min(0, hi);
    const offset = Math.max(1, Math.abs(anchor));
    const inside = i === 0 ? anchor - offset : hi === Infinity ? lo + offset : hi - (hi - lo) / 2;
    return { lo, hi, anchor, ...describe(anchor, inside) };
  });
}

/** f + factor·g */
export function add(f: PiecewiseLinear, g: PiecewiseLinear, factor = 1): PiecewiseLinear {
  const edges = [...f, ...g].map((segment) => segment.hi);
  return overIntervals(edges, (anchor, inside) => {
    const [first, second] = [segmentAt(f, inside), segmentAt(g, inside)];
    const slope = first.slope + factor * second.slope;
    const alone = first.slope === 0 || second.slope === 0;
    return { value: along(first, anchor) + factor * along(second, anchor), slope: alone ? slope : snap(slope) };
  });
}

/** outer(inner(x)) */
export function compose(outer: PiecewiseLinear, inner: PiecewiseLinear): PiecewiseLinear {
  const edges = inner.flatMap(({ lo, hi, anchor, value, slope }) => {
    const crossings = outer.map((segment) => anchor + (segment.hi - value) / slope);
    return [hi, ...crossings.filter((x) => x > lo && x < hi)];
  });
  return overIntervals(edges, (anchor, inside) => {
    const first = segmentAt(inner, inside);
    const second = segmentAt(outer, along(first, inside));
    return { value: along(second, along(first, anchor)), slope: first.slope * second.slope };
  });
}

/** x − f(x), which for a contract is the amount retained. */
export function remainder(f: PiecewiseLinear): PiecewiseLinear {
  // Rounding must not leave the insurer a sliver, positive or negative, of a claim that is ceded in full.
  const isNothing = (kept: number, gross: number): boolean => Math.abs(kept) < AMOUNT_ROUNDING * Math.abs(gross);
  return add(straightLine(0, 1), f, -1).flatMap((segment) => {
    const { lo, hi, anchor, value, slope } = segment;
    if (slope >= 0 || !isNothing(along(segment, hi), hi))
      return isNothing(value, anchor) ? { ...segment, value: 0 } : segment;
    // A segment that falls to 0 is halved, so that each end is an anchor and so exact.
    const [middle, fall] = [lo + (hi - lo) / 2, -value / (hi - lo)];
    return [
      { lo, hi: middle, anchor, value, slope: fall },
      { lo: middle, hi, anchor: hi, value: 0, slope: fall },
    ];
  });
}
