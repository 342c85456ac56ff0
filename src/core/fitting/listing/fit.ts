// From the claims of a listing to a model of next year's claims, with its checks, its warnings and its uncertainty.
import type { Loss } from "../../losses/loss";
import { lazy } from "../../memo";
import { normalQuantile } from "../../numerics/normal";
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { badInput } from "../../refusal";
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
  type YearCount,
} from "./arrivals";
import { checkLayers, type LayerCheck } from "./checks";
import { experienceOf, type Experience, type ListedClaim, type ListingOptions } from "./experience";
import { fitFamily } from "./family";
import type { Period } from "./period";
import { lossOf, type SeverityEstimate, type SeverityShape } from "./severity-shape";
import { splicedEstimator } from "./spliced";
import { insuredLoss, termsMixer, type Terms } from "./terms";
import { warningsOf, type ListingWarnings } from "./warnings";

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
  /** These two are refused if the length of the period is not known. */
  claimsAYear(): number;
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
  warnings(): ListingWarnings;
  /** 200 equally likely models, which show how far the claims leave the model open. They come from a fixed seed. */
  draws(): ListingModel[];
}

/**
 * Fits arrivals and a severity to the claims of a listing. Without `family` the severity is a Pareto or generalised
 * Pareto tail, from an amount that the fit chooses, on a body that follows the claims.
 *
 * @example
 * const fit = fitListing(claims, { maxClaim: 20e6, inflation: 0.04 });
 * const total = compound(fit.arrivals(), fit.insuredSeverity(), 1);
 */
export function fitListing(
  listed: readonly ListedClaim[],
  options: ListingOptions & { family?: FittedFamily } = {},
): ListingFit {
  const experience = experienceOf(listed, options);
  const { claims, maxClaim } = experience;
  const once = new Float64Array(claims.length).fill(1);
  const ofFamily = options.family && fitFamily(experience, options.family);
  const spliced = lazy(() => splicedEstimator(experience));
  const estimate = ofFamily ?? spliced()(once);
  const mixOf = termsMixer(claims);
  const yearly = yearlyCounts(experience, estimate);
  const counts = fitYears(yearly);
  const pattern = lazy(() => choosePattern(experience, model.severity(), counts));
  const period = (): Period => {
    if (experience.period) return experience.period;
    throw badInput(
      "The listing has no dates or years, so the number of claims a year is not known. Give the number of years that it covers.",
      "years",
    );
  };

  const modelOf = (each: SeverityEstimate, weights: Float64Array, rateFactor: number): ListingModel => {
    const { shape } = each;
    const represented = claimsRepresented(experience, each, weights);
    const terms = mixOf(represented);
    const rate = experience.period ? rateFactor * claimsAYear(experience, period(), each, represented) : NaN;
    return assembled(shape, terms, () => period() && rate);
  };
  // This is apart from `modelOf`, so that a model does not keep its draw's long arrays in memory.
  const assembled = (shape: SeverityShape, terms: Terms[], rate: () => number): ListingModel => {
    const severity = lazy(() => lossOf(shape, maxClaim));
    return {
      shape,
      terms,
      severity,
      insuredSeverity: lazy(() => insuredLoss(severity(), terms)),
      claimsAYear: rate,
      arrivals: () => arrivalsOf(pattern(), rate(), severity),
    };
  };
  const model = modelOf(estimate, once, 1);

  // The Bayesian bootstrap (Rubin 1981): each claim gets an exponential weight, and the whole fit is made again, the
  // choice of the tail included. The sum of the weights varies as a Poisson count does, which moves the rate.
  const draws = (): ListingModel[] => {
    const random = seededRandom(DEFAULT_SEED);
    const spread = Math.sqrt(Math.log1p(extraRateVariance(pattern(), claims.length, period().years)));
    return Array.from({ length: DRAWS }, () => {
      const weights = once.map(() => -Math.log(random()));
      const rateFactor = Math.exp(spread * (normalQuantile(random()) - spread / 2));
      return modelOf(ofFamily ? ofFamily.draw(random) : spliced()(weights), weights, rateFactor);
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
    warnings: lazy(() => warningsOf({ experience, tailIndex, tailCount, yearly, counts, checks: checks() })),
    draws: lazy(draws),
  };
}
