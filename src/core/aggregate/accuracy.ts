/** What a total is computed for. The less that is asked of it, the coarser its lattices may be. */
export type Purpose =
  /** Probabilities and quantiles that are shown. */
  | "full"
  /** Integrals of the distribution, such as a distorted premium, in which small errors in amount cancel. */
  | "integrals"
  /** Steering a search whose result is then computed in full. A draft is not checked, and never shown. */
  | "draft";

/**
 * When a lattice is fine enough. Tolerances are relative differences between a lattice and one with twice its step,
 * and the finer one's own error is at most about half of them. Sizes are numbers of nodes, and grow with many claims.
 */
export interface Accuracy {
  readonly firstSize: number;
  /** The tolerance in a tail probability. */
  readonly probability: number;
  /** From this size on, each probability need only meet `relaxedProbability`, or be reached within `amount`. */
  readonly relaxFromSize: number;
  readonly relaxedProbability: number;
  readonly amount: number;
  /** At this size the step itself is about the accuracy wanted in amount, so the lattice is accepted as it is. */
  readonly finestSize: number;
  /** However many claims there are, no lattice is larger, which bounds its time and memory. */
  readonly largestSize: number;
}

const CLOSED_FORM_IN_FULL: Accuracy = {
  firstSize: 1024,
  probability: 3e-6,
  relaxFromSize: 2 ** 15,
  relaxedProbability: 2e-5,
  amount: 2e-5,
  finestSize: 2 ** 19,
  largestSize: 2 ** 22,
};

const HAWKES_IN_FULL: Accuracy = {
  firstSize: 512,
  probability: 1e-4,
  relaxFromSize: 2 ** 12,
  relaxedProbability: 2e-4,
  amount: 1e-4,
  finestSize: 2 ** 14,
  largestSize: 2 ** 18,
};

/** For a count whose generating function has a closed form. A draft has only its first size. */
export const CLOSED_FORM: Record<Purpose, Accuracy> = {
  full: CLOSED_FORM_IN_FULL,
  integrals: { ...CLOSED_FORM_IN_FULL, relaxFromSize: 2 ** 12, amount: 5e-4, finestSize: 2 ** 14 },
  draft: { ...CLOSED_FORM_IN_FULL, probability: 1e-4 },
};

/** For Hawkes arrivals, where each node costs the solution of a differential equation. */
export const HAWKES: Record<Purpose, Accuracy> = {
  full: HAWKES_IN_FULL,
  integrals: { ...HAWKES_IN_FULL, firstSize: 256, relaxFromSize: 2 ** 10, amount: 3e-3, finestSize: 2 ** 11 },
  draft: { ...HAWKES_IN_FULL, firstSize: 256 },
};
