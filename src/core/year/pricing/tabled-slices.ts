// What a cover takes of each loss of its tabled lines, where that is no function of the claim's amount alone. The programme is
// settled on the table, so a per-event cover has one amount for each event, and expenses count if they are included.
import type { ClaimStream } from "../../contracts/loss-on-line";
import { equallyLikely } from "../../losses/discrete";
import { unitOf } from "../../treaties/basis";
import { lossToTreaty } from "../../treaties/cash-flows";
import type { RecoveriesOf } from "../../treaties/settle";
import { totalsInOrder } from "../../treaties/settle-in-order";
import type { Placement, Structure } from "../../treaties/structure";
import { emptyLineYears, type Years } from "../../treaties/years";
import type { Book } from "../book";
import { groupsOf } from "../sources/groups";
import { sourceOf } from "../sources/source";

export interface Taken {
  /** The amounts above 0. */
  readonly streams: readonly ClaimStream[];
  /** Their mean total for a year, with any share of the attritional losses in those years. */
  readonly mean: number;
}

/** Each table that a row covers, as years in which the book has no other losses. */
export function tablesOfRow({ lines }: Book, row: Placement): Years[] {
  const groups = groupsOf(lines).filter((group) =>
    group.some((line) => lines[line].losses && row.lines.includes(line)),
  );
  return groups.map((group) => {
    const count = lines[group[0]].losses?.years ?? 0;
    const none = emptyLineYears(count);
    return { count, lines: lines.map((line, i) => (group.includes(i) ? (sourceOf(line).table ?? none) : none)) };
  });
}

export function takenOfTables(
  { rows }: Structure,
  row: Placement,
  recoveriesOf: RecoveriesOf,
  tables: readonly Years[],
): Taken {
  const position = rows.indexOf(row);
  const isPerEvent = unitOf(row.treaty) === "event";
  // The row's own recoveries play no part, and under a corridor they wait for this price.
  const recoveries: RecoveriesOf = (each) => (each === row ? lossToTreaty(row.treaty) : recoveriesOf(each));
  const streams: ClaimStream[] = [];
  let mean = 0;
  for (const years of tables) {
    const amounts: number[] = [];
    let total = 0;
    totalsInOrder(rows.slice(0, position + 1), recoveries, years, (at, { count, claim, first }, { taken, sums }) => {
      if (at !== position) return;
      for (let i = 0; i < count; i++) {
        sums[i] = 0;
        sums[isPerEvent ? first[i] : i] += taken[i];
        total += taken[i];
      }
      for (let i = 0; i < count; i++) if (claim[i] >= 0 && sums[i] > 0) amounts.push(sums[i]);
    });
    mean += total / years.count;
    if (amounts.length > 0)
      streams.push({ loss: equallyLikely(Float64Array.from(amounts)), frequency: amounts.length / years.count });
  }
  return { streams, mean };
}
