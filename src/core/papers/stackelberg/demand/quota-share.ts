// The demand for a quota share. The insurer keeps the share a at the loading E[Z·e^{γaZ}] / E Z − 1
// (Kroell et al., equation 10), where Z is a loss under its own model.
import type { Loss } from "../../../losses/loss";
import { perObject } from "../../../memo";
import { sum } from "../../../numerics/elementary";
import { findRoot } from "../../../numerics/roots";
import { distinctAscending } from "../../../numerics/sorted";
import { expectedProcesses, type StackelbergMarket } from "../market";
import { PooledDensity } from "../pooling/pooled-density";
import { evenRetentions, loadingOverflows, type Demand, type Quote } from "./demand";

/** The grid has this many equal steps, and then these shares of its top, near which the loading can rise steeply. */
const EVEN_POINTS = 10;
const LAST_POINTS = [0.95, 0.98, 0.995, 1];

/** If ln(1 + loading) misses its cap by more than this at the root, the loading jumped to infinity there. */
const ROOT_TOLERANCE = 1e-8;

const densityOf = perObject((severity: Loss) => new PooledDensity([{ severity, weight: 1 }]));

export function quotaShareDemand(market: StackelbergMarket, k: number): Demand {
  const { riskAversion, maxLoading } = market.insurers[k];
  const processes = expectedProcesses(market, k);
  const mean = sum(processes.map(({ rate, severity }) => rate * severity.mean));
  const tailRate = Math.min(...processes.map(({ severity }) => severity.tail.rate));
  if (tailRate === 0) {
    // Any share kept is infinitely bad, so the insurer cedes everything at any price.
    const quote = { loading: maxLoading, expectedCeded: mean, premium: (1 + maxLoading) * mean, slope: 0 };
    return { grid: Float64Array.of(0), endsAt: "highest loading", leastCover: 0, quote: () => quote };
  }

  const quote = (retention: number): Quote => {
    const tilt = riskAversion * retention;
    // The markup on full cover is λ·E[Z·(e^{γaZ} − 1)], and its derivative in a is λγ·E[Z²·e^{γaZ}].
    let [markup, markupSlope] = [tilt < tailRate ? 0 : Infinity, 0];
    for (const { rate, severity } of tilt < tailRate ? processes : []) {
      const density = densityOf(severity);
      const logFactor = (amount: number): number => tilt * amount + 2 * density.logLinearFactor(amount);
      const isFinite = density.integrate(0, Infinity, logFactor, (amount, logWeight) => {
        const weight = rate * amount * Math.exp(logWeight + tilt * amount);
        markup -= weight * Math.expm1(-tilt * amount);
        markupSlope += weight * (riskAversion * amount);
      });
      if (!isFinite) markup = Infinity;
    }
    const share = 1 - retention;
    const slope = share * markupSlope - mean - markup;
    return { loading: markup / mean, expectedCeded: share * mean, premium: share * (mean + markup), slope };
  };

  const { loading: atNoCover } = quote(1);
  if (atNoCover === Infinity && maxLoading === Infinity) throw loadingOverflows(market, k);
  const isCapped = atNoCover > maxLoading;
  const overCap = (retention: number): number => Math.log1p(quote(retention).loading) - Math.log1p(maxLoading);
  const top = isCapped ? findRoot(overCap, 0, 1, -Math.log1p(maxLoading)) : 1;
  if (isCapped && !(Math.abs(overCap(top)) < ROOT_TOLERANCE)) throw loadingOverflows(market, k);
  return {
    grid: distinctAscending([...evenRetentions(top, EVEN_POINTS), ...LAST_POINTS.map((share) => share * top)]),
    endsAt: isCapped ? "highest loading" : "no cover",
    leastCover: top,
    quote: (retention) => (isCapped && retention === top ? { ...quote(top), loading: maxLoading } : quote(retention)),
  };
}
