import { roundClaims, roundShares } from "../../buying/placeable";
import type { Objective, Point } from "./search/objective";

/**
 * The equilibrium with each retention or share moved to a round one, at the loading that brings it about. The insurers
 * are taken in turn, and each goes to the side that suits the reinsurer. One that buys nothing stays as it is.
 */
export function roundedPoint(objective: Objective, optimum: Point, isQuota: boolean): Point {
  return objective.accounts.reduce((point, { highestRetention, demand }, k) => {
    const retention = point.retentions[k];
    if (demand.quote(retention).premium === 0) return point;
    const sides = isQuota ? roundShares(1 - retention).map((ceded) => 1 - ceded) : roundClaims(retention);
    return sides
      .filter((side) => side <= highestRetention * (1 + 1e-8))
      .map((side) => objective.moved(point, k, side))
      .reduce((better, each) => (each.value > better.value ? each : better));
  }, optimum);
}
