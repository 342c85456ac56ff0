import { check, POSITIVE } from "../../domains";
import { wholePower } from "../../numerics/elementary";
import { gaussLegendre } from "../../numerics/gauss-legendre";
import { LOG_ROOT_TWO_PI, normalCdf, scaledNormalTail } from "../../numerics/normal";
import { ContinuousLoss } from "../continuous";
import type { Family } from "../family";
import type { Loss } from "../loss";
import { invertTail } from "./invert";

/** A difference of two probabilities that is below this share of them has lost too many digits to be used. */
const CANCELLED = 1e-3;

/**
 * The inverse Gaussian distribution, whose variance is mean³ / shape. Its distribution function is
 * Φ(near) + e^(2·shape/mean)·Φ(−far), with the two arguments defined below. The upper partial moments follow from the first
 * two by a recurrence that comes from integration by parts.
 */
export function inverseGaussian(mean: number, shape: number): Loss {
  check("mean", mean, POSITIVE);
  check("shape", shape, POSITIVE);
  const near = (x: number): number => (Math.sqrt(shape / x) * (x - mean)) / mean;
  const far = (x: number): number => (Math.sqrt(shape / x) * (x + mean)) / mean;
  /** The second term of the distribution function. Its factors are joined, since one may overflow and the other underflow. */
  const reflected = (x: number): number => Math.exp(-0.5 * near(x) ** 2) * scaledNormalTail(far(x));

  const survival = (x: number): number => {
    const direct = normalCdf(-near(x));
    const difference = direct - reflected(x);
    if (difference >= CANCELLED * direct) return difference;
    // In a very skew distribution the two terms are nearly equal. Both are values of one function, so their difference
    // is found by integrating its derivative over the short distance between them.
    const [start, width] = [near(x), 2 * Math.sqrt(shape / x)];
    const { nodes, weights } = gaussLegendre(3);
    let fall = 0;
    nodes.forEach((node, i) => {
      const z = start + width * node;
      fall += weights[i] * (Math.exp(-LOG_ROOT_TWO_PI) - z * scaledNormalTail(z));
    });
    return Math.exp(-0.5 * start ** 2) * width * fall;
  };

  const above = (k: number, x: number): number => {
    if (k === 0) return x > 0 ? survival(x) : 1;
    if (k === 1) return mean * (x > 0 ? normalCdf(-near(x)) + reflected(x) : 1);
    const edge = wholePower(x, k) * Math.exp(family.logDensity(x));
    return mean * mean * (((2 * k - 3) * above(k - 1, x) + 2 * edge) / shape + above(k - 2, x));
  };

  const family: Family = {
    min: 0,
    max: Infinity,
    tail: { index: Infinity, rate: shape / mean / (2 * mean) },
    centre: 0,
    logDensity: (x) => (x > 0 ? 0.5 * (Math.log(shape) - 3 * Math.log(x) - near(x) ** 2) - LOG_ROOT_TWO_PI : -Infinity),
    quantile: (p, complement) => invertTail(family, p, complement, Math.min(mean, shape)),
    below: (k, x) => (k === 0 ? normalCdf(near(x)) + reflected(x) : NaN),
    above,
  };
  return new ContinuousLoss(family);
}
