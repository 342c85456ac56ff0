// A market's price of cover, as a rate on line for each loss on line.
import { check, finiteDomain, FRACTION, LIMIT, NON_NEGATIVE } from "../domains";
import { findRoot } from "../numerics/roots";
import { badInputAt, brief } from "../refusal";

/** A thin slice of cover that ℓ claims a year pass through has the rate on line (1 + loading) ℓ + margin × ℓ^power. */
export interface PriceCurve {
  /** The part of the price that is in proportion to the expected loss, such as 0.1 for brokerage and expenses. */
  readonly loading: number;
  /** The rest of the rate on line, for a slice that one claim a year passes through. */
  readonly margin: number;
  /** From 0 to 1. The lower it is, the dearer remote cover is against its expected loss. */
  readonly power: number;
  /** The loss on line at the top of the highest quote behind the curve, if known. It changes no price. */
  readonly lowest?: number;
  /** The loss on line at the attachment of the lowest quote, if known. Advice and designs warn of layers outside these two. */
  readonly highest?: number;
}

/** The rate on line of a thin slice of cover with this loss on line. */
export function rateOnCurve({ loading, margin, power }: PriceCurve, lossOnLine: number): number {
  if (lossOnLine <= 0) return 0;
  return (1 + loading) * lossOnLine + margin * lossOnLine ** power;
}

/** No model resolves a slice that is passed more rarely. */
const LEAST_LOSS_ON_LINE = 1e-200;

/** The loss on line below which a slice costs less than this rate on line. It is 0 if none does. */
export function lossOnLineAt(curve: PriceCurve, rateOnLine: number): number {
  const excess = (logarithm: number): number => rateOnCurve(curve, Math.exp(logarithm)) / rateOnLine - 1;
  const least = Math.log(LEAST_LOSS_ON_LINE);
  return excess(least) >= 0 ? 0 : Math.exp(findRoot(excess, least, Math.log(2 * rateOnLine)));
}

/** Beyond this a loading is more likely a percentage typed without its sign. */
export const PRICE_LEVEL = finiteDomain("from 0 to 1000%, such as 40%", (loading) => loading >= 0 && loading <= 10);
/** No market charges a million times the limit, and prices then stay far from overflow. */
export const CURVE_MARGIN = finiteDomain("from 0 to 1000000, such as 0.12", (margin) => margin >= 0 && margin <= 1e6);

export function priceCurve(loading: number, margin: number, power: number, lowest = 0, highest = Infinity): PriceCurve {
  const curve = {
    loading: check("loading", loading, PRICE_LEVEL),
    margin: check("margin", margin, CURVE_MARGIN),
    power: check("power", power, FRACTION),
  };
  if (lowest === 0 && highest === Infinity) return curve;
  check("lowest", lowest, NON_NEGATIVE);
  check("highest", highest, LIMIT);
  if (highest < lowest) throw badInputAt("highest", `is ${brief(highest)}, which is below lowest. Swap them.`);
  return { ...curve, lowest, highest };
}

/** Tells a curve from the name of a principle, or from a loading. */
export function isCurve(prices: PriceCurve | string | number | undefined): prices is PriceCurve {
  return typeof prices === "object";
}

export function isSameCurve(first: PriceCurve | undefined, second: PriceCurve | undefined): boolean {
  return first?.loading === second?.loading && first?.margin === second?.margin && first?.power === second?.power;
}
