// A piecewise Chebyshev fit to the logarithm of a density, by halving each segment until its last coefficients are
// negligible (Trefethen, Approximation Theory and Approximation Practice, 2013). Once the geometric mean of the models
// has been fitted, the cost of an integral no longer depends on how many models there are.
import { CHEBYSHEV_POINTS, chebyshevSeries, chebyshevValue } from "../../../numerics/chebyshev";
import { clamp } from "../../../numerics/elementary";
import { distinctAscending } from "../../../numerics/sorted";
import { notConverged } from "../../../refusal";
import type { SmoothInterval } from "./interval";

/** A log-density below this is left out: no penalty that is finite in doubles could make it count. */
const LEAST_LOG_DENSITY = -1e6;

/** A segment that falls below this is halved, since a fit would have no accuracy left at its higher end. */
const LEAST_FITTED = 100 * LEAST_LOG_DENSITY;

/** The fit's error relative to the log-density, which is taken to be at least `LEAST_SCALE` in size. */
const TOLERANCE = 1e-12;
const LEAST_SCALE = 4;

/** The relative rounding error that a severity's log-density may carry from its several operations. */
const ROUNDING = 32 * Number.EPSILON;

/** Nearer to an end than this share of it, rounding spoils the distance to the end, and the fit stops. */
const NEAREST_TO_END = 1e-8;

/** The fit stays between these amounts, which are near the ends of the range of doubles. */
const LEAST_AMOUNT = 1e-300;
const LARGEST_COORDINATE = 690;

/** However short a bounded interval is, the fit covers the coordinates this far either side of its middle. */
const LEAST_HALF_WIDTH = 2;

/** The first segments double in width from the body outwards. Eleven of them reach any coordinate. */
const FIRST_EDGES = Array.from({ length: 11 }, (_, i) => 2 ** (i + 1) - 1).flatMap((offset) => [-offset, offset]);

/** A density that needs more halvings than this is not smooth. */
const MOST_SEGMENTS = 2000;

/** The fit is extrapolated past an end where the log-density is still above `from`, until it has fallen `by` more. */
const EXTRAPOLATION = { from: -200, by: 40 };

/** A range of coordinates over which the logarithm of the coordinate's density is one polynomial. */
export interface Segment {
  readonly interval: SmoothInterval;
  readonly from: number;
  readonly to: number;
  readonly series: Float64Array;
  /** The segment lies so near an end that its amounts are all but equal, and the density is taken to be a power. */
  readonly isExtrapolated: boolean;
}

export function logDensityIn({ from, to, series }: Segment, coordinate: number): number {
  return chebyshevValue(series, (2 * coordinate - from - to) / (to - from));
}

/**
 * Ascending segments that follow `logDensity` over an interval to about 12 digits.
 * @param typical An amount in the body of the density.
 * @param landmarks Amounts near which it may change suddenly.
 */
export function fitSegments(
  logDensity: (amount: number) => number,
  interval: SmoothInterval,
  typical: number,
  landmarks: readonly number[],
): Segment[] {
  const edges = firstEdges(interval, typical, landmarks);
  const at = (coordinate: number): number =>
    logDensity(interval.amountAt(coordinate)) + interval.logJacobian(coordinate);
  /** How many times a rounding error in the amount is magnified in its distance to the nearer end. */
  const magnification = (coordinate: number): number => {
    const amount = interval.amountAt(coordinate);
    return amount / Math.min(amount - interval.lo, interval.hi - amount);
  };

  const segments: Segment[] = [];
  let tries = 0;
  const fit = (from: number, to: number): void => {
    if (tries++ > MOST_SEGMENTS + edges.length) throw notConverged("A severity's density");
    const values = Array.from(CHEBYSHEV_POINTS).map((x) => at((from + to + x * (to - from)) / 2));
    const [least, most] = [Math.min(...values), Math.max(...values)];
    if (most < LEAST_LOG_DENSITY && !(Math.max(at(from), at(to)) > LEAST_LOG_DENSITY)) return;
    const series = chebyshevSeries(values);
    const steepness = ((most - least) / (to - from)) * (Math.abs(from) + Math.abs(to));
    const rounding = ROUNDING * (Math.abs(least) + steepness + magnification(from) + magnification(to));
    const error = Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]);
    if (least > LEAST_FITTED && error <= TOLERANCE * (LEAST_SCALE + Math.abs(most)) + rounding) {
      segments.push({ interval, from, to, series, isExtrapolated: false });
    } else {
      fit(from, (from + to) / 2);
      fit((from + to) / 2, to);
    }
  };
  for (let i = 1; i < edges.length; i++) fit(edges[i - 1], edges[i]);

  /** The straight line that continues the log-density outwards from an end of the fit. */
  const extrapolated = (end: number, outward: 1 | -1): Segment[] => {
    const value = at(end);
    const fall = at(end - outward) - value;
    if (!(value > EXTRAPOLATION.from && fall > 0 && fall < Infinity)) return [];
    const [from, to] = [end, end + (outward * EXTRAPOLATION.by) / fall].sort((a, b) => a - b);
    const half = EXTRAPOLATION.by / 2;
    return [{ interval, from, to, series: Float64Array.of(value - half, -outward * half), isExtrapolated: true }];
  };
  const upperEnd = interval.hi < Infinity ? extrapolated(edges[edges.length - 1], 1) : [];
  return [...extrapolated(edges[0], -1), ...segments, ...upperEnd];
}

/** The coordinates that divide the interval before any halving. The first and last are the ends of the fit. */
function firstEdges(interval: SmoothInterval, typical: number, landmarks: readonly number[]): Float64Array {
  const { lo, hi } = interval;
  const isBounded = hi < Infinity;
  const nearLo = interval.coordinateOf(Math.max(lo * (1 + NEAREST_TO_END), LEAST_AMOUNT));
  const first = isBounded ? Math.min(nearLo, -LEAST_HALF_WIDTH) : nearLo;
  const last = isBounded
    ? Math.max(interval.coordinateOf(hi * (1 - NEAREST_TO_END)), LEAST_HALF_WIDTH)
    : LARGEST_COORDINATE;
  if (!(first < last && first > -Infinity)) throw notConverged("A severity's density");
  const holdsBody = typical > lo && typical < hi;
  const centre = clamp(holdsBody ? interval.coordinateOf(typical) : isBounded ? 0 : Math.log(lo), first, last);
  return distinctAscending(
    [...FIRST_EDGES.map((offset) => centre + offset), ...landmarks.map((amount) => interval.coordinateOf(amount))]
      .filter((coordinate) => coordinate > first && coordinate < last)
      .concat(first, centre, last),
  );
}
