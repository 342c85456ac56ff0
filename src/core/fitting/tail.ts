// The peaks-over-threshold model (Pickands 1975), spliced to a body so that it gives quantiles from the ground up.
import { checkAbove } from "../domains";
import { badInput, caught, Refusal } from "../refusal";
import { observe, sampleOf } from "./sample";
import { fitSeverity, rankFamilies, UNBOUNDED_FAMILIES, type SeverityFit } from "./severity";

/** A body and a generalised Pareto tail, fitted on either side of a threshold. */
export interface TailFit {
  /** The fit to the claims below the threshold. */
  readonly body: SeverityFit;
  /** The fit to the claims from the threshold on. */
  readonly tail: SeverityFit;
  /** The share of claims that reach the threshold. */
  readonly probability: number;
  /** Claims equal to the threshold belong to the tail, unless there is no fit with them there. */
  readonly tiesInBody: boolean;
}

/** Each side has two parameters, and needs one claim more than that. */
const FEWEST_ON_A_SIDE = 3;
const BODY_FAMILIES = UNBOUNDED_FAMILIES.filter((family) => family !== "normal");

/**
 * A generalised Pareto for the claims that reach `threshold`, and for the others the family of least AIC. The body sees
 * the large claims as censored at the threshold, so their sizes cannot distort it.
 */
export function fitTail(claims: Float64Array, threshold: number, limit: number, reportedFrom: number): TailFit {
  checkAbove("threshold", threshold, "reportedFrom", reportedFrom);
  checkAbove("limit", limit, "threshold", threshold);
  const fit = caught(() => fitSides(claims, threshold, limit, reportedFrom, false));
  if (!(fit instanceof Refusal)) return fit;
  // Claims at the very start of a generalised Pareto make its likelihood unbounded, and many can leave it no peak.
  const retry = claims.includes(threshold) ? caught(() => fitSides(claims, threshold, limit, reportedFrom, true)) : fit;
  if (retry instanceof Refusal) throw fit;
  return retry;
}

function fitSides(
  claims: Float64Array,
  threshold: number,
  limit: number,
  reportedFrom: number,
  tiesInBody: boolean,
): TailFit {
  const isLarge = (x: number): boolean => x > threshold || (x === threshold && !tiesInBody);
  const large = claims.filter(isLarge);
  const small = claims.filter((x) => x >= reportedFrom && !isLarge(x));
  if (Math.min(large.length, small.length) < FEWEST_ON_A_SIDE) {
    throw badInput(
      `It has ${small.length} claims below it and ${large.length} that reach it, and needs ${FEWEST_ON_A_SIDE} on each side. ` +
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
    tiesInBody,
  };
}

function onSide(side: string, fit: () => SeverityFit): SeverityFit {
  const outcome = caught(fit);
  if (outcome instanceof Refusal) throw new Refusal(outcome.code, `${side}: ${outcome.message}`, "threshold");
  return outcome;
}
