import { checkAbove } from "../domains";
import { badInput, caught, Refusal } from "../refusal";
import { observe, sampleOf } from "./sample";
import { FITTED_FAMILIES, fitSeverity, rankFamilies, type SeverityFit } from "./severity";

export interface TailFit {
  readonly body: SeverityFit;
  readonly tail: SeverityFit;
  /** The share of claims above the threshold. */
  readonly probability: number;
}

const FEWEST_ON_A_SIDE = 3;
const BODY_FAMILIES = FITTED_FAMILIES.filter((family) => family !== "normal");

/**
 * A generalised Pareto for the claims above `threshold`, and for the others the family of least AIC. The body sees
 * the large claims as censored at the threshold, so their sizes cannot distort it.
 */
export function fitTail(claims: Float64Array, threshold: number, limit: number, reportedFrom: number): TailFit {
  checkAbove("threshold", threshold, "reportedFrom", reportedFrom);
  checkAbove("limit", limit, "threshold", threshold);
  const large = claims.filter((x) => x > threshold);
  const small = claims.filter((x) => x >= reportedFrom && x <= threshold);
  if (Math.min(large.length, small.length) < FEWEST_ON_A_SIDE) {
    throw badInput(
      `It has ${small.length} claims up to it and ${large.length} above, and needs ${FEWEST_ON_A_SIDE} on each side. ` +
        (small.length < large.length ? "Raise it, or fit the tail alone with RE.FIT and gpd." : "Lower it."),
      "threshold",
    );
  }
  const above = observe(large, threshold, limit);
  const below = sampleOf(small, large.length, reportedFrom, threshold);
  return {
    tail: onSide("Above it", () => fitSeverity(above, "gpd")),
    body: onSide("Below it", () => rankFamilies(below, BODY_FAMILIES).fits[0]),
    probability: large.length / below.count,
  };
}

function onSide(side: string, fit: () => SeverityFit): SeverityFit {
  const outcome = caught(fit);
  if (outcome instanceof Refusal) throw new Refusal(outcome.code, `${side}: ${outcome.message}`, "threshold");
  return outcome;
}
