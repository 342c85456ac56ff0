import type { Tail } from "./loss";

/**
 * What a parametric family with a density supplies; `ContinuousLoss` makes a `Loss` of it.
 * Its functions are called only within the support, and `quantile` only strictly between 0 and 1.
 */
export interface Family {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  /** The point about which `below` and `above` are taken. */
  readonly centre: number;
  logDensity(x: number): number;
  quantile(p: number, complement: number): number;
  /** E[(X − centre)ᵏ; X ≤ x], so the distribution function at k = 0. NaN where there is no closed form. */
  below(k: number, x: number): number;
  /** E[(X − centre)ᵏ; X > x], for k below the tail index. NaN where there is no closed form. */
  above(k: number, x: number): number;
  /** As in `Loss`, for t below the tail's rate. */
  cumulant?(t: number): [number, number];
}
