// Arrivals, contracts and premium principles.
import * as arrivalsModule from "../arrivals/arrivals";
import * as contractsModule from "../contracts/contracts";
import * as premiumModule from "../contracts/premium";
import * as piecewiseLinearModule from "../numerics/piecewise-linear";
import { checked, CONTRACT, listOf, LOSS, NUMBER, oneOf, optional } from "./boundary";

export type { Arrivals } from "../arrivals/arrivals";
export type { Contract } from "../contracts/contracts";
export type { Principle } from "../contracts/premium";

/** Claims that arrive independently, at `rate` a year. */
export const poisson = checked(arrivalsModule.poisson, { rate: NUMBER });

/** Poisson claims at an uncertain rate. `mean` and `variance` are those of a year's count. */
export const negativeBinomial = checked(arrivalsModule.negativeBinomial, { mean: NUMBER, variance: NUMBER });

/** Each of `trials` risks a year has one claim with this probability, or else none. */
export const binomial = checked(arrivalsModule.binomial, { trials: NUMBER, probability: NUMBER });

/**
 * Clustered claims. One of size z lifts the intensity by constant + linear·z, and the intensity decays towards `base`
 * at the rate `decay`. Today it is `start`.
 */
export const hawkes = checked(arrivalsModule.hawkes, {
  base: NUMBER,
  decay: NUMBER,
  linear: optional(NUMBER),
  constant: optional(NUMBER),
  start: optional(NUMBER),
});

/** A quota share that cedes `share` of every amount. */
export const quota = checked(contractsModule.quota, { share: NUMBER });

/** `share` of `limit` in excess of `attachment`. The limit is infinite and the share 1 if they are left out. */
export const layer = checked(contractsModule.layer, {
  attachment: NUMBER,
  limit: optional(NUMBER),
  share: optional(NUMBER),
});

/** The contract that pays share × (x − point)₊. */
export const changeLoss = checked(contractsModule.changeLoss, { point: NUMBER, share: NUMBER });

/** Nothing up to `attachment`, the whole claim from `fullCover`, and a straight line between. */
export const threePiece = checked(contractsModule.threePiece, { attachment: NUMBER, fullCover: NUMBER });

/** The whole of any claim that exceeds `threshold`. */
export const franchise = checked(contractsModule.franchise, { threshold: NUMBER });

/** Each contract applies to the gross loss. Together they may not pay more than it. */
export const tower = checked(contractsModule.tower, { contracts: listOf(CONTRACT) });

/** Each contract applies to what the ones before it leave. */
export const chain = checked(contractsModule.chain, { contracts: listOf(CONTRACT) });

/** What a contract pays on one gross amount. */
export const amountCeded = checked(piecewiseLinearModule.valueAt, { contract: CONTRACT, amount: NUMBER });

/** The premium for a loss under a principle. `loading` is the principle's parameter, which only `net` lacks. */
export const premium = checked(premiumModule.premium, {
  loss: LOSS,
  principle: oneOf(premiumModule.PRINCIPLES),
  loading: optional(NUMBER),
});
