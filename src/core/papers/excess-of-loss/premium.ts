// The reinsurer's premium of Brachetta and Ceci (2019), and what a claim costs the insurer at the best retention.
import { check, NON_NEGATIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment, stopLoss } from "../../losses/measures";
import { expm1Excess } from "../../numerics/elementary";
import { expectedValueRetention, varianceRetention } from "./retention";

/** The premium principles under which the best retention is known. */
export const PRINCIPLES = ["expected", "variance"] as const;

/** How the reinsurer prices an excess of loss. */
export interface FactorPricing {
  /** The expected value principle or the variance principle. */
  readonly principle: (typeof PRINCIPLES)[number];
  /** The loading of that principle. */
  readonly loading: number;
}

/** q / λ: equation (2.9) or (2.10) for one claim a year. */
export function premiumPerClaim({ principle, loading }: FactorPricing, severity: Loss, retention: number): number {
  check("loading", loading, NON_NEGATIVE);
  check("retention", retention, NON_NEGATIVE);
  const order = principle === "variance" && loading > 0 ? 2 : 1;
  requireMoment(severity, order, "severity", "an unlimited cover has no finite premium");
  if (order === 1) return (1 + loading) * stopLoss(severity, retention);
  const [, mean, square] = severity.moments(retention, Infinity, retention, 2);
  return mean + loading * square;
}

/** α* under either principle. */
export function bestRetention({ principle, loading }: FactorPricing, severity: Loss, aversion: number): number {
  return principle === "expected"
    ? expectedValueRetention(aversion, loading)
    : varianceRetention(aversion, loading, severity);
}

/** The least Ψ (3.6) for one claim a year: the premium, and E[e^{k·min(Z, α)} − 1] / k for what is kept. */
export function leastCostPerClaim(pricing: FactorPricing, severity: Loss, aversion: number): number {
  const retention = bestRetention(pricing, severity, aversion);
  const premium = premiumPerClaim(pricing, severity, retention);
  const harm = (z: number): number => expm1Excess(aversion * z) / aversion;
  const [beyond, below] = [severity.survival(retention), severity.moments(-Infinity, retention, 0, 1)[1]];
  return (
    premium + below + severity.expect(harm, -Infinity, retention) + (beyond && beyond * (retention + harm(retention)))
  );
}
