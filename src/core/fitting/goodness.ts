// The Kolmogorov–Smirnov and Anderson–Darling statistics, for claims above a threshold and censored at a limit.
import { logSurvival } from "../losses/far-tail";
import type { Loss } from "../losses/loss";
import { countAtMost } from "../numerics/sorted";
import type { Sample } from "./sample";

/** A smaller probability is about to underflow, and is estimated from the density instead. */
const SMALLEST_PROBABILITY = 1e-290;

/** The relative step over which the slope of the log density is taken. */
const SLOPE_STEP = 1e-7;

/** How far the claims lie from a fitted distribution. Smaller is better. */
export interface Goodness {
  /** Kolmogorov and Smirnov's distance. */
  readonly ks: number;
  /** Anderson and Darling's statistic, which gives more weight to the tails. */
  readonly andersonDarling: number;
}

/**
 * Distances between the claims and a loss conditioned on the threshold, over the amounts below the limit. Both tails
 * are taken in logarithms, so a distribution function that rounds to 0 or 1 does no harm.
 */
export function goodnessOfFit(sample: Sample, loss: Loss): Goodness {
  const { count, censored, threshold, limit } = sample;
  const sorted = sample.sorted();
  const start = Math.max(loss.min, threshold || -Infinity);
  const logReported = threshold > 0 ? logSurvival(loss, threshold) : 0;
  const logAbove = (x: number): number => Math.min(0, logSurvival(loss, x) - logReported);

  // Where the distribution function underflows, it is about the density times the width over which that falls by e.
  const logBelow = (x: number, below: number): number => {
    if (below > SMALLEST_PROBABILITY) return Math.log(below);
    const here = loss.logDensity(x);
    const step = SLOPE_STEP * (loss.min < 0 ? Math.max(x, sample.unit) : x);
    const width = step / Math.abs(loss.logDensity(x + step) - here);
    return here - logReported + Math.log(Math.min(x - start, width));
  };
  // Claims at the very start would make the statistic infinite. They count as lying halfway to the next amount.
  const atStart = countAtMost(sorted, start);
  const startBelow = atStart > 0 ? -Math.expm1(logAbove(sorted[atStart])) / 2 : 0;

  let [ks, total, logS, logF, below] = [0, 0, 0, 0, 0];
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] !== sorted[i - 1]) {
      logS = logAbove(sorted[i]);
      below = -Math.expm1(logS);
      logF = i < atStart ? logBelow(sorted[atStart], startBelow) : logBelow(sorted[i], below);
    }
    ks = Math.max(ks, below - i / count, (i + 1) / count - below);
    total += (2 * i + 1) * logF + (2 * (count - i) - 1) * logS;
  }
  if (censored === 0) return { ks, andersonDarling: -count - total / count };

  logS = logAbove(limit);
  below = -Math.expm1(logS);
  total += censored ** 2 * logS - sorted.length ** 2 * Math.log(below);
  return { ks: Math.max(ks, below - sorted.length / count), andersonDarling: -count * below - total / count };
}
