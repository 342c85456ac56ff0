import gammaln from "@stdlib/math-base-special-gammaln";
import { check, finiteDomain, POSITIVE } from "../domains";
import { solveIncreasing } from "../numerics/roots";
import { badInput, brief } from "../refusal";
import { mbbefd } from "./families";

/** From a positive mean and coefficient of variation to a family's first two parameters. `third` is its third, if any. */
type Matcher = (mean: number, cv: number, third: number) => [number, number];

/** Below these arguments a formula would lose its digits to cancellation, and its Taylor series is used. */
const SMALL_ANGLE = 1e-2;
const NARROW_WEIBULL = 1e-3;

/** The logarithms of an mbbefd's parameters are searched within the range of a double. Its g must exceed 1 / mean. */
const MOST_LOG_B = 690;
const MOST_LOG_G = 400;
const ABOVE_LEAST_LOG_G = 1e-9;
/** The relative errors of the mean and the standard deviation found may add up to this. */
const MATCHED = 1e-8;

const MATCHERS = {
  gamma: (mean, cv) => [1 / (cv * cv), mean * cv * cv],
  lognormal: (mean, cv) => [Math.log(mean) - Math.log1p(cv * cv) / 2, Math.sqrt(Math.log1p(cv * cv))],
  weibull(mean, cv) {
    const power = solveIncreasing((h) => weibullSpread(h) - Math.log1p(cv * cv), { from: 0, step: Math.min(cv, 1) });
    return [1 / power, mean / Math.exp(gammaln(1 + power))];
  },
  lomax(mean, cv) {
    check(
      "cv",
      cv,
      finiteDomain("greater than 1 for a lomax; gamma and gpd take a smaller one", (x) => x > 1),
    );
    const shape = (2 * cv * cv) / (cv * cv - 1);
    return [shape, mean * (shape - 1)];
  },
  pareto1(mean, cv) {
    const shape = 1 + Math.hypot(1, 1 / cv);
    return [shape, (mean * (shape - 1)) / shape];
  },
  gpd(mean, cv, threshold) {
    check(
      "mean",
      mean,
      finiteDomain(`greater than the threshold (${threshold})`, (x) => x > threshold),
    );
    const xi = (1 - ((mean - threshold) / (mean * cv)) ** 2) / 2;
    return [xi, (mean - threshold) * (1 - xi)];
  },
  loglogistic(mean, cv) {
    // cv² = tan θ / θ − 1, with θ = π / shape.
    const squared = (t: number): number =>
      t < SMALL_ANGLE ? t * t * (1 / 3 + t * t * (2 / 15 + (t * t * 17) / 315)) : Math.tan(t) / t - 1;
    const angle = solveIncreasing((t) => squared(t) - cv * cv, { from: 0, step: cv, most: Math.PI / 2 });
    return [Math.PI / angle, (mean * Math.sin(angle)) / angle];
  },
  invgamma: (mean, cv) => [2 + 1 / (cv * cv), mean * (1 + 1 / (cv * cv))],
  invgauss: (mean, cv) => [mean, mean / (cv * cv)],
  normal: (mean, cv) => [mean, mean * cv],
  uniform: (mean, cv) => [mean * (1 - Math.sqrt(3) * cv), mean * (1 + Math.sqrt(3) * cv)],
  beta(mean, cv, scale) {
    const total = boundedSlack(mean, cv, scale) - 1;
    return [(total * mean) / scale, total * (1 - mean / scale)];
  },
  mbbefd: matchDamageRatio,
} satisfies Record<string, Matcher>;

export type MatchedFamily = keyof typeof MATCHERS;

export const MATCHED_FAMILIES = Object.keys(MATCHERS) as MatchedFamily[];

/**
 * The first two parameters of the member of `family` with this mean and coefficient of variation.
 * @param third The threshold of a `gpd`, or the scale of a `beta`.
 */
export function matchMoments(family: MatchedFamily, mean: number, cv: number, third?: number): [number, number] {
  const matcher: Matcher = MATCHERS[family];
  return matcher(check("mean", mean, POSITIVE), check("cv", cv, POSITIVE), third ?? (family === "beta" ? 1 : 0));
}

/** ln(1 + cv²) of a Weibull with shape 1/h. The series avoids cancellation when it is narrow. */
function weibullSpread(h: number): number {
  if (h > NARROW_WEIBULL) return gammaln(1 + 2 * h) - 2 * gammaln(1 + h);
  return h * h * (Math.PI ** 2 / 6 - h * (2.4041138063191885 - h * (3.788131317988983 - h * 6.22156653086022)));
}

/** The greatest variance of a loss on [0, max] with this mean, as a multiple of the variance asked for. */
function boundedSlack(mean: number, cv: number, max: number): number {
  check(
    "mean",
    mean,
    finiteDomain(`below the largest loss of this family (${max})`, (x) => x < max),
  );
  const most = Math.sqrt(max / mean - 1);
  check(
    "cv",
    cv,
    finiteDomain(`below ${brief(most)} for a loss from 0 to ${max} with this mean`, (x) => x < most),
  );
  return (most / cv) ** 2;
}

/** Bernegger (1997), section 4.2: for each g one b gives the mean, and the variance then falls as g grows. */
function matchDamageRatio(mean: number, cv: number): [number, number] {
  boundedSlack(mean, cv, 1);
  const bFor = (g: number): number =>
    Math.exp(
      solveIncreasing((logB) => mean - mbbefd(Math.exp(logB), g).mean, {
        from: 0,
        step: 1,
        least: -MOST_LOG_B,
        most: MOST_LOG_B,
      }),
    );
  const spare = (logG: number): number => cv - Math.sqrt(mbbefd(bFor(Math.exp(logG)), Math.exp(logG)).variance) / mean;
  const least = -Math.log(mean) + ABOVE_LEAST_LOG_G;
  const g = Math.exp(solveIncreasing(spare, { from: least + 1, step: 1, least, most: MOST_LOG_G }));
  const b = bFor(g);
  const found = mbbefd(b, g);
  if (Math.abs(found.mean / mean - 1) + Math.abs(Math.sqrt(found.variance) / (mean * cv) - 1) < MATCHED) return [b, g];
  throw badInput(`No mbbefd within the range of doubles has mean ${mean} and cv ${cv}. Try beta.`);
}
