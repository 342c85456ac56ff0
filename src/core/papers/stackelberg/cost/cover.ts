import { clamp } from "../../../numerics/elementary";
import type { StackelbergMarket } from "../market";

/** What one insurer cedes of each loss: a share of a layer. */
export interface Cover {
  /** The amount above which the layer pays. */
  readonly attachment: number;
  /** The width of the layer, or Infinity. */
  readonly limit: number;
  /** The share of the layer that is ceded. */
  readonly share: number;
  /** Whether it is a quota share, whose retention is the share kept. Otherwise the retention is the attachment. */
  readonly proportional: boolean;
}

export function coverOf({ form, insurers }: StackelbergMarket, k: number, retention: number): Cover {
  return form === "quota"
    ? { attachment: 0, limit: Infinity, share: 1 - retention, proportional: true }
    : { attachment: retention, limit: insurers[k].limit, share: 1, proportional: false };
}

export function ceded({ attachment, limit, share }: Cover, amount: number): number {
  return share * clamp(amount - attachment, 0, limit);
}

/** ∂r/∂a: how much more of a loss is kept, and so less is ceded, for each further unit of retention. */
export function retainedSlope({ attachment, limit, proportional }: Cover, amount: number): number {
  return proportional ? amount : amount > attachment && amount < attachment + limit ? 1 : 0;
}

/** The losses at which the cover starts and is exhausted. */
export function kinksOf({ attachment, limit }: Cover): number[] {
  return [attachment, attachment + limit];
}
