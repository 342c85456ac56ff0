// How a window of amounts lo < S ≤ hi is computed: with which tilt, and from which side.
//
// A claim above the window takes the total beyond it by itself, so claims are cut off just above `hi`, and a heavy tail
// needs no long lattice. Chernoff's bound then gives the tilt that levels the window's probabilities, so that they all
// stand well above the FFT's round-off, however small they are.
import { lazy } from "../../memo";
import { clamp } from "../../numerics/elementary";
import { Chernoff } from "../models/chernoff";
import type { Remainder } from "./remainder";

/** The lattice is this many times as long as the top of its window. */
export const PADDING = 3;

/** Claims are kept up to this many times the top of the window, which leaves room for the cells at its edge. */
export const CUTOFF = 1.05;

/** Sharing claims among nodes sends a little weight below 0, and so to this share of the lattice at its far end. */
export const NEGATIVE_SHARE = 1 / 16;

/** What wraps round the lattice is smaller than the window's probabilities by e to this power. */
export const WRAP_MARGIN = 21;

/** One tilt can level probabilities that differ by up to e to this power. A window that spans more is halved. */
const WIDEST_SPAN = 10;
/** A window is not halved below this share of its top. */
const NARROWEST = 1 / 2000;
/** A double holds nothing below e to minus this power. */
const RARITY_OF_UNDERFLOW = 745;
/** The most that the tilt times the lattice's length may be. A lattice needs a few times as many points as that. */
const STEEPEST = 6e4;

/** The exact moments of the years that the lattice holds, and of those with a claim above the cutoff. */
export interface Split {
  readonly without: number[];
  readonly withLarge: number[];
}

export interface Plan {
  readonly lo: number;
  readonly hi: number;
  readonly tilt: number;
  /**
   * If absent, the lattice is summed below the window, and what lies above is the remainder's moments less that sum.
   * If given, the lattice is summed above the window, so that the upper tail keeps its digits.
   */
  readonly split?: () => Split;
  /** Whether the window's probabilities underflow, so that no lattice is needed. */
  readonly isEmpty?: boolean;
}

/** Whether the remainder is only damped, so that its probabilities have an absolute accuracy and not a relative one. */
export function isOnlyDamped({ transform }: Remainder): boolean {
  return !transform.count || transform.purpose === "draft";
}

/** The plan for a window, or none if its probabilities differ too much for one tilt. */
export function planWindow(remainder: Remainder, lo: number, hi: number): Plan | undefined {
  const { transform } = remainder;
  const [cutoff, length] = [CUTOFF * hi, PADDING * hi];
  if (!transform.count || isOnlyDamped(remainder)) return { lo, hi, tilt: -WRAP_MARGIN / length };

  const split = lazy(() => remainder.splitAt(transform, cutoff));
  const bound = new Chernoff(transform.count, transform.claim, cutoff);
  const { centre } = bound;
  const [atLo, atHi] = [bound.rarityAt(lo), bound.rarityAt(hi)];
  const rarest = Math.max(atLo, atHi);
  const commonest = lo < centre.amount && centre.amount < hi ? centre.rarity : Math.min(atLo, atHi);
  if (!(commonest < RARITY_OF_UNDERFLOW))
    return { lo, hi, tilt: 0, split: centre.amount < lo ? split : undefined, isEmpty: true };
  const isTooWide = rarest - commonest > WIDEST_SPAN;
  if (isTooWide && hi - lo > NARROWEST * hi) return undefined;

  const rarity = Math.min(rarest, commonest + WIDEST_SPAN);
  const levelling = isTooWide ? bound.saddlePoint(atLo < atHi ? lo : hi).tilt : (atHi - atLo) / (hi - lo);
  /** The largest tilt under which what wraps round from this amount is harmless. */
  const mostFor = (amount: number): number => (bound.rarityAt(amount) - rarity - WRAP_MARGIN) / length;

  // The upper tail can be summed only if it ends within the lattice.
  const end = (1 - NEGATIVE_SHARE) * length;
  const mostForAll = mostFor(clamp(centre.amount, end, length + hi));
  const isUpper = levelling >= 0 && mostForAll >= 0;
  const tilt = Math.min(levelling, isUpper ? mostFor(length + lo) : mostForAll);
  return { lo, hi, tilt: clamp(tilt, -STEEPEST / length, STEEPEST / length), split: isUpper ? split : undefined };
}
