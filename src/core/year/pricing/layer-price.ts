// The price of an excess-of-loss layer with an aggregate deductible and paid reinstatements (Sundt 1991).
import { compound } from "../../aggregate/compound";
import type { Arrivals } from "../../arrivals/arrivals";
import { layer } from "../../contracts/contracts";
import { meanOf, varianceOf } from "../../contracts/moments";
import { forIntegrals } from "../../losses/composite";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { lazy } from "../../memo";
import type { PiecewiseLinear } from "../../numerics/piecewise-linear";
import { caught, Refusal } from "../../refusal";
import {
  isStraight,
  lastKink,
  lastSlope,
  lossToTreaty,
  reinstatementFactor,
  thresholdsOf,
} from "../../treaties/cash-flows";
import type { Treaty } from "../../treaties/treaty";

/** A layer that a claim reaches with a smaller probability than this is out of reach for any practical purpose. */
const OUT_OF_REACH = 1e-15;

/** The year's total loss to a layer, before its aggregate terms. */
export function layerTotal(arrivals: Arrivals, severity: Loss, attachment: number, limit: number): Loss {
  return compound(arrivals, severity, 1, { part: layer(attachment, limit) });
}

/** What a layer pays in a year. Each figure is computed when it is asked for, and refuses if it does not exist. */
export interface LayerPrice {
  /** The expected recoveries, after the aggregate terms. */
  expectedLoss(): number;
  /** The standard deviation of those recoveries. */
  sd(): number;
  /** The premium up front that, with the reinstatement premiums, equals the expected loss. */
  purePremium(): number;
  /** The probability that the layer pays anything in the year. */
  attachProbability(): number;
  /** The probability that the year's cover is used up. */
  exhaustProbability(): number;
  /** Whether a bound lies so far out that the chance of reaching it is lost in round-off, and is given as 0. */
  hasUnresolvedBound(): boolean;
}

/** @param total The year's loss to the layer, from `layerTotal`. */
export function priceLayer(total: Loss, treaty: Treaty): LayerPrice {
  const recoveries = lossToTreaty(treaty);
  const { attach, exhaust } = thresholdsOf(treaty);
  const integrable = lazy(() => forIntegrals(total));

  const expected = (payment: PiecewiseLinear): number => {
    const slope = lastSlope(payment);
    if (slope > 0) requireMoment(total, 1, "severity", "an unlimited layer has no price");
    // A payment in proportion to the total needs only its mean, which is exact.
    if (lastKink(payment) === 0) return slope > 0 ? slope * total.mean : 0;
    return meanOf(integrable(), payment);
  };
  const chanceOf = (amount: number): number => {
    const resolved = amount < Infinity ? caught(() => total.survival(amount)) : 0;
    // Far out, the partial moments count what is not resolved as 0, and still refuse what could not be computed.
    return resolved instanceof Refusal ? total.probability(amount, Infinity) : resolved;
  };

  return {
    expectedLoss: () => expected(recoveries),
    sd() {
      if (lastSlope(recoveries) > 0) requireMoment(total, 2, "severity", "a layer with no annual limit has no sd");
      return Math.sqrt(isStraight(recoveries) ? total.variance : varianceOf(integrable(), recoveries));
    },
    purePremium: () => expected(recoveries) / (1 + expected(reinstatementFactor(treaty))),
    attachProbability: () => chanceOf(attach),
    exhaustProbability: () => chanceOf(exhaust),
    hasUnresolvedBound: () =>
      [attach, exhaust].some((amount) => amount > 0 && amount < total.max && chanceOf(amount) === 0),
  };
}

/** Whether a claim can reach an attachment: never, only with a probability too small to matter, or in practice. */
export function reachOf(severity: Loss, attachment: number): "impossible" | "remote" | "possible" {
  if (attachment >= severity.max) return "impossible";
  return severity.survival(attachment) >= OUT_OF_REACH ? "possible" : "remote";
}
