// Losses: the families, data, losses built from others, and their measures.
import { compound as uncheckedCompound } from "../aggregate/compound";
import { wholeNumbers } from "../domains";
import {
  ceded as uncheckedCeded,
  mixture as uncheckedMixture,
  retained as uncheckedRetained,
  scaled as uncheckedScaled,
  shifted as uncheckedShifted,
  splice as uncheckedSplice,
  truncated as uncheckedTruncated,
} from "../losses/built";
import {
  discrete as uncheckedDiscrete,
  fixed as uncheckedFixed,
  listing as uncheckedListing,
} from "../losses/discrete";
import {
  beta as uncheckedBeta,
  burr as uncheckedBurr,
  exponential as uncheckedExponential,
  gamma as uncheckedGamma,
  gpd as uncheckedGpd,
  inverseGamma as uncheckedInverseGamma,
  inverseGaussian as uncheckedInverseGaussian,
  loglogistic as uncheckedLoglogistic,
  lognormal as uncheckedLognormal,
  lomax as uncheckedLomax,
  mbbefd as uncheckedMbbefd,
  normal as uncheckedNormal,
  pareto1 as uncheckedPareto1,
  swissRe as uncheckedSwissRe,
  uniform as uncheckedUniform,
  weibull as uncheckedWeibull,
} from "../losses/families";
import {
  exposureCurve as uncheckedExposureCurve,
  limitedMoment as uncheckedLimitedMoment,
  sample as uncheckedSample,
  stopLoss as uncheckedStopLoss,
  tailValueAtRisk as uncheckedTailValueAtRisk,
} from "../losses/measures";
import { ARRIVALS, checked, CONTRACT, listOf, LOSS, NUMBER, numberIn, optional } from "./boundary";

export type { Loss } from "../losses/loss";

/** A sample is one array, and this many numbers take about 800 MB. */
const MOST_DRAWS = 1e8;

/** The exponential distribution with this mean. */
export const exponential = checked(uncheckedExponential, { mean: NUMBER });

/** The gamma distribution, whose mean is shape × scale. */
export const gamma = checked(uncheckedGamma, { shape: NUMBER, scale: NUMBER });

/** The loss whose logarithm is normal with mean `mu` and standard deviation `sigma`. */
export const lognormal = checked(uncheckedLognormal, { mu: NUMBER, sigma: NUMBER });

/** The Weibull distribution, with survival exp(−(x / scale)^shape). */
export const weibull = checked(uncheckedWeibull, { shape: NUMBER, scale: NUMBER });

/** The Pareto distribution that starts at 0, with survival (1 + x / scale)^−shape. */
export const lomax = checked(uncheckedLomax, { shape: NUMBER, scale: NUMBER });

/** The Pareto distribution that starts at `min`, with survival (x / min)^−shape. */
export const pareto1 = checked(uncheckedPareto1, { shape: NUMBER, min: NUMBER });

/** The generalised Pareto distribution, with survival (1 + xi·(x − threshold) / scale)^(−1/xi). */
export const gpd = checked(uncheckedGpd, { xi: NUMBER, scale: NUMBER, threshold: optional(NUMBER) });

/** The Burr distribution, with survival (1 + (x / scale)^shape2)^−shape1. */
export const burr = checked(uncheckedBurr, { shape1: NUMBER, shape2: NUMBER, scale: NUMBER });

/** The log-logistic distribution, with survival 1 / (1 + (x / scale)^shape). */
export const loglogistic = checked(uncheckedLoglogistic, { shape: NUMBER, scale: NUMBER });

/** The distribution of scale / G, where G is gamma(shape, 1). */
export const inverseGamma = checked(uncheckedInverseGamma, { shape: NUMBER, scale: NUMBER });

/** The inverse Gaussian distribution, whose variance is mean³ / shape. */
export const inverseGaussian = checked(uncheckedInverseGaussian, { mean: NUMBER, shape: NUMBER });

/** The normal distribution. It can be negative, so it suits a total better than a claim. */
export const normal = checked(uncheckedNormal, { mean: NUMBER, sd: NUMBER });

/** Every amount from `min` to `max` is equally likely. */
export const uniform = checked(uncheckedUniform, { min: NUMBER, max: NUMBER });

/** The beta distribution, stretched from (0, 1) to (0, scale). */
export const beta = checked(uncheckedBeta, { shape1: NUMBER, shape2: NUMBER, scale: optional(NUMBER) });

/** The damage ratio of Bernegger (1997), from 0 to 1, in which a total loss has the probability 1 / g. */
export const mbbefd = checked(uncheckedMbbefd, { b: NUMBER, g: NUMBER });

/** Bernegger's damage ratio for the Swiss Re exposure curve with this `c`. */
export const swissRe = checked(uncheckedSwissRe, { c: NUMBER });

/** A loss that is always this amount. */
export const fixed = checked(uncheckedFixed, { amount: NUMBER });

/** A loss that is each of the amounts with equal probability. */
export const listing = checked(uncheckedListing, { amounts: listOf(NUMBER) });

/** A loss that is each amount with its probability. The probabilities sum to 1. */
export const discrete = checked(uncheckedDiscrete, { amounts: listOf(NUMBER), probabilities: listOf(NUMBER) });

/** One of the losses happens, each with its weight as its probability. */
export const mixture = checked(uncheckedMixture, { weights: listOf(NUMBER), losses: listOf(LOSS) });

/** `body` given that it is at most `at`; or, with `tailProbability`, `tail` given that it exceeds `at`. */
export const splice = checked(uncheckedSplice, { body: LOSS, tail: LOSS, at: NUMBER, tailProbability: NUMBER });

/** The loss given that it lies from `min` to `max`. Amounts outside are taken away, not moved to the bounds. */
export const truncated = checked(uncheckedTruncated, { loss: LOSS, min: NUMBER, max: optional(NUMBER) });

/** The loss multiplied by `factor`. */
export const scaled = checked(uncheckedScaled, { loss: LOSS, factor: NUMBER });

/** The loss with `amount` added. */
export const shifted = checked(uncheckedShifted, { loss: LOSS, amount: NUMBER });

/** What the reinsurer pays of the loss. */
export const ceded = checked(uncheckedCeded, { loss: LOSS, contract: CONTRACT });

/** What the insurer keeps of the loss. */
export const retained = checked(uncheckedRetained, { loss: LOSS, contract: CONTRACT });

/** The total of the claims that arrive within `horizon` years, which is 1 if it is left out. */
export const compound = checked(uncheckedCompound, {
  arrivals: ARRIVALS,
  severity: LOSS,
  horizon: optional(NUMBER),
});

/** The stop-loss premium E(X − deductible)₊. */
export const stopLoss = checked(uncheckedStopLoss, { loss: LOSS, deductible: NUMBER });

/** The limited expected value E min(X, limit)^order. */
export const limitedMoment = checked(uncheckedLimitedMoment, {
  loss: LOSS,
  limit: NUMBER,
  order: optional(NUMBER),
});

/** The mean of the quantiles above `p`. */
export const tailValueAtRisk = checked(uncheckedTailValueAtRisk, { loss: LOSS, p: NUMBER });

/** The share of the mean that lies below `x`. */
export const exposureCurve = checked(uncheckedExposureCurve, { loss: LOSS, x: NUMBER });

/** Independent draws. The same seed always gives the same ones. */
export const sample = checked(uncheckedSample, {
  loss: LOSS,
  count: numberIn(wholeNumbers(0, MOST_DRAWS)),
  seed: NUMBER,
});
