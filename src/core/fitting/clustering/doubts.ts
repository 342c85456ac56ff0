// The reasons to doubt a Hawkes fit.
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

/** A reason to doubt a Hawkes fit, with the figures that it rests on. */
export type ClusteringDoubt = Readonly<
  | { kind: "trend" | "season" | "waits not exponential" }
  | { kind: "gap"; days: number }
  | { kind: "few claims"; under: number }
  | { kind: "lift within rounding" }
  // Rounded dates move this share of the linear lift into the constant one.
  | { kind: "rounding hides sizes"; share: number }
>;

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

export function doubtsOf(fit: ClusteringFit): ClusteringDoubt[] {
  const { history, clustered, edge } = fit;
  const doubts: ClusteringDoubt[] = [];
  if (trendSuspected(fit)) doubts.push({ kind: "trend" });
  if (clustered && seasonPValue(history) < WARNING_SIGNIFICANCE) doubts.push({ kind: "season" });
  const gap = longestGap(history);
  if (gap > LONG_GAP * history.years && (gap * history.times.length) / history.years > CLAIMS_IN_GAP)
    doubts.push({ kind: "gap", days: Math.round(gap * DAYS_A_YEAR) });
  if (history.times.length < FEW_CLAIMS) doubts.push({ kind: "few claims", under: FEW_CLAIMS });
  if (edge) return doubts;

  if (clustered && history.spread > 0) doubts.push(...aboutRounding(fit));
  if (fit.rescaling().pValue < WARNING_SIGNIFICANCE) doubts.push({ kind: "waits not exponential" });
  return doubts;
}

function aboutRounding({ history, parameters, errors }: ClusteringFit): ClusteringDoubt[] {
  const { decay, linear } = parameters();
  const fading = decay * history.resolution;
  if (fading > 1 / FEWEST_STEPS) return [{ kind: "lift within rounding" }];
  // The claims of one day are put in a random order, which hides about this share of the effect of their sizes.
  const hidden = fading / 3;
  if (hidden < LEAST_BIAS || linear === 0 || linear * hidden < errors().linear) return [];
  return [{ kind: "rounding hides sizes", share: hidden }];
}

function longestGap({ times, years }: ClaimHistory): number {
  return times.reduce((most, time, i) => Math.max(most, (times[i + 1] ?? years) - time), times[0]);
}
