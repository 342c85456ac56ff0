// The reasons to doubt a Hawkes fit.
import { brief } from "../../refusal";
import { WARNING_SIGNIFICANCE } from "../significance";
import type { ClusteringFit } from "./fit";
import { DAYS_A_YEAR, type ClaimHistory } from "./history";
import { seasonPValue } from "./trend";

/** With fewer claims the large-sample standard errors are rough. */
const FEW_CLAIMS = 50;

/** A trend is suspected if it gains this share of what the Hawkes process gains, or if a lift lasts this share of the window. */
const [TREND_SHARE, LONG_LIFT] = [0.5, 0.1];

/** An empty stretch is doubted if it is this share of the window, and this many claims were expected in it. */
const [LONG_GAP, CLAIMS_IN_GAP] = [0.1, 20];

/** The rounding of dates rules a lift that lasts under this many of its steps. A bias below this share is not worth a warning. */
const [FEWEST_STEPS, LEAST_BIAS] = [2, 0.01];

/** Whether a change in the rate of claims, not their clustering, could lie behind the fit. */
function trendSuspected(fit: ClusteringFit): boolean {
  if (fit.trendPValue() < WARNING_SIGNIFICANCE || fit.edge === "least") return true;
  if (!fit.clustered || fit.edge) return false;
  const explained = (fit.trendLoglik() - fit.poissonLoglik) / (fit.loglik - fit.poissonLoglik);
  return explained > TREND_SHARE || 1 / fit.parameters().decay > LONG_LIFT * fit.history.years;
}

/** Whether a trend or a season could explain the clustering. */
export function otherCauseSuspected(fit: ClusteringFit): boolean {
  return trendSuspected(fit) || seasonPValue(fit.history) < WARNING_SIGNIFICANCE;
}

/** The reasons to doubt a fit, as sentences. */
export function warningsOf(fit: ClusteringFit): string[] {
  const { history, clustered, edge } = fit;
  const warnings: string[] = [];
  if (trendSuspected(fit)) {
    warnings.push(
      clustered
        ? "A trend, such as growth of the portfolio, could explain some or all of the clustering. Fit a shorter window."
        : "The number of claims shows a trend, so the average rate may not be today's. Fit a shorter window.",
    );
  }
  if (clustered && seasonPValue(history) < WARNING_SIGNIFICANCE)
    warnings.push("Claims favour one season, which could explain some or all of the clustering.");
  const gap = longestGap(history);
  if (gap > LONG_GAP * history.years && (gap * history.times.length) / history.years > CLAIMS_IN_GAP) {
    const days = Math.round(gap * DAYS_A_YEAR);
    warnings.push(`The window has ${brief(days)} days on end with no claim. Check from, to and the outlying dates.`);
  }
  if (history.times.length < FEW_CLAIMS)
    warnings.push(`With under ${FEW_CLAIMS} claims, the standard errors and p-values are rough.`);
  if (edge) return warnings;

  if (clustered && history.spread > 0) warnings.push(...roundingWarnings(fit));
  if (fit.rescaling().pValue < WARNING_SIGNIFICANCE)
    warnings.push("The rescaled waits between claims are not exponential, so the model misses part of the pattern.");
  return warnings;
}

function roundingWarnings({ history, parameters, errors }: ClusteringFit): string[] {
  const step = history.rounding ?? "second";
  const { decay, linear } = parameters();
  const fading = decay * history.resolution;
  if (fading > 1 / FEWEST_STEPS)
    return [`A lift lasts under two ${step}s, so decay and linear reflect the rounding of the dates to the ${step}.`];
  // The claims of one day are put in a random order, which hides about this share of the effect of their sizes.
  const hidden = fading / 3;
  if (hidden < LEAST_BIAS || linear === 0 || linear * hidden < errors().linear) return [];
  return [`Rounding the dates to the ${step} moves about ${Math.round(100 * hidden)}% of linear into constant.`];
}

function longestGap({ times, years }: ClaimHistory): number {
  return times.reduce((most, time, i) => Math.max(most, (times[i + 1] ?? years) - time), times[0]);
}
