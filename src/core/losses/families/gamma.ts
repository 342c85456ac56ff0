import jStat from "jstat";
import { check, POSITIVE } from "../../domains";
import { wholePower } from "../../numerics/elementary";
import { gammaLower, gammaUpper, logGammaKernel } from "../../numerics/incomplete-gamma";
import { ContinuousLoss } from "../continuous";
import type { Family } from "../family";
import type { Loss } from "../loss";
import { invertTail } from "./invert";

/** From this shape on, the distribution is so narrow that moments about 0 would cancel. They are taken about the mean. */
const NARROW = 30;

/** jStat's quantile is a poor start above this shape, or where minus the logarithm of the upper tail exceeds this. */
const [LARGE_SHAPE, FAR_TAIL] = [1e4, 25];

/** The gamma distribution, with mean shape × scale. Its partial moments are incomplete gamma functions. */
export function gamma(shape: number, scale: number): Loss {
  check("shape", shape, POSITIVE);
  check("scale", scale, POSITIVE);

  const aboutZero = (k: number, z: number, side: 1 | -1): number => {
    let factor = 1;
    for (let i = 0; i < k; i++) factor *= shape + i;
    return factor * (side > 0 ? gammaUpper : gammaLower)(shape + k, z);
  };
  // Integration by parts gives the partial moments m about the mean, where f is the density:
  // m(j + 1) = j·(m(j) + shape·m(j − 1)) ± (z − shape)ʲ·z·f(z).
  const aboutMean = (k: number, z: number, side: 1 | -1): number => {
    const edge = k > 0 && z > 0 ? side * Math.exp(logGammaKernel(shape, z)) : 0;
    let earlier = 0;
    let moment = aboutZero(0, z, side);
    for (let j = 0; j < k; j++) {
      [earlier, moment] = [moment, j * (moment + shape * earlier) + (edge && wholePower(z - shape, j) * edge)];
    }
    return moment;
  };
  const partial = shape < NARROW ? aboutZero : aboutMean;

  return new ContinuousLoss({
    min: 0,
    max: Infinity,
    tail: { index: Infinity, rate: 1 / scale },
    centre: shape < NARROW ? 0 : shape * scale,
    logDensity: (x) => standardLogDensity(shape, x / scale) - Math.log(scale),
    quantile: (p, complement) => scale * standardGammaQuantile(shape, p, complement),
    below: (k, x) => wholePower(scale, k) * partial(k, x / scale, -1),
    above: (k, x) => wholePower(scale, k) * partial(k, x / scale, 1),
    cumulant: (t) => [-shape * Math.log1p(-t * scale), (shape * scale) / (1 - t * scale)],
  });
}

function standardLogDensity(shape: number, z: number): number {
  if (z > 0) return logGammaKernel(shape, z) - Math.log(z);
  return shape === 1 ? 0 : (1 - shape) * Infinity;
}

/** jStat's quantile is good to a few digits in the body, which makes it a start for Newton's method. */
export function standardGammaQuantile(shape: number, p: number, complement: number): number {
  const standard: Pick<Family, "below" | "above" | "logDensity"> = {
    below: (_, z) => gammaLower(shape, z),
    above: (_, z) => gammaUpper(shape, z),
    logDensity: (z) => standardLogDensity(shape, z),
  };
  const far = -Math.log(complement);
  const guess =
    shape > LARGE_SHAPE ? shape : far > FAR_TAIL ? shape + far + Math.sqrt(2 * shape * far) : jStat.gammapinv(p, shape);
  return invertTail(standard, p, complement, guess);
}
