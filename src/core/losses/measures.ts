import { check, FRACTION, LIMIT, NON_NEGATIVE, POSITIVE, REAL } from "../domains";
import { seededRandom } from "../numerics/random";
import { badInput, badInputAt, brief, noAnswer } from "../refusal";
import { atomAt } from "./discrete";
import type { Loss } from "./loss";

/** A higher moment would lose its digits in the binomial expansion of partial moments, so it is integrated. */
const HIGHEST_EXPANDED_ORDER = 8;

/** A loss such as a normal one may be negative with this probability, and still count as positive. */
export const HARMLESS_CHANCE_OF_GAIN = 1e-6;

const MOMENT_NAMES = ["", "mean", "variance", "third moment"];

/**
 * Refuses a loss whose moment of this order is infinite.
 * @param argument The argument that holds the loss.
 * @param consequence Completes "…is infinite, so".
 */
export function requireMoment(loss: Loss, order: number, argument: string, consequence?: string): void {
  const name = MOMENT_NAMES[order] ?? `moment of order ${order}`;
  if (order >= loss.tail.index) {
    throw noAnswer(
      `Its ${name} is infinite (tail index ${brief(loss.tail.index)})${consequence ? `, so ${consequence}` : ""}. ` +
        "Cap it with truncated(…) or retained(…, layer(…)), or use a lighter tail.",
      argument,
    );
  }
  if (!Number.isFinite(order >= 2 ? loss.variance : order >= 1 ? loss.mean : 0)) {
    throw noAnswer(`Its ${name} is too large to compute. Check its parameters, or use a larger unit.`, argument);
  }
}

/** The stop-loss premium E(X − deductible)₊. */
export function stopLoss(loss: Loss, deductible: number): number {
  return deductible === Infinity ? 0 : loss.moments(deductible, Infinity, deductible, 1)[1];
}

/** The limited expected value E min(X, limit)^order. */
export function limitedMoment(loss: Loss, limit: number, order = 1): number {
  check("limit", limit, LIMIT);
  check("order", order, POSITIVE);
  if (limit === Infinity) requireMoment(loss, order, "loss");
  const beyond = loss.probability(limit, Infinity);
  const capped = beyond > 0 ? beyond * limit ** order : 0;
  if (Number.isInteger(order) && order <= HIGHEST_EXPANDED_ORDER)
    return loss.moments(-Infinity, limit, 0, order)[order] + capped;
  if (!Number.isInteger(order) && loss.min < 0) {
    throw badInputAt("order", `is ${order}, but must be a whole number for a loss that can be negative.`);
  }
  return loss.expect((x) => x ** order, -Infinity, limit) + capped;
}

/** The mean of the quantiles above p. Unlike E[X | X > quantile], it is right where the quantile is an atom. */
export function tailValueAtRisk(loss: Loss, p: number): number {
  check("p", p, FRACTION);
  requireMoment(loss, 1, "loss", "its TVaR is too");
  if (p === 0) return loss.mean;
  const quantile = loss.quantile(p);
  return p === 1 ? quantile : quantile + stopLoss(loss, quantile) / (1 - p);
}

/** The density at x, refused where the probability sits on single amounts. */
export function density(loss: Loss, x: number): number {
  check("x", x, REAL);
  if (loss.parts().pieces.length === 0) {
    throw noAnswer("It takes separate amounts, so it has no density. Use CDF, or a fitted family.", "loss");
  }
  const atom = atomAt(loss, x);
  if (atom > 0)
    throw noAnswer(`That amount has a probability of its own, ${brief(atom)}, not a density. Use CDF.`, "x");
  const value = Math.exp(loss.logDensity(x));
  if (value === Infinity) throw noAnswer("The density is infinite there. Use a nearby amount, or CDF.", "x");
  return value;
}

/** Independent draws, as the quantiles of seeded uniform numbers: one seed moves two losses together. */
export function sample(loss: Loss, count: number, seed: number): number[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => loss.quantile(random()));
}

/** The share of the mean that lies below x. */
export function exposureCurve(loss: Loss, x: number): number {
  check("x", x, NON_NEGATIVE);
  requireMoment(loss, 1, "loss", "no share of it lies below any amount");
  if (!(loss.mean > 0) || (loss.min < 0 && loss.cdf(0) > HARMLESS_CHANCE_OF_GAIN))
    throw badInput("An exposure curve needs a loss above 0. Use truncated(…, 0).", "loss");
  return x === 0 ? 0 : x >= loss.max ? 1 : Math.min(1, limitedMoment(loss, x) / loss.mean);
}
