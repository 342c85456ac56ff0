import { defineFunction } from "../../cells/declaration";
import { claimsAndRecoveries } from "../../cells/listing-parameters";
import { loss, model } from "../../cells/model-parameters";
import { optional } from "../../cells/parameter";
import { number } from "../../cells/value-parameters";
import { wholeNumbers } from "../../core/domains";
import { cappedMeanExcess, meanExcessPoints, quantilePoints } from "../../core/fitting/plots";
import { observe } from "../../core/fitting/sample";
import { requireMoment } from "../../core/losses/measures";
import { EXAMPLE_CLAIMS, POLICY_LIMIT, THRESHOLD } from "./shared";

const POINTS = optional(number(wholeNumbers(2, 10_000), "The most rows. The largest claims are thinned least."), 200);

export const MEAN_EXCESS_PLOT = defineFunction({
  name: "MEAN_EXCESS_PLOT",
  summary: "The table for a mean-excess plot, which is a straight line where a generalised Pareto tail fits.",
  parameters: {
    claims: claimsAndRecoveries(),
    loss: optional(model("loss", "A fitted model, whose mean excess is added as a last column.")),
    threshold: THRESHOLD,
    limit: POLICY_LIMIT,
    points: POINTS,
  },
  solve({ claims, loss, threshold, limit, points }) {
    if (loss && limit === Infinity) requireMoment(loss.value, 1, "loss", "it has no mean excess");
    return [
      ["threshold", "mean_excess", "mean_excess_se", "count", ...(loss ? ["fitted"] : [])],
      ...meanExcessPoints(observe(claims.fittedFrom(threshold), threshold, limit), points).map(
        ({ level, mean, error, count }) => [
          level,
          mean,
          claims.fromTable ? "" : error,
          count,
          ...(loss ? [cappedMeanExcess(loss.value, level, limit)] : []),
        ],
      ),
    ];
  },
  columns: {
    threshold: "An amount that at least two claims exceed.",
    mean_excess: "The mean by which they exceed it.",
    mean_excess_se: "The standard error of that mean.",
    count: "How many claims exceed it.",
    fitted: "The model's mean excess there, if loss is given.",
  },
  example: [EXAMPLE_CLAIMS, "lognormal(6.8, 1.3)"],
});

export const QUANTILE_PLOT = defineFunction({
  name: "QUANTILE_PLOT",
  summary: "The table for a quantile plot: the sorted claims beside a model's quantiles.",
  parameters: {
    claims: claimsAndRecoveries(),
    loss: loss("The model to compare with, such as a fit."),
    threshold: THRESHOLD,
    limit: POLICY_LIMIT,
    points: POINTS,
  },
  solve: ({ claims, loss, threshold, limit, points }) => [
    ["probability", "observed", "fitted"],
    ...quantilePoints(observe(claims.fittedFrom(threshold), threshold, limit), loss, points).map((point) => [
      point.probability,
      point.observed,
      point.fitted,
    ]),
  ],
  columns: {
    probability: "(i − ½) / n, for claim i of n in ascending order.",
    observed: "That claim.",
    fitted: "The model's quantile at that probability, given that it reaches the threshold.",
  },
  example: [EXAMPLE_CLAIMS, "lognormal(6.8, 1.3)"],
});
