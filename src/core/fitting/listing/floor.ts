// Finds a reporting threshold from the amounts. Claims from the ground up thin out towards the smallest, on a
// logarithmic scale. Claims above a threshold are as dense just above it as they are further up.
import { meanOf } from "../sample";
import type { ListedClaim } from "./experience";

const FEWEST_TO_JUDGE = 5;

/** From this many claims on, the lowest eighth is compared with the next. Fewer are judged as a whole. */
const ENOUGH_FOR_EIGHTHS = 60;

/** Above a floor the lowest eighth is about as wide as the next. For a lognormal or a gamma it is 3 or more times as wide. */
const WIDEST_LOWEST_EIGHTH = 2;

/**
 * In a short list, the standard deviations by which the smallest log amount may lie below the mean. It is about 1 for
 * a Pareto, and for a lognormal from 1.5 with 10 claims to 2.3 with 60.
 */
const FARTHEST_SMALLEST = 1.35;

/** The smallest claim lies more than this many mean gaps above its threshold in only 2% of listings. */
const MOST_GAPS = 4;

/** A title's threshold is believed if the smallest claim lies within this factor above it. */
const FARTHEST_FROM_STATED = 2;

/** The roundest amount at which the claims could start, or 0 if they show no floor beyond their own deductibles. */
export function findFloor(claims: readonly ListedClaim[], stated?: number): number {
  const amounts = Float64Array.from(claims, ({ amount }) => amount).sort();
  const least = amounts[0];
  if (stated !== undefined && stated <= least && least < FARTHEST_FROM_STATED * stated) return stated;
  if (amounts.length < FEWEST_TO_JUDGE || !startsAbruptly(amounts.map((amount) => Math.log(amount / least)))) return 0;
  const floor = roundestBetween(least * Math.exp(-MOST_GAPS * lowestGap(amounts)), least);
  return claims.every(({ deductible = 0 }) => deductible >= floor) ? 0 : floor;
}

/** The mean gap between the logarithms of the lowest of these ascending amounts. */
export function lowestGap(amounts: ArrayLike<number>): number {
  const count = Math.min(amounts.length - 1, Math.ceil(Math.sqrt(amounts.length)) + 2);
  return Math.log(amounts[count] / amounts[0]) / count;
}

/** @param logs Ascending from 0. */
function startsAbruptly(logs: Float64Array): boolean {
  if (logs.length >= ENOUGH_FOR_EIGHTHS) {
    const eighth = Math.floor(logs.length / 8);
    return logs[eighth] <= WIDEST_LOWEST_EIGHTH * (logs[2 * eighth] - logs[eighth]);
  }
  const mean = meanOf(logs);
  return mean < FARTHEST_SMALLEST * Math.sqrt(meanOf(logs, (log) => (log - mean) ** 2));
}

/** The multiple from `low` to `high` of the coarsest step among 5, 2.5 and 1 times a power of ten. */
function roundestBetween(low: number, high: number): number {
  const magnitude = Math.floor(Math.log10(high));
  for (let power = magnitude; power > magnitude - 8; power--) {
    for (const digits of [5, 2.5, 1]) {
      const step = Number(`${digits}e${power}`);
      const multiple = Number((Math.floor(high / step + 1e-9) * step).toPrecision(12));
      if (multiple >= low && multiple <= high) return multiple;
    }
  }
  return high;
}
