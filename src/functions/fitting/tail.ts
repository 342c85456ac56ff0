import { defineReport, FIELD } from "../../cells/declaration";
import { claimsAndRecoveries, type Claims } from "../../cells/listing-parameters";
import { optional } from "../../cells/parameter";
import { money } from "../../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE } from "../../core/domains";
import { tailDraws, type TailDraw } from "../../core/fitting/draws";
import { fitTail, type TailFit } from "../../core/fitting/tail";
import { instantiate } from "../../notation/model";
import { specFor } from "../../notation/read";
import { drawsField, EXAMPLE_CLAIMS, LEFT_OUT, POLICY_LIMIT, reportedModel, sampled, statusOf } from "./shared";

function splicedText({ body, tail, probability }: TailDraw): string {
  const values = [reportedModel(body), reportedModel(tail), tail.sample.threshold, probability];
  return instantiate(specFor("splice", "loss"), values).text();
}

export const FIT_TAIL = defineReport({
  name: "FIT_TAIL",
  summary: "A fitted body spliced to a generalised Pareto tail, for quantiles from the ground up.",
  parameters: {
    claims: claimsAndRecoveries(),
    threshold: money(POSITIVE, "The amount at which the tail starts. A claim equal to it is in the tail."),
    field: FIELD,
    limit: POLICY_LIMIT,
    reportedFrom: optional(money(NON_NEGATIVE, "The reporting threshold. Claims below it are left out."), 0),
  },
  solve: ({ claims, threshold, limit, reportedFrom }) => ({
    ...fitTail(claims.fittedFrom(reportedFrom), threshold, limit, reportedFrom),
    listing: claims,
  }),
  fields: {
    model: ["The spliced loss, as text.", splicedText],
    xi: ["The tail's shape, 1 / tail index if positive.", ({ tail }) => tail.parameters[0]],
    xi_se: ["Its standard error.", ({ listing, tail }) => sampled(listing, () => tail.errors()[0])],
    scale: ["The tail's scale.", ({ tail }) => tail.parameters[1]],
    scale_se: ["Its standard error.", ({ listing, tail }) => sampled(listing, () => tail.errors()[1])],
    tail_probability: ["The share of claims that reach the threshold.", ({ probability }) => probability],
    tail_probability_se: [
      "Its standard error.",
      ({ listing, probability, body }) =>
        sampled(listing, () => Math.sqrt((probability * (1 - probability)) / body.sample.count)),
    ],
    body: ["The family used below the threshold, as text.", ({ body }) => reportedModel(body).text()],
    tail: ["The loss given that it reaches the threshold, as text.", ({ tail }) => reportedModel(tail).text()],
    tail_loglik: ["The log-likelihood of the claims in the tail.", ({ tail }) => tail.loglik],
    tail_ks: ["Their Kolmogorov–Smirnov distance.", ({ tail }) => tail.goodness().ks],
    tail_anderson_darling: ["Their Anderson–Darling statistic.", ({ tail }) => tail.goodness().andersonDarling],
    count: ["How many claims were fitted in all.", ({ body }) => body.sample.count],
    tail_count: ["How many reached the threshold.", ({ tail }) => tail.sample.count],
    censored: ["How many were at or above the limit.", ({ tail }) => tail.sample.censored],
    below_reported: [
      "How many were below reportedFrom.",
      ({ listing, body }) => listing.amounts.length + listing.recoveries - body.sample.count,
    ],
    ...LEFT_OUT,
    status: [
      "In words, whether the tail has an infinite moment or a largest possible loss, or contradicts the largest claims.",
      ({ tail, tiesInBody }) =>
        statusOf(tail) +
        (tiesInBody ? "; claims equal to the threshold are in the body, as there is no fit otherwise" : ""),
    ],
    draws: drawsField<TailFit & { listing: Claims }>("thresholds and limit", (fit) =>
      sampled(fit.listing, () => tailDraws(fit).map(splicedText)),
    ),
  },
  example: [[[...EXAMPLE_CLAIMS[0], 1100, 1500, 38000]], 1000],
});
