import type { Random } from "../../../numerics/random";
import type { ClaimList } from "../../../treaties/years";

/** One of the normal scores that make a line's year. */
export interface Coordinate {
  /** Coordinates of lower rank matter more, and get the better dimensions of the Sobol sequence. */
  readonly rank: number;
  /** A way in which the year can be bad that this score drives alone. */
  readonly drives?: "largest claim" | "attritional loss";
  /** Its part in a year that is bad because there are many claims. */
  readonly inBusyYear?: number;
}

/** What the programmes need to know about one line's claims. */
export interface Detail {
  /** The amounts between which every cover is a straight line in the gross claim. */
  readonly cuts: readonly number[];
  /** Claims above this amount are needed one by one, with their times. It is infinite if their order does not matter. */
  readonly timedAbove: number;
}

/** Draws one line's claims. Those above `threshold` come one by one, and the others in groups. */
export interface ClaimSampler {
  readonly coordinates: readonly Coordinate[];
  readonly threshold: number;
  /** About how many numbers it draws for a year. */
  readonly work: number;
  /** Adds a year's claims to the list. Its scores start at `offset`, and any further randomness is from `random`. */
  draw(scores: Float64Array, offset: number, random: Random, claims: ClaimList): void;
}
