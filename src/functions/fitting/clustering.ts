import { readDatedClaims, type DatedClaims } from "../../cells/dated-claims";
import { checkDateSystem, checkWindowEnd, windowEnd } from "../../cells/dates";
import { defineReport, FIELD, type Field } from "../../cells/declaration";
import { listingColumn } from "../../cells/listing-parameters";
import { optional } from "../../cells/parameter";
import { hawkes, poisson } from "../../core/arrivals/arrivals";
import { clusteringDraws } from "../../core/fitting/clustering/draws";
import { fitClustering, type ClusteringFit, type ClusteringParameters } from "../../core/fitting/clustering/fit";
import { DAYS_A_YEAR, historyOf, type ClaimHistory } from "../../core/fitting/clustering/history";
import { brief, noAnswer } from "../../core/refusal";
import { clusteringWarnings } from "../../wording/clustering-warnings";
import { calendarDate } from "../../wording/dates";
import { arrivalsText, drawsField, LEFT_OUT, NONE } from "./shared";

interface Solution extends ClusteringFit {
  readonly listing: DatedClaims;
}

function estimated(name: string, key: keyof ClusteringParameters, help: string): Record<string, Field<Solution>> {
  const idle = (fit: Solution): boolean => key === "decay" && !fit.clustered;
  return {
    [name]: [help, (fit) => (idle(fit) ? NONE : fit.parameters()[key])],
    [`${name}_se`]: [
      `Its standard error${key === "base" ? "" : ', or "none"'}.`,
      (fit) => (idle(fit) || fit.parameters()[key] === 0 ? NONE : fit.errors()[key]),
    ],
  };
}

function requireStable(fit: Solution): Solution {
  const { branchingRatio } = fit.parameters();
  if (branchingRatio < 1) return fit;
  throw noAnswer(
    `The fitted branching ratio is ${brief(branchingRatio)}, so the process is explosive. A trend is the usual ` +
      "cause: use from and to for a window with a steady portfolio.",
    "dates",
  );
}

function modelOf(fit: Solution): string {
  const { base, decay, linear, constant } = requireStable(fit).parameters();
  return arrivalsText(fit.clustered ? hawkes(base, decay, linear, constant, fit.start()) : poisson(base));
}

function statusOf({ clustered, edge, parameters }: Solution): string {
  if (!clustered) return "Poisson: no significant clustering";
  if (edge) return "not Poisson, but the likelihood has no interior maximum";
  return parameters().branchingRatio < 1 ? "clustered" : "not Poisson, but the fitted process is explosive";
}

function timingOf({ history }: Solution): string {
  const pattern = history.workingTime ? "; the pattern of working days or hours is taken out" : "";
  return spreadingOf(history) + pattern;
}

function spreadingOf({ rounding, spread }: ClaimHistory): string {
  if (spread === 0) return "times as given";
  return rounding
    ? `dated by the ${rounding}; each claim is spread over its ${rounding} at random, from a fixed seed`
    : `${spread} claims with a shared time or none are spread at random, from a fixed seed`;
}

export const HAWKES_FIT = defineReport({
  name: "HAWKES_FIT",
  summary: "Fits clustered arrivals to the dates of claims. Without significant clustering the model is a Poisson.",
  parameters: {
    dates: listingColumn("dates", "The date of each claim, in any order, in a column or a row."),
    amounts: optional(listingColumn("data", "The amount of each claim, in the same rows. Without them linear is 0.")),
    field: FIELD,
    from: optional(windowEnd("The first date of the window observed. Leave it out for that of the first claim.")),
    to: optional(windowEnd("The last date of the window observed. Leave it out for that of the last claim.")),
  },
  solve({ dates, amounts, from, to }): Solution {
    const listing = readDatedClaims(dates, amounts);
    checkWindowEnd(from?.date, listing.dates, "from");
    checkWindowEnd(to?.date, listing.dates, "to");
    if (dates.some((row) => row.some((cell) => typeof cell === "number" && cell !== 0)))
      checkDateSystem(listing.dates, from, to);
    return { ...fitClustering(historyOf(listing.dates, calendarDate, listing.amounts, from?.date, to?.date)), listing };
  },
  fields: {
    model: ["The arrivals, as text. Its start is the field start.", modelOf],
    status: ["What was found, in words.", statusOf],
    warning: [
      'Reasons to doubt the fit, such as a trend, or "none".',
      (fit) => clusteringWarnings(fit).join(" ") || NONE,
    ],
    ...estimated("base", "base", "The intensity when no claim is recent, a year."),
    ...estimated("decay", "decay", 'The rate at which a lift fades, a year; "none" for a Poisson.'),
    ...estimated("linear", "linear", "The lift for each unit of money in a claim."),
    ...estimated("constant", "constant", "The lift from any claim."),
    ...estimated("branching_ratio", "branchingRatio", "The claims that one claim causes directly, on average."),
    start: ["The intensity on the date to, or without that date the long-run mean.", ({ start }) => start()],
    half_life_days: [
      'The days in which a lift halves; "none" for a Poisson.',
      ({ clustered, parameters }) => (clustered ? (Math.LN2 * DAYS_A_YEAR) / parameters().decay : NONE),
    ],
    loglik: ["The model's log-likelihood, with time in years.", ({ loglik }) => loglik],
    poisson_loglik: ["That of a steady Poisson process.", ({ poissonLoglik }) => poissonLoglik],
    likelihood_ratio: ["Twice the best Hawkes model's gain over that.", ({ likelihoodRatio }) => likelihoodRatio],
    p_value: [
      "The chance of so high a ratio from Poisson claims. Below 5% the model is hawkes.",
      ({ pValue }) => pValue,
    ],
    trend_loglik: ["The log-likelihood of a Poisson process with a smooth trend.", ({ trendLoglik }) => trendLoglik()],
    trend_p_value: ["The p-value of a straight-line trend in the counts.", ({ trendPValue }) => trendPValue()],
    rescaled_ks: ["The distance of the rescaled waits from the exponential.", ({ rescaling }) => rescaling().ks],
    rescaled_p_value: ["Its p-value; a small one says that the model misfits.", ({ rescaling }) => rescaling().pValue],
    from: ["The first date of the window.", ({ history }) => history.from],
    to: ["Its last date.", ({ history }) => history.to],
    years: ["Its length.", ({ history }) => history.years],
    timing: ["How claims were placed within their dates, in words.", timingOf],
    count: ["How many claims were fitted.", ({ history }) => history.times.length],
    outside_window: ["How many were outside the window.", ({ history }) => history.outside],
    ...LEFT_OUT,
    draws: drawsField<Solution>("window", (fit) => clusteringDraws(requireStable(fit)).map(arrivalsText)),
  },
  example: [
    [[43840, 43842, 43843, 43847, 44075, 44076, 44080, 44302, 44304, 44305, 44309, 44530, 44771, 44772, 44775]],
    null,
    null,
    "2020-01-01",
    "2022-12-31",
  ],
});
