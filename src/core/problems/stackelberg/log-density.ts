import { CHEBYSHEV_POINTS, chebyshevSeries, chebyshevValue } from "../../numerics/chebyshev";
import { clamp, softplus } from "../../numerics/elementary";
import { distinctAscending } from "../../numerics/sorted";
import { notConverged } from "../../refusal";

/** A density below e to this power is left out. */
const FLOOR = -1e6;

/** Nearer to an end than this share of it, rounding blurs the distance, and a power of the distance is assumed. */
const NEAREST = 1e-8;

const LARGEST_POSITION = 690;
const MOST_CELLS = 2000;

/**
 * Amounts between which a density is smooth. Its positions run over the whole line and are logarithmic near each
 * end, so that a pole, a heavy tail and the unit of money make no difference.
 */
export class Stretch {
  private readonly least: number;
  private readonly most: number;

  constructor(
    readonly lo: number,
    readonly hi: number,
  ) {
    this.least = Math.max(lo * (1 + 4 * Number.EPSILON), 1e-305);
    this.most = hi * (1 - 4 * Number.EPSILON);
  }

  amountAt(position: number): number {
    const { lo, hi } = this;
    if (hi === Infinity) return Math.max(this.least, lo + Math.exp(position));
    const distance = (hi - lo) / (1 + Math.exp(Math.abs(position)));
    return clamp(position < 0 ? lo + distance : hi - distance, this.least, this.most);
  }

  positionOf(amount: number): number {
    const { lo, hi } = this;
    if (amount <= lo || amount >= hi) return amount <= lo ? -Infinity : Infinity;
    return Math.log(hi === Infinity ? amount - lo : (amount - lo) / (hi - amount));
  }

  logJacobian(position: number): number {
    return this.hi === Infinity ? position : Math.log(this.hi - this.lo) - softplus(position) - softplus(-position);
  }
}

/** Positions over which the logarithm of the density of the position is one polynomial. */
export interface Cell {
  readonly stretch: Stretch;
  readonly from: number;
  readonly to: number;
  readonly series: Float64Array;
  /** It is so near an end that its amounts are all but equal. */
  readonly isEnd: boolean;
}

export function logDensityIn({ from, to, series }: Cell, position: number): number {
  return chebyshevValue(series, (2 * position - from - to) / (to - from));
}

/**
 * Ascending cells that follow `logDensity` over a stretch to about 12 digits. After this, the cost of an integral
 * does not depend on how many models the density was made from.
 * @param typical An amount in the body of the density.
 * @param landmarks Amounts near which it may do something sudden.
 */
export function fitCells(
  logDensity: (amount: number) => number,
  stretch: Stretch,
  typical: number,
  landmarks: readonly number[],
): Cell[] {
  const { lo, hi } = stretch;
  const at = (position: number): number => logDensity(stretch.amountAt(position)) + stretch.logJacobian(position);
  const first = Math.min(stretch.positionOf(Math.max(lo * (1 + NEAREST), 1e-300)), hi < Infinity ? -2 : Infinity);
  const last = hi < Infinity ? Math.max(stretch.positionOf(hi * (1 - NEAREST)), 2) : LARGEST_POSITION;
  if (!(first < last && first > -Infinity)) throw notConverged("A severity's density");
  const inside = typical > lo && typical < hi;
  const centre = clamp(inside ? stretch.positionOf(typical) : hi < Infinity ? 0 : Math.log(lo), first, last);
  const strides = Array.from({ length: 11 }, (_, i) => 2 ** (i + 1) - 1).flatMap((stride) => [-stride, stride]);
  const edges = distinctAscending(
    [...strides.map((stride) => centre + stride), ...landmarks.map((amount) => stretch.positionOf(amount))]
      .filter((position) => position > first && position < last)
      .concat(first, centre, last),
  );

  const blur = (position: number): number => {
    const amount = stretch.amountAt(position);
    return amount / Math.min(amount - lo, hi - amount);
  };
  const cells: Cell[] = [];
  let tries = 0;
  const fit = (from: number, to: number): void => {
    if (tries++ > MOST_CELLS + edges.length) throw notConverged("A severity's density");
    const values = CHEBYSHEV_POINTS.map((x) => at((from + to + x * (to - from)) / 2));
    const [least, most] = [Math.min(...values), Math.max(...values)];
    if (most < FLOOR && !(Math.max(at(from), at(to)) > FLOOR)) return;
    const series = chebyshevSeries(values);
    const steepness = ((most - least) / (to - from)) * (Math.abs(from) + Math.abs(to));
    const rounding = 32 * Number.EPSILON * (Math.abs(least) + steepness + blur(from) + blur(to));
    const error = Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]);
    if (least > 100 * FLOOR && error <= 1e-12 * (4 + Math.abs(most)) + rounding) {
      cells.push({ stretch, from, to, series, isEnd: false });
    } else {
      fit(from, (from + to) / 2);
      fit((from + to) / 2, to);
    }
  };
  for (let i = 1; i < edges.length; i++) fit(edges[i - 1], edges[i]);

  const beyond = (end: number, outward: 1 | -1): Cell[] => {
    const value = at(end);
    const fall = at(end - outward) - value;
    if (!(value > -200 && fall > 0 && fall < Infinity)) return [];
    const [from, to] = [end, end + (outward * 40) / fall].sort((a, b) => a - b);
    return [{ stretch, from, to, series: Float64Array.of(value - 20, -outward * 20), isEnd: true }];
  };
  return [...beyond(first, -1), ...cells, ...(hi < Infinity ? beyond(last, 1) : [])];
}
