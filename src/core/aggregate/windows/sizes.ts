// The numbers of nodes of the lattices on which a window is computed. Each is a power of two.
import { powerOfTwoFrom } from "../../numerics/fourier";
import { PADDING, type Plan } from "./plan";
import type { Remainder } from "./remainder";

/** A lattice must have this many cells in its window, and this many for each factor of e in its tilt. */
const CELLS_IN_WINDOW = 24;
const CELLS_PER_TILT = 4;

/**
 * A total of n claims is narrower than its mean by about √n, so each size is at least these many times √n. Sharing
 * distorts every claim a little, so the finest size must grow faster, as n to the power 2/3.
 */
const FIRST_PER_ROOT = 16;
const DRAFT_PER_ROOT = 48;
const RELAX_PER_ROOT = 256;
const FINEST_PER_POWER = 128;

export interface Sizes {
  /** Where refinement starts. */
  readonly first: number;
  /** From this size on, two lattices need only reach each probability at nearly the same amount. */
  readonly relaxFrom: number;
  /** Where refinement ends. It is at least twice the first. */
  readonly finest: number;
}

export function sizesFor(remainder: Remainder, { lo, hi, tilt }: Plan): Sizes {
  const { accuracy, expectedClaims } = remainder.transform;
  const length = PADDING * hi;
  const root = Math.sqrt(expectedClaims);
  const resolving = Math.max(CELLS_PER_TILT * Math.abs(tilt) * length, (CELLS_IN_WINDOW * length) / (hi - lo));
  const first = Math.min(
    accuracy.largestSize / 2,
    sizeFrom(remainder, accuracy.firstSize, resolving, FIRST_PER_ROOT * root),
  );
  return {
    first,
    relaxFrom: sizeFrom(remainder, accuracy.relaxFromSize, RELAX_PER_ROOT * root),
    finest: sizeFrom(remainder, accuracy.finestSize, 4 * first, FINEST_PER_POWER * expectedClaims ** (2 / 3)),
  };
}

/** The size of a draft's only lattice. */
export function draftSize(remainder: Remainder): number {
  const { accuracy, expectedClaims } = remainder.transform;
  return sizeFrom(remainder, accuracy.firstSize, DRAFT_PER_ROOT * Math.sqrt(expectedClaims));
}

/** The first size that reaches all of these, or else the largest that is allowed. */
function sizeFrom({ transform }: Remainder, ...least: number[]): number {
  return Math.min(transform.accuracy.largestSize, powerOfTwoFrom(Math.max(...least)));
}
