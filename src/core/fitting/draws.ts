// The parametric bootstrap (Efron and Tibshirani 1993): a fit is made again on samples that are simulated from the
// fitted model, under the same threshold, limit and window. The spread of those fits is the fit's sampling error.
import { gamma } from "../losses/families";
import type { Loss } from "../losses/loss";
import { normalQuantile } from "../numerics/normal";
import { DEFAULT_SEED, seededRandom, type Random } from "../numerics/random";
import { caught, noAnswer, Refusal } from "../refusal";
import { fitCounts, type CountFit } from "./counts";
import { NoMaximum } from "./estimate";
import { observe, sampleOf } from "./sample";
import { fitSeverity, type SeverityFit } from "./severity";
import type { TailFit } from "./tail";

/** Enough to place the 5% and 95% points within about 1.5 percentage points. */
export const DRAWS = 200;

/** A sample that cannot be fitted is drawn again. If so many fail in a row, the fit itself is too near an edge. */
const MOST_TRIES = 50;

/** `DRAWS` results of `draw`, from a fixed seed. */
export function drawMany<T>(draw: (random: Random) => T): T[] {
  const random = seededRandom(DEFAULT_SEED);
  return Array.from({ length: DRAWS }, () => draw(random));
}

/** The first result of `attempt` that is not a refusal. */
export function untilFitted<T>(attempt: () => T): T {
  for (let tries = 1; ; tries++) {
    const outcome = caught(attempt);
    if (!(outcome instanceof Refusal)) return outcome;
    if (tries === MOST_TRIES)
      throw noAnswer(
        `Samples from the fitted model cannot be fitted again, so it has no draws. ${outcome.message}`,
        "field",
      );
  }
}

/** The part of a fit that says which model it is. A draw keeps no more, so that it does not hold on to its sample. */
export interface SeverityDraw extends Pick<SeverityFit, "family" | "parameters" | "loss"> {
  /** The reporting threshold of the claims that were fitted. */
  readonly sample: { readonly threshold: number };
}

/**
 * Makes the function that simulates `count` claims from a fit, and fits its family to them. Where their likelihood is
 * highest at a limit of the family, the draw is that limit, such as the Pareto for a lognormal above a threshold.
 */
export function refitter({ family, loss, sample }: SeverityFit): (random: Random, count?: number) => SeverityDraw {
  const { threshold, limit } = sample;
  return (random, count = sample.count) =>
    untilFitted(() => {
      const simulated = observe(simulate(loss, threshold, Infinity, count, random), threshold, limit);
      const fit = caught(() => fitSeverity(simulated, family));
      if (fit instanceof NoMaximum && fit.limit) return kept(fitSeverity(simulated, fit.limit));
      if (fit instanceof Refusal) throw fit;
      return kept(fit);
    });
}

function kept({ family, parameters, loss, sample: { threshold } }: SeverityFit): SeverityDraw {
  return { family, parameters, loss, sample: { threshold } };
}

/** Amounts from a loss, given that they are above 0 and lie from `from` to `to`. */
function simulate(loss: Loss, from: number, to: number, count: number, random: Random): Float64Array {
  const [below, above, beyond] = [loss.cdf(from), loss.survival(from), to < Infinity ? loss.survival(to) : 0];
  const mass = to < Infinity ? loss.probability(from, to) : above;
  return new Float64Array(count).map(() => {
    const share = random();
    return Math.max(from, loss.quantile(below + mass * share, beyond + mass * (1 - share)));
  });
}

/** One plausible model of a body and a tail, refitted to a sample from their fit. */
export interface TailDraw {
  /** The model of the claims below the threshold. */
  readonly body: SeverityDraw;
  /** The model of the claims from the threshold on. */
  readonly tail: SeverityDraw;
  /** The share of claims that reach the threshold. */
  readonly probability: number;
}

/** Each draw has its own number of claims in the tail. The body keeps the family that was chosen for the claims. */
export function tailDraws({ body, tail, probability }: TailFit): TailDraw[] {
  const { count, threshold: reportedFrom } = body.sample;
  const join = tail.sample.threshold;
  const refitTail = refitter(tail);
  return drawMany((random) =>
    untilFitted(() => {
      let large = 0;
      for (let i = 0; i < count; i++) if (random() < probability) large++;
      const small = simulate(body.loss, reportedFrom, join, count - large, random);
      const refitted = caught(() => fitSeverity(sampleOf(small, large, reportedFrom, join), body.family));
      if (large === 0 || large === count) throw noAnswer("One side of the threshold has no claims.");
      // No layer above the threshold depends on the body, so one that cannot be fitted again stays as it was.
      const drawn = kept(refitted instanceof Refusal ? body : refitted);
      return { body: drawn, tail: refitTail(random, large), probability: large / count };
    }),
  );
}

/** Each draw chooses again between the Poisson and the negative binomial. */
export function countDraws({ family, mean, variance, exposures }: CountFit): CountFit[] {
  const size = mean ** 2 / (variance - mean);
  const level = family === "negbin" ? gamma(size, 1 / size) : undefined;
  return drawMany((random) =>
    untilFitted(() => {
      const counts = exposures.map((exposure) =>
        drawPoisson(mean * exposure * (level?.quantile(random()) ?? 1), random),
      );
      return fitCounts(counts, exposures, 1);
    }),
  );
}

/** From this mean on, a Poisson quantile is its Cornish–Fisher expansion, rounded. */
const LARGE_MEAN = 100;

export function drawPoisson(mean: number, random: Random): number {
  let left = random();
  if (mean >= LARGE_MEAN) {
    const z = normalQuantile(left);
    return Math.max(0, Math.round(mean + Math.sqrt(mean) * z + (z * z - 1) / 6));
  }
  let count = 0;
  for (let chance = Math.exp(-mean); left > chance && chance > 0; chance *= mean / ++count) left -= chance;
  return count;
}
