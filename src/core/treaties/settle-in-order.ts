// Applies a programme claim by claim, in their order in the year. `claim-order.ts` finds that order, `ledger.ts` holds one
// year's losses, and `account.ts` applies each row to them in turn.
import { Account, Workings } from "./account";
import { attachmentOf, proportionalShare } from "../contracts/bounds";
import { coverOn } from "./basis";
import { claimOrder } from "./claim-order";
import { Ledger } from "./ledger";
import type { RecoveriesOf } from "./settle";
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
  const accounts = rows.map((row, i) => {
    const recoveries = observe || hasRowsBeneath(rows, row) ? recoveriesOf(row) : undefined;
    return new Account(row, rows.slice(0, i), recoveries, ledger, workings);
  });
  const totals = rows.map(() => new Float64Array(years.count));
  const counted = rows.map(({ annualTerms }) => annualTerms && new Float64Array(years.count));
  for (let year = 0; year < years.count; year++) {
    ledger.open(year);
    if (ledger.count === 0) continue;
    for (let row = 0; row < accounts.length; row++) {
      const account = accounts[row];
      account.settle();
      totals[row][year] = account.total;
      const own = counted[row];
      if (own) own[year] = account.counted;
      observe?.(row, ledger, workings, account);
    }
  }
  return { totals, counted };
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
