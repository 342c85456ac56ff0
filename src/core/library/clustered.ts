// The mean-variance contract for clustered claims, after Bernis, Di Girolami and Scotti (2025).
import { contractForBudget as uncheckedContractForBudget } from "../papers/clustered/for-budget";
import { clusteredMarket as uncheckedClusteredMarket, position as uncheckedPosition } from "../papers/clustered/market";
import {
  bestExcessOfLoss as uncheckedBestExcessOfLoss,
  optimalThreePiece as uncheckedOptimalThreePiece,
} from "../papers/clustered/optimal-contract";
import { ARRIVALS, checked, CONTRACT, LOSS, NUMBER, resultOf } from "./boundary";

export type { Market, Position } from "../papers/clustered/market";
export type { ThreePiece } from "../papers/clustered/optimal-contract";

const MARKET = resultOf("clusteredMarket", "clustering");

/** The claims over `horizon` years, and the loading at which they can be ceded. */
export const clusteredMarket = checked(uncheckedClusteredMarket, {
  arrivals: ARRIVALS,
  severity: LOSS,
  horizon: NUMBER,
  loading: NUMBER,
});

/** The best of all per-claim contracts for an insurer that weighs variance by `riskAversion`. */
export const optimalThreePiece = checked(uncheckedOptimalThreePiece, {
  market: MARKET,
  riskAversion: NUMBER,
});

/** The retention of the best plain excess of loss for the same insurer. */
export const bestExcessOfLoss = checked(uncheckedBestExcessOfLoss, {
  market: MARKET,
  riskAversion: NUMBER,
});

/** The contract that leaves the least variance for a premium, and the risk aversion that would choose it. */
export const contractForBudget = checked(uncheckedContractForBudget, { market: MARKET, budget: NUMBER });

/** A contract's premium, and the mean and variance of what it leaves, over the horizon. */
export const position = checked(uncheckedPosition, { market: MARKET, contract: CONTRACT });
