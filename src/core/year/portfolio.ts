import { compound } from "../aggregate/compound";
import type { Arrivals } from "../arrivals/arrivals";
import { claimMoments, NO_COUNT_VARIANCE, totalVariance } from "../arrivals/claim-moments";
import { slicesOfCover, type ClaimsModel } from "../arrivals/claims-model";
import { retention, type Contract } from "../contracts/contracts";
import { finitePriceOnCurve } from "../contracts/curve-price";
import { rawMoments } from "../contracts/moments";
import { premium, pricingTerms, type Principle } from "../contracts/premium";
import type { PriceCurve } from "../contracts/price-curve";
import { check } from "../domains";
import type { Loss } from "../losses/loss";
import { requireMoment, tailValueAtRisk } from "../losses/measures";
import { LEVEL } from "./capital";

/** The names of tail value at risk, value at risk and the standard deviation. */
export const NET_RISKS = ["tvar", "var", "sd"] as const;
/** A measure of the risk in the year's net cost. */
export type NetRisk = (typeof NET_RISKS)[number];

/** A year's claims, how cover of them is priced, and the level at which their risk is measured. */
export interface Portfolio extends ClaimsModel {
  /** The principle that prices a cover with no quote. */
  readonly principle: Principle;
  /** The loading of that principle. */
  readonly loading: number;
  /** The probability of the VaR and TVaR, such as 0.995. */
  readonly level: number;
  /** A price curve, which prices cover in place of the principle. The principle is then `expected`, at the curve's loading. */
  readonly prices?: PriceCurve;
}

/** Checks the inputs that every comparison and search shares. `loading` is needed by every principle but `net`. */
export function portfolio(
  arrivals: Arrivals,
  severity: Loss,
  principle: Principle | PriceCurve,
  loading: number | undefined,
  level: number,
): Portfolio {
  claimMoments(arrivals, severity, 1);
  return {
    arrivals,
    severity,
    ...pricingTerms(principle, loading),
    level: check("level", level, LEVEL),
  };
}

/**
 * The principle applied to the year's total of what the contract cedes, or else its price on the curve.
 * @param draft Whether the premium only steers a search.
 */
export function yearlyPremium(
  { arrivals, severity, principle, loading, prices }: Portfolio,
  contract: Contract,
  draft = false,
): number {
  if (prices) return finitePriceOnCurve(prices, slicesOfCover({ arrivals, severity }, contract), "severity");
  if (principle === "net" || principle === "expected" || principle === "variance" || principle === "sd") {
    // These need only two moments, which a long claims list gives without building the ceded loss.
    const [moments, ceded] = [claimMoments(arrivals, severity, 1), rawMoments(severity, contract)];
    const [mean, variance] = [moments.count * ceded.mean, Math.max(0, totalVariance(moments, ceded))];
    const risk = { net: 0, expected: mean, variance, sd: Math.sqrt(variance) }[principle];
    if (Number.isFinite(mean + risk)) return mean + loading * risk;
  }
  return premium(compound(arrivals, severity, 1, { part: contract, draft }), principle, loading, "severity", draft);
}

/** The year's retained claims, before the premium. Each measure refuses if it does not exist. */
export type NetClaims = Record<NetRisk | "mean", () => number>;

/** @param draft Whether the figures only steer a search. */
export function netClaims({ arrivals, severity, level }: Portfolio, contract: Contract, draft = false): NetClaims {
  const total = compound(arrivals, severity, 1, { part: retention(contract), draft });
  const given = (order: number, value: () => number) => (): number => {
    if (order >= total.tail.index) {
      const isFromClaim = order >= total.claim.tail.index;
      requireMoment(
        severity,
        order,
        "severity",
        isFromClaim ? "the same is true of what is retained" : NO_COUNT_VARIANCE,
      );
    }
    return value();
  };
  return {
    mean: given(1, () => total.mean),
    sd: given(2, () => Math.sqrt(total.variance)),
    var: () => total.quantile(level),
    tvar: given(1, () => tailValueAtRisk(total, level)),
  };
}
