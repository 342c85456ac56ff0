import type { Random } from "../../../numerics/random";
import type { ClaimList } from "../../../treaties/years";
import type { Coordinate } from "../source";

/** Draws one line's claims. Those above `threshold` come one by one, and the others in groups. */
export interface ClaimSampler {
  readonly coordinates: readonly Coordinate[];
  readonly threshold: number;
  /** About how many numbers it draws for a year. */
  readonly work: number;
  /** Adds a year's claims to the list. Its scores start at `offset`, and any further randomness is from `random`. */
  draw(scores: Float64Array, offset: number, random: Random, claims: ClaimList): void;
}
