// Finds subtotals in a list that no longer adds up as a whole, as happens when one claim is edited after they were made.
//
// In a long list some amount equals the sum of its neighbours by chance. So each run of such sums, one group straight
// after another, is weighed by how many runs like it chance alone would put in the list.
import { clamp } from "../core/numerics/elementary";
import type { Rounding } from "./rounding";

/** A run is taken for subtotals if chance would put one like it in fewer than this share of lists. */
const RAREST_CHANCE = 1e-3;

/** Two standard settlements often add up to a third, so a group counts as evidence only with this many different amounts. */
const FEWEST_DIFFERENT = 3;

/** Amounts with many digits may be whole numbers of another currency, so no one match is counted as rarer than this. */
const LEAST_MATCHING = 2e-7;

/** In a list of this many amounts or more, a subtotal that stands alone would cover at least so many, and this share. */
const LONG_LIST = 100;
const FEWEST_UNDER_A_LONE_SUBTOTAL = 20;
const LEAST_SHARE = 0.05;

/** Whether a sum of `group` amounts is a claim, if it is the only one in a list of this `length`. */
export function isLoneChance(group: number, length: number): boolean {
  return length >= LONG_LIST && group < Math.max(FEWEST_UNDER_A_LONE_SUBTOTAL, LEAST_SHARE * length);
}

/** The index of an amount that is probably a subtotal, below its group or above it. */
export function findStraySubtotal(amounts: Float64Array, rounding: Rounding): number | undefined {
  const below = subtotalBelowGroup(amounts, rounding);
  if (below !== undefined) return below;
  const above = subtotalBelowGroup(amounts.toReversed(), rounding);
  return above === undefined ? undefined : amounts.length - 1 - above;
}

function subtotalBelowGroup(amounts: Float64Array, rounding: Rounding): number | undefined {
  /** For each sum found, the expected number of chance runs like the one that ends there. */
  const chances = new Map<number, number>();
  /** The ends of the runs that hold a group which counts as evidence. */
  const evidenced = new Set<number>();
  for (let end = 2; end < amounts.length; end++) {
    const start = startOfGroup(amounts, end, rounding);
    if (start === undefined) continue;
    const group = amounts.subarray(start, end);
    const isEvidence = new Set(group).size >= FEWEST_DIFFERENT;
    const matching = isEvidence ? clamp(rounding.resolution(amounts[end], group) / amounts[end], LEAST_MATCHING, 1) : 1;
    // A run could have begun at any claim, with a group of any length. Its later groups have their starts fixed.
    const before = start === 0 ? 1 : (chances.get(start - 1) ?? amounts.length * group.length);
    chances.set(end, before * matching);
    const followsEvidence = evidenced.has(start - 1);
    if (isEvidence || followsEvidence) evidenced.add(end);
    if (!(isEvidence && followsEvidence) && isLoneChance(group.length, amounts.length)) continue;
    if (before * matching < (start === 0 ? RAREST_CHANCE / 10 : RAREST_CHANCE)) return end;
  }
  return undefined;
}

/** Where the two or more amounts start that lie just above `end` and add up to it. */
function startOfGroup(amounts: Float64Array, end: number, { agrees }: Rounding): number | undefined {
  const total = amounts[end];
  let sum = amounts[end - 1];
  // Counting recoveries as positive ends the search on a list in which they cancel the claims.
  let turnover = Math.abs(sum);
  for (let start = end - 2; start >= 0 && sum < total && turnover < 2 * total; start--) {
    sum += amounts[start];
    turnover += Math.abs(amounts[start]);
    if (agrees(total, sum, end - start)) return start;
  }
  return undefined;
}
