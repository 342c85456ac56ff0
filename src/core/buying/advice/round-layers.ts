// The layers that a broker would offer: each runs from one round amount to another, or to the largest possible claim.
import { expectedCount } from "../../arrivals/claims-model";
import { layer } from "../../contracts/contracts";
import type { Loss } from "../../losses/loss";
import { NO_COVER, type Decision, type Menu } from "./decision";

/** The round amounts of each power of ten. Neighbours differ by a half at most. */
const ROUND = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5];
/** The lowest attachment is passed by at most this many claims a year. Below it, cover only swaps money. */
const MOST_CLAIMS_A_YEAR = 30;
/** Where claims are few, it is passed by this share of them. */
const MOST_SHARE_OF_CLAIMS = 0.99;
/** The highest top is passed this much more rarely than the level's year comes. Cover above it frees no capital. */
const RAREST = 0.01;
/** This ratio of amounts bounds the search. Where claims spread further, the low attachments are given up, and never the tops. */
const WIDEST_RATIO = 1e6;

/** The round amounts from `least` up to the first that reaches `most`. */
function roundAmounts(least: number, most: number): number[] {
  const amounts: number[] = [];
  for (let power = Math.floor(Math.log10(least)); !((amounts.at(-1) ?? 0) >= most); power++)
    amounts.push(...ROUND.map((digits) => Number(`${digits}e${power}`)).filter((amount) => amount >= least));
  return amounts.slice(0, amounts.findIndex((amount) => amount >= most) + 1);
}

/** `amount` rounded up to a few digits, unless that is only to make up for round-off. */
export function roundedUp(amount: number, digits = 3): number {
  if (amount === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(amount))) + 1 - digits);
  return Number((Math.ceil(amount / unit - 1e-9) * unit).toPrecision(digits));
}

/** The amounts at which a layer may start or end. */
export function layerEnds(decision: Decision): number[] {
  return roundEnds(decision.severity, expectedCount(decision), decision.level, decision.threshold);
}

/** The claim above which cover frees next to no capital. */
function highestTop(severity: Loss, count: number, level: number): number {
  const share = RAREST * Math.min((1 - level) / count, severity.survival(0));
  return severity.quantile(1 - share, share);
}

/** The round amounts for `count` claims a year. None is below the threshold. */
export function roundEnds(severity: Loss, count: number, level: number, threshold: number): number[] {
  const passedBy = (share: number): number => severity.quantile(1 - share, share);
  const aboveZero = severity.survival(0);
  if (aboveZero === 0) return [];
  const busiest = Math.min(MOST_CLAIMS_A_YEAR / count, MOST_SHARE_OF_CLAIMS * aboveZero);
  const highest = highestTop(severity, count, level);
  // Halving takes in the round amounts just below a claim that has a probability of its own.
  const lowest = Math.max(threshold, passedBy(busiest) / 2, highest / WIDEST_RATIO);
  if (lowest >= severity.max) return [];
  return roundEndsUpTo(lowest, Math.max(lowest, highest), severity.max);
}

/** The round amounts from `least` up to the first that reaches `most`, or else to the largest possible claim. */
export function roundEndsUpTo(least: number, most: number, largest: number): number[] {
  const ends = roundAmounts(least, most);
  const below = ends.filter((amount) => amount < largest);
  return below.length === ends.length ? ends : [...below, Math.min(ends[below.length], roundedUp(largest))];
}

/** Whether claims pass an amount often enough that cover above it could still free capital. */
export function isPassedOften(decision: Decision, amount: number): boolean {
  return expectedCount(decision) * decision.severity.survival(amount) > 2 * RAREST * (1 - decision.level);
}

/** No cover, and a layer between each two of the ends. */
export function layerMenu(ends: readonly number[]): Menu {
  const pairs = ends.flatMap((_, top) => Array.from({ length: top }, (_, bottom) => ({ bottom, top })));
  const indexOf = (bottom: number, top: number): number[] =>
    bottom >= 0 && bottom < top && top < ends.length ? [1 + (top * (top - 1)) / 2 + bottom] : [];
  const layers = pairs.map(({ bottom, top }) => {
    const contract = layer(ends[bottom], Number((ends[top] - ends[bottom]).toPrecision(12)));
    return { covers: [{ cover: contract }], contract };
  });
  return {
    options: [NO_COVER, ...layers],
    contains(wider, narrower) {
      const [outer, inner] = [pairs[wider - 1], pairs[narrower - 1]];
      return !inner || (outer !== undefined && outer.bottom <= inner.bottom && outer.top >= inner.top);
    },
    neighbours(option) {
      if (option === 0) return ends.flatMap((_, bottom) => indexOf(bottom, bottom + 1));
      const { bottom, top } = pairs[option - 1];
      return [-1, 1].flatMap((step) => [...indexOf(bottom + step, top), ...indexOf(bottom, top + step)]);
    },
  };
}
