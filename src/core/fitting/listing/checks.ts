// Sets the model's cost beside the burning cost, for a tower of layers through the upper range of the claims. The
// burning cost is a compound Poisson sum, and its sampling range is the gamma interval of Fay and Feuer (1997), which
// holds even when only one claim reaches the layer.
import jStat from "jstat";
import type { Loss } from "../../losses/loss";
import { clamp } from "../../numerics/elementary";
import type { Claim, Experience } from "./experience";

/** A layer on the amounts from the ground up. Its costs are for a year, or for the whole listing if it has no period. */
export interface LayerCheck {
  /** The amount of a claim above which the layer pays. */
  readonly attachment: number;
  /** The most that the layer pays on one claim. */
  readonly limit: number;
  /** How many claims enter the layer. */
  readonly claims: number;
  /** What the layer would have paid on the listed claims. */
  readonly burningCost: number;
  /** The lower end of the burning cost's 90% sampling range. */
  readonly low: number;
  /** The upper end of that range. */
  readonly high: number;
  /** What the model expects the layer to pay. */
  readonly modelCost: number;
  /** Where the model's cost lies against that range. */
  readonly verdict: "within" | "above" | "below";
}

const LAYERS = 5;

/** About this many claims enter the top layer. A quarter of all enter the lowest. */
const CLAIMS_IN_TOP_LAYER = 3;

/** The probability outside the range, on each side. */
const OUTSIDE = 0.05;

export function checkLayers(experience: Experience, loss: Loss): LayerCheck[] {
  const { claims, period } = experience;
  const years = period?.years ?? 1;
  const bounds = towerOf(experience);
  const chances = new Map(claims.map(({ entry }) => [entry, 1]));
  for (const entry of chances.keys()) if (entry > loss.min) chances.set(entry, loss.survival(entry));

  return bounds.slice(1).map((top, i) => {
    const attachment = bounds[i];
    const costUpTo = layerCosts(loss, attachment, top);
    let [count, total, squares, expected] = [0, 0, 0, 0];
    for (const claim of claims) {
      const paid = clamp(claim.amount, attachment, top) - attachment;
      [count, total, squares] = [count + Math.sign(paid), total + paid, squares + paid * paid];
      // The model's claim is given the same terms: it has reached the entry, and stops at the limit.
      const certain = clamp(claim.entry, attachment, top) - attachment;
      expected += certain + (costUpTo(cutOff(claim)) - costUpTo(claim.entry)) / (chances.get(claim.entry) as number);
    }
    const limit = top - attachment;
    const { low, high } = samplingRange(total, squares, limit);
    const verdict = expected < low ? "below" : expected > high ? "above" : "within";
    const [burningCost, modelCost] = [total / years, expected / years];
    return { attachment, limit, claims: count, burningCost, low: low / years, high: high / years, modelCost, verdict };
  });
}

const cutOff = ({ censored, amount, limit }: Claim): number => (censored && limit === Infinity ? amount : limit);

/** The expected cost of the part of a layer that lies below an amount. */
function layerCosts(loss: Loss, attachment: number, top: number): (amount: number) => number {
  const known = new Map([[attachment, 0]]);
  return (amount) => {
    const end = clamp(amount, attachment, top);
    if (!known.has(end))
      known.set(end, loss.moments(attachment, end, attachment, 1)[1] + (end - attachment) * loss.survival(end));
    return known.get(end) as number;
  };
}

/** Round amounts between which the numbers of claims fall by a steady factor. The last is at or above the largest claim. */
function towerOf({ claims, completeFrom }: Experience): number[] {
  const count = claims.length;
  const largest = claims[count - 1].amount;
  const most = Math.max(count / 4, Math.min(count - 1, 4 * CLAIMS_IN_TOP_LAYER));
  const attachments = Array.from({ length: LAYERS }, (_, i) => {
    const above = Math.round(most * (CLAIMS_IN_TOP_LAYER / most) ** (i / (LAYERS - 1)));
    return Math.max(completeFrom, toTwoDigits(claims[count - 1 - above].amount, Math.round));
  });
  return [...new Set(attachments.filter((amount) => amount < largest)), toTwoDigits(largest, Math.ceil)];
}

function toTwoDigits(amount: number, round: (value: number) => number): number {
  const [digits, exponent] = amount.toExponential(12).split("e");
  return Number(`${round(Number(`${digits}e1`))}e${Number(exponent) - 1}`);
}

/**
 * The 90% range for the expected total of a cover's payments, given those on the listed claims.
 * @param total Their sum, and `squares` the sum of their squares.
 * @param most The most that one more claim could add.
 */
export function samplingRange(total: number, squares: number, most: number): { low: number; high: number } {
  return {
    low: gammaQuantile(OUTSIDE, total, squares),
    high: gammaQuantile(1 - OUTSIDE, total + most, squares + most * most),
  };
}

function gammaQuantile(p: number, mean: number, variance: number): number {
  if (mean === 0) return 0;
  const scale = variance / mean;
  return scale * jStat.gammapinv(p, mean / scale);
}
