// The price of a cover on a price curve, which is the integral of the curve's rate on line over the cover's slices:
//
//   price = (1 + loading) × ∫ ℓ + margin × ∫ ℓ^power, in which ∫ ℓ is the expected loss.
import { ceded } from "../losses/built";
import { distortedMean } from "../losses/distortion";
import type { Loss } from "../losses/loss";
import { perObject } from "../memo";
import { along } from "../numerics/piecewise-linear";
import { noAnswer } from "../refusal";
import { attachmentOf, topOf } from "./bounds";
import { quota, type Contract } from "./contracts";
import { LossOnLine, type ClaimStream } from "./loss-on-line";
import { meanOf } from "./moments";
import type { PriceCurve } from "./price-curve";

/** All that any curve needs to know of a cover. @internal */
export interface Slices {
  /** ∫ ℓ, which is the expected loss before any annual terms. It may be infinite. */
  readonly expectedLoss: number;
  /** ∫ ℓ^power. It may be infinite. */
  integral(power: number): number;
  /** ℓ in the highest slice that a loss can reach, and in the lowest. */
  span(): { readonly lowest: number; readonly highest: number };
}

/** The highest slice is read this share of its height below the top, where an amount may have a probability of its own. */
const BELOW_TOP = 1e-9;

/** The price of a cover with unlimited free reinstatements. It may be infinite. */
export function priceOnCurve({ loading, margin, power }: PriceCurve, slices: Slices): number {
  return (1 + loading) * slices.expectedLoss + (margin === 0 ? 0 : margin * slices.integral(power));
}

/**
 * The same, refused if it is infinite.
 * @param argument The argument to blame.
 */
export function finitePriceOnCurve(curve: PriceCurve, slices: Slices, argument: string): number {
  const price = priceOnCurve(curve, slices);
  if (price < Infinity) return price;
  throw noAnswer(
    "On this price curve the price of unlimited cover is infinite, or rests on losses too rare to compute. Give the cover a limit.",
    argument,
  );
}

/** The slices of one amount, such as a year's recoveries, in which ℓ is the chance that the amount passes the slice. */
export function slicesOfAmount(amount: Loss): Slices {
  return {
    expectedLoss: amount.tail.index > 1 ? amount.mean : Infinity,
    integral(power) {
      if (power === 0) return Math.max(0, amount.max);
      return power * amount.tail.index > 1 ? distortedMean(amount, (chance) => chance ** power) : Infinity;
    },
    span: () => ({
      lowest: amount.max < Infinity ? amount.probability((1 - BELOW_TOP) * amount.max, Infinity) : 0,
      highest: amount.probability(0, Infinity),
    }),
  };
}

const ofOneClaim = perObject((loss: Loss) => new LossOnLine([{ loss, frequency: 1 }]));

/**
 * The slices of a cover that applies to each of these claims. For one stream the work is remembered with its loss, so that
 * pricing many layers of it is quick.
 */
export function slicesOfClaims(streams: readonly ClaimStream[], cover: Contract): Slices {
  if (!neverFalls(cover)) {
    const paid = streams.map(({ loss, frequency }) => ({ loss: ceded(loss, cover), frequency }));
    return slicesOfClaims(paid, quota(1));
  }
  const arriving = streams.filter(({ frequency }) => frequency > 0);
  const isAlone = arriving.length === 1;
  const lossOnLine = isAlone ? ofOneClaim(arriving[0].loss) : new LossOnLine(arriving);
  const count = isAlone ? arriving[0].frequency : 1;
  const passing = (amount: number): number => (amount < Infinity ? count * lossOnLine.at(amount) : 0);
  return {
    expectedLoss: arriving.reduce((total, { loss, frequency }) => total + frequency * meanOf(loss, cover), 0),
    integral: (power) => count ** power * overCover(lossOnLine, cover, power),
    span: () => ({
      lowest: passing((1 - BELOW_TOP) * Math.min(topOf(cover), lossOnLine.max)),
      highest: passing(attachmentOf(cover)),
    }),
  };
}

/** A step between two straight pieces that is below this share of the amount paid there is only rounding. */
const ROUNDING = 1e-12;

/** How much more a cover pays just above the start of its i-th straight piece than just below. */
function stepAt(cover: Contract, i: number): number {
  if (i === 0) return 0;
  const { lo } = cover[i];
  const step = along(cover[i], lo) - along(cover[i - 1], lo);
  return Math.abs(step) > ROUNDING * Math.abs(lo) ? step : 0;
}

export function neverFalls(cover: Contract): boolean {
  return cover.every(({ slope }, i) => slope >= 0 && stepAt(cover, i) >= 0);
}

/** Where a cover steps up, as a franchise does, every slice of the step has the loss on line of that point. */
function overCover(lossOnLine: LossOnLine, cover: Contract, power: number): number {
  return cover.reduce((total, { lo, hi, slope }, i) => {
    const step = stepAt(cover, i);
    const passing = step > 0 ? lossOnLine.at(lo) : 0;
    const ofStep = passing > 0 ? step * passing ** power : 0;
    return total + ofStep + (slope > 0 ? slope * lossOnLine.integral(Math.max(0, lo), hi, power) : 0);
  }, 0);
}
