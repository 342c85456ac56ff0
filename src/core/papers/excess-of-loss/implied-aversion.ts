// The retentions of Brachetta and Ceci (2019), section 4, read backwards.
import { check, NON_NEGATIVE, POSITIVE } from "../../domains";
import { meanExcess } from "../../losses/far-tail";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { brief, noAnswer, notConverged } from "../../refusal";
import { premiumPerClaim } from "./premium";
import { costChange, varianceRetention } from "./retention";

/** Two minima of Ψ that differ by less than this share of the premium are equally good. */
const TIE = 1e-12;

/** The k at which equation (4.7) gives this retention. */
export function expectedValueAversion(retention: number, loading: number): number {
  return aversionFrom(retention, loading, 1);
}

/**
 * The k at which this retention is best under the variance principle. Only one k makes it a root of (4.10), and if
 * another root then has a lower Ψ, no aversion chooses it.
 */
export function varianceAversion(retention: number, loading: number, severity: Loss): number {
  requireMoment(severity, 2, "severity", "the variance principle gives no finite premium");
  if (retention >= severity.max) {
    throw noAnswer(
      `No claim exceeds it, and some cover is worth buying at any aversion. Give a retention below ${brief(severity.max)}.`,
      "retention",
    );
  }
  const aversion = aversionFrom(retention, loading, 2 * meanExcess(severity, retention));
  const best = varianceRetention(aversion, loading, severity);
  if (Math.abs(best - retention) <= 1e-7 * retention) return aversion;
  const [lower, upper] = [Math.min(best, retention), Math.max(best, retention)];
  const gap = Math.abs(costChange(aversion, loading, severity, lower, upper));
  if (gap < TIE * premiumPerClaim({ principle: "variance", loading }, severity, lower)) return aversion;
  throw noAnswer(
    `It is best at no risk aversion: at the only one that could choose it, a retention of ${brief(best)} is better. ` +
      "Try that retention, or a smooth severity.",
    "retention",
  );
}

/** Solves e^{kα} − 1 = θ·`multiple` for k. */
function aversionFrom(retention: number, loading: number, multiple: number): number {
  check("retention", retention, POSITIVE);
  if (check("loading", loading, NON_NEGATIVE) === 0) {
    throw noAnswer("Cover at cost is bought in full at any risk aversion. Give a loading above 0.", "loading");
  }
  const aversion = Math.log1p(loading * multiple) / retention;
  if (aversion > 1e-300 && aversion < 1e300) return aversion;
  throw notConverged("The risk aversion");
}
