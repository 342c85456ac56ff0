import type { Loss } from "../losses/loss";
import { limitedMoment } from "../losses/measures";
import { normalQuantile } from "../numerics/normal";

/**
 * A rough quantile of the total, given that it is above 0: the bulk of the claims, plus the larger of their spread
 * and one large claim.
 * @param claim What a claim adds, given that it adds something.
 * @param dispersion The count's variance / mean − 1.
 */
export function guessQuantile(claim: Loss, count: number, dispersion: number, p: number, complement: number): number {
  const chance = complement / Math.max(1, count);
  const large = claim.quantile(count > 1 ? 1 - chance : p, chance);
  if (!(large > 0 && large < 1e150)) return large;
  const [mean, square] = [limitedMoment(claim, large), limitedMoment(claim, large, 2)];
  const spread = normalQuantile(p, complement) * Math.sqrt(Math.max(0, count * (square + dispersion * mean * mean)));
  return p > 0.5
    ? count * mean + Math.max(large, spread)
    : Math.max(count * mean + spread, large * p, count * mean * 0.1);
}
