import { powerOfTwoFrom, type Spectrum } from "../numerics/fourier";
import type { Lattice } from "./lattice";

/** The lattice spans this many times the top of its band. */
export const PADDING = 4;

/** Claims are kept up to this many times the top of the band. A larger one takes the total beyond it by itself. */
export const CUTOFF = 1.05;

/** Where the tilt would magnify rounding below a band by more than e to this power, exact moments stand in for it. */
export const REMOTE = 3;

/** How to compute the total on one stretch of amounts. */
export interface Plan {
  readonly tilt: number;
  /** The amounts outside which the lattice holds only rounding. */
  readonly live: readonly [number, number];
  /** A probability too small to matter beside those of the stretch. */
  readonly floor: number;
  /** The tilted transform, divided by e^logScale. */
  transform(lattice: Lattice): { spectrum: Spectrum; logScale: number };
  /**
   * Exact moments 0 to 3 of the years with a claim above the cutoff, about `origin`, and of the other years, about 0.
   * Where these are given, the upper tail is summed directly, and keeps its relative accuracy however small it is.
   */
  readonly exact?: { beyond(origin: number): number[]; within(): number[] };
  /** The stretch's probabilities underflow, so the lattice says nothing of what lies outside it. */
  readonly isEmpty?: boolean;
}

/** The part of a total that is not listed atoms, as the bands need it. Its probabilities add up to less than 1. */
export interface Source {
  /** Its exact moments 0 to 3 about 0. */
  readonly moments: readonly number[];
  /** The probability of the listed atoms up to, and beyond, an amount. Errors are judged beside these too. */
  atomsAround(amount: number): [below: number, above: number];
  /** The relative error allowed in a tail probability, or failing that in the amount at which it is reached. */
  readonly tolerance: { readonly probability: number; readonly amount: number };
  /** The lattice size from which the second of those will do, and the largest size. */
  readonly sizes: { readonly patient: number; readonly most: number };
  /** If set, each band is computed once on this size and not checked: good enough to steer a search, and never shown. */
  readonly draftSize?: number;
  /** The least tail probability that it can resolve. */
  readonly reach: number;
  /** A plan for the stretch, or none if the probabilities in it differ too much for one tilt. */
  plan(lo: number, hi: number): Plan | undefined;
}

/** A plan that only damps what wraps round, and so gives probabilities to an absolute accuracy. */
export function dampedPlan(hi: number, floor: number, transform: Plan["transform"]): Plan {
  return { tilt: -24 / (PADDING * hi), live: [0, hi], floor, transform };
}

/** The lattice of a draft, which must resolve a total that narrows as claims grow many. */
export function draftSizeFor(count: number, least: number): number {
  return powerOfTwoFrom(Math.min(2 ** 16, Math.max(least, 64 * Math.sqrt(count))));
}
