// What a programme pays on stated losses, by year and by claim. It is the settlement of the simulated years, on a table.
import { lazy } from "../memo";
import { valueAt, type PiecewiseLinear } from "../numerics/piecewise-linear";
import { badInputAt } from "../refusal";
import { cashFlows, recoveriesOf, reinstatementFactor } from "./cash-flows";
import { addValues } from "./columns";
import type { LossTable } from "./loss-table";
import { coverTotals, grossTotals } from "./settle";
import { totalsInOrder } from "./settle-in-order";
import { inuring, type Placement, type Structure } from "./structure";
import type { Subject, SubjectLine } from "./subject";
import { traitsOf, yearsOfTable } from "./table-years";
import { placeOfTerm, type Treaty } from "./treaty";
import { emptyLineYears, type Years } from "./years";

/** How one treaty treats each claim. Each column has an entry for each of the table's, which is 0 on lines that it does not cover. */
export interface ClaimPayments {
  /** What the cover sees: the loss net of the rows above, with its expenses if they are included. */
  readonly subjectLoss: Float64Array;
  /** What the cover takes of that for 100%, after any event limit, and before the annual terms and expenses pro rata. */
  readonly toCover: Float64Array;
  /** What the treaty pays at its share. The claims of one event share what is paid on it. */
  readonly recoveries: Float64Array;
}

/** One treaty's payments at its share. Each column has an entry for each year. */
export interface SettledTreaty {
  /** The treaty's name. */
  readonly name: string;
  /** What it pays. */
  readonly recoveries: Float64Array;
  /** Its premium, which is absent if it has no quote. */
  readonly premium?: Float64Array;
  /** The premiums to reinstate it. They are absent if any is due and it has no quote. */
  readonly reinstatementPremium?: Float64Array;
  /** Its commission, with profit commission. It is absent if it has one and no quote. */
  readonly commission?: Float64Array;
  /** Its payments claim by claim. They add up to those of each year. */
  claims(): ClaimPayments;
}

/** A programme applied to stated losses. */
export interface Settlement {
  /** Each year's losses, with their expenses. */
  readonly gross: Float64Array;
  /** The treaties, in the order given. */
  readonly treaties: readonly SettledTreaty[];
  /** @internal */
  readonly subject: Subject;
  /** @internal */
  readonly structure: Structure;
}

/**
 * @param lines Those to which the treaties' `lines` refer, with any premium and payments. They are matched with the table's
 * by name, and by default are just the table's.
 */
export function settle(losses: LossTable, treaties: readonly Treaty[], lines?: readonly SubjectLine[]): Settlement {
  const given = lines ?? (losses.lines ?? [""]).map((name) => ({ name }));
  const years = yearsOfLines(losses, given);
  const hasExpenses = losses.expense !== undefined;
  const subject = { lines: given.map((line, i) => ({ ...line, ...traitsOf(years.lines[i]), hasExpenses })) };
  return settleYears(subject, treaties, years, losses.amount.length);
}

/** @param claimCount How many claims the years hold in all. */
export function settleYears(
  subject: Subject,
  treaties: readonly Treaty[],
  years: Years,
  claimCount: number,
): Settlement {
  const structure = inuring(subject, treaties);
  const { rows } = structure;
  const functions = new Map(rows.map((row) => [row, recoveriesOfRow(row)]));
  const recoveries = (row: Placement): PiecewiseLinear => functions.get(row) as PiecewiseLinear;
  const { totals, counted } = coverTotals(structure, recoveries, years);
  const claims = lazy(() => paymentsByClaim(rows, recoveries, years, claimCount));

  const settled = rows.map((row, i): SettledTreaty => {
    const { treaty, annualTerms, quote, share } = row;
    const column = (f: PiecewiseLinear, of = totals[i], factor = 1): Float64Array =>
      addValues(new Float64Array(years.count), f, of, share * factor);
    const flows = cashFlows(treaty, quote ?? 0);
    const reinstating = (premium: number): Float64Array =>
      column(reinstatementFactor(annualTerms ?? treaty), counted[i] ?? totals[i], premium);
    const isKnown = quote !== undefined || share === 0;
    const isReinstatedFree = (): boolean => reinstating(1).every((amount) => amount === 0);
    return {
      name: treaty.name,
      recoveries: column(recoveries(row)),
      premium: isKnown ? column(flows.premium) : undefined,
      reinstatementPremium: isKnown || isReinstatedFree() ? reinstating(valueAt(flows.premium, 0)) : undefined,
      commission: isKnown || !(treaty.commission || treaty.profitCommission) ? column(flows.commission) : undefined,
      claims: () => claims()[i],
    };
  });
  return { gross: grossTotals(years).slice(), treaties: settled, subject, structure };
}

function yearsOfLines(losses: LossTable, lines: readonly SubjectLine[]): Years {
  const table = yearsOfTable(losses);
  const names = lines.map(({ name }) => name);
  if (new Set(names).size < names.length) throw badInputAt("lines", "has a name twice. Give each line its own.");
  if (!losses.lines) {
    if (lines.length === 1) return table;
    throw badInputAt(
      "lines",
      `has ${lines.length} lines, but the losses name none. Give one, or give each loss its line.`,
    );
  }
  const stray = losses.lines.find((name) => !names.includes(name));
  if (stray !== undefined) throw badInputAt("lines", `lacks ${stray}, which is a line of the losses. Add it.`);
  const own = names.map((name) => table.lines[losses.lines?.indexOf(name) ?? 0] ?? emptyLineYears(table.count));
  return { count: table.count, lines: own };
}

function recoveriesOfRow({ treaty, quote }: Placement): PiecewiseLinear {
  if (!treaty.corridor || typeof quote === "number") return recoveriesOf(treaty, typeof quote === "number" ? quote : 0);
  throw badInputAt(
    placeOfTerm(treaty, "corridor"),
    "is in loss ratios of the treaty's premium, which is not given. Give premium or rol.",
  );
}

function paymentsByClaim(
  rows: readonly Placement[],
  recoveries: (row: Placement) => PiecewiseLinear,
  years: Years,
  count: number,
): ClaimPayments[] {
  const payments = rows.map(() => ({
    subjectLoss: new Float64Array(count),
    toCover: new Float64Array(count),
    recoveries: new Float64Array(count),
  }));
  totalsInOrder(rows, recoveries, years, (row, ledger, { taken, paid }, { hasPaid }) => {
    const { treaty, stages } = rows[row];
    const included = Number(treaty.alae === "included");
    const own = payments[row];
    for (let i = 0; i < ledger.count; i++) {
      const claim = ledger.claim[i];
      if (stages[ledger.line[i]] < 0) continue;
      own.subjectLoss[claim] = ledger.seenLoss[i] + included * ledger.seenExpense[i];
      own.toCover[claim] = taken[i];
      if (hasPaid) own.recoveries[claim] = paid[i];
    }
  });
  return payments;
}
