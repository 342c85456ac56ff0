// Where a line's losses come from. The exact totals, the simulation and its tail control ask a line's source for all that
// they need, and never look at its model. Another kind of line is another `LossSource`, which `sourceOf` chooses.
import type { Loss } from "../../losses/loss";
import type { Random } from "../../numerics/random";
import type { LinePart } from "../../treaties/structure";
import type { LineYears } from "../../treaties/years";
import type { Line } from "../book";
import { modelledSource } from "./modelled/modelled-source";
import { tabledSource } from "./tabled/tabled-source";

export interface LossSource {
  /** The mean of the year's gross losses, which may be infinite. */
  mean(): number;
  /** The year's losses have moments of the orders below this. */
  tailIndex(): number;
  /** The distribution of the year's total of a part of the losses. */
  totalOf(part: LinePart): PartTotal;
  /** The kinds of amount that make up the year. */
  streams(): Stream[];
  /** It refuses losses that cannot be simulated in this detail. */
  sampler(detail: Detail): LineSampler;
  /** The years of a tabled line, without its attritional loss. Its `sampler` then draws that loss alone. */
  readonly table?: LineYears;
}

export function sourceOf(line: Line): LossSource {
  return line.losses ? tabledSource(line, line.losses) : modelledSource(line);
}

/** The mean of a line's gross losses for the year, which may be infinite. */
export function grossMean(line: Line): number {
  return sourceOf(line).mean();
}

/** A constant plus terms that are independent of each other. None of the terms is a constant itself. */
export interface PartTotal {
  readonly constant: number;
  readonly terms: readonly Term[];
  /** On a tabled line, a further term: the amount in each year of its table. */
  readonly byYear?: Float64Array;
}

export interface Term {
  readonly total: Loss;
  /** If it is a Poisson number of claims, their rate and size. Such terms of several lines can be joined. */
  readonly poisson?: { readonly rate: number; readonly claim: Loss };
}

/** A line's claims, or its attritional loss. */
export interface Stream {
  readonly isAttritional: boolean;
  /** The size of one amount. */
  readonly loss: Loss;
  /** The number of amounts in a year, on average. */
  readonly frequency: number;
}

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

/** The normal scores of a batch of years. A line's first in year i is at `offset` + i × `stride`. */
export interface Scores {
  readonly values: Float64Array;
  readonly count: number;
  readonly offset: number;
  readonly stride: number;
}

/** The amount beyond which every figure is a straight line, and what stands in for a claim or an attritional loss above it. */
export interface Ceiling {
  readonly amount: number;
  readonly claim: number;
  readonly attritional: number;
}

/** Turns normal scores into one line's years. */
export interface LineSampler {
  /** One for each score that a year takes. */
  readonly coordinates: readonly Coordinate[];
  /** Claims above this amount come one by one, and the others in groups. */
  readonly threshold: number;
  /** About how many numbers it draws for a year's claims. */
  readonly work: number;
  /** Any randomness beyond the scores is from `random`. */
  draw(scores: Scores, ceiling: Ceiling, random: Random): LineYears;
}
