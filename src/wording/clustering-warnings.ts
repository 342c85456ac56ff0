// The reasons to doubt a Hawkes fit, in words.
import { doubtsOf, type ClusteringDoubt } from "../core/fitting/clustering/doubts";
import type { ClusteringFit } from "../core/fitting/clustering/fit";
import { brief } from "../core/refusal";

export function clusteringWarnings(fit: ClusteringFit): string[] {
  return doubtsOf(fit).map((doubt) => inWords(doubt, fit));
}

function inWords(doubt: ClusteringDoubt, { clustered, history }: ClusteringFit): string {
  const step = history.rounding ?? "second";
  switch (doubt.kind) {
    case "trend":
      return clustered
        ? "A trend, such as growth of the portfolio, could explain some or all of the clustering. Fit a shorter window."
        : "The number of claims shows a trend, so the average rate may not be today's. Fit a shorter window.";
    case "season":
      return "Claims favour one season, which could explain some or all of the clustering.";
    case "gap":
      return `The window has ${brief(doubt.days)} days on end with no claim. Check from, to and the outlying dates.`;
    case "few claims":
      return `With under ${doubt.under} claims, the standard errors and p-values are rough.`;
    case "lift within rounding":
      return `A lift lasts under two ${step}s, so decay and linear reflect the rounding of the dates to the ${step}.`;
    case "rounding hides sizes":
      return `Rounding the dates to the ${step} moves about ${Math.round(100 * doubt.share)}% of linear into constant.`;
    case "waits not exponential":
      return "The rescaled waits between claims are not exponential, so the model misses part of the pattern.";
  }
}
