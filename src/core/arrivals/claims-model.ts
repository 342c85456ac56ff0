// A year's claims: how they arrive, and how large each is.
import type { Contract } from "../contracts/contracts";
import { slicesOfClaims, type Slices } from "../contracts/curve-price";
import { meanOf } from "../contracts/moments";
import type { Loss } from "../losses/loss";
import type { Arrivals } from "./arrivals";
import { claimMoments } from "./claim-moments";

/** How many claims a year there are, and how large. */
export interface ClaimsModel {
  /** How the claims arrive. */
  readonly arrivals: Arrivals;
  /** The size of each. */
  readonly severity: Loss;
}

/** The mean number of claims in a year. It refuses arrivals that explode. */
export function expectedCount({ arrivals, severity }: ClaimsModel): number {
  return claimMoments(arrivals, severity, 1).count;
}

/** What a per-claim contract pays in an average year, which may be infinite. */
export function expectedRecoveries(model: ClaimsModel, contract: Contract): number {
  return expectedCount(model) * meanOf(model.severity, contract);
}

/** The slices of a per-claim cover, for its price on a price curve. */
export function slicesOfCover(model: ClaimsModel, cover: Contract): Slices {
  return slicesOfClaims([{ loss: model.severity, frequency: expectedCount(model) }], cover);
}
