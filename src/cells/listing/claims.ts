// Reads the claims of a listing whose structure has been found. The steps are:
// 1. choose the columns of the amount (amount.ts), and the rows that are wanted (wanted.ts);
// 2. set the totals and the notes aside (rows.ts);
// 3. gather each claim's rows, decide what they are, and value the claim (gather.ts);
// 4. give each claim its time (claim-times.ts) and its terms (terms.ts), and add up events if asked to (events.ts);
//    for a loss run, also give it its valuations, its report and its status (histories.ts);
// 5. read what the listing states of itself (statements.ts), and say what was done (account.ts).
import type { LossRunClaim } from "../../core/fitting/next-year/loss-run";
import { badInput, badInputAt } from "../../core/refusal";
import { moneyReader, type NumberReader } from "../numbers";
import { accountOf, type Account } from "./account";
import { chooseAmount, namedAmount } from "./amount";
import { isNone, type Basis } from "./basis";
import { timesOf } from "./claim-times";
import { soleCurrency } from "./currency";
import { entriesOf } from "./entries";
import { addUpEvents } from "./events";
import { gatherClaims } from "./gather";
import { historyReader, paidName, withPaidAlone, type History } from "./histories";
import { refuseName, sentences, type Named } from "./names";
import { readRows } from "./rows";
import type { Column } from "./sheet";
import type { Source } from "./sources";
import { statementsOf, type Statements } from "./statements";
import type { Structure } from "./structure";
import { expensesReader, netOfDeductible, termsReader } from "./terms";
import { refuseBareRun, refuseStaircase } from "./triangle";
import { factorTo } from "./units";
import { measuresNamed, wantedRows } from "./wanted";

/** A claim in the listing's own unit. Rows count from 0. */
export interface ReadClaim extends LossRunClaim {
  /** All the rows that it came from, and those that hold its latest amounts. */
  readonly rows: readonly number[];
  readonly counted: readonly number[];
  /** Its cells in the columns of claim numbers and of events. */
  readonly number?: unknown;
  readonly event?: unknown;
}

export interface ListingClaims extends Account, Statements {
  /** Those whose amount is above 0, or if asked for, whose expenses are. A loss run also has those that once were, with an amount of 0. */
  readonly claims: readonly ReadClaim[];
  /** What the rows under one claim number were taken for. */
  readonly layout?: "valuations" | "parts";
  readonly amountName: string;
  readonly currency?: string;
  /** Whether the dates came as numbers, whose meaning depends on the workbook's date system. */
  readonly hasNumericDates: boolean;
  readonly zerosLeftOut: number;
  readonly negativesLeftOut: number;
  readonly totalsLeftOut: number;
  readonly rowsSkipped: number;
  /** A claim's allocated expenses. They are read only when asked for, since no fit uses them. */
  expensesOf(counted: readonly number[]): number;
}

/** The columns of the amount. Where the measures are rows, `named` may name those instead. */
export function sourcesOf(structure: Structure, basis: Basis, named?: Named, history?: History): Source[] {
  refuseOtherTables(structure, basis);
  if (named?.place && isNone(basis.amount))
    throw refuseName(named, "A claim needs an amount. Name its column, or leave this empty.");
  const isColumn = named !== undefined && !measuresNamed(structure, named);
  const wantsHistory = basis.as_at !== undefined || history !== undefined;
  const offered = history === "paid" && !named ? withPaidAlone(structure) : structure;
  const sources = isColumn ? namedAmount(structure, named) : chooseAmount(offered, wantsHistory);
  refuseBareRun(structure, sources);
  return sources;
}

function refuseOtherTables(structure: Structure, basis: Basis): void {
  const { frequency, date, year } = structure.roles;
  if (frequency && !date && !year) {
    throw badInput(
      `It has a column ${frequency.name} and no dates, so it is a table of possible events and not of claims. Use RE.ELT.`,
      "listing",
    );
  }
  const samples = structure.sheet.columns.find(({ words }) => words === "sample id");
  if (samples && new Set(samples.sample).size > 1 && !basis.where?.length)
    throw badInput(
      `It has a column ${samples.name}, so it lists each loss of a model several times. Keep one sample with where in basis.`,
      "listing",
    );
  refuseStaircase(structure);
}

/**
 * @param history The amount to follow through the valuations, if the claims are to be read as a loss run.
 * @param withExpenses Whether a nil claim is kept if it has expenses.
 */
