// Tells whether a range still holds what it held, without a second copy of a million rows. Numbers go into a digest of 64
// bits, and the other cells are kept as they are.
import { errorCode, isEmpty, type Range } from "../range";

export interface Fingerprint {
  readonly digest: string;
  readonly others: readonly unknown[];
}

const NUMBER = new Float64Array(1);
const HALVES = new Int32Array(NUMBER.buffer);

/** One step of a hash in the manner of MurmurHash3. For any one word it maps different states to different states. */
function mixed(state: number, word: number, multiplier: number): number {
  const product = Math.imul(state ^ word, multiplier);
  const spread = Math.imul(product ^ (product >>> 15), 0x85ebca6b);
  return spread ^ (spread >>> 13);
}

export function fingerprintOf(range: Range, width: number): Fingerprint {
  const others: unknown[] = [];
  let first = 1;
  let second = 2;
  for (const row of range) {
    for (let k = 0; k < width; k++) {
      const cell = row[k];
      NUMBER[0] = typeof cell === "number" ? cell : NaN;
      if (Number.isNaN(NUMBER[0])) others.push(cell);
      first = mixed(mixed(first, HALVES[0], 0xcc9e2d51), HALVES[1], 0x1b873593);
      second = mixed(mixed(second, HALVES[1], 0x9e3779b1), HALVES[0], 0xc2b2ae35);
    }
  }
  return { digest: `${range.length} ${width} ${first} ${second}`, others };
}

/** A short text that tells a range from others. Its texts and errors go into the digest too, and all empty cells are alike. */
export function digestOf(range: Range, width: number): string {
  const { digest, others } = fingerprintOf(range, width);
  let first = 1;
  let second = 2;
  for (const cell of others) {
    const text = isEmpty(cell)
      ? ""
      : typeof cell === "string"
        ? cell
        : `${typeof cell} ${errorCode(cell) ?? String(cell === true)}`;
    for (let i = 0; i <= text.length; i++) {
      const word = i < text.length ? text.charCodeAt(i) : -1;
      first = mixed(first, word, 0xcc9e2d51);
      second = mixed(second, word, 0x9e3779b1);
    }
  }
  return `${digest} ${first} ${second}`;
}

export function areSame(first: Fingerprint, second: Fingerprint): boolean {
  return (
    first.digest === second.digest &&
    first.others.length === second.others.length &&
    first.others.every((cell, i) => cell === second.others[i])
  );
}
