import { notConverged } from "../../refusal";
import type { Family } from "../family";

/**
 * The quantile of a family on the positive numbers that has no formula for it: Newton's method on the logarithm of
 * the nearer tail against ln x, falling back to bisection when a step leaves the bracket or gains too little.
 * @param guess Where to start. A useless one costs only time.
 */
export function invertTail(
  family: Pick<Family, "below" | "above" | "logDensity">,
  p: number,
  complement: number,
  guess: number,
  most = Number.MAX_VALUE,
): number {
  const lower = p < complement;
  let lo = Number.MIN_VALUE;
  let hi = most;
  let x = guess > lo && guess < hi ? guess : Math.min(1, most / 2);
  for (let count = 0; count < 300; count++) {
    const tail = lower ? family.below(0, x) : family.above(0, x);
    const shortfall = lower ? Math.log(p / tail) : Math.log(tail / complement);
    if (shortfall > 0) lo = x;
    else hi = x;
    const step = shortfall / Math.exp(Math.log(x) + family.logDensity(x) - Math.log(tail));
    const next = x * Math.exp(step);
    if (Math.abs(shortfall) < 1e-8 && Math.abs(step) < 1e-8) return next;
    if (hi - lo <= 4 * Number.EPSILON * hi) return x;
    if (hi < 1e-307) return 0;
    x = next > lo && next < hi && count % 8 !== 7 ? next : Math.sqrt(lo) * Math.sqrt(hi);
  }
  throw notConverged("A quantile");
}
