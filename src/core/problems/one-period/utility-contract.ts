// The contract of greatest expected utility: Schicht (2003), Theorem 5, after Deprez and Gerber (1985).
import { finiteCumulant } from "../../contracts/premium";
import { check, NON_NEGATIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment, stopLoss } from "../../losses/measures";
import { solveIncreasing } from "../../numerics/roots";
import { badInput, noAnswer, notConverged, type Refusal } from "../../refusal";
import { checkWealth, marginalGain, sureLoss, type Utility } from "./utility";

export const UTILITY_PRINCIPLES = ["expected", "variance", "sd", "exponential"] as const;
export type UtilityPrinciple = (typeof UTILITY_PRINCIPLES)[number];

export interface UtilityContract {
  readonly premium: number;
  /** The sure wealth that is as good as the wealth with the contract. */
  certaintyEquivalent(): number;
  cover(loss: number): number;
  /** Where the contract is one of the usual ones. */
  readonly shape?: { readonly deductible: number } | { readonly share: number };
  readonly status: string;
}

interface Problem {
  readonly loss: Loss;
  readonly utility: Utility;
  readonly wealth: number;
  readonly loading: number;
}

export function optimalUtilityContract(
  loss: Loss,
  utility: Utility,
  wealth: number,
  principle: UtilityPrinciple,
  loading: number,
): UtilityContract {
  const problem = {
    loss,
    utility,
    wealth: checkWealth(utility, wealth),
    loading: check("loading", loading, NON_NEGATIVE),
  };
  requireMoment(loss, 1, "loss", "cover has no finite premium");
  if (loss.min < 0 && loss.cdf(0) > 1e-6)
    throw badInput("It can be negative, and cover cannot. Use truncated(…, 0).", "loss");
  if (principle === "expected" || loading === 0) return deductibleContract(problem);
  if (principle === "exponential") return exponentialContract(problem);
  requireMoment(loss, 2, "loss", "cover of its tail has no finite premium");
  return momentContract(problem, principle);
}

function tooPoor(): Refusal {
  return noAnswer(
    "It does not pay for enough cover to keep the wealth above 0, which crra needs. Raise it, or use cara.",
    "wealth",
  );
}

/** Arrow's deductible d, at which u′ at the deductible is (1 + loading) times its mean. */
function deductibleContract({ loss, utility, wealth, loading }: Problem): UtilityContract {
  const priceOf = (deductible: number): number => (1 + loading) * stopLoss(loss, deductible);
  const keeping = (deductible: number) => (g: (kept: number) => number) =>
    loss.expect(g, -Infinity, deductible) +
    (deductible < loss.max ? loss.probability(deductible, Infinity) * g(deductible) : 0);
  const excess = (deductible: number): number => {
    const worst = wealth - priceOf(deductible) - deductible;
    if (utility.kind === "crra" && worst <= 0) return 1;
    // Measured from the worst outcome, marginal utility cannot overflow.
    const { at } = marginalGain(utility, worst);
    return -loss.expect((x) => at(x - deductible), -Infinity, deductible) - loading / (1 + loading);
  };
  // Below this quantile a higher deductible saves more premium than it costs even in the worst case.
  const from = loading === 0 ? 0 : Math.max(0, loss.quantile(loading / (1 + loading), 1 / (1 + loading)));
  if (utility.kind === "crra" && wealth <= from + priceOf(from)) throw tooPoor();
  const deductible =
    loading === 0 ? 0 : solveIncreasing(excess, { from, step: loss.mean / 2, least: from, most: loss.max }, 1e-12);
  const premium = priceOf(deductible);
  const worst = wealth - premium - deductible;
  return {
    premium,
    certaintyEquivalent: () =>
      worst - sureLoss(utility, worst, (g) => keeping(deductible)((kept) => g(kept - deductible))),
    cover: (x) => Math.max(0, x - deductible),
    shape: deductible < loss.max ? { deductible } : { share: 0 },
    status:
      deductible >= loss.max
        ? "no cover is worth its price"
        : deductible > 0
          ? "interior optimum: a deductible"
          : "full cover is best",
  };
}

/**
 * With R(0) = 0, Theorem 5 makes the cover a function of the marginal gain at the retained loss z. Since z + R rises
 * in z, each loss has one z.
 */
interface Curve {
  cover(gain: number): number;
  slope(gain: number): number;
  gainFor(cover: number): number;
}

function retainedOn(curve: Curve, gain: ReturnType<typeof marginalGain>): (loss: number) => number {
  return (loss) => {
    // z + R(z) is convex or concave, so Newton's method from an upper bound needs little guarding.
    let [lo, hi] = [0, Math.min(loss, gain.inverse(curve.gainFor(loss)))];
    let z = hi;
    for (let step = 0; step < 200 && loss > 0; step++) {
      const at = gain.at(z);
      const gap = z + curve.cover(at) - loss;
      if (gap > 0) hi = z;
      else lo = z;
      const next = z - gap / (1 + curve.slope(at) * gain.slope(z));
      if (Math.abs(next - z) <= 1e-14 * z || hi - lo <= 1e-15 * hi) return z;
      z = next > lo && next < hi ? next : (lo + hi) / 2;
    }
    if (loss > 0) throw notConverged("The cover");
    return loss;
  };
}

/** A contract that follows a curve, given the premium that the insurer pays for it. */
interface Candidate {
  readonly price: number;
  retained(loss: number): number;
  readonly share?: number;
}

