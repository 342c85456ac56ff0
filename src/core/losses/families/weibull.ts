import gammaln from "@stdlib/math-base-special-gammaln";
import { check, POSITIVE } from "../../domains";
import { logComplement, timesLog, wholePower } from "../../numerics/elementary";
import { gammaLower, gammaUpper } from "../../numerics/incomplete-gamma";
import { ContinuousLoss } from "../continuous";
import type { Loss } from "../loss";

/**
 * The Weibull distribution, with survival function exp(−(x / scale)^shape). Its partial moments are incomplete gamma
 * functions of the cumulative hazard (x / scale)^shape.
 */
export function weibull(shape: number, scale: number): Loss {
  check("shape", shape, POSITIVE);
  check("scale", scale, POSITIVE);
  const hazard = (x: number): number => (x / scale) ** shape;
  const moment = (k: number): number => wholePower(scale, k) * Math.exp(gammaln(1 + k / shape));
  return new ContinuousLoss({
    min: 0,
    max: Infinity,
    tail: { index: Infinity, rate: shape > 1 ? Infinity : shape === 1 ? 1 / scale : 0 },
    centre: 0,
    logDensity: (x) => Math.log(shape / scale) + timesLog(shape - 1, x / scale) - hazard(x),
    quantile: (p, complement) => scale * (-logComplement(p, complement)) ** (1 / shape),
    below: (k, x) => (k === 0 ? -Math.expm1(-hazard(x)) : moment(k) * gammaLower(1 + k / shape, hazard(x))),
    above: (k, x) => (k === 0 ? Math.exp(-hazard(x)) : moment(k) * gammaUpper(1 + k / shape, hazard(x))),
  });
}
