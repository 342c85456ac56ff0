import type { RawMoments } from "../contracts/moments";
import { check, POSITIVE } from "../domains";
import type { Loss } from "../losses/loss";
import { HARMLESS_CHANCE_OF_GAIN, requireMoment } from "../losses/measures";
import { exponentialConvolution } from "../numerics/exponential-convolution";
import { badInput, brief, noAnswer } from "../refusal";
import { trialsWithin, type Arrivals, type Hawkes } from "./arrivals";

/**
 * What the mean and variance of a sum Σ g(Zᵢ) over the horizon need to know about the arrivals. The mean is
 * count·E g, and the variance count·E g² + clustering·(E g)² + feedback·E g·E Zg (Bernis et al. 2025, Lemma 1).
 */
export interface ClaimMoments {
  /** M, the expected number of claims. */
  readonly count: number;
  /** A + constant·B. Where sizes do not matter, it is the variance of the count less its mean. */
  readonly clustering: number;
  /** linear·B, which weighs the claims that a large claim brings on. It is 0 where sizes do not lift the intensity. */
  readonly feedback: number;
  /** The claims that one claim causes directly, on average. */
  readonly branchingRatio: number;
}

/** The square of a larger number of claims would overflow. */
const MOST_CLAIMS = 1e150;

function checkCount(count: number, spread: number): void {
  if (count > 0 && count < MOST_CLAIMS && Number.isFinite(spread)) return;
  throw noAnswer(
    `The number of claims is too ${count === 0 ? "small" : "large"} to compute with. Check the rate and the horizon.`,
    "arrivals",
  );
}

/** Completes "Its variance is infinite, so", of a severity. */
export const NO_COUNT_VARIANCE = "with linear above 0 the number of claims has none either";

/** Refuses what needs the variance of the number of claims, if that is infinite. */
export function requireCountVariance({ clustering }: Pick<ClaimMoments, "clustering">, severity: Loss): void {
  if (clustering === Infinity) requireMoment(severity, 2, "severity", NO_COUNT_VARIANCE);
}

/** A grid or a search asks for the same moments again and again. */
const lastAsked = new WeakMap<Loss, { arrivals: Hawkes; horizon: number; moments: ClaimMoments }>();

/** With a linear lift and a severity of infinite variance, `clustering` is infinite, and the count still has its mean. */
export function claimMoments(arrivals: Arrivals, severity: Loss, horizon: number): ClaimMoments {
  check("horizon", horizon, POSITIVE);
  const unmarked = (count: number, clustering: number): ClaimMoments => {
    checkCount(count, clustering);
    return { count, clustering, feedback: 0, branchingRatio: 0 };
  };
  if (arrivals.kind === "poisson") return unmarked(arrivals.rate * horizon, 0);
  if (arrivals.kind === "negbin")
    return unmarked(arrivals.mean * horizon, (arrivals.variance - arrivals.mean) * horizon ** 2);
  if (arrivals.kind === "binomial") {
    const count = trialsWithin(arrivals, horizon) * arrivals.probability;
    return unmarked(count, -count * arrivals.probability);
  }
  const last = lastAsked.get(severity);
  if (last?.arrivals === arrivals && last.horizon === horizon) return last.moments;
  const { count, a, b, branchingRatio } = hawkesMoments(arrivals, severity, horizon);
  const moments = { count, clustering: a + arrivals.constant * b, feedback: arrivals.linear * b, branchingRatio };
  lastAsked.set(severity, { arrivals, horizon, moments });
  return moments;
}

/** Bernis et al.'s M, A and B for any arrivals, and the variance of the number of claims. */
export function countMoments(
  arrivals: Arrivals,
  severity: Loss,
  horizon: number,
): ReturnType<typeof hawkesMoments> & { countVariance: number } {
  const { count, clustering, feedback } = claimMoments(arrivals, severity, horizon);
  const coefficients =
    arrivals.kind === "hawkes"
      ? hawkesMoments(arrivals, severity, horizon)
      : { count, a: clustering, b: 0, branchingRatio: 0 };
  return { ...coefficients, countVariance: count + clustering + (feedback > 0 ? feedback * severity.mean : 0) };
}

/** Var Σ g(Zᵢ), from the moments of g(Z). */
export function totalVariance({ count, clustering, feedback }: ClaimMoments, g: RawMoments): number {
  if (g.square === 0) return 0;
  if (g.square === Infinity || clustering === Infinity) return Infinity;
  return count * g.square + clustering * g.mean * g.mean + (feedback > 0 ? feedback * g.mean * g.cross : 0);
}

/** E f(Z) / decay. At 1 or more the claims never die down, and the model is refused. */
export function branchingRatio({ decay, linear, constant }: Hawkes, severity: Loss): number {
  if (linear > 0) {
    requireMoment(severity, 1, "severity", "claims that lift the intensity by their size make it explode");
    if (severity.min < 0 && severity.cdf(0) > HARMLESS_CHANCE_OF_GAIN) {
      throw badInput("It can be negative, which would lower the intensity. Use truncated(…, 0).", "severity");
    }
  }
  const ratio = (constant + (linear > 0 ? linear * severity.mean : 0)) / decay;
  if (ratio < 1) return ratio;
  throw noAnswer(
    `The branching ratio (constant + linear × mean claim) / decay is ${brief(ratio)}, so claims explode. ` +
      "It must be below 1: lower linear or constant, or check that linear is in the claims' unit of money.",
    "arrivals",
  );
}

/**
 * Bernis et al.'s M(T), A(T) and B(T). With κ = decay − E f they solve, from m(0) = start and all else 0,
 *
 *     m′ = decay·base − κm    v′ = −2κv + m·E f²    a′ = −κa + v    b′ = −κb + m    M′ = m    A′ = 2a    B′ = 2b.
 *
 * Each is a convolution of exponentials, which stays exact as κT → 0, where closed forms in 1/κ fail.
 */
export function hawkesMoments(
  arrivals: Hawkes,
  severity: Loss,
  horizon: number,
): { count: number; a: number; b: number; branchingRatio: number } {
  const { base, decay, linear, start } = arrivals;
  const ratio = branchingRatio(arrivals, severity);
  const meanSquareLift = (ratio * decay) ** 2 + (linear > 0 ? linear * linear * severity.variance : 0);
  const kappa = decay * (1 - ratio);
  /** The integral to the horizon of m, after passing through equations that decay at `rates`. */
  const accumulated = (...rates: number[]): number =>
    start * exponentialConvolution([0, kappa, ...rates], horizon) +
    decay * base * exponentialConvolution([0, 0, kappa, ...rates], horizon);
  const [count, a, b] = [accumulated(), 2 * meanSquareLift * accumulated(kappa, 2 * kappa), 2 * accumulated(kappa)];
  checkCount(count, b + (meanSquareLift < Infinity ? a : 0));
  return { count, a, b, branchingRatio: ratio };
}
