import { check, POSITIVE, REAL } from "../../domains";
import { wholePower } from "../../numerics/elementary";
import { LOG_ROOT_TWO_PI, normalCdf, normalDensity, normalQuantile } from "../../numerics/normal";
import { ContinuousLoss } from "../continuous";
import { THIN_TAIL, type Loss } from "../loss";

/** This many standard deviations from the mean, the density has underflowed to 0. */
const VANISHED = 40;

/** The normal distribution. Its partial moments are taken about the mean. */
export function normal(mean: number, sd: number): Loss {
  check("mean", mean, REAL);
  check("sd", sd, POSITIVE);
  return new ContinuousLoss({
    min: -Infinity,
    max: Infinity,
    tail: THIN_TAIL,
    centre: mean,
    logDensity: (x) => -0.5 * ((x - mean) / sd) ** 2 - Math.log(sd) - LOG_ROOT_TWO_PI,
    quantile: (p, complement) => mean + sd * normalQuantile(p, complement),
    below: (k, x) => wholePower(-sd, k) * standardAbove(k, (mean - x) / sd),
    above: (k, x) => wholePower(sd, k) * standardAbove(k, (x - mean) / sd),
    cumulant: (t) => [t * (mean + (t * sd * sd) / 2), mean + t * sd * sd],
  });
}

/** E[Zᵏ; Z > z] for a standard normal Z, by the recurrence that integration by parts gives. */
function standardAbove(k: number, z: number): number {
  if (k === 0) return normalCdf(-z);
  const edge = Math.abs(z) > VANISHED ? 0 : wholePower(z, k - 1) * normalDensity(z);
  return k === 1 ? edge : edge + (k - 1) * standardAbove(k - 2, z);
}
