// From the claims of a listing to a model of next year's claims, with its checks, the reasons to doubt it and its uncertainty.
import type { Loss } from "../../losses/loss";
import { lazy } from "../../memo";
import { normalQuantile } from "../../numerics/normal";
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { badInput } from "../../refusal";
import type { Calendar } from "../clustering/calendar";
import { DRAWS } from "../draws";
import type { FittedFamily } from "../severity";
import {
  arrivalsOf,
  choosePattern,
  claimsAYear,
  claimsRepresented,
  extraRateVariance,
  fitYears,
  yearlyCounts,
  type ListingArrivals,
  type Pattern,
  type YearCount,
} from "./arrivals";
import { checkLayers, type LayerCheck } from "./checks";
import { doubtsOf, type ListingDoubt } from "./doubts";
import { experienceOf, type Experience, type ListedClaim, type ListingOptions } from "./experience";
import { fitFamily } from "./family";
import type { Period } from "./period";
import { lossOf, type SeverityEstimate, type SeverityFitWithDraws, type SeverityShape } from "./severity-shape";
import { fitSpliced } from "./spliced";
import { insuredLoss, termsMixer, type Terms } from "./terms";

/** One model of next year's claims. */
export interface ListingModel {
  /** The severity from the ground up, before it is capped at the largest possible claim. */
  readonly shape: SeverityShape;
  /** The mix of the policies' deductibles and limits. It is empty if the listing has none. */
  readonly terms: readonly Terms[];
  /** A claim from the ground up, capped at the largest possible claim. */
  severity(): Loss;
  /** What the policies pay of it. */
  insuredSeverity(): Loss;
  /** The expected number of claims a year. It is refused if the length of the period is not known. */
  claimsAYear(): number;
  /** How next year's claims arrive. It is refused if the length of the period is not known. */
  arrivals(): ListingArrivals;
}

export interface ListingFit extends ListingModel {
  readonly experience: Experience;
  readonly tailFrom: number;
  readonly tailCount: number;
  /** The moments of the uncapped severity are finite below this order. It is infinite for a light tail. */
  readonly tailIndex: number;
  readonly yearly: readonly YearCount[];
  /** It is refused if its length is not known. */
  period(): Period;
  checks(): LayerCheck[];
  doubts(): ListingDoubt[];
  /** 200 equally likely models, which show how far the claims leave the model open. They come from a fixed seed. */
  draws(): ListingModel[];
}

/**
 * Fits arrivals and a severity to the claims of a listing. Without `family` the severity is a Pareto or generalised
 * Pareto tail, from an amount that the fit chooses, on a body that follows the claims.
 *
 * @example
 * const fit = fitListing(claims, calendar, { maxClaim: 20e6, inflation: 0.04 });
 * const total = compound(fit.arrivals(), fit.insuredSeverity(), 1);
 */
export function fitListing(
  listed: readonly ListedClaim[],
  calendar: Calendar,
  options: ListingOptions & { family?: FittedFamily } = {},
): ListingFit {
  const experience = experienceOf(listed, options);
  const { claims, maxClaim } = experience;
  const estimate = fitAmounts(experience, options.family);
  const mixOf = termsMixer(claims);
  const yearly = yearlyCounts(experience, estimate);
  const counts = fitYears(yearly);
  const pattern = lazy((): Pattern => choosePattern(experience, model.severity(), calendar, counts));
  const modelOf = (each: SeverityEstimate, weights: Float64Array, rateFactor: number): ListingModel => {
    const represented = claimsRepresented(experience, each, weights);
    const rate = experience.period && rateFactor * claimsAYear(experience, experience.period, each, represented);
    return assemble({ shape: each.shape, terms: mixOf(represented), maxClaim, rate, pattern });
  };
  const model = modelOf(estimate, new Float64Array(claims.length).fill(1), 1);
  const period = (): Period => requireYears(experience.period);

  // The Bayesian bootstrap (Rubin 1981) gives each claim an exponential weight. The weights move the body and the mix of
  // terms, and their sum, which varies as a Poisson count does, moves the rate. The tail has a posterior of its own.
  const draws = (): ListingModel[] => {
    const random = seededRandom(DEFAULT_SEED);
    const spread = Math.sqrt(Math.log1p(extraRateVariance(pattern(), claims.length, period().years)));
    const weights = new Float64Array(claims.length);
    return Array.from({ length: DRAWS }, () => {
      for (let i = 0; i < weights.length; i++) weights[i] = -Math.log(random());
      const rateFactor = Math.exp(spread * (normalQuantile(random()) - spread / 2));
      return modelOf(estimate.draw(random, weights), weights, rateFactor);
    });
  };
  const checks = lazy(() => checkLayers(experience, model.severity()));
  const { tailFrom, tailCount } = estimate;
  const tailIndex = lossOf(estimate.shape).tail.index;
  return {
    ...model,
    experience,
    tailFrom,
    tailCount,
    tailIndex,
    yearly,
    period,
    checks,
    doubts: lazy(() => doubtsOf({ experience, tailIndex, tailCount, yearly, counts, checks: checks() })),
    draws: lazy(draws),
  };
}

export function fitAmounts(experience: Experience, family?: FittedFamily): SeverityFitWithDraws {
  return family ? fitFamily(experience, family) : fitSpliced(experience);
}

interface ModelParts {
  readonly shape: SeverityShape;
  readonly terms: Terms[];
  readonly maxClaim: number;
  readonly rate?: number;
  pattern(): Pattern;
}

export function assemble({ shape, terms, maxClaim, rate, pattern }: ModelParts): ListingModel {
  const severity = lazy(() => lossOf(shape, maxClaim));
  return {
    shape,
    terms,
    severity,
    insuredSeverity: lazy(() => insuredLoss(severity(), terms)),
    claimsAYear: () => requireYears(rate),
    arrivals: () => arrivalsOf(pattern(), requireYears(rate), severity),
  };
}

/** A value that exists only if the length of the period is known. */
export function requireYears<T>(value: T | undefined): T {
  if (value !== undefined) return value;
  throw badInput(
    "The listing has no dates or years, so the number of claims a year is not known. Give the number of years that it covers.",
    "years",
  );
}
