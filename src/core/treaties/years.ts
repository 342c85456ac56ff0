// A batch of years, stored by column so that a treaty is applied to all of them in one pass.

/** The time of claims that are too small for any layer. Like the attritional loss, they accrue evenly through the year. */
export const EVENLY = -1;

/** Which claims belong together. @internal */
export interface Events {
  /** For each entry, a number that it shares with the other claims of its event on any line, and with no other year's. */
  readonly numbers: Int32Array;
  /** The table that numbered them. Claims from different tables are never one event. */
  readonly table: object;
}

/**
 * Claims of many years, end to end. An entry stands for `count` claims on which every cover pays as on `amount`.
 * @internal
 */
export class ClaimList {
  amounts: Float64Array;
  counts: Float64Array;
  /** From 0 to 1, or `EVENLY`. They give the order of a year's claims across lines. */
  times: Float64Array;
  /** Each entry's allocated expenses, which are no part of its amount. Only stated losses have them. */
  expenses?: Float64Array;
  /** The events of stated losses. It is absent where every claim is an event of its own. */
  events?: Events;
  length = 0;

  /** @param room How many entries to expect. The list grows if there are more. */
  constructor(room = 256) {
    [this.amounts, this.counts, this.times] = [0, 1, 2].map(() => new Float64Array(Math.ceil(room) + 1));
  }

  push(amount: number, count: number, time: number): void {
    if (this.length === this.amounts.length) {
      this.amounts = doubled(this.amounts);
      this.counts = doubled(this.counts);
      this.times = doubled(this.times);
    }
    this.amounts[this.length] = amount;
    this.counts[this.length] = count;
    this.times[this.length++] = time;
  }
}

export function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}

/**
 * One line in each year of a batch. A year's claims are the entries from `from` up to, but not including, `to`.
 * @internal
 */
export interface LineYears {
  readonly claims: ClaimList;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly attritional: Float64Array;
  /** The largest claim, without its expenses. */
  readonly largest: Float64Array;
  /** The year's whole cost, with any expenses. */
  readonly gross: Float64Array;
}

/** A batch of years of a book. @internal */
export interface Years {
  readonly count: number;
  readonly lines: readonly LineYears[];
}

export function emptyLineYears(count: number, claims = new ClaimList()): LineYears {
  const column = (): Float64Array => new Float64Array(count);
  const [from, to] = [new Int32Array(count), new Int32Array(count)];
  return { claims, from, to, attritional: column(), largest: column(), gross: column() };
}

/** Ends a year, whose claims are those added to the list since the year before ended. */
export function closeYear(line: LineYears, year: number, attritional: number): void {
  const { amounts, counts, length } = line.claims;
  const from = year > 0 ? line.to[year - 1] : 0;
  let gross = attritional;
  let largest = 0;
  for (let i = from; i < length; i++) {
    gross += amounts[i] * counts[i];
    if (amounts[i] > largest) largest = amounts[i];
  }
  line.from[year] = from;
  line.to[year] = length;
  line.attritional[year] = attritional;
  line.largest[year] = largest;
  line.gross[year] = gross;
}

/** One line's losses in a year that is written out in full. */
export interface StatedLosses {
  readonly attritional?: number;
  readonly claims?: readonly (readonly [time: number, amount: number])[];
}

/** A batch from years that are written out, each as the losses of every line. */
export function statedYears(years: readonly (readonly StatedLosses[])[]): Years {
  const lines = years[0].map((_, index) => {
    const line = emptyLineYears(years.length);
    years.forEach((losses, year) => {
      const { attritional = 0, claims = [] } = losses[index];
      for (const [time, amount] of claims) line.claims.push(amount, 1, time);
      closeYear(line, year, attritional);
    });
    return line;
  });
  return { count: years.length, lines };
}
