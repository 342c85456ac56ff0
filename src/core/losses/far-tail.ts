import { integrateDecaying } from "../numerics/quadrature";
import type { Loss } from "./loss";

/** Below this a tail probability is too near underflow to divide by. */
const REMOTE = 1e-250;

/** The search for the density's scale starts from this share of the amount, the least that moves a double. */
const FIRST_WIDTH = 1e-15;

/** However large the round-off of the log density, the integral is taken at least this accurately. */
const MOST_NOISE = 1e-8;

/** The mean excess e(x) = E[X − x | X > x], also where P(X > x) underflows. It is 0 beyond the largest loss. */
export function meanExcess(loss: Loss, x: number): number {
  if (x >= loss.max) return 0;
  const [probability, excess] = loss.moments(x, Infinity, x, 1);
  return probability > REMOTE || loss.logDensity(x) === -Infinity
    ? excess / probability || 0
    : remoteMoment(loss, x, 1) / remoteMoment(loss, x, 0);
}

/** ln P(X > x), also where P(X > x) underflows. */
export function logSurvival(loss: Loss, x: number): number {
  const probability = loss.survival(x);
  if (probability > 0.5) return Math.log1p(-loss.cdf(x));
  if (probability > REMOTE || x >= loss.max || loss.logDensity(x) === -Infinity) return Math.log(probability);
  return loss.logDensity(x) + Math.log(remoteMoment(loss, x, 0));
}

/** E[(X − x)ᵏ; X > x] divided by the density at x, integrated on the scale over which the density falls by 1/e. */
function remoteMoment(loss: Loss, x: number, k: number): number {
  const here = loss.logDensity(x);
  let width = Math.abs(x) * FIRST_WIDTH + Number.MIN_VALUE;
  while (here - loss.logDensity(x + width) < 1) width *= 2;
  const integrand = (t: number): number => {
    const offset = Math.expm1(t);
    return offset ** k * Math.exp(loss.logDensity(x + width * offset) - here + t) || 0;
  };
  const noise = 8 * Number.EPSILON * (Math.abs(here) + Math.abs(x) / width);
  return (
    width ** (k + 1) * integrateDecaying(integrand, 0, Math.log1p((loss.max - x) / width), Math.min(noise, MOST_NOISE))
  );
}
