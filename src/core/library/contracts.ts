// Arrivals, contracts and premium principles.
import {
  binomial as uncheckedBinomial,
  hawkes as uncheckedHawkes,
  negativeBinomial as uncheckedNegativeBinomial,
  poisson as uncheckedPoisson,
} from "../arrivals/arrivals";
import {
  chain as uncheckedChain,
  changeLoss as uncheckedChangeLoss,
  franchise as uncheckedFranchise,
  layer as uncheckedLayer,
  quota as uncheckedQuota,
  threePiece as uncheckedThreePiece,
  tower as uncheckedTower,
} from "../contracts/contracts";
import { premium as uncheckedPremium } from "../contracts/premium";
import { priceCurve as uncheckedPriceCurve } from "../contracts/price-curve";
import { valueAt } from "../numerics/piecewise-linear";
import { checked, CONTRACT, listOf, LOSS, NUMBER, optional, PRINCIPLE_OR_CURVE } from "./boundary";

export type { Arrivals } from "../arrivals/arrivals";
export type { Contract } from "../contracts/contracts";
export type { Principle } from "../contracts/premium";
export type { PriceCurve } from "../contracts/price-curve";

/** Claims that arrive independently, at `rate` a year. */
export const poisson = checked(uncheckedPoisson, { rate: NUMBER });

/** Poisson claims at an uncertain rate. `mean` and `variance` are those of a year's count. */
export const negativeBinomial = checked(uncheckedNegativeBinomial, { mean: NUMBER, variance: NUMBER });

/** Each of `trials` risks a year has one claim with this probability, or else none. */
export const binomial = checked(uncheckedBinomial, { trials: NUMBER, probability: NUMBER });

/**
 * Clustered claims. One of size z lifts the intensity by constant + linear·z, and the intensity decays towards `base`
 * at the rate `decay`. Today it is `start`.
 */
export const hawkes = checked(uncheckedHawkes, {
  base: NUMBER,
  decay: NUMBER,
  linear: optional(NUMBER),
  constant: optional(NUMBER),
  start: optional(NUMBER),
});

/** A quota share that cedes `share` of every amount. */
export const quota = checked(uncheckedQuota, { share: NUMBER });

/** `share` of `limit` in excess of `attachment`. The limit is infinite and the share 1 if they are left out. */
export const layer = checked(uncheckedLayer, {
  attachment: NUMBER,
  limit: optional(NUMBER),
  share: optional(NUMBER),
});

/** The contract that pays share × (x − point)₊. */
export const changeLoss = checked(uncheckedChangeLoss, { point: NUMBER, share: NUMBER });

/** Nothing up to `attachment`, the whole claim from `fullCover`, and a straight line between. */
export const threePiece = checked(uncheckedThreePiece, { attachment: NUMBER, fullCover: NUMBER });

/** The whole of any claim that exceeds `threshold`. */
export const franchise = checked(uncheckedFranchise, { threshold: NUMBER });

/** Each contract applies to the gross loss. Together they may not pay more than it. */
export const tower = checked(uncheckedTower, { contracts: listOf(CONTRACT) });

/** Each contract applies to what the ones before it leave. */
export const chain = checked(uncheckedChain, { contracts: listOf(CONTRACT) });

/** What a contract pays on one gross amount. */
export const amountCeded = checked(valueAt, { contract: CONTRACT, amount: NUMBER });

/** The premium for a loss under a principle or on a price curve. `loading` is the parameter of any principle but `net`. */
export const premium = checked(uncheckedPremium, {
  loss: LOSS,
  principle: PRINCIPLE_OR_CURVE,
  loading: optional(NUMBER),
});

/** A market in which a thin slice that ℓ claims a year pass through has the rate on line (1 + loading) ℓ + margin × ℓ^power. */
export const priceCurve = checked(uncheckedPriceCurve, {
  loading: NUMBER,
  margin: NUMBER,
  power: NUMBER,
  lowest: optional(NUMBER),
  highest: optional(NUMBER),
});
