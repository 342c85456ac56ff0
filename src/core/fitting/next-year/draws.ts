// Equally likely models of next year. Each has a pattern of development, a severity that is drawn from the fit under that
// pattern, a behaviour of the level, and a level that is drawn from the forecast under all three.
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { DRAWS } from "../draws";
import { claimsRepresented, type Pattern as ArrivalPattern } from "../listing/arrivals";
import type { Experience } from "../listing/experience";
import { assemble, type ListingModel } from "../listing/fit";
import type { SeverityEstimate, SeverityFitWithDraws } from "../listing/severity-shape";
import { termsMixer } from "../listing/terms";
import { patternWith, type Clusters } from "./arrivals";
import { claimsPerCount, type Counting } from "./counts";
import type { Pattern } from "./development";
import { drawLevel } from "./level";
import type { LevelFit } from "./level-fit";

/** The claims under one pattern of development, and the severity that they give. */
export interface DevelopedFit {
  readonly pattern: Pattern;
  readonly experience: Experience;
  readonly severity: SeverityFitWithDraws;
}

type Modeller = (
  severity: SeverityEstimate,
  weights: Float64Array,
  rate: number | undefined,
  kind: () => ArrivalPattern,
) => ListingModel;

/** Makes models of these claims. The weights are the bootstrap's, one for each claim. */
export function modellerOf(experience: Experience): Modeller {
  const mixOf = termsMixer(experience.claims);
  return (severity, weights, rate, pattern) => {
    const terms = mixOf(claimsRepresented(experience, severity, weights));
    return assemble({ shape: severity.shape, terms, maxClaim: experience.maxClaim, rate, pattern });
  };
}

export function drawModels(
  fits: readonly DevelopedFit[],
  counting: Counting,
  level: LevelFit,
  clusters?: Clusters,
): ListingModel[] {
  const random = seededRandom(DEFAULT_SEED);
  const modellers = fits.map(({ experience }) => modellerOf(experience));
  return Array.from({ length: DRAWS }, (_, i) => {
    const fit = fits[i % fits.length];
    const weights = new Float64Array(fit.experience.claims.length).map(() => -Math.log(random()));
    const drawn = { ...counting, ...fit, severity: fit.severity.draw(random, weights) };
    const { behaviour } = level.pick(random);
    const rate = drawLevel(level.under(drawn, behaviour), random) * claimsPerCount(drawn, level.from);
    return modellers[i % fits.length](drawn.severity, weights, rate, () =>
      patternWith(rate, behaviour.scatter, 0, clusters),
    );
  });
}
