// Few of a long table's claims reach a layer. They are picked out once, and every layer that starts as high then visits only
// those. The simulation's batches are too short-lived to gain by it.
import { perObject } from "../memo";
import type { LineYears } from "./years";

/** Columns with an entry for each claim above `floor`, in the order of the years. */
export interface LargeClaims {
  readonly floor: number;
  readonly year: Int32Array;
  readonly amount: Float64Array;
  readonly count: Float64Array;
}

const FEWEST_YEARS = 2 ** 14;
/** Picking out more than this share of the claims would cost more memory than it saves time. */
const LARGEST_SHARE = 0.25;

/** For each power of two, the claims above it, unless they are too many. */
const known = perObject<LineYears, Map<number, LargeClaims | undefined>>(() => new Map());

/** Claims that include all those above an amount, if it is worth listing them. */
export function largeClaims(line: LineYears, above: number): LargeClaims | undefined {
  if (line.gross.length < FEWEST_YEARS || !(above > 0 && above < Infinity)) return undefined;
  const lists = known(line);
  const lower = [...lists.values()].find((list) => list && list.floor <= above);
  if (lower) return lower;
  const power = 2 ** Math.floor(Math.log2(above));
  const floor = power <= above ? power : power / 2;
  if (!lists.has(floor)) lists.set(floor, listAbove(line, floor));
  return lists.get(floor);
}

function listAbove({ claims: { amounts, counts }, from, to }: LineYears, floor: number): LargeClaims | undefined {
  let all = 0;
  let length = 0;
  for (let year = 0; year < from.length; year++) {
    all += to[year] - from[year];
    for (let i = from[year]; i < to[year]; i++) if (amounts[i] > floor) length++;
  }
  if (length > LARGEST_SHARE * all) return undefined;
  const list = {
    floor,
    year: new Int32Array(length),
    amount: new Float64Array(length),
    count: new Float64Array(length),
  };
  for (let year = 0, next = 0; next < length; year++) {
    for (let i = from[year]; i < to[year]; i++) {
      if (amounts[i] <= floor) continue;
      list.year[next] = year;
      list.amount[next] = amounts[i];
      list.count[next++] = counts[i];
    }
  }
  return list;
}
