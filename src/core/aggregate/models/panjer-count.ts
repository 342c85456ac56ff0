// The generating functions of the Poisson, negative binomial and binomial counts, which make up Panjer's (1981) class.
// With the dispersion d, E zᴺ is (1 − d·u)^(−mean / d), and e^(mean × u) in the limit of d = 0.
import { logProbabilities, mostClaims, type Count } from "../../arrivals/count";
import type { CountLaw } from "./total-model";

/** Within this distance of 1, the logarithm of 1 − d·u is taken from d·u, to keep its digits. */
const NEAR_ONE = 0.5;

export function panjerCount(count: Count): CountLaw {
  const { mean, dispersion } = count;
  /** 1 − d·u. For a binomial it is written in z, which may be tiny where nearly every trial brings a claim. */
  const baseAt = (u: number, z: number): number =>
    dispersion < 0 ? 1 + dispersion - dispersion * z : 1 - dispersion * u;

  return {
    mean,
    dispersion,
    most: mostClaims(count),
    logProbabilities: () => logProbabilities(count),
    logGenerating(u, z) {
      if (dispersion === 0) return [mean * u, mean, 0, 0];
      const base = Math.max(0, baseAt(u, z));
      const logBase = Math.abs(dispersion * u) < NEAR_ONE ? Math.log1p(-dispersion * u) : Math.log(base);
      const [slope, growth] = [mean / base, dispersion / base];
      return [(-mean / dispersion) * logBase, slope, slope * growth, 2 * slope * growth * growth];
    },
    complexLogGenerating(u, z, im, _, out) {
      if (dispersion === 0) {
        out[0] = mean * u;
        out[1] = mean * im;
        return;
      }
      const x = -dispersion * u;
      const y = -dispersion * im;
      const base = baseAt(u, z);
      const isNearOne = Math.abs(x) + Math.abs(y) < NEAR_ONE;
      const logModulus = isNearOne ? Math.log1p(x * (2 + x) + y * y) / 2 : Math.log(Math.hypot(base, y));
      out[0] = (-mean / dispersion) * logModulus;
      out[1] = (-mean / dispersion) * Math.atan2(y, base);
    },
  };
}
