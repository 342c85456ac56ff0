// Fits a family to a sample by maximum likelihood, and ranks the families by Akaike's criterion.
import * as families from "../losses/families";
import type { Loss } from "../losses/loss";
import { lazy } from "../memo";
import { badInput, brief, caught, noAnswer, Refusal } from "../refusal";
import type { Estimate } from "./estimate";
import { estimateBurr, estimateLoglogistic } from "./families/burr";
import { asDamageRatios, estimateBeta, estimateMbbefd } from "./families/damage-ratio";
import { estimateGamma, estimateInverseGamma, estimateInverseGaussian } from "./families/gamma";
import { estimateLognormal, estimateNormal } from "./families/normal";
import { estimateExponential, estimateGpd, estimateLomax, estimatePareto1 } from "./families/pareto";
import { estimateWeibull } from "./families/weibull";
import { goodnessOfFit, type Goodness } from "./goodness";
import type { Sample } from "./sample";

type Fitter = readonly [estimate: (sample: Sample) => Estimate, build: (...values: number[]) => Loss, free: number];

const FITTERS: Readonly<Record<FittedFamily, Fitter>> = {
  exponential: [estimateExponential, families.exponential, 1],
  gamma: [estimateGamma, families.gamma, 2],
  lognormal: [estimateLognormal, families.lognormal, 2],
  weibull: [estimateWeibull, families.weibull, 2],
  lomax: [estimateLomax, families.lomax, 2],
  pareto1: [estimatePareto1, families.pareto1, 2],
  gpd: [estimateGpd, families.gpd, 2],
  burr: [estimateBurr, families.burr, 3],
  loglogistic: [estimateLoglogistic, families.loglogistic, 2],
  invgamma: [estimateInverseGamma, families.inverseGamma, 2],
  invgauss: [estimateInverseGaussian, families.inverseGaussian, 2],
  normal: [estimateNormal, families.normal, 2],
  mbbefd: [estimateMbbefd, families.mbbefd, 2],
  beta: [estimateBeta, families.beta, 2],
};

/** The families that can be fitted, by their names in the notation. */
export type FittedFamily =
  | "exponential"
  | "gamma"
  | "lognormal"
  | "weibull"
  | "lomax"
  | "pareto1"
  | "gpd"
  | "burr"
  | "loglogistic"
  | "invgamma"
  | "invgauss"
  | "normal"
  | "mbbefd"
  | "beta";

export const FITTED_FAMILIES = Object.keys(FITTERS) as FittedFamily[];

const isForDamageRatios = (family: FittedFamily): boolean => family === "mbbefd" || family === "beta";

/** The families that can describe amounts of money of any size. */
export const UNBOUNDED_FAMILIES = FITTED_FAMILIES.filter((family) => !isForDamageRatios(family));

/** Claims whose logarithms have a smaller standard deviation are taken to be all the same. */
const LEAST_SPREAD = 1e-5;

/** Claims further apart than this factor plainly differ, which spares taking their logarithms. */
const PLAINLY_DIFFERENT = 1.1;

/** A fit that gives the threshold a smaller chance than this cannot be conditioned on it. */
const LEAST_CHANCE_REPORTED = 1e-200;

/** One family, fitted to claims by maximum likelihood. */
export interface SeverityFit {
  /** The family's name in model text. */
  readonly family: FittedFamily;
  /** The claims that were fitted, with their threshold and limit. */
  readonly sample: Sample;
  /** The fitted parameters, in the order of the family's model text. */
  readonly parameters: readonly number[];
  /** How many of the parameters were fitted. Any after those are the threshold. */
  readonly free: number;
  /** The standard errors of the fitted parameters. */
  errors(): readonly number[];
  /** The family with these parameters, not conditioned on the threshold. */
  readonly loss: Loss;
  /** The log-likelihood of the fit. */
  readonly loglik: number;
  /** Akaike's information criterion. Among fits to the same claims, smaller is better. */
  readonly aic: number;
  /** The Bayesian information criterion. Among fits to the same claims, smaller is better. */
  readonly bic: number;
  /** How far the claims lie from the fitted distribution. */
  goodness(): Goodness;
}

/** Fits one family to the claims by maximum likelihood, allowing for their threshold and limit. */
export function fitSeverity(claims: Sample, family: FittedFamily): SeverityFit {
  const sample = isForDamageRatios(family) ? asDamageRatios(claims) : claims;
  const [estimate, build, most] = FITTERS[family];
  const { exact, threshold, count } = sample;
  const free = family === "pareto1" && threshold > 0 ? 1 : most;
  if (exact.length <= free) {
    throw badInput(
      `It needs ${free + 1} claims of known size, and there are ${exact.length}. Use more claims, or exponential.`,
      "family",
    );
  }
  if (sample.most < PLAINLY_DIFFERENT * sample.least && sample.logSpread() < LEAST_SPREAD) {
    throw noAnswer(
      `The claims fitted are all ${brief(sample.unit)} to five digits, so no family with a density describes them. Use fixed.`,
      "claims",
    );
  }
  const { parameters, errors, height } = estimate(sample);
  const loss = usable(() => build(...parameters), threshold);
  const loglik = height - exact.length * Math.log(sample.unit);
  return {
    family,
    sample,
    parameters,
    free,
    errors: lazy(errors),
    loss,
    loglik,
    aic: 2 * free - 2 * loglik,
    bic: free * Math.log(count) - 2 * loglik,
    goodness: lazy(() => goodnessOfFit(sample, loss)),
  };
}

/** The loss of a family with these parameters, in the order of its model text. */
export function buildFamily(family: FittedFamily, parameters: readonly number[]): Loss {
  const [, build] = FITTERS[family];
  return build(...parameters);
}

/** Refuses a maximum that is so near an edge that a parameter, or the chance of reaching the threshold, underflows. */
function usable(build: () => Loss, threshold: number): Loss {
  const loss = caught(build);
  if (!(loss instanceof Refusal) && loss.survival(threshold) > LEAST_CHANCE_REPORTED) return loss;
  throw noAnswer(
    "The likelihood has no interior maximum within the range of numbers: it rises towards a limit of the family. " +
      "Use another family, or another threshold.",
    "family",
  );
}

/** The families, each fitted to the same claims. */
export interface Ranking {
  /** By AIC, best first. */
  readonly fits: SeverityFit[];
  /** The families that could not be fitted, each with the reason. */
  readonly failures: { readonly family: FittedFamily; readonly reason: Refusal }[];
}

/** Fits each of the families, and refuses only if none can be fitted. */
export function rankFamilies(sample: Sample, candidates: readonly FittedFamily[] = UNBOUNDED_FAMILIES): Ranking {
  const { fits, failures }: Ranking = { fits: [], failures: [] };
  for (const family of candidates) {
    const outcome = caught(() => fitSeverity(sample, family));
    if (outcome instanceof Refusal) failures.push({ family, reason: outcome });
    else fits.push(outcome);
  }
  if (fits.length === 0) throw failures[0].reason;
  return { fits: fits.sort((a, b) => a.aic - b.aic), failures };
}
