import { check, checkAbove, REAL } from "../../domains";
import { wholePower } from "../../numerics/elementary";
import { ContinuousLoss } from "../continuous";
import { THIN_TAIL, type Loss } from "../loss";

/** The uniform distribution. Its partial moments are taken about `min`. */
export function uniform(min: number, max: number): Loss {
  checkAbove("max", check("max", max, REAL), "min", check("min", min, REAL));
  const width = check("max - min", max - min, REAL);
  /** The integral of (x − min)ᵏ / width, factored so that nothing cancels. */
  const between = (k: number, from: number, to: number): number => {
    let total = 0;
    for (let j = 0; j <= k; j++) total += wholePower(from - min, j) * wholePower(to - min, k - j);
    return (((to - from) / width) * total) / (k + 1);
  };
  return new ContinuousLoss({
    min,
    max,
    tail: THIN_TAIL,
    centre: min,
    logDensity: () => -Math.log(width),
    quantile: (p, complement) => (p < complement ? min + p * width : max - complement * width),
    below: (k, x) => between(k, min, x),
    above: (k, x) => between(k, x, max),
  });
}
