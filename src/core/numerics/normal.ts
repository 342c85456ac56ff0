// The standard normal distribution, from stdlib's error functions, which keep their relative precision in both tails.
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";

export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
}

/** Φ(−z)·e^{z²/2}: the upper tail with its fast-falling factor taken out. */
export function scaledNormalTail(z: number): number {
  return 0.5 * erfcx(z * Math.SQRT1_2);
}

/** Φ⁻¹(p), from whichever of p and its complement is smaller. */
export function normalQuantile(p: number, complement = 1 - p): number {
  return p < complement ? -Math.SQRT2 * erfcinv(2 * p) : Math.SQRT2 * erfcinv(2 * complement);
}
