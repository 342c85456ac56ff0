// Theorem 5's contract under the variance, standard-deviation and exponential principles, which is a curve.
import { finiteCumulant } from "../../contracts/premium";
import { newtonRoot, type Tangent } from "../../numerics/newton-root";
import { solveIncreasing } from "../../numerics/roots";
import { notConverged } from "../../refusal";
import { marginalGain, sureLoss } from "./utility";
import { tooPoor, type Problem, type UtilityContract } from "./utility-problem";

/**
 * With R(0) = 0, Theorem 5 makes the cover a function of the marginal gain at the retained loss z. Since z + R rises
 * in z, each loss has one z.
 */
interface Curve {
  cover(gain: number): number;
  slope(gain: number): number;
  gainFor(cover: number): number;
}

/** A step of this share of the retained loss is only rounding. */
const LAST_STEP = 1e-14;

function retainedOn(curve: Curve, gain: ReturnType<typeof marginalGain>): (loss: number) => number {
  return (loss) => {
    if (!(loss > 0)) return loss;
    const tangentAt = (z: number): Tangent => {
      const at = gain.at(z);
      return { value: z + curve.cover(at) - loss, slope: 1 + curve.slope(at) * gain.slope(z) };
    };
    // z + R(z) is convex or concave, so Newton's method converges quickly from an upper bound.
    const hi = Math.min(loss, gain.inverse(curve.gainFor(loss)));
    const isLast = (_: number, step: number, z: number): boolean => Math.abs(step) <= LAST_STEP * z;
    const retained = newtonRoot(tangentAt, { start: hi, lo: 0, hi, isLast });
    if (retained === undefined) throw notConverged("The cover");
    return Math.min(retained, hi);
  };
}

/** A contract that follows a curve, given the premium that the insurer pays for it. */
interface Candidate {
  readonly price: number;
  retained(loss: number): number;
  readonly share?: number;
}

/** Finds the premium that is the price of the contract that it leads to. The problem is concave, so that is the optimum. */
function atOwnPremium(
  { loss, utility, wealth }: Problem,
  candidateAt: (premium: number) => Candidate,
): UtilityContract {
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
export function exponentialContract(problem: Problem): UtilityContract {
  const { loss, utility, wealth, loading: b } = problem;
  if (utility.kind === "cara") {
    const share = utility.aversion / (utility.aversion + b);
    return atOwnPremium(problem, () => proportional(share, finiteCumulant(loss, b * share, "loss")[0] / b));
  }
  // Under crra the insurer keeps less than its wealth, so the cover has the loss's own tail.
  if (utility.kind === "crra") finiteCumulant(loss, b, "loss");
  const curve: Curve = {
    cover: (gain) => Math.log1p(gain) / b,
    slope: (gain) => 1 / (b * (1 + gain)),
    gainFor: (cover) => Math.expm1(b * cover),
  };
  return atOwnPremium(problem, (premium) => {
    const retained = retainedOn(curve, marginalGain(utility, wealth - premium));
    return {
      retained,
      price: Math.log1p(loss.expect((x) => Math.expm1(b * (x - retained(x))), -Infinity, Infinity)) / b,
    };
  });
}

/** H′(R) is linear in R, so R = ρ·gain, where ρ + E R is 1 / 2α for the variance, and sd R / β for the sd. */
export function momentContract(problem: Problem, principle: "variance" | "sd"): UtilityContract {
  const { loss, utility, wealth, loading } = problem;
  const priceOf = (mean: number, variance: number): number =>
    mean + loading * (principle === "sd" ? Math.sqrt(variance) : variance);
  const over = (g: (x: number) => number): number => loss.expect(g, -Infinity, Infinity);
  let logRho = Math.log(principle === "sd" ? loss.mean : 0.25 / loading);

  return atOwnPremium(problem, (premium) => {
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
