import { requireCountVariance } from "../../arrivals/claim-moments";
import { meanOf } from "../../contracts/moments";
import { check, POSITIVE } from "../../domains";
import { solveIncreasing } from "../../numerics/roots";
import { badInput } from "../../refusal";
import { layer } from "../../contracts/contracts";
import type { Market } from "./market";
import { optimalThreePiece, threePieceOf, type ThreePiece } from "./optimal-contract";

/**
 * The contract of least retained variance for a premium, and the risk aversion at which it would be chosen. The
 * optimum depends on loading and aversion only through their ratio, and its premium rises with the aversion.
 */
export function contractForBudget(market: Market, budget: number): { best: ThreePiece; riskAversion: number } {
  check("budget", budget, POSITIVE);
  const { severity, count, loading } = market;
  requireCountVariance(market, severity);
  if (loading === 0)
    throw badInput(
      "With no loading every insurer buys full cover, so no aversion is implied. Give a loading above 0.",
      "loading",
    );
  const recovery = budget / ((1 + loading) * count);
  if (recovery >= meanOf(severity, layer(0))) {
    return { best: { ...threePieceOf(market, 0, 0), status: "the budget buys full cover" }, riskAversion: Infinity };
  }
  const aversionAt = (ceiling: number): number => loading / (2 * ceiling);
  const unspent = (ceiling: number): number =>
    recovery - meanOf(severity, ceiling > 0 ? optimalThreePiece(market, aversionAt(ceiling)).contract : layer(0));
  const scale = Math.abs(severity.mean);
  const riskAversion = aversionAt(solveIncreasing(unspent, { from: scale, step: scale, least: 0 }, 1e-13));
  return { best: optimalThreePiece(market, riskAversion), riskAversion };
}
