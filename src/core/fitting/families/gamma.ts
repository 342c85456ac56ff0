// Maximum likelihood for the gamma, inverse gamma and inverse Gaussian. Each likelihood depends on the exact claims only through two means.
import { gamma, inverseGamma, inverseGaussian } from "../../losses/families";
import { logSurvival } from "../../losses/far-tail";
import type { Loss } from "../../losses/loss";
import { expm1Excess } from "../../numerics/elementary";
import { logGammaKernel } from "../../numerics/incomplete-gamma";
import { LOG_ROOT_TWO_PI } from "../../numerics/normal";
import { logAxis, profileEstimate, type Estimate } from "../estimate";
import { boundsTerm, meanOf, type Sample } from "../sample";

// The axes are logarithms in the sample's unit. Each reaches to where its family has become a limit to working accuracy,
// or would overflow.
const [LEAST_LOG_SHAPE, MOST_LOG_SHAPE] = [-18, 30];
const [LEAST_LOG_MEAN, MOST_LOG_MEAN] = [-200, 600];
const LEAST_LOG_RATE = -20;
const WIDEST_LOG_RATIO = 50;
const INVERSE_GAUSSIAN_LOG_SHAPE = { least: -40, leastAboveThreshold: -20, most: 10 };

/** Where the mean exceeds the geometric mean by this factor, the logarithm of their ratio keeps its digits. */
const WELL_SPREAD = 1.05;

export function estimateGamma(sample: Sample): Estimate {
  const gap = logMeanGap(sample, 1);
  const parameters = (logShape: number, logMean: number, unit: number): [number, number] => [
    Math.exp(logShape),
    unit * Math.exp(gap + logMean - logShape),
  ];
  return profileEstimate(
    (logShape, logMean) =>
      kernel(sample, Math.exp(logShape), Math.exp(logShape - logMean), gap) +
      bounds(sample, () => gamma(...parameters(logShape, logMean, 1))),
    logAxis("shape", Math.log(shapeGuess(gap)), LEAST_LOG_SHAPE, MOST_LOG_SHAPE),
    logAxis("scale", 0, LEAST_LOG_MEAN, MOST_LOG_MEAN),
    (logShape, logMean) => parameters(logShape, logMean, sample.unit),
  );
}

export function estimateInverseGamma(sample: Sample): Estimate {
  const gap = logMeanGap(sample, -1);
  // The inner coordinate is ln(shape / rate), which stays near 0 for narrow claims, whatever the rate.
  const parameters = (logRate: number, offset: number, unit: number): [number, number] => [
    Math.exp(logRate + offset),
    unit * Math.exp(logRate - gap),
  ];
  return profileEstimate(
    (logRate, offset) =>
      kernel(sample, Math.exp(logRate + offset), Math.exp(logRate), gap) +
      bounds(sample, () => inverseGamma(...parameters(logRate, offset, 1))),
    logAxis("scale", Math.log(shapeGuess(gap)), LEAST_LOG_RATE, MOST_LOG_SHAPE, "pareto1"),
    logAxis("shape", 0, -WIDEST_LOG_RATIO, WIDEST_LOG_RATIO),
    (logRate, offset) => parameters(logRate, offset, sample.unit),
  );
}

export function estimateInverseGaussian(sample: Sample): Estimate {
  const n = sample.exact.length;
  const [gap, inverseGap] = [logMeanGap(sample, 1), logMeanGap(sample, -1)];
  const average = Math.exp(gap);
  const scatter = Math.expm1(gap + inverseGap) / average;
  const parameters = (logShape: number, logMean: number, unit: number): [number, number] => [
    unit * average * Math.exp(logMean),
    (unit * Math.exp(logShape)) / scatter,
  ];
  return profileEstimate(
    (logShape, logMean) => {
      const [mean, shape] = parameters(logShape, logMean, 1);
      const deviance = shape * (scatter + Math.expm1(-logMean) ** 2 / average);
      return (
        n * ((Math.log(shape) - deviance) / 2 - LOG_ROOT_TWO_PI) + bounds(sample, () => inverseGaussian(mean, shape))
      );
    },
    logAxis(
      "shape",
      0,
      INVERSE_GAUSSIAN_LOG_SHAPE[sample.threshold > 0 ? "leastAboveThreshold" : "least"],
      INVERSE_GAUSSIAN_LOG_SHAPE.most,
    ),
    logAxis("mean", 0, -WIDEST_LOG_RATIO, WIDEST_LOG_RATIO),
    (logShape, logMean) => parameters(logShape, logMean, sample.unit),
  );
}

/** ln E Y − E ln Y, where Y is the claim to this power. */
function logMeanGap({ logs, mean, unit }: Sample, power: 1 | -1): number {
  // The plain difference loses digits only if the claims are close together.
  if (power === 1 && mean > WELL_SPREAD * unit) return Math.log(mean / unit);
  return Math.log1p(meanOf(logs(), (y) => expm1Excess(power * y)));
}

/** Thom's (1958) approximation to the root of ln k − ψ(k) = gap. */
function shapeGuess(gap: number): number {
  return (1 + Math.sqrt(1 + (4 * gap) / 3)) / (4 * gap);
}

/** The exact claims' part of a gamma likelihood, where `average` is their mean over the scale. */
function kernel({ exact }: Sample, shape: number, average: number, gap: number): number {
  return exact.length * (logGammaKernel(shape, average) - shape * gap);
}

function bounds(sample: Sample, build: () => Loss): number {
  return boundsTerm(sample, (x) => logSurvival(build(), x / sample.unit));
}
