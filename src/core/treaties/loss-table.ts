// Losses that are stated and not modelled: a listing of past claims, or a vendor's table of simulated years.

/**
 * Losses by column, with an entry for each claim. The entries are in the order of their years, and within a year in the
 * order in which the claims happened.
 */
export interface LossTable {
  /** The number of years, which counts those with no loss. */
  readonly years: number;
  /** Each claim's year, from 0. */
  readonly year: Int32Array;
  /** Each claim's amount, without its expenses. */
  readonly amount: Float64Array;
  /** Each claim's line, as a position in `lines`. */
  readonly line?: Int32Array;
  /** The names of the lines, if the table has any. */
  readonly lines?: readonly string[];
  /** Claims of one year with the same number are one event. A claim with a negative number is an event of its own. */
  readonly event?: Int32Array;
  /** Each claim's allocated expenses. */
  readonly expense?: Float64Array;
}

/** The most years that a table may have. */
export const MOST_YEARS = 10_000_000;
