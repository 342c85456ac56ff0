// The reinsurer's cost of a source of loss is the integral of its penalty φ(ceded) against the pooled compensator.
import type { Cover } from "./cover";

export interface Cost {
  /** The integral. It is infinite where it diverges or overflows. */
  readonly value: number;
  /** For each insurer, how fast the cost falls as its retention rises. */
  readonly savings: ArrayLike<number>;
}

export const infiniteCost = (count: number): Cost => ({
  value: Infinity,
  savings: new Float64Array(count).fill(Infinity),
});

/** The reinsurer's compensator at given amounts of some of the insurers' losses. */
export type Compensator = (amounts: readonly number[]) => number;

/** One estimate of the integrals over the systemic losses, for each unit of their pooled rate. */
export interface Estimate {
  /** The integral of the geometric mean of the models' joint densities. */
  mass(): number;
  cost(covers: readonly Cover[]): Cost;
}

/** A rule for integrating over all the insurers' losses in a systemic event. Each kind of dependence has its own. */
export interface SystemicIntegral extends Estimate {
  /** The compensator of the losses of one or two insurers, with the others' losses integrated out. */
  compensator(covers: readonly Cover[], insurers: readonly number[]): Compensator;
  /** A quicker way to the cost and insurer k's saving where only that insurer's cover varies. */
  costAlong?(covers: readonly Cover[], k: number): (cover: Cover) => { value: number; saving: number };
  /** A more accurate rule for covers near these. A rule that adapts itself to each integrand has none. */
  refined?(covers: readonly Cover[]): SystemicIntegral;
  /** A product rule leaves out the losses whose cumulative hazard, −ln P(X > x), is above about this. */
  readonly largestHazard?: number;
  /** A sampled rule is the mean of these independent estimates. */
  readonly batches?: readonly Estimate[];
}
