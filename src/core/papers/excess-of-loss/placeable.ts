import { nearestLayer, roundClaims, type Placeable } from "../../buying/placeable";
import { rawMoments } from "../../contracts/moments";
import { retained } from "../../losses/built";
import { coefficientAt, withSeverity } from "./factor";
import { aversionAt, type FactorInsurer } from "./insurer";
import { bestRetention, leastCostPerClaim } from "./premium";

/** The round layer beside the best retention at t and y. Its cost is the rise in Ψ (3.6), which is money a year. */
export function placeableRetention(insurer: FactorInsurer, t: number, y: number): Placeable {
  const { factor, principle, loading } = insurer;
  const count = coefficientAt(factor, "intensity", t, y);
  const aversion = aversionAt(insurer, t);
  return withSeverity(factor, t, y, (severity) => {
    const least = leastCostPerClaim(insurer, severity, aversion);
    const optimal = { attachment: bestRetention(insurer, severity, aversion), share: count > 0 ? 1 : 0 };
    return nearestLayer({ loss: severity, count, rounding: roundClaims }, optimal, (contract) => {
      const { mean, square } = rawMoments(severity, contract);
      const premium = loading === 0 ? mean : mean + loading * (principle === "variance" ? square : mean);
      const [logGrowth] = retained(severity, contract).cumulant(aversion);
      return { premium: count * premium, cost: count * (premium + Math.expm1(logGrowth) / aversion - least) };
    });
  });
}
