import { perObject } from "../memo";
import { distinctAscending } from "../numerics/sorted";
import { Refusal } from "../refusal";
import type { Loss, Piece } from "./loss";
import { amountOf, rangeOf } from "./piece";

/** Tail probabilities: every 1/64 in the body, then halving to 2⁻⁶⁰, then falling faster to 2⁻⁸⁰⁰. */
const LEVELS = [
  ...Array.from({ length: 32 }, (_, i) => (32 - i) / 64),
  ...Array.from({ length: 54 }, (_, i) => 2 ** -(7 + i)),
  ...Array.from({ length: 10 }, (_, i) => 2 ** -(80 * (i + 1))),
];

/** The lower tail is followed only to this probability, since little money lies there. */
const LOWEST_LEVEL = 1e-6;

/** How many of the levels, on both sides together, lie in the body. */
const BODY_LANDMARKS = 64;

/**
 * Ascending amounts between which the distribution does nothing sudden: every atom, the ends of every piece, and
 * each piece's own quantiles, so that a narrow or unlikely component of a mixture is not stepped over.
 */
export const landmarks = perObject((loss: Loss): Float64Array => {
  const { atoms, pieces } = loss.parts();
  return distinctAscending([...atoms.amounts, ...pieces.flatMap(landmarksOfPiece)]);
});

function landmarksOfPiece(piece: Piece): number[] {
  const { base, lo, hi } = piece;
  const [below, mass, above] = [base.cdf(lo), base.probability(lo, hi), base.survival(hi)];
  const at = (share: number, rest: number): number => base.quantile(below + mass * share, above + mass * rest);
  const sources: number[] = [];
  try {
    for (const level of LEVELS) {
      if (level > LOWEST_LEVEL) sources.push(at(level, 1 - level));
      sources.push(at(1 - level, level));
    }
  } catch (error) {
    // An aggregate loss may not resolve its far tail. Its landmarks then end where it refuses, if that is past the body.
    if (!(error instanceof Refusal) || sources.length < BODY_LANDMARKS) throw error;
  }
  return [...rangeOf(piece), ...sources.filter((x) => x > lo && x < hi).map((x) => amountOf(piece, x))];
}