/** Finds the premium that is the price of the contract that it leads to. The problem is concave, so that is the optimum. */
function settle({ loss, utility, wealth }: Problem, candidateAt: (premium: number) => Candidate): UtilityContract {
  const most = utility.kind === "crra" ? wealth * (1 - 1e-9) : Infinity;
  const start = candidateAt(0).price;
  const gap = (premium: number): number => premium - candidateAt(premium).price;
  const premium =
    utility.kind === "cara" || start === 0
      ? start
      : solveIncreasing(gap, { from: Math.min(start, most / 2), step: start / 8, least: 0, most }, 1e-10);
  if (premium === most) throw tooPoor();
  const { retained, share } = candidateAt(premium);
  const left = wealth - premium;
  return {
    premium,
    certaintyEquivalent: () =>
      left -
      (utility.kind === "cara" && share !== undefined
        ? finiteCumulant(loss, utility.aversion * (1 - share), "loss")[0] / utility.aversion
        : sureLoss(utility, left, (g) => loss.expect((x) => g(retained(x)), -Infinity, Infinity))),
    cover: (x) => (share === undefined ? x - retained(x) : share * x),
    shape: share === undefined ? undefined : { share },
    status:
      share === 0
        ? "no cover is worth its price"
        : `interior optimum: ${share === undefined ? "a curve, which contract follows in straight pieces" : "a quota share"}`,
  };
}

function proportional(share: number, price: number): Candidate {
  return { price, share, retained: (x) => (1 - share) * x };
}

/** H′(R) is e^{bR} / E e^{bR}, so bR = ln(1 + gain). */
function exponentialContract(problem: Problem): UtilityContract {
  const { loss, utility, wealth, loading: b } = problem;
  if (utility.kind === "cara") {
    const share = utility.aversion / (utility.aversion + b);
    return settle(problem, () => proportional(share, finiteCumulant(loss, b * share, "loss")[0] / b));
  }
  // Under crra the insurer keeps less than its wealth, so the cover has the loss's own tail.
  if (utility.kind === "crra") finiteCumulant(loss, b, "loss");
  const curve: Curve = {
    cover: (gain) => Math.log1p(gain) / b,
    slope: (gain) => 1 / (b * (1 + gain)),
    gainFor: (cover) => Math.expm1(b * cover),
  };
  return settle(problem, (premium) => {
    const retained = retainedOn(curve, marginalGain(utility, wealth - premium));
    return {
      retained,
      price: Math.log1p(loss.expect((x) => Math.expm1(b * (x - retained(x))), -Infinity, Infinity)) / b,
    };
  });
}

/** H′(R) is linear in R, so R = ρ·gain, where ρ + E R is 1 / 2α for the variance, and sd R / β for the sd. */
function momentContract(problem: Problem, principle: "variance" | "sd"): UtilityContract {
  const { loss, utility, wealth, loading } = problem;
  const priceOf = (mean: number, variance: number): number =>
    mean + loading * (principle === "sd" ? Math.sqrt(variance) : variance);
  const over = (g: (x: number) => number): number => loss.expect(g, -Infinity, Infinity);
  let logRho = Math.log(principle === "sd" ? loss.mean : 0.25 / loading);

  return settle(problem, (premium) => {
    if (utility.kind === "quadratic") {
      const room = utility.bliss - wealth + premium;
      const kept =
        principle === "sd"
          ? (loading * room) / (Math.sqrt(loss.variance) - loading * loss.mean)
          : quadraticKept(room, loss.mean, loading);
      const share = kept > 0 && kept < 1 ? 1 - kept : 0;
      return proportional(share, priceOf(share * loss.mean, share * share * loss.variance));
    }
    const gain = marginalGain(utility, wealth - premium);
    const at = (rho: number): { retained: (x: number) => number; mean: number; variance(): number } => {
      const retained = retainedOn(
        { cover: (each) => rho * each, slope: () => rho, gainFor: (cover) => cover / rho },
        gain,
      );
      // Where little is ceded, x − z would be all rounding.
      const cover = (x: number, z = retained(x)): number => (z > x / 2 ? Math.max(0, rho * gain.at(z)) : x - z);
      const mean = over(cover);
      return { retained, mean, variance: () => over((x) => (cover(x) - mean) ** 2) };
    };
    const excess = (log: number): number => {
      const { mean, variance } = at(Math.exp(log));
      return Math.log((Math.exp(log) + mean) * loading) - Math.log(principle === "sd" ? Math.sqrt(variance()) : 0.5);
    };
    // Under the sd principle, cover is bought only if marginal utility varies by more than the loading.
    const least = Math.log(loss.mean) - 200;
    logRho = solveIncreasing(excess, { from: Math.max(least, logRho), step: 0.25, least }, 1e-12);
    if (logRho === least) return proportional(0, 0);
    const { retained, mean, variance } = at(Math.exp(logRho));
    return { retained, price: priceOf(mean, variance()) };
  });
}

/** The share k kept under a quadratic utility and the variance principle: (1 − k)·(room / k + mean) = 1 / 2α. */
function quadraticKept(room: number, mean: number, loading: number): number {
  const middle = room + 0.5 / loading - mean;
  const root = Math.sqrt(middle * middle + 4 * mean * room);
  return middle > 0 ? (2 * room) / (middle + root) : (root - middle) / (2 * mean);
}
