import betaln from "@stdlib/math-base-special-betaln";
import jStat from "jstat";
import { check, finiteDomain, POSITIVE } from "../../domains";
import { timesLog } from "../../numerics/elementary";
import { betaLower } from "../../numerics/incomplete-beta";
import { ContinuousLoss } from "../continuous";
import { THIN_TAIL, type Loss } from "../loss";
import { invertTail } from "./invert";

/** At a larger shape the incomplete beta function is slow, and the density loses digits. */
const SHAPE = finiteDomain("greater than 0 and at most 1,000,000", (shape) => shape > 0 && shape <= 1e6);

/**
 * The beta distribution, stretched from (0, 1) to (0, scale). Weighting its density by xᵏ gives another beta density, so
 * each partial moment is a whole moment times an incomplete beta function.
 */
export function beta(shape1: number, shape2: number, scale = 1): Loss {
  check("shape1", shape1, SHAPE);
  check("shape2", shape2, SHAPE);
  check("scale", scale, POSITIVE);
  const moment = (k: number): number =>
    k === 0 ? 1 : (moment(k - 1) * scale * (shape1 + k - 1)) / (shape1 + shape2 + k - 1);
  const logBeta = betaln(shape1, shape2);
  const [belowHalf, aboveHalf] = [betaLower(shape1, shape2, 0.5, 0.5), betaLower(shape2, shape1, 0.5, 0.5)];
  return new ContinuousLoss({
    min: 0,
    max: scale,
    tail: THIN_TAIL,
    centre: 0,
    logDensity: (x) =>
      timesLog(shape1 - 1, x / scale) + timesLog(shape2 - 1, (scale - x) / scale) - logBeta - Math.log(scale),
    // A quantile above ½ is found as its distance from 1, which keeps its digits where it is close to 1.
    quantile: (p, complement) =>
      (p < complement ? p <= belowHalf : complement >= aboveHalf)
        ? scale * quantileBelowHalf(shape1, shape2, p, complement)
        : scale * (1 - quantileBelowHalf(shape2, shape1, complement, p)),
    below: (k, x) => moment(k) * betaLower(shape1 + k, shape2, x / scale, (scale - x) / scale),
    above: (k, x) => moment(k) * betaLower(shape2, shape1 + k, (scale - x) / scale, x / scale),
  });
}

/** A quantile of the standard beta that is known to be at most ½. jStat's value starts Newton's method. */
function quantileBelowHalf(a: number, b: number, p: number, complement: number): number {
  const logBeta = betaln(a, b);
  const standard = {
    below: (_: number, x: number) => betaLower(a, b, x, 1 - x),
    above: (_: number, x: number) => betaLower(b, a, 1 - x, x),
    logDensity: (x: number) => (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x) - logBeta,
  };
  return invertTail(standard, p, complement, jStat.ibetainv(p, a, b), 0.5);
}
