// A factor from a swing in frequency as an actuary would state it: so much above normal, one year in so many, and
// fading by half in so long. The factor y is the logarithm of the frequency over its mean, and reverts to its own mean
// as an Ornstein–Uhlenbeck process.
import { check, finiteDomain } from "../../domains";
import { normalQuantile } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { solveIncreasing } from "../../numerics/roots";
import { badInputAt, brief } from "../../refusal";

export const SWING = finiteDomain("above 0 and at most 1000%, such as 30%", (x) => x >= 1e-6 && x <= 10);
export const SWING_YEARS = finiteDomain("from 3 to 1000 years", (x) => x >= 3 && x <= 1000);
/** A swing that fades within weeks is a cluster of claims, and its yearly average is far from lognormal. */
export const HALF_LIFE = finiteDomain("from 0.25 to 1000 years", (x) => x >= 0.25 && x <= 1000);

/** An exponential of a normal factor would make φ infinite, so the frequency stops rising this many standard deviations out. */
const PLAUSIBLE_DEVIATIONS = 4;

/** dy = speed·(centre − y)·dt + vol·dW, and the frequency is its mean times exp(min(y, highest)). */
export interface Reversion {
  readonly speed: number;
  readonly centre: number;
  readonly vol: number;
  readonly highest: number;
}

/** A year's average frequency is taken as lognormal, with its exact mean and variance. */
export function reversionFor(swing: number, returnPeriod: number, halfLife: number): Reversion {
  const rarity = 1 / check("returnPeriod", returnPeriod, SWING_YEARS);
  const z = normalQuantile(1 - rarity, rarity);
  const speed = Math.LN2 / check("halfLife", halfLife, HALF_LIFE);
  // The year's quantile is exp(z·s − s²/2), which is greatest at s = z.
  const rise = Math.log1p(check("swing", swing, SWING));
  const room = z * z - 2 * rise;
  if (room < 0) {
    const most = `${brief(Math.floor(100 * Math.expm1((z * z) / 2)))}%`;
    throw badInputAt(
      "swing",
      `is more than the ${most} above their mean that such claims can run one year in ${brief(returnPeriod)}. ` +
        "Lower it, or make that year rarer.",
    );
  }
  const yearSd = (2 * rise) / (z + Math.sqrt(room));
  const yearVariance = (variance: number): number =>
    2 * integrate((lag) => (1 - lag) * Math.expm1(variance * Math.exp(-speed * lag)), [0, 1]);
  const wanted = Math.expm1(yearSd ** 2);
  const search = { from: yearSd ** 2, step: yearSd ** 2, least: 0 };
  const variance = solveIncreasing((each) => yearVariance(each) - wanted, search, 1e-10);
  const centre = -variance / 2;
  const highest = centre + Math.max(PLAUSIBLE_DEVIATIONS, z + 2) * Math.sqrt(variance);
  return { speed, centre, vol: Math.sqrt(2 * speed * variance), highest };
}
