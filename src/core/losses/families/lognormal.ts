import { check, finiteDomain, POSITIVE } from "../../domains";
import { LOG_ROOT_TWO_PI, normalCdf, normalQuantile, scaledNormalTail } from "../../numerics/normal";
import { ContinuousLoss } from "../continuous";
import type { Loss } from "../loss";

/** Beyond these bounds the median would overflow or underflow. */
const LOGARITHM = finiteDomain(
  "from -700 to 700: it is the mean of ln X (or write mean= and cv=)",
  (mu) => Math.abs(mu) <= 700,
);

/** This many standard deviations into its tail, a normal probability is near underflow. */
const FAR_TAIL = 30;

/** The lognormal distribution. Each partial moment is a whole moment times a normal probability. */
export function lognormal(mu: number, sigma: number): Loss {
  check("mu", mu, LOGARITHM);
  check("sigma", sigma, POSITIVE);

  const wholeMoments = [1];
  const partial = (k: number, x: number, side: 1 | -1): number => {
    const log = Math.log(x);
    const z = (log - mu) / sigma;
    const depth = side * (z - k * sigma);
    // Far in the tail the whole moment may overflow while the probability underflows, so their exponents are added first.
    if (depth > FAR_TAIL) return Math.exp(k * log - 0.5 * z * z) * scaledNormalTail(depth);
    return (wholeMoments[k] ??= Math.exp(k * mu + 0.5 * k * k * sigma * sigma)) * normalCdf(-depth);
  };

  return new ContinuousLoss({
    min: 0,
    max: Infinity,
    tail: { index: Infinity, rate: 0 },
    centre: 0,
    logDensity(x) {
      const z = (Math.log(x) - mu) / sigma;
      return x > 0 ? -0.5 * z * z - Math.log(x) - Math.log(sigma) - LOG_ROOT_TWO_PI : -Infinity;
    },
    quantile: (p, complement) => Math.exp(mu + sigma * normalQuantile(p, complement)),
    below: (k, x) => partial(k, x, -1),
    above: (k, x) => partial(k, x, 1),
  });
}
