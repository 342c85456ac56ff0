// Quotes compared across models, and Cramér and Lundberg's theory of ruin.
import type { ClaimsModel } from "../arrivals/claims-model";
import { compareModels as uncheckedCompareModels, type ModelComparison } from "../buying/compare-models";
import {
  adjustmentCoefficient as uncheckedAdjustmentCoefficient,
  reinsuredProcess as uncheckedReinsuredProcess,
  riskProcess as uncheckedRiskProcess,
  ruinProbability as uncheckedRuinProbability,
  safestRetention as uncheckedSafestRetention,
} from "../buying/ruin/ruin";
import type { Contract } from "../contracts/contracts";
import { ARRIVALS, checked, CONTRACT, curveOr, listOf, LOSS, NUMBER, record, resultOf } from "./boundary";

export type { ModelComparison };
export type { RiskProcess } from "../buying/ruin/ruin";

/** A per-claim contract and the premium quoted for it. */
export interface QuotedContract {
  /** What the cover pays on each claim. */
  readonly contract: Contract;
  /** The quoted premium for the year. */
  readonly premium: number;
}

const PROCESS = resultOf("riskProcess", "income");

/** The cost, its range and the regret of no cover and then of each quote, over equally likely models. */
export const compareModels = checked(
  (
    models: readonly ClaimsModel[],
    quotes: readonly QuotedContract[],
    costOfCapital: number,
    level: number,
  ): ModelComparison[] => {
    const treaties = quotes.map(({ contract, premium }) => ({ cover: contract, premium }));
    return uncheckedCompareModels(models, treaties, costOfCapital, level);
  },
  {
    models: listOf(record({ arrivals: ARRIVALS, severity: LOSS })),
    quotes: listOf(record({ contract: CONTRACT, premium: NUMBER })),
    costOfCapital: NUMBER,
    level: NUMBER,
  },
);

/** An insurer with Poisson claims at `rate` a year, and a steady `income` a year. */
export const riskProcess = checked(uncheckedRiskProcess, { rate: NUMBER, severity: LOSS, income: NUMBER });

/** The same insurer after a per-claim contract, which it pays for out of its income at a loading or on a price curve. */
export const reinsuredProcess = checked(uncheckedReinsuredProcess, {
  gross: PROCESS,
  contract: CONTRACT,
  loading: curveOr(NUMBER),
});

/** The probability that the capital, with the income and less the claims, ever falls below 0. */
export const ruinProbability = checked(uncheckedRuinProbability, { process: PROCESS, capital: NUMBER });

/** Lundberg's R. The probability of ruin never exceeds exp(−R × capital). */
export const adjustmentCoefficient = checked(uncheckedAdjustmentCoefficient, { process: PROCESS });

/** The retention of the unlimited excess of loss that gives the largest adjustment coefficient. */
export const safestRetention = checked(uncheckedSafestRetention, { gross: PROCESS, loading: curveOr(NUMBER) });
