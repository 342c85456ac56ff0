// The choice of cover for one line, and what each option costs.
//
// The year's net cost is the claims kept plus the premium. The capital that it needs is its TVaR less its mean, and
// holding capital costs a rate a year. The best option has the least mean + costOfCapital × (TVaR − mean).
import { expectedCount, expectedRecoveries, slicesOfCover, type ClaimsModel } from "../../arrivals/claims-model";
import { limitOf, topOf } from "../../contracts/bounds";
import { layer, quota, type Contract } from "../../contracts/contracts";
import { finitePriceOnCurve } from "../../contracts/curve-price";
import { lossOnLineAt, type PriceCurve } from "../../contracts/price-curve";
import { perObject } from "../../memo";
import { compose, valueAt } from "../../numerics/piecewise-linear";
import type { PlainTreaty } from "../../treaties/treaty";
import { capitalOf, costWithCapital } from "../../year/capital";
import { netClaims, portfolio, type NetClaims } from "../../year/portfolio";

export interface Decision extends ClaimsModel {
  /** The yearly cost of each unit of capital. */
  readonly costOfCapital: number;
  /** The probability of the VaR and TVaR. */
  readonly level: number;
  /** The covers to choose from. Without them the choice is among layers in round amounts. */
  readonly quotes?: readonly PlainTreaty[];
  /** The price level: the margin on expected recoveries. It or `prices` is needed unless every quote has a premium. */
  readonly loading?: number;
  /** The least premium for each unit of a layer's limit, however remote. */
  readonly minRateOnLine: number;
  /** The amount below which the model leaves claims out, and so cannot price cover. */
  readonly threshold: number;
  /** The market's price curve, in place of `loading`. The least rate on line still applies to each slice. */
  readonly prices?: PriceCurve;
}

/** Something that could be bought: nothing, one cover, or several that do not overlap. */
export interface Option {
  /** Its covers, from the lowest up. */
  readonly covers: readonly PlainTreaty[];
  /** What they pay together. */
  readonly contract: Contract;
}

export const NO_COVER: Option = { covers: [], contract: quota(0) };

/** The options of a decision, of which the first is no cover, and how they are related. */
export interface Menu {
  readonly options: readonly Option[];
  /** Whether the first pays all that the second does, on every claim. */
  contains(wider: number, narrower: number): boolean;
  /** The options that differ from this one by one step. */
  neighbours(option: number): number[];
}

/** Whether a layer of Cedant's choosing costs its limit or more. It would only swap money, so no market offers it. */
export function swapsMoney(decision: Decision, option: Option): boolean {
  return !decision.quotes && option.covers.length > 0 && premiumOf(decision, option) >= limitOf(option.contract);
}

/** A cover that takes less than this share off a bad year's cost makes no difference that a buyer would notice. */
export const NOTICEABLE_FALL = 0.01;

export const fallsNoticeably = (gross: number, net: number): boolean => net < (1 - NOTICEABLE_FALL) * gross;

/** The claim above which a slice of cover is so remote that it costs the least rate on line. */
const remoteFrom = perObject((decision: Decision): number => {
  const { severity, loading = 0, minRateOnLine, prices } = decision;
  if (minRateOnLine === 0) return Infinity;
  const count = expectedCount(decision);
  const share = prices ? lossOnLineAt(prices, minRateOnLine) / count : minRateOnLine / ((1 + loading) * count);
  return share >= 1 ? 0 : share === 0 ? severity.max : severity.quantile(1 - share, share);
});

/**
 * The price of a cover at the price level. Each slice of a limited cover costs its loaded expected recoveries, or its
 * price on the curve, or the least rate on line if that is more.
 * Were that floor applied only to the whole, the best layer would be a very wide
 * one whose busy bottom pays for its remote top, which no market offers.
 */
export function priceOf(decision: Decision, contract: Contract): number {
  const { loading = 0, prices } = decision;
  const loaded = (part: Contract): number =>
    prices
      ? finitePriceOnCurve(prices, slicesOfCover(decision, part), "quotes")
      : (1 + loading) * expectedRecoveries(decision, part);
  const [limit, remote] = [limitOf(contract), remoteFrom(decision)];
  if (limit === Infinity || remote >= topOf(contract)) return loaded(contract);
  const nearer = remote > 0 ? loaded(compose(contract, layer(0, remote))) : 0;
  return nearer + decision.minRateOnLine * (limit - valueAt(contract, remote));
}

export function premiumOf(decision: Decision, { covers }: Option): number {
  return covers.reduce((total, { cover, premium }) => total + (premium ?? priceOf(decision, cover)), 0);
}

/** The year's retained claims. A draft is quicker, and good to a few digits. */
export function retainedUnder({ arrivals, severity, level }: Decision, { contract }: Option, draft = false): NetClaims {
  return netClaims(portfolio(arrivals, severity, "net", undefined, level), contract, draft);
}

/** An option with the figures of the year's net cost under it, premium included. */
export interface Outcome extends Option {
  readonly premium: number;
  readonly recoveries: number;
  readonly mean: number;
  readonly var: number;
  readonly tvar: number;
  /** mean + costOfCapital × (TVaR − mean) */
  readonly cost: number;
}

export function outcomeOf(decision: Decision, option: Option): Outcome {
  const [premium, retained] = [premiumOf(decision, option), retainedUnder(decision, option)];
  const [mean, tvar] = [premium + retained.mean(), premium + retained.tvar()];
  return {
    ...option,
    premium,
    recoveries: expectedRecoveries(decision, option.contract),
    mean,
    var: premium + retained.var(),
    tvar,
    cost: costWithCapital(mean, capitalOf(tvar, mean), decision.costOfCapital),
  };
}

/** The premium over the limit, where there is a limit. */
export function rateOnLine({ contract, premium }: Outcome): number | undefined {
  const limit = limitOf(contract);
  return limit > 0 && limit < Infinity ? premium / limit : undefined;
}
