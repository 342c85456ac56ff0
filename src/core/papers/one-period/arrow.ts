import { check, POSITIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment, stopLoss } from "../../losses/measures";
import { solveIncreasing } from "../../numerics/roots";
import { brief, noAnswer } from "../../refusal";

/** The M whose expected cover E(X − M)₊ is `expectedCover` (Schicht 2003, Lemma 3). */
export function arrowDeductible(loss: Loss, expectedCover: number): number {
  check("expectedCover", expectedCover, POSITIVE);
  requireMoment(loss, 1, "loss", "every deductible leaves an infinite expected cover");
  const full = loss.min >= 0 ? loss.mean : stopLoss(loss, 0);
  if (expectedCover > full * (1 + 1e-14)) {
    throw noAnswer(`That is more than full cover pays on average, ${brief(full)}. Ask for less.`, "expectedCover");
  }
  const from = Math.max(0, loss.mean);
  const step = Math.min(Math.sqrt(loss.variance), full) || full;
  return expectedCover >= full
    ? 0
    : solveIncreasing((deductible) => expectedCover - stopLoss(loss, deductible), { from, step, least: 0 });
}
