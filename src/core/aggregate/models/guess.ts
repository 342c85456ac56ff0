import { limitedMoment } from "../../losses/measures";
import { normalQuantile } from "../../numerics/normal";
import type { Transform } from "./total-model";

/** The square of a larger amount would overflow. */
const LARGEST_SQUARED = 1e150;
/** A guess below the mean is at least this share of it, where the normal approximation would be negative. */
const LEAST_SHARE_OF_MEAN = 0.1;

/**
 * A rough quantile of the total, given that it is above 0. It is the mean of the ordinary claims, plus the larger of
 * their spread by the normal approximation and one large claim. It only says where to look first.
 */
export function guessQuantile({ claim, expectedClaims, dispersion }: Transform, p: number, complement: number): number {
  const chance = complement / Math.max(1, expectedClaims);
  const large = claim.quantile(expectedClaims > 1 ? 1 - chance : p, chance);
  if (!(large > 0 && large < LARGEST_SQUARED)) return large;
  const [mean, square] = [limitedMoment(claim, large), limitedMoment(claim, large, 2)];
  // A count with no variance is taken to have a standard deviation of about its mean.
  const excess = dispersion < Infinity ? dispersion : expectedClaims;
  const sd = Math.sqrt(Math.max(0, expectedClaims * (square + excess * mean * mean)));
  const [ordinary, spread] = [expectedClaims * mean, normalQuantile(p, complement) * sd];
  return p > 0.5
    ? ordinary + Math.max(large, spread)
    : Math.max(ordinary + spread, large * p, ordinary * LEAST_SHARE_OF_MEAN);
}
