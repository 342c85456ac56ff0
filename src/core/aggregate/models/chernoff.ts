// Chernoff's (1952) bound. With K the total's cumulant generating function, the probability near an amount x, and in
// the tail beyond it, is at most e^(K(t) − t·x) for every tilt t. The best tilt is the saddle point, where K′(t) = x.
import type { Loss } from "../../losses/loss";
import { emitSummary, gradedEdges } from "../../losses/points";
import { solveIncreasing } from "../../numerics/roots";
import { LARGEST_EXPONENT } from "../lattice";
import type { CountLaw } from "./total-model";

/** Beyond the tilt at which one claim's weight grows by e to this power, nothing is left that a double can hold. */
const MOST_EXPONENT = 1500;
/** A negative tilt is bounded in the same way, by a claim of this share of the cutoff. */
const SMALL_CLAIM_SHARE = 0.02;
/** The tilted claims must stay well within the range of a double, since the summary understates them. */
const MOST_WEIGHT = 1e200;
/** The even panels in which the severity is summarised. */
const PANELS = 24;

export interface SaddlePoint {
  readonly tilt: number;
  /** The mean of the tilted total. */
  readonly amount: number;
  /** The bound at that amount is e^−rarity. In the theory of large deviations this is the rate function. */
  readonly rarity: number;
}

/**
 * The bound for the years with no claim above `cutoff`. It only steers the choice of tilt and range, so a summary of
 * the severity in a few points is enough.
 */
export class Chernoff {
  /** The saddle point with no tilt, which is at the mean. */
  readonly centre: SaddlePoint;
  private readonly amounts: number[] = [];
  private readonly weights: number[] = [];
  private readonly aboveCutoff: number;
  private readonly search: { from: number; step: number; least: number; most: number };
  /** The relative precision of a tilt. An overdispersed count's far tail needs one very near where K explodes. */
  private readonly precision: number;

  constructor(
    private readonly count: CountLaw,
    claim: Loss,
    cutoff: number,
  ) {
    const top = Math.min(cutoff, claim.max);
    emitSummary(claim, summaryEdges(count, claim, top), (amount, weight) => {
      this.amounts.push(amount);
      this.weights.push(weight);
    });
    this.aboveCutoff = claim.survival(cutoff);
    const largest = Math.max(0, ...this.amounts) || top;
    const least = -MOST_EXPONENT / Math.min(SMALL_CLAIM_SHARE * cutoff, largest);
    this.search = { from: 0, step: 1 / largest, least, most: MOST_EXPONENT / largest };
    this.precision = count.dispersion > 0 ? 1e-10 : 1e-4;
    this.centre = this.withTilt(0);
  }

  /** The saddle point of an amount, or the nearest that the tilts searched come to it. */
  saddlePoint(amount: number): SaddlePoint {
    if (this.amounts.length === 0) return this.centre;
    const gap = (tilt: number): number => Math.log(this.withTilt(tilt).amount / amount);
    return this.withTilt(solveIncreasing(gap, this.search, this.precision));
  }

  /** The rarity of an amount. Beyond the tilts searched, the bound goes on along a straight line. */
  rarityAt(amount: number): number {
    const saddle = this.saddlePoint(amount);
    return saddle.rarity + saddle.tilt * (amount - saddle.amount);
  }

  /** The amount above the centre that has this rarity. */
  amountOfRarity(rarity: number): number {
    const gap = (tilt: number): number => Math.log1p(Math.max(0, this.withTilt(tilt).rarity)) - Math.log1p(rarity);
    const saddle = this.withTilt(solveIncreasing(gap, { ...this.search, least: 0 }, this.precision));
    return saddle.tilt > 0 ? saddle.amount + (rarity - saddle.rarity) / saddle.tilt : saddle.amount;
  }

  private withTilt(tilt: number): SaddlePoint {
    // One claim's transform z, z − 1 and the derivative of z.
    let [z, u, slope] = [0, -this.aboveCutoff, 0];
    for (let i = 0; i < this.amounts.length; i++) {
      const [exponent, weight] = [tilt * this.amounts[i], this.weights[i]];
      const tilted = exponent < LARGEST_EXPONENT ? weight * Math.exp(exponent) : Math.exp(exponent + Math.log(weight));
      z += tilted;
      u += Math.abs(exponent) < 1 ? weight * Math.expm1(exponent) : tilted - weight;
      slope += tilted * this.amounts[i];
    }
    const [log, growth] = this.count.logGenerating(Math.max(u, -1), Math.max(z, 1 / MOST_WEIGHT), 1);
    const amount = growth * Math.max(0, slope);
    if (!(Number.isFinite(log) && amount >= 0 && amount < Infinity && z < MOST_WEIGHT))
      return { tilt, amount: Infinity, rarity: Infinity };
    return { tilt, amount, rarity: tilt * amount - log };
  }
}

/** Where nearly every trial brings a claim, a small total is many small claims, so the least amounts must be resolved. */
function summaryEdges(count: CountLaw, claim: Loss, top: number): number[] {
  const typical = Math.min(top, claim.quantile(0.5));
  const { min } = claim;
  if (count.dispersion > -0.5 || top <= min) return gradedEdges(top, PANELS, typical / 4, 2);
  const above = gradedEdges(top - min, PANELS, 1e-9 * (typical - min || top - min), Math.SQRT2);
  return [0, ...above.slice(1, -1).map((offset) => min + offset), top];
}
