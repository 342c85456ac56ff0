import { newtonRoot, type Tangent } from "../../numerics/newton-root";
import { notConverged } from "../../refusal";
import type { Family } from "../family";

/** Newton's method converges quadratically, so a step this small leaves an error at the level of rounding. */
const LAST_STEP = 1e-8;

/**
 * The quantile of a family on the positive numbers that has no formula for it: Newton's method on the logarithm of
 * the nearer tail against ln x.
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
  const tangentAt = (x: number): Tangent => {
    const tail = lower ? family.below(0, x) : family.above(0, x);
    return {
      value: lower ? -Math.log(p / tail) : -Math.log(tail / complement),
      slope: Math.exp(Math.log(x) + family.logDensity(x) - Math.log(tail)),
    };
  };
  const quantile = newtonRoot(tangentAt, {
    start: guess > Number.MIN_VALUE && guess < most ? guess : Math.min(1, most / 2),
    lo: Number.MIN_VALUE,
    hi: most,
    inLogarithms: true,
    isLast: (value, step) => Math.abs(value) < LAST_STEP && Math.abs(step) < LAST_STEP,
  });
  if (quantile === undefined) throw notConverged("A quantile");
  return quantile;
}
