import { nearestLayer, roundClaims, type Placeable } from "../../buying/placeable";
import { advantage, position, type Market } from "./market";
import { bestExcessOfLoss, type ThreePiece } from "./optimal-contract";

/** The round layer beside the best plain excess of loss, and what it gives up of the criterion (12) in a year. */
export function placeableLayer(market: Market, riskAversion: number, best: ThreePiece): Placeable {
  const { severity, count, horizon } = market;
  const optimal = position(market, best.contract);
  const attachment = best.slope === 1 ? best.attachment : bestExcessOfLoss(market, riskAversion);
  const subject = { loss: severity, count: count / horizon, rounding: roundClaims };
  return nearestLayer(subject, { attachment, share: 1 }, (contract) => {
    const placed = position(market, contract);
    // A budget that buys full cover implies an infinite aversion, for which any variance at all is too much.
    const cost =
      riskAversion < Infinity ? advantage(optimal, placed, riskAversion) : placed.retainedVariance > 0 ? Infinity : 0;
    return { premium: placed.premium, cost: cost / horizon };
  });
}
