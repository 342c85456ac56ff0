// Applies a programme claim by claim, in their order in the year. A treaty pays on a claim whatever that claim adds to
// its recoveries for the year so far. Small claims accrue evenly between the large ones.
import { proportionalShare } from "../contracts/bounds";
import { coverOn } from "./basis";
import { packed, packedValue } from "./columns";
import type { RecoveriesOf } from "./settle";
import { hasRowsBeneath, type Placement } from "./structure";
import { doubled, EVENLY, type Years } from "./years";

/** A treaty's running account for one year. */
class Account {
  total = 0;
  private recovered = 0;
  readonly stages: Int32Array;
  readonly cover: Float64Array;
  /** The share of small claims that its cover takes. */
  readonly ofSmall: number;
  private readonly recoveries?: Float64Array;

  constructor(
    readonly row: Placement,
    recoveriesOf?: RecoveriesOf,
  ) {
    const cover = coverOn("claim", row.treaty);
    this.stages = Int32Array.from(row.stages);
    this.cover = packed(cover);
    this.ofSmall = proportionalShare(cover);
    this.recoveries = recoveriesOf && packed(recoveriesOf(row));
  }

  open(): void {
    this.total = this.recovered = 0;
  }

  /** Adds a loss to the cover, and returns what the treaty pays on it at its share. */
  pay(loss: number): number {
    this.total += loss;
    if (!this.recoveries) return 0;
    const before = this.recovered;
    this.recovered = packedValue(this.recoveries, this.total);
    return this.row.share * (this.recovered - before);
  }
}

function settleClaim(accounts: readonly Account[], line: number, amount: number): void {
  let seen = amount;
  let left = amount;
  let stage = 0;
  for (const account of accounts) {
    if (account.stages[line] < 0) continue;
    if (account.stages[line] !== stage) {
      stage = account.stages[line];
      seen = left;
    }
    const loss = packedValue(account.cover, seen);
    if (loss !== 0) left -= account.pay(loss);
  }
}

/** Settles the small claims of a part of the year. Each line takes its share of a treaty's payment. */
function settleSmall(accounts: readonly Account[], left: Float64Array, seen: Float64Array, stages: Int32Array): void {
  for (let line = 0; line < stages.length; line++) stages[line] = -1;
  for (const account of accounts) {
    const { lines } = account.row;
    let sum = 0;
    for (const line of lines) {
      if (account.stages[line] !== stages[line]) seen[line] = left[line];
      stages[line] = account.stages[line];
      sum += seen[line];
    }
    if (sum === 0) continue;
    const paidShare = account.pay(account.ofSmall * sum) / sum;
    for (const line of lines) left[line] -= paidShare * seen[line];
  }
}

/** Each claim's place in the year is one number to sort by: its time to 32 bits, then its position in the year's list. */
const POSITIONS = 2 ** 21;

export function totalsInOrder(rows: readonly Placement[], recoveriesOf: RecoveriesOf, years: Years): Float64Array[] {
  const lineCount = years.lines.length;
  const accounts = rows.map((row) => new Account(row, hasRowsBeneath(rows, row) ? recoveriesOf : undefined));
  const proportional = accounts.filter(({ ofSmall }) => ofSmall > 0);
  const totals = rows.map(() => new Float64Array(years.count));
  const [small, left, seen] = [0, 1, 2].map(() => new Float64Array(lineCount));
  const stages = new Int32Array(lineCount);
  const [lineOf, entryOf]: number[][] = [[], []];
  let keys = new Float64Array(64);

  for (let year = 0; year < years.count; year++) {
    let count = 0;
    years.lines.forEach(({ claims, from, to, attritional }, line) => {
      small[line] = attritional[year];
      for (let i = from[year]; i < to[year]; i++) {
        if (claims.times[i] === EVENLY) {
          small[line] += claims.amounts[i] * claims.counts[i];
          continue;
        }
        if (count === keys.length) keys = doubled(keys);
        lineOf[count] = line;
        entryOf[count] = i;
        keys[count] = Math.floor(claims.times[i] * 2 ** 32) * POSITIONS + count++;
      }
    });
    keys.subarray(0, count).sort();

    for (const account of accounts) account.open();
    for (let next = 0, now = 0; next <= count; next++) {
      const position = next < count ? keys[next] - Math.floor(keys[next] / POSITIONS) * POSITIONS : -1;
      const claims = position < 0 ? undefined : years.lines[lineOf[position]].claims;
      const time = claims ? claims.times[entryOf[position]] : 1;
      for (let line = 0; line < lineCount; line++) left[line] = small[line] * (time - now);
      settleSmall(proportional, left, seen, stages);
      if (claims) settleClaim(accounts, lineOf[position], claims.amounts[entryOf[position]]);
      now = time;
    }
    accounts.forEach(({ total }, index) => (totals[index][year] = total));
  }
  return totals;
}
