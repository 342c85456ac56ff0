// The contract of greatest expected utility: Schicht (2003), Theorem 5, after Deprez and Gerber (1985).
import { check, NON_NEGATIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment, stopLoss } from "../../losses/measures";
import { solveIncreasing } from "../../numerics/roots";
import { badInput } from "../../refusal";
import { checkWealth, marginalGain, sureLoss, type Utility } from "./utility";
import { exponentialContract, momentContract } from "./utility-curve";
import { tooPoor, type Problem, type UtilityContract } from "./utility-problem";

export const UTILITY_PRINCIPLES = ["expected", "variance", "sd", "exponential"] as const;
export type UtilityPrinciple = (typeof UTILITY_PRINCIPLES)[number];

export function optimalUtilityContract(
  loss: Loss,
  utility: Utility,
  wealth: number,
  principle: UtilityPrinciple,
  loading: number,
): UtilityContract {
  const problem = {
    loss,
    utility,
    wealth: checkWealth(utility, wealth),
    loading: check("loading", loading, NON_NEGATIVE),
  };
  requireMoment(loss, 1, "loss", "cover has no finite premium");
  if (loss.min < 0 && loss.cdf(0) > 1e-6)
    throw badInput("It can be negative, and cover cannot. Use truncated(…, 0).", "loss");
  if (principle === "expected" || loading === 0) return deductibleContract(problem);
  if (principle === "exponential") return exponentialContract(problem);
  requireMoment(loss, 2, "loss", "cover of its tail has no finite premium");
  return momentContract(problem, principle);
}

/** Arrow's deductible d, at which u′ at the deductible is (1 + loading) times its mean. */
function deductibleContract({ loss, utility, wealth, loading }: Problem): UtilityContract {
  const priceOf = (deductible: number): number => (1 + loading) * stopLoss(loss, deductible);
  const keeping = (deductible: number) => (g: (kept: number) => number) =>
    loss.expect(g, -Infinity, deductible) +
    (deductible < loss.max ? loss.probability(deductible, Infinity) * g(deductible) : 0);
  const excess = (deductible: number): number => {
    const worst = wealth - priceOf(deductible) - deductible;
    if (utility.kind === "crra" && worst <= 0) return 1;
    // Measured from the worst outcome, marginal utility cannot overflow.
    const { at } = marginalGain(utility, worst);
    return -loss.expect((x) => at(x - deductible), -Infinity, deductible) - loading / (1 + loading);
  };
  // Below this quantile a higher deductible saves more premium than it costs even in the worst case.
  const from = loading === 0 ? 0 : Math.max(0, loss.quantile(loading / (1 + loading), 1 / (1 + loading)));
  if (utility.kind === "crra" && wealth <= from + priceOf(from)) throw tooPoor();
  const deductible =
    loading === 0 ? 0 : solveIncreasing(excess, { from, step: loss.mean / 2, least: from, most: loss.max }, 1e-12);
  const premium = priceOf(deductible);
  const worst = wealth - premium - deductible;
  return {
    premium,
    certaintyEquivalent: () =>
      worst - sureLoss(utility, worst, (g) => keeping(deductible)((kept) => g(kept - deductible))),
    cover: (x) => Math.max(0, x - deductible),
    shape: deductible < loss.max ? { deductible } : { share: 0 },
    status:
      deductible >= loss.max
        ? "no cover is worth its price"
        : deductible > 0
          ? "interior optimum: a deductible"
          : "full cover is best",
  };
}
