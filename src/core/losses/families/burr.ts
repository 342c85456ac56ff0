import betaln from "@stdlib/math-base-special-betaln";
import { check, POSITIVE } from "../../domains";
import { logComplement, softplus, timesLog, wholePower } from "../../numerics/elementary";
import { betaLowerByOdds, divergentBetaIntegral } from "../../numerics/incomplete-beta";
import { ContinuousLoss } from "../continuous";
import type { Family } from "../family";
import type { Loss } from "../loss";

/** Above this exponent, eˣ − 1 is eˣ to full precision, and its root can be taken before it overflows. */
const LARGE_EXPONENT = 40;

/** The Burr distribution (type XII), with survival function (1 + (x / scale)^shape2)^−shape1. */
export function burr(shape1: number, shape2: number, scale: number): Loss {
  check("shape1", shape1, POSITIVE);
  check("shape2", shape2, POSITIVE);
  return new ContinuousLoss(burrFamily(shape1, shape2, check("scale", scale, POSITIVE)));
}

/** The log-logistic distribution, which is the Burr with shape1 = 1. */
export function loglogistic(shape: number, scale: number): Loss {
  return burr(1, check("shape", shape, POSITIVE), scale);
}

/**
 * With y = (X / scale)^shape2, the ratio y / (1 + y) has a beta distribution, and weighting by Xᵏ only changes its
 * shapes. So each partial moment is an incomplete beta function. From the tail index on, the second shape is no longer
 * positive: the upper moment is then infinite, and the lower one is an integral that has no regularised form.
 */
export function burrFamily(shape1: number, shape2: number, scale: number): Family {
  const logOdds = (x: number): number => shape2 * Math.log(x / scale);
  const partial = (k: number, x: number, side: 1 | -1): number => {
    const [a, b] = [1 + k / shape2, shape1 - k / shape2];
    const factor = shape1 * wholePower(scale, k);
    if (b <= 0) return side > 0 ? Infinity : factor * divergentBetaIntegral(a, b, logOdds(x));
    const share = side > 0 ? betaLowerByOdds(b, a, -logOdds(x)) : betaLowerByOdds(a, b, logOdds(x));
    return factor * Math.exp(betaln(a, b)) * share;
  };
  return {
    min: 0,
    max: Infinity,
    tail: { index: shape1 * shape2, rate: 0 },
    centre: 0,
    logDensity: (x) =>
      Math.log((shape1 * shape2) / scale) + timesLog(shape2 - 1, x / scale) - (shape1 + 1) * softplus(logOdds(x)),
    quantile(p, complement) {
      const exponent = -logComplement(p, complement) / shape1;
      return scale * (exponent > LARGE_EXPONENT ? Math.exp(exponent / shape2) : Math.expm1(exponent) ** (1 / shape2));
    },
    below: (k, x) => (k === 0 ? -Math.expm1(-shape1 * softplus(logOdds(x))) : partial(k, x, -1)),
    above: (k, x) => (k === 0 ? Math.exp(-shape1 * softplus(logOdds(x))) : partial(k, x, 1)),
  };
}
