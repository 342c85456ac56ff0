// The losses of a range as they were found, before the number of years is settled.
import { orderOfLosses } from "../../core/treaties/loss-order";
import type { LossTable } from "../../core/treaties/loss-table";
import type { Column, ListingSheet } from "../listing/sheet";

/** Columns with an entry for each loss. */
export interface Entries extends Omit<LossTable, "years" | "year" | "lines"> {
  /** The year as it is numbered in the range. */
  readonly year: Int32Array;
  /** Which set of years it is in, from 0, where a model was sampled several times. */
  readonly set?: Int32Array;
  /** Its row in the range, from 0. */
  readonly row: Int32Array;
  /** What orders the losses of one year, where they are dated. */
  readonly time?: Float64Array;
}

/** The number of years in one set, as the range itself gives it. */
export interface StatedCount {
  readonly years: number;
  /** The first of them, if that is stated. */
  readonly first?: number;
  /** What states it, as the subject of a sentence. */
  readonly source: string;
  /** Whether a number that the user gives may stand in its place. */
  allows(years: number): boolean;
  /** What to say if the user gives none. */
  readonly doubt?: string;
}

export interface Found {
  readonly sheet: ListingSheet;
  /** In the order of their sets, their years and their times, and otherwise as listed. The amounts are in the currency. */
  readonly entries: Entries;
  readonly lines?: readonly string[];
  /** The number of each set of years. There is none unless a model was sampled. */
  readonly samples: readonly number[];
  /** A model's years are numbered from 1. A listing with no dates has one year. */
  readonly numbering: "calendar" | "model" | "none";
  readonly stated?: StatedCount;
  readonly columns: { readonly [C in "time" | "line" | "event" | "claim"]?: Column } & { readonly amount: Column };
  /** What the amounts were multiplied by, if a header or a title states a unit. */
  readonly unit?: number;
  readonly currency?: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The entries at these positions. */
export function entriesAt(entries: Entries, positions: Int32Array): Entries {
  const pick = (column?: Int32Array | Float64Array): Int32Array | Float64Array | undefined => {
    if (!column) return undefined;
    const picked = column instanceof Int32Array ? new Int32Array(positions.length) : new Float64Array(positions.length);
    for (let i = 0; i < positions.length; i++) picked[i] = column[positions[i]];
    return picked;
  };
  const columns = Object.entries(entries).map(([name, column]) => [name, pick(column)]);
  return Object.fromEntries(columns) as Entries;
}

/** Gives each different value of a column a number from 0, in the order in which they first appear. */
export class Numbering<K> {
  private readonly numbers = new Map<K, number>();

  of(key: K): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.numbers.size));
    return number;
  }
}

export function inOrder(entries: Entries): Entries {
  const order = orderOfLosses(entries.set ? [entries.year, entries.set] : [entries.year], entries.time);
  return order ? entriesAt(entries, order) : entries;
}