export function readClaims(
  structure: Structure,
  basis: Basis,
  amount?: Named,
  history?: History,
  withExpenses = false,
): ListingClaims {
  const named = history === "paid" ? paidName(structure, amount) : amount;
  const { sheet, roles } = structure;
  const sources = sourcesOf(structure, basis, named, history);
  const amountColumns = sources.flatMap(({ columns }) => columns);
  const read = readerOf(structure, amountColumns);
  const factorOf = (column?: Column): number => (column ? factorTo(sheet, amountColumns[0], column) : 1);
  const entries = entriesOf(structure, sources, read, factorOf);
  const wanted = wantedRows(structure, entries, basis, measuresNamed(structure, named));
  const { rows, ...leftOut } = readRows(structure, {
    amountColumns,
    amountIn: entries.roughAmount,
    isWanted: wanted.isWanted,
  });
  const priced = roles.currency ? rows.filter((row) => entries.roughAmount(row) > 0) : [];
  const currency = soleCurrency(sheet, roles, amountColumns, priced);

  const expensesOf = expensesReader(structure, read, factorOf(roles.alae));
  const keepsNil = withExpenses ? (counted: readonly number[]) => expensesOf(counted) > 0 : undefined;
  const { gathering, ...gathered } = gatherClaims(
    structure,
    rows,
    entries,
    wanted,
    basis,
    keepsNil,
    history !== undefined,
  );
  const values = history ? gathered.values.concat(gathered.lapsed) : gathered.values;
  const { times, isKnown, areCoarse } = timesOf(structure, values, basis);
  const net = netOfDeductible(structure, sources);
  const termsOf = termsReader(structure, basis, read, factorOf);
  const histories = history && historyReader({ structure, sources, values, read, valuationsOf: gathered.valuationsOf });
  const single: ReadClaim[] = [];
  values.forEach(({ rows: all, counted, amount }, i) => {
    if (!isKnown[i]) return;
    const { time, date, span } = times[i];
    const { deductible, limit, censored } = termsOf(counted, all);
    const added = net ? (deductible ?? 0) : 0;
    single.push({
      amount: amount > 0 ? amount + added : 0,
      time,
      date: areCoarse ? undefined : date,
      span,
      deductible,
      limit,
      censored,
      rows: all,
      counted,
      number: roles.claim && sheet.range[counted[0]][roles.claim.index],
      event: roles.event && sheet.range[counted[0]][roles.event.index],
      ...histories?.of(values[i], times[i], added),
    });
  });
  if (basis.by?.value === "event" && !roles.event)
    throw badInputAt(basis.by.place, "is event, but no column of event codes was found. Name it as event in basis.");
  const { claims, warning } = basis.by?.value === "event" ? addUpEvents(single) : { claims: single };

  const later = values.length - single.length + gathering.unvalued;
  const live = history ? single.filter((claim) => claim.amount > 0) : single;
  const alsoUsed = histories?.columns ?? [];
  const account = accountOf({
    structure,
    basis,
    sources,
    entries,
    wanted,
    gathering,
    net,
    single: live,
    later,
    areCoarse,
    alsoUsed,
  });
  const latest = entries.areAges ? undefined : gathering.latest;
  const isNumeric = single.some(
    ({ rows: [row] }) => roles.date && typeof sheet.range[row][roles.date.index] === "number",
  );
  return {
    ...leftOut,
    ...statementsOf(
      structure,
      basis,
      amountColumns[amountColumns.length - 1],
      history ? claims.filter((claim) => claim.amount > 0) : claims,
      latest,
    ),
    claims,
    notes: account.notes,
    warnings: sentences(...account.warnings, warning),
    layout: gathering.layout.rows,
    amountName: sources.map(({ name }) => name).join(" + "),
    currency,
    hasNumericDates: isNumeric,
    zerosLeftOut: gathering.nil,
    negativesLeftOut: gathering.negative,
    expensesOf,
  };
}

/** One reader for all the money, so that every column follows the same decimal mark and currency. */
function readerOf({ sheet, roles }: Structure, amountColumns: readonly Column[]): NumberReader {
  const columns = [...amountColumns, roles.deductible, roles.limit].filter((column) => column !== undefined);
  const texts = new Set<unknown>();
  for (let row = sheet.first; row < sheet.range.length; row++) {
    for (const { index } of columns)
      if (typeof sheet.range[row][index] === "string") texts.add(sheet.range[row][index]);
  }
  return moneyReader([[...texts]]);
}
