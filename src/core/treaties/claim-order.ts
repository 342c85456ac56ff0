// The claims of a batch of years in the order in which they happened, across all lines, with the events that they share.
// It does not depend on the programme, so all programmes use the same one.
import { perObject } from "../memo";
import { EventFinder } from "./event-finder";
import { EVENLY, type LineYears } from "./years";

/** Columns with an entry for each claim that has a time. A year's are those from its start up to the next year's. */
export interface ClaimOrder {
  readonly starts: Int32Array;
  readonly line: Uint16Array;
  /** Its entry in its line's list. */
  readonly entry: Int32Array;
  /** The position of the first claim of its event. */
  readonly first: Int32Array;
  /** The whole cost of its event, which no cover can see more than. */
  readonly eventCost: Float64Array;
  /** For each line, each year's attritional loss and its claims that have no time. */
  readonly small: readonly Float64Array[];
}

export const claimOrder = perObject((lines: readonly LineYears[]): ClaimOrder => {
  const yearCount = lines[0].gross.length;
  let room = 0;
  for (const { from, to } of lines) for (let year = 0; year < yearCount; year++) room += to[year] - from[year];
  const order = {
    starts: new Int32Array(yearCount + 1),
    line: new Uint16Array(room),
    entry: new Int32Array(room),
    first: new Int32Array(room),
    eventCost: new Float64Array(room),
    small: lines.map(({ attritional }) => attritional.slice()),
  };
  const sorter = new Sorter(lines, order);
  for (let year = 0, next = 0; year < yearCount; year++) {
    for (let line = 0; line < lines.length; line++) {
      const { claims, from, to } = lines[line];
      for (let i = from[year]; i < to[year]; i++) {
        if (claims.times[i] === EVENLY) order.small[line][year] += claims.amounts[i] * claims.counts[i];
        else {
          order.line[next] = line;
          order.entry[next++] = i;
        }
      }
    }
    sorter.sort(order.starts[year], next);
    order.starts[year + 1] = next;
  }
  findEvents(lines, order);
  return order;
});

/** Each claim's place in the year is one number to sort by: its time, then its position in the year's list. */
const BITS = 53;
const FEWEST_POSITION_BITS = 21;

class Sorter {
  private keys = new Float64Array(0);
  private lineOf = new Uint16Array(0);
  private entryOf = new Int32Array(0);

  constructor(
    private readonly lines: readonly LineYears[],
    private readonly order: ClaimOrder,
  ) {}

  sort(start: number, end: number): void {
    const count = end - start;
    if (count < 2) return;
    if (count > this.keys.length) {
      this.keys = new Float64Array(2 * count);
      this.lineOf = new Uint16Array(2 * count);
      this.entryOf = new Int32Array(2 * count);
    }
    const { keys, lineOf, entryOf, lines } = this;
    const { line, entry } = this.order;
    const positions = 2 ** Math.max(FEWEST_POSITION_BITS, 32 - Math.clz32(count));
    const ticks = 2 ** BITS / positions;
    let isSorted = true;
    for (let k = 0; k < count; k++) {
      lineOf[k] = line[start + k];
      entryOf[k] = entry[start + k];
      keys[k] = Math.floor(lines[lineOf[k]].claims.times[entryOf[k]] * ticks) * positions + k;
      if (k > 0 && keys[k] < keys[k - 1]) isSorted = false;
    }
    if (isSorted) return;
    keys.subarray(0, count).sort();
    for (let k = 0; k < count; k++) {
      const position = keys[k] - Math.floor(keys[k] / positions) * positions;
      line[start + k] = lineOf[position];
      entry[start + k] = entryOf[position];
    }
  }
}

function findEvents(lines: readonly LineYears[], { starts, line, entry, first, eventCost }: ClaimOrder): void {
  const finders = new Map(lines.map(({ claims }) => [claims.events?.table, new EventFinder()]));
  finders.delete(undefined);
  const finderOf = lines.map(({ claims }) => finders.get(claims.events?.table));
  for (let year = 0; year + 1 < starts.length; year++) {
    const start = starts[year];
    const end = starts[year + 1];
    for (const finder of finders.values()) finder.open(start, end - start);
    for (let i = start; i < end; i++) {
      const { amounts, expenses, events } = lines[line[i]].claims;
      first[i] = events ? (finderOf[line[i]] as EventFinder).firstOf(events.numbers[entry[i]], i) : i;
      eventCost[first[i]] += amounts[entry[i]] + (expenses ? expenses[entry[i]] : 0);
    }
    for (let i = start; i < end; i++) eventCost[i] = eventCost[first[i]];
  }
}
