import { nearestLayer, roundTotals, type Placeable } from "../../buying/placeable";
import { retention } from "../../contracts/contracts";
import { meanOf, varianceOf } from "../../contracts/moments";
import type { Loss } from "../../losses/loss";
import { findRoot } from "../../numerics/roots";
import { changeLossOutcome, optimalChangeLoss, type ChangeLoss } from "./change-loss";

const BUDGET_PRECISION = 1e-10;

/**
 * The round share of a round layer beside the best change loss. The objective is a variance for a premium, so the cost
 * of a layer is its premium less that of the change loss which leaves the same variance.
 */
export function placeableChangeLoss(loss: Loss, budget: number, beta: number, best: ChangeLoss): Placeable {
  const grossSd = Math.sqrt(loss.variance);
  const sdLeftBy = (spent: number): number =>
    spent > 0 ? changeLossOutcome(loss, spent, beta, optimalChangeLoss(loss, spent, beta)).retainedSd : grossSd;
  const subject = { loss, count: 1, rounding: roundTotals(grossSd) };
  return nearestLayer(
    subject,
    { attachment: best.point, share: best.cededShare },
    (contract) => {
      const premium = meanOf(loss, contract) + beta * Math.sqrt(varianceOf(loss, contract));
      const sd = Math.min(grossSd, Math.sqrt(varianceOf(loss, retention(contract))));
      const shortfall = (spent: number): number => sdLeftBy(spent) - sd;
      const atPremium = shortfall(premium);
      if (atPremium >= 0) return { premium, cost: 0 };
      return { premium, cost: premium - findRoot(shortfall, 0, premium, grossSd - sd, atPremium, BUDGET_PRECISION) };
    },
    budget,
  );
}
