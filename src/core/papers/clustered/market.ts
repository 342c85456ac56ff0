// The mean-variance programme of Bernis, Di Girolami and Scotti (2025), section 2.2.
import type { Arrivals } from "../../arrivals/arrivals";
import { claimMoments, totalVariance, type ClaimMoments } from "../../arrivals/claim-moments";
import { retention, type Contract } from "../../contracts/contracts";
import { rawMoments } from "../../contracts/moments";
import { check, NON_NEGATIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";

/** The claims over the horizon, and the price of ceding them. The paper's cT is (1 + loading)·M. */
export interface Market extends ClaimMoments {
  /** The size of each claim. */
  readonly severity: Loss;
  /** The length of the cover, in years. */
  readonly horizon: number;
  /** The reinsurer's margin on expected recoveries, such as 0.3. */
  readonly loading: number;
}

export function clusteredMarket(arrivals: Arrivals, severity: Loss, horizon: number, loading: number): Market {
  check("loading", loading, NON_NEGATIVE);
  requireMoment(severity, 1, "severity", "cover has no finite premium");
  const { count, clustering, feedback, branchingRatio } = claimMoments(arrivals, severity, horizon);
  return { count, clustering, feedback, branchingRatio, severity, horizon, loading };
}

/** A contract's effect over the whole horizon, claims only. */
export interface Position {
  /** The reinsurance premium. */
  readonly premium: number;
  /** The premium less the expected recoveries. */
  readonly margin: number;
  /** The mean of the total of retained claims. */
  readonly retainedMean: number;
  /** The variance of that total. */
  readonly retainedVariance: number;
  /** The gross variance less the retained one. */
  readonly varianceRemoved: number;
}

export function position(market: Market, contract: Contract): Position {
  const { severity, count, clustering, feedback, loading } = market;
  const ceded = rawMoments(severity, contract);
  const kept = rawMoments(severity, retention(contract));
  // Written in the ceded amounts, so that it keeps its digits when little is ceded.
  const varianceRemoved =
    ceded.square === Infinity
      ? Infinity
      : count * (2 * ceded.cross - ceded.square) +
        clustering * ceded.mean * (severity.mean + kept.mean) +
        (feedback > 0 ? feedback * (severity.mean * ceded.cross + ceded.mean * kept.cross) : 0);
  return {
    premium: (1 + loading) * count * ceded.mean,
    margin: loading * count * ceded.mean,
    retainedMean: count * kept.mean,
    retainedVariance: totalVariance(market, kept),
    varianceRemoved,
  };
}

/** The criterion (12) with the contract, less the criterion with no cover. */
export function utilityGain({ margin, varianceRemoved }: Position, riskAversion: number): number {
  return riskAversion * varianceRemoved - margin;
}

/** How much higher the criterion is in one position than in another. */
export function advantage(first: Position, second: Position, riskAversion: number): number {
  const [gain, rival] = [utilityGain(first, riskAversion), utilityGain(second, riskAversion)];
  const cost = (each: Position): number => each.margin + riskAversion * each.retainedVariance;
  return gain < cost(first) ? gain - rival : cost(second) - cost(first);
}
