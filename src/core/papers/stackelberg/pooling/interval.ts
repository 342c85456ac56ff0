import { clamp, softplus } from "../../../numerics/elementary";

/** Amounts stay this share of an end away from it, so that rounding never puts one on a pole or across a jump. */
const END_CLEARANCE = 4 * Number.EPSILON;

/** The least amount that is used, a little above where doubles start to lose digits. */
const LEAST_AMOUNT = 1e-305;

/**
 * An interval of amounts on which a density is smooth, with a change of variable that maps it onto the whole line.
 * The coordinate is ln(x − lo) if the interval has no upper end, and ln((x − lo) / (hi − x)) if it has. Because it is
 * logarithmic at each end, a pole or a heavy tail becomes a plain exponential decay, whatever the unit of money.
 */
export class SmoothInterval {
  private readonly least: number;
  private readonly most: number;

  constructor(
    readonly lo: number,
    readonly hi: number,
  ) {
    this.least = Math.max(lo * (1 + END_CLEARANCE), LEAST_AMOUNT);
    this.most = hi * (1 - END_CLEARANCE);
  }

  amountAt(coordinate: number): number {
    const { lo, hi } = this;
    if (hi === Infinity) return Math.max(this.least, lo + Math.exp(coordinate));
    const distance = (hi - lo) / (1 + Math.exp(Math.abs(coordinate)));
    return clamp(coordinate < 0 ? lo + distance : hi - distance, this.least, this.most);
  }

  coordinateOf(amount: number): number {
    const { lo, hi } = this;
    if (amount <= lo || amount >= hi) return amount <= lo ? -Infinity : Infinity;
    return Math.log(hi === Infinity ? amount - lo : (amount - lo) / (hi - amount));
  }

  /** The logarithm of the amount's derivative in the coordinate. */
  logJacobian(coordinate: number): number {
    if (this.hi === Infinity) return coordinate;
    return Math.log(this.hi - this.lo) - softplus(coordinate) - softplus(-coordinate);
  }
}
