// Finds which of a year's claims share an event. It is a hash table with open addressing that is never cleared: an entry
// is a claim's position, and counts as empty once that lies before the present year's first.

/** Knuth's multiplier, 2³² over the golden ratio, spreads consecutive numbers evenly. */
const MULTIPLIER = 0x9e3779b1;

export class EventFinder {
  private positions = new Int32Array(0);
  private events = new Int32Array(0);
  private shift = 0;
  private start = 0;

  /** Begins a year whose claims have the positions from `start`. Positions must ascend from year to year. */
  open(start: number, count: number): void {
    this.start = start;
    if (2 * count <= this.positions.length) return;
    const bits = Math.ceil(Math.log2(count)) + 2;
    this.positions = new Int32Array(2 ** bits).fill(-1);
    this.events = new Int32Array(2 ** bits);
    this.shift = 32 - bits;
  }

  /** The position of the year's first claim of this event, which is `position` if there has been none. */
  firstOf(event: number, position: number): number {
    const { positions, events } = this;
    let slot = Math.imul(event, MULTIPLIER) >>> this.shift;
    while (positions[slot] >= this.start) {
      if (events[slot] === event) return positions[slot];
      slot = (slot + 1) & (positions.length - 1);
    }
    positions[slot] = position;
    events[slot] = event;
    return position;
  }
}
