// Models from claims: a whole listing at once, or a severity, yearly counts or clustering alone, and the draws of each.
import { calendarDate } from "../../wording/dates";
import { wholeNumbers } from "../domains";
import { clusteringDraws as uncheckedClusteringDraws } from "../fitting/clustering/draws";
import { fitClustering as uncheckedFitClustering } from "../fitting/clustering/fit";
import { historyOf } from "../fitting/clustering/history";
import { fitCounts as uncheckedFitCounts, type CountFit } from "../fitting/counts";
import {
  countDraws as uncheckedCountDraws,
  drawMany,
  refitter,
  tailDraws as uncheckedTailDraws,
  type TailDraw,
} from "../fitting/draws";
import { observe } from "../fitting/sample";
import {
  fitSeverity as uncheckedFitSeverity,
  type FittedFamily,
  rankFamilies as uncheckedRankFamilies,
  type SeverityFit,
} from "../fitting/severity";
import { fitTail as uncheckedFitTail, type TailFit } from "../fitting/tail";
import { badInputAt } from "../refusal";
import { checked, listOf, numberIn, optional, record, resultOf } from "./boundary";
import { AMOUNT, CAP, CLAIM_FIELDS, DATE, FAMILY, OPTION_FIELDS, THRESHOLD } from "./listing-checks";
import { wordedFit } from "./listing-shapes";

export type { ListingWarnings } from "../../wording/listing-warnings";
export type { ClusteringFit } from "../fitting/clustering/fit";
export type { CountFit } from "../fitting/counts";
export type { SeverityDraw, TailDraw } from "../fitting/draws";
export type { LayerCheck } from "../fitting/listing/checks";
export type { ListedClaim, ListingOptions } from "../fitting/listing/experience";
export type { ListingModel } from "../fitting/listing/fit";
export type { Span } from "../fitting/listing/own-years";
export type { FittedFamily, Ranking, SeverityFit } from "../fitting/severity";
export type { TailFit } from "../fitting/tail";
export type { ListingFit } from "./listing-shapes";

const CLAIMS = listOf(AMOUNT);

/**
 * Arrivals and a severity for next year from the claims of a listing, with checks, warnings and 200 draws. Without
 * `options.family` the severity is chosen for its tail.
 */
export const fitListing = checked(wordedFit, {
  claims: listOf(record(CLAIM_FIELDS)),
  options: optional(record(OPTION_FIELDS)),
});

/** One family by maximum likelihood. Claims below `threshold` are left out, and those that reach `limit` are censored. */
export const fitSeverity = checked(
  (claims: ArrayLike<number>, family: FittedFamily, threshold?: number, limit?: number) =>
    uncheckedFitSeverity(observe(Float64Array.from(claims), threshold, limit), family),
  { claims: CLAIMS, family: FAMILY, threshold: THRESHOLD, limit: CAP },
);

/** Every unbounded family, best first by AIC, and the reasons why the others have no fit. */
export const rankFamilies = checked(
  (claims: ArrayLike<number>, threshold?: number, limit?: number) =>
    uncheckedRankFamilies(observe(Float64Array.from(claims), threshold, limit)),
  { claims: CLAIMS, threshold: THRESHOLD, limit: CAP },
);

/** A generalised Pareto for the claims that reach `threshold`, and the best family for those from `reportedFrom` up to it. */
export const fitTail = checked(
  (claims: ArrayLike<number>, threshold: number, limit: number = Infinity, reportedFrom: number = 0) =>
    uncheckedFitTail(Float64Array.from(claims), threshold, limit, reportedFrom),
  { claims: CLAIMS, threshold: AMOUNT, limit: CAP, reportedFrom: THRESHOLD },
);

/** A Poisson or a negative binomial for yearly counts, at `nextExposure` if the years have exposures. */
export const fitCounts = checked(
  (counts: ArrayLike<number>, exposures?: ArrayLike<number>, nextExposure?: number) =>
    uncheckedFitCounts(Array.from(counts), exposures && Array.from(exposures), nextExposure),
  { counts: listOf(numberIn(wholeNumbers(0, 1e8))), exposures: optional(CLAIMS), nextExposure: optional(AMOUNT) },
);

/** The Hawkes process of claims on these days, or the Poisson if they do not cluster. Days are in Excel's numbering. */
export const fitClustering = checked(
  (dates: ArrayLike<number>, amounts?: ArrayLike<number>, from?: number, to?: number) => {
    if (amounts && amounts.length !== dates.length)
      throw badInputAt("amounts", `has ${amounts.length} values for ${dates.length} dates. Give one for each.`);
    return uncheckedFitClustering(historyOf(Array.from(dates), calendarDate, amounts && Array.from(amounts), from, to));
  },
  { dates: listOf(DATE), amounts: optional(CLAIMS), from: optional(DATE), to: optional(DATE) },
);

/** 200 fits of the same family, each to a seeded sample from this fit. */
export const severityDraws = checked((fit: SeverityFit) => drawMany(refitter(fit)), {
  fit: resultOf("fitSeverity", "goodness"),
});

/** 200 fits of a body and a tail, each to a seeded sample from this fit. */
export const tailDraws: (fit: TailFit) => TailDraw[] = checked(uncheckedTailDraws, {
  fit: resultOf("fitTail", "tiesInBody"),
});

/** 200 fits of yearly counts, each to a seeded sample from this fit. */
export const countDraws: (fit: CountFit) => CountFit[] = checked(uncheckedCountDraws, {
  fit: resultOf("fitCounts", "dispersion"),
});

/** 200 arrivals, each fitted to a seeded simulation of this fit's window. */
export const clusteringDraws = checked(uncheckedClusteringDraws, {
  fit: resultOf("fitClustering", "history"),
});
