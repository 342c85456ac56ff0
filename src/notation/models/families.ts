import { fixed } from "../../core/losses/discrete";
import * as families from "../../core/losses/families";
import type { Loss } from "../../core/losses/loss";
import { MATCHED_FAMILIES } from "../../core/losses/match-moments";
import { defineRepeatingModel, numberSlot, type ModelSpec, type Slot } from "../model";
import { byMoments, byRate } from "./alternatives";

const SCALE = numberSlot("The scale, in money.");
const TAIL_INDEX = numberSlot("The tail index: moments of this order and above are infinite.");

/** The parameter of which `rate=` is the reciprocal. */
const RATE_OF: Readonly<Record<string, string>> = { exponential: "mean", gamma: "scale" };

/** A family's slots are numbers, in the order of the core constructor's arguments. */
function family(
  name: string,
  build: (...parameters: number[]) => Loss,
  summary: string,
  slots: Record<string, Slot<"number">>,
  example: number[],
): ModelSpec<"loss"> {
  const matched = MATCHED_FAMILIES.find((each) => each === name);
  const moments = matched && byMoments(matched, Object.keys(slots));
  const alternatives = name in RATE_OF ? byRate(RATE_OF[name], moments) : moments;
  return {
    name,
    kind: "loss",
    summary,
    slots,
    example,
    alternatives,
    repeats: false,
    build: (values) => build(...(values as number[])),
  };
}

const PIECEWISE_PARETO = defineRepeatingModel(
  {
    name: "piecewisepareto",
    kind: "loss",
    summary: "A Pareto loss whose index changes at given amounts. It starts at the first of them.",
    slots: {
      from: numberSlot("The amount from which the next index holds. The amounts must rise."),
      alpha: numberSlot("The index from there to the next amount. All but the last may be 0."),
    },
    example: [1000, 0.7, 3000, 1.5, 5000, 2],
  },
  ({ from, alpha }) => families.piecewisePareto(from, alpha),
);

export const FAMILIES: readonly ModelSpec<"loss">[] = [
  family("exponential", families.exponential, "An exponential loss.", { mean: numberSlot("The mean.") }, [1000]),
  family(
    "gamma",
    families.gamma,
    "A gamma loss, with mean shape × scale.",
    { shape: numberSlot("The shape, 1 / cv²."), scale: SCALE },
    [2, 1000],
  ),
  family(
    "lognormal",
    families.lognormal,
    "A loss whose logarithm is normal.",
    { mu: numberSlot("The mean of the logarithm."), sigma: numberSlot("The standard deviation of the logarithm.") },
    [10, 1.2],
  ),
  family(
    "weibull",
    families.weibull,
    "A loss with survival exp(−(x / scale)^shape).",
    { shape: numberSlot("The shape; below 1 the tail is heavier than exponential."), scale: SCALE },
    [0.6, 1000],
  ),
  family(
    "lomax",
    families.lomax,
    "A Pareto loss that starts at 0, with survival (1 + x / scale)^−shape.",
    { shape: TAIL_INDEX, scale: SCALE },
    [2.5, 1000],
  ),
  family(
    "pareto1",
    families.pareto1,
    "A Pareto loss that starts at min, with survival (x / min)^−shape.",
    { shape: TAIL_INDEX, min: numberSlot("The smallest loss.") },
    [1.8, 100000],
  ),
  family(
    "gpd",
    families.gpd,
    "A generalised Pareto loss, with survival (1 + xi × (x − threshold) / scale)^(−1 / xi).",
    {
      xi: numberSlot("The shape: 1 / tail index if positive, exponential at 0, bounded if negative."),
      scale: SCALE,
      threshold: numberSlot("The smallest loss.", 0),
    },
    [0.4, 7, 10],
  ),
  family(
    "burr",
    families.burr,
    "A Burr loss, with survival (1 + (x / scale)^shape2)^−shape1.",
    {
      shape1: numberSlot("The outer power; the tail index is shape1 × shape2."),
      shape2: numberSlot("The inner power."),
      scale: SCALE,
    },
    [2, 1.5, 1000],
  ),
  family(
    "loglogistic",
    families.loglogistic,
    "A loss with survival 1 / (1 + (x / scale)^shape).",
    { shape: TAIL_INDEX, scale: numberSlot("The median.") },
    [2.6, 1000],
  ),
  family(
    "invgamma",
    families.inverseGamma,
    "An inverse gamma loss: scale divided by a gamma(shape, 1) variable.",
    { shape: TAIL_INDEX, scale: SCALE },
    [3.2, 1000],
  ),
  family(
    "invgauss",
    families.inverseGaussian,
    "An inverse Gaussian loss, with variance mean³ / shape.",
    { mean: numberSlot("The mean."), shape: numberSlot("The shape, in money.") },
    [1000, 2000],
  ),
  family(
    "normal",
    families.normal,
    "A normal loss. It can be negative.",
    { mean: numberSlot("The mean."), sd: numberSlot("The standard deviation.") },
    [1000000, 100000],
  ),
  family(
    "uniform",
    families.uniform,
    "A loss spread evenly from min to max.",
    { min: numberSlot("The smallest loss."), max: numberSlot("The largest loss.") },
    [0, 100],
  ),
  family(
    "beta",
    families.beta,
    "A beta loss from 0 to scale.",
    {
      shape1: numberSlot("The shape at 0."),
      shape2: numberSlot("The shape at the largest loss."),
      scale: numberSlot("The largest loss.", 1),
    },
    [2, 5],
  ),
  family(
    "mbbefd",
    families.mbbefd,
    "Bernegger's damage ratio from 0 to 1, with a total loss of probability 1 / g.",
    { b: numberSlot("The shape, 0 or more."), g: numberSlot("The reciprocal of the probability of a total loss.") },
    [3.67, 30.6],
  ),
  family(
    "swissre",
    families.swissRe,
    "The mbbefd damage ratio of a Swiss Re exposure curve.",
    { c: numberSlot("1.5, 2, 3 and 4 give the curves Y1 to Y4; 5 is the Lloyd's curve.") },
    [3],
  ),
  family("fixed", fixed, "A loss that is always the same amount.", { amount: numberSlot("The amount.") }, [500]),
  PIECEWISE_PARETO,
];
