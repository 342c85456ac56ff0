// The incomplete beta function, from stdlib where the complete integral is finite and by series where it is not.
import betaln from "@stdlib/math-base-special-betaln";
import kernelBetainc from "@stdlib/math-base-special-kernel-betainc";
import { expm1Ratio, softplus } from "./elementary";

/** Beyond these log-odds x or 1 − x nears underflow, and the first term of the series is exact in double precision. */
const LARGEST_LOG_ODDS = 600;

/** An alternating binomial series loses too many digits for an exponent larger than this. */
const LARGEST_EXPONENT = 8;

/** A term below this share of the sum no longer changes it. */
const NEGLIGIBLE_TERM = 1e-18;

/** The terms of the series in 1 − t fall by about half each, so this many reach full precision. */
const UPPER_TERMS = 80;

/** The regularised incomplete beta function I_x(a, b). Passing 1 − x as well keeps precision where x is near 1. */
export function betaLower(a: number, b: number, x: number, complement: number): number {
  if (x <= 0) return 0;
  if (complement <= 0) return 1;
  return x < 0.5 ? kernelBetainc(x, a, b, true, false)[0] : kernelBetainc(complement, b, a, true, true)[0];
}

/** I_x(a, b) at x = 1 / (1 + e^−logOdds), also where x or 1 − x is too small for a double. */
export function betaLowerByOdds(a: number, b: number, logOdds: number): number {
  if (logOdds < -LARGEST_LOG_ODDS) return Math.exp(a * logOdds - Math.log(a) - betaln(a, b));
  if (logOdds > LARGEST_LOG_ODDS) return -Math.expm1(-b * logOdds - Math.log(b) - betaln(a, b));
  return betaLower(a, b, 1 / (1 + Math.exp(-logOdds)), 1 / (1 + Math.exp(logOdds)));
}

/**
 * ∫ t^(a−1)·(1 − t)^(b−1) dt from 0 to x = 1 / (1 + e^−logOdds), for b ≤ 0, where the complete integral is infinite.
 * Up to ½ it is the binomial series in t, and beyond ½ the binomial series in 1 − t, which alternates: for a or −b
 * above 8 that loses digits, and the result is NaN.
 */
export function divergentBetaIntegral(a: number, b: number, logOdds: number): number {
  if (a > LARGEST_EXPONENT || b < -LARGEST_EXPONENT) return NaN;
  const x = Math.min(0.5, 1 / (1 + Math.exp(-logOdds)));
  let total = 0;
  for (let n = 0, term = x ** a; term > NEGLIGIBLE_TERM * total; n++) {
    total += term / (a + n);
    term *= (x * (n + 1 - b)) / (n + 1);
  }
  if (logOdds <= 0) return total;

  const span = softplus(logOdds) - Math.LN2;
  for (let n = 0, term = 0.5 ** b; n < UPPER_TERMS && term !== 0; n++) {
    total += term * span * expm1Ratio(-(b + n) * span);
    term *= (0.5 * (n + 1 - a)) / (n + 1);
  }
  return total;
}
