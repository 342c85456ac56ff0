import { check, POSITIVE } from "../../domains";
import { gammaLower, gammaUpper, logGammaKernel } from "../../numerics/incomplete-gamma";
import { ContinuousLoss } from "../continuous";
import type { Loss } from "../loss";
import { standardGammaQuantile } from "./gamma";

/**
 * The distribution of scale / G, where G is gamma(shape, 1). Its partial moments below the tail index are incomplete gamma
 * functions. Higher ones have no such form, and are left to be integrated.
 */
export function inverseGamma(shape: number, scale: number): Loss {
  check("shape", shape, POSITIVE);
  check("scale", scale, POSITIVE);
  const moment = (k: number): number => (k === 0 ? 1 : (moment(k - 1) * scale) / (shape - k));
  return new ContinuousLoss({
    min: 0,
    max: Infinity,
    tail: { index: shape, rate: 0 },
    centre: 0,
    logDensity: (x) => (x > 0 ? logGammaKernel(shape, scale / x) - Math.log(x) : -Infinity),
    quantile: (p, complement) => scale / standardGammaQuantile(shape, complement, p),
    below: (k, x) => (k < shape ? moment(k) * gammaUpper(shape - k, scale / x) : NaN),
    above: (k, x) => moment(k) * gammaLower(shape - k, scale / x),
  });
}
