import { check, POSITIVE, REAL } from "../../domains";
import { expm1Ratio, logComplement, wholePower } from "../../numerics/elementary";
import { ContinuousLoss } from "../continuous";
import type { Loss } from "../loss";
import { burrFamily } from "./burr";

/** Where xi times the standardised amount is below this, the distribution is exponential to full precision. */
const AS_EXPONENTIAL = 1e-17;

/**
 * The generalised Pareto distribution, with survival function (1 + xi·(x − threshold) / scale)^(−1/xi). The exponential,
 * the Lomax and the single-parameter Pareto are special cases. A lower partial moment from the tail index on cannot be
 * found by subtraction from an infinite whole, so it comes from the same distribution written as a Burr.
 */
export function gpd(xi: number, scale: number, threshold = 0): Loss {
  check("xi", xi, REAL);
  check("scale", scale, POSITIVE);
  check("threshold", threshold, REAL);
  const index = xi > 0 ? 1 / xi : Infinity;
  const asBurr = burrFamily(index, 1, scale * index);

  /** The cumulative hazard, which is minus the logarithm of the survival function. */
  const hazard = (x: number): number => {
    const z = (x - threshold) / scale;
    return Math.abs(xi * z) < AS_EXPONENTIAL || xi === 0 ? z : Math.log1p(Math.max(-1, xi * z)) / xi;
  };

  return new ContinuousLoss({
    min: threshold,
    max: xi < 0 ? threshold - scale / xi : Infinity,
    tail: { index, rate: xi > 0 ? 0 : xi === 0 ? 1 / scale : Infinity },
    centre: threshold,
    logDensity: (x) => (xi === -1 ? 0 : -(1 + xi) * hazard(x)) - Math.log(scale),
    quantile(p, complement) {
      const target = -logComplement(p, complement);
      return threshold + scale * target * expm1Ratio(xi * target);
    },
    below: (k, x) => (k === 0 ? -Math.expm1(-hazard(x)) : k >= index ? asBurr.below(k, x - threshold) : NaN),
    cumulant:
      xi === 0 ? (t) => [t * threshold - Math.log1p(-t * scale), threshold + scale / (1 - t * scale)] : undefined,
    // The excess over x is again generalised Pareto, with the scale scale + xi·(x − threshold). Its moments are
    // moved to the threshold by the binomial theorem.
    above(k, x) {
      const offset = x - threshold;
      let total = 0;
      for (let j = 0, term = Math.exp(-hazard(x)); j <= k && term > 0; j++) {
        total += term * wholePower(offset, k - j);
        term *= ((k - j) * (scale + xi * offset)) / (1 - (j + 1) * xi);
      }
      return total;
    },
  });
}

export function exponential(mean: number): Loss {
  return gpd(0, check("mean", mean, POSITIVE));
}

/** The Pareto distribution that starts at 0, with survival function (1 + x / scale)^−shape. */
export function lomax(shape: number, scale: number): Loss {
  return gpd(1 / check("shape", shape, POSITIVE), check("scale", scale, POSITIVE) / shape);
}

/** The Pareto distribution that starts at `min`, with survival function (x / min)^−shape. */
export function pareto1(shape: number, min: number): Loss {
  return gpd(1 / check("shape", shape, POSITIVE), check("min", min, POSITIVE) / shape, min);
}
