import { clamp, expm1Ratio } from "../../numerics/elementary";
import type { Game } from "./market";

/** What one insurer cedes of a loss. */
export interface Cover {
  readonly attachment: number;
  readonly limit: number;
  readonly share: number;
  /** The retention is a share, not an amount. */
  readonly proportional: boolean;
}

export function coverOf({ form, insurers }: Game, k: number, retention: number): Cover {
  return form === "quota"
    ? { attachment: 0, limit: Infinity, share: 1 - retention, proportional: true }
    : { attachment: retention, limit: insurers[k].limit, share: 1, proportional: false };
}

export function ceded({ attachment, limit, share }: Cover, amount: number): number {
  return share * clamp(amount - attachment, 0, limit);
}

/** How much less of a loss is ceded for each further unit of retention. */
export function relief({ attachment, limit, proportional }: Cover, amount: number): number {
  return proportional ? amount : amount > attachment && amount < attachment + limit ? 1 : 0;
}

export function kinksOf({ attachment, limit }: Cover): number[] {
  return [attachment, attachment + limit];
}

/** What paying R costs the reinsurer: φ(R) = (e^{εu} − 1)/ε, with u = (e^{mR} − 1)/m, and the limits at 0. */
export class Penalty {
  constructor(
    readonly ambiguity: number,
    readonly aversion: number,
  ) {}

  /** εu, the logarithm of the factor by which the reinsurer's model raises the rate of such a loss. */
  distortion(paid: number): number {
    return this.ambiguity && this.ambiguity * paid * expm1Ratio(this.aversion * paid);
  }

  /** ln φ′ */
  logSlope(paid: number): number {
    return this.distortion(paid) + (this.aversion && this.aversion * paid);
  }

  /** φ/φ′, which cannot overflow. */
  ratio(paid: number): number {
    return paid * expm1Ratio(-this.aversion * paid) * expm1Ratio(-this.distortion(paid));
  }
}

export interface Cost {
  /** The integral of φ against the geometric-mean compensator. It is infinite where that diverges or overflows. */
  readonly value: number;
  /** How fast it falls as each retention rises. */
  readonly savings: ArrayLike<number>;
}

export const infiniteCost = (count: number): Cost => ({
  value: Infinity,
  savings: new Float64Array(count).fill(Infinity),
});

/** The systemic losses under the geometric mean of the insurers' models, for each unit of their pooled rate. */
export interface Exposure {
  /** The integral of the geometric mean of the densities. */
  mass(): number;
  cost(covers: readonly Cover[]): Cost;
  /** The distorted compensator of the first insurer's loss, or of the first two insurers' losses. */
  compensator(covers: readonly Cover[]): (amounts: readonly number[]) => number;
  /** The same by a more accurate rule, where this one is not adaptive. */
  finer?(covers: readonly Cover[]): Exposure;
  /** Such a rule ends where survival probabilities are about e to minus this. */
  readonly reach?: number;
  /** Where the rule is a sample: the independent parts of it. */
  batches?(): Pick<Exposure, "mass" | "cost">[];
}
