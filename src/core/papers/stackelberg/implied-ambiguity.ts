// The reinsurer's aversion to ambiguity, from a price or from the uncertainty of a fit.
import type { ClaimsModel } from "../../arrivals/claims-model";
import { check, NON_NEGATIVE, OPEN_FRACTION } from "../../domains";
import { listing } from "../../losses/discrete";
import { solveIncreasing } from "../../numerics/roots";
import { noAnswer } from "../../refusal";
import {
  breakEvenPremium,
  checkLayer,
  doubtedRecoveries,
  expectedCeded,
  LARGEST_EXPONENT,
  type LayerOnClaims,
} from "./one-layer";

/** The ε at which a cost that starts from the expected recoveries rises to `wanted`. It is 0 if they are no less. */
function ambiguityAt(cover: LayerOnClaims, cost: typeof breakEvenPremium, wanted: number, argument: string): number {
  const most = LARGEST_EXPONENT / (cover.attachment + cover.limit);
  const excess = (ambiguity: number): number => cost(cover, ambiguity) / wanted - 1;
  if (wanted <= expectedCeded(cover)) return 0;
  const ambiguity = solveIncreasing(excess, { from: 0, step: Math.min(most, 1 / cover.limit), least: 0, most }, 1e-12);
  if (ambiguity < most) return ambiguity;
  throw noAnswer("No ambiguity within the range of numbers explains it on so thin a layer. Widen the layer.", argument);
}

/** The ε at which the reinsurer just breaks even at this loading, as it would among rivals. */
export function ambiguityFromLoading(cover: LayerOnClaims, loading: number): number {
  checkLayer(cover);
  const premium = (1 + check("loading", loading, NON_NEGATIVE)) * expectedCeded(cover);
  return ambiguityAt(cover, breakEvenPremium, premium, "loading");
}

/** The ε at which the reinsurer's model expects the recoveries that this share of the plausible models stay within. */
export function ambiguityFromModels(cover: LayerOnClaims, models: readonly ClaimsModel[], level: number): number {
  checkLayer(cover);
  const recoveries = listing(models.map((model) => expectedCeded({ ...cover, ...model })));
  return ambiguityAt(cover, doubtedRecoveries, recoveries.quantile(check("level", level, OPEN_FRACTION)), "models");
}
