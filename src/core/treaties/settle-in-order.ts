// Applies a programme claim by claim, in their order in the year. `claim-order.ts` finds that order, `ledger.ts` holds one
// year's losses, and `account.ts` applies each row to them in turn.
import { Account, Workings } from "./account";
import { attachmentOf, proportionalShare } from "../contracts/bounds";
import { coverOn, unitOf } from "./basis";
import { claimOrder } from "./claim-order";
import { Ledger } from "./ledger";
import type { RecoveriesOf } from "./settle";
import { onOtherLines } from "./slices";
import { hasAnnualTerms, hasRowsBeneath, type Placement } from "./structure";
import type { Years } from "./years";

/** Columns with an entry for each year, for each row of a programme. @internal */
export interface Totals {
  /** The total to the cover. */
  readonly totals: Float64Array[];
  /** For a row with `annualTerms`, the total that counts towards them. */
  readonly counted: readonly (Float64Array | undefined)[];
}

/** Sees a year's ledger just after a row, by its position, was applied to it. */
export type Observer = (row: number, ledger: Ledger, workings: Workings, account: Account) => void;

/** @param observe With it, no claim is left out as too small, and every row's payments are traced to the claims. */
export function totalsInOrder(
  rows: readonly Placement[],
  recoveriesOf: RecoveriesOf,
  years: Years,
  observe?: Observer,
): Totals {
  const ledger = new Ledger(
    years.lines,
    claimOrder(years.lines),
    observe ? -1 : leastCovered(rows),
    timesSmallClaims(rows),
  );
  const workings = new Workings(ledger.loss.length);
  const turns = lowerLayersFirst(rows);
  const positions = turns.map((row) => rows.indexOf(row));
  const accounts = turns.map((row, turn) => {
    const recoveries = observe || bearsOnOthers(rows, row) ? recoveriesOf(row) : undefined;
    return new Account(row, turns.slice(0, turn), recoveries, ledger, workings);
  });
  const totals = rows.map(() => new Float64Array(years.count));
  const counted = rows.map(({ annualTerms }) => annualTerms && new Float64Array(years.count));
  for (let year = 0; year < years.count; year++) {
    ledger.open(year);
    if (ledger.count === 0) continue;
    for (let turn = 0; turn < accounts.length; turn++) {
      const account = accounts[turn];
      const row = positions[turn];
      account.settle();
      totals[row][year] = account.total;
      const own = counted[row];
      if (own) own[year] = account.counted;
      observe?.(row, ledger, workings, account);
    }
  }
  return { totals, counted };
}

/** The rows in the order in which they pay. A per-event tower that is listed from its top down pays from the bottom up. */
function lowerLayersFirst(rows: readonly Placement[]): Placement[] {
  const turns: Placement[] = [];
  for (const row of rows) {
    const isHigher = (other: Placement): boolean =>
      unitOf(other.treaty) === "event" && attachmentOf(other.treaty.cover) > attachmentOf(row.treaty.cover);
    const mustPrecede = (other: Placement): boolean =>
      row.lines.some((line) => other.stages[line] >= 0 && (other.stages[line] < row.stages[line] || !isHigher(other)));
    const turn = unitOf(row.treaty) === "event" ? turns.findLastIndex(mustPrecede) + 1 : turns.length;
    turns.splice(turn, 0, row);
  }
  return turns;
}

/** Whether it matters to any other row on which claims this one pays. */
function bearsOnOthers(rows: readonly Placement[], row: Placement): boolean {
  const awaitsPrice = row.treaty.corridor && row.quote === undefined;
  return [row, ...(awaitsPrice ? [] : onOtherLines(rows, row))].some((each) => hasRowsBeneath(rows, each));
}

/** Whether small claims use up annual terms whose place in the year changes another payment. */
function timesSmallClaims(rows: readonly Placement[]): boolean {
  return rows.some(
    (row) =>
      proportionalShare(coverOn("claim", row.treaty)) > 0 &&
      (row.annualTerms !== undefined || (hasAnnualTerms(row.treaty) && hasRowsBeneath(rows, row))),
  );
}

/** The amount up to which no cover takes anything of a loss, or −1 if one takes a share of every loss. */
function leastCovered(rows: readonly Placement[]): number {
  const covers = rows.map(({ treaty }) => coverOn("claim", treaty));
  return Math.min(...covers.map((cover) => (proportionalShare(cover) > 0 ? -1 : attachmentOf(cover))));
}
