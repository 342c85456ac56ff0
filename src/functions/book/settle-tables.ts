// The two tables of SETTLE, by which each payment can be followed from the claim to the year's net cost.
import type { Columns, Table } from "../../cells/declaration";
import type { ReadLosses } from "../../cells/losses/over-years";
import { addTo } from "../../core/treaties/columns";
import type { Settlement } from "../../core/treaties/settlement";
import type { Noted } from "../shared";

export interface Settled extends Noted {
  readonly read: ReadLosses;
  readonly settlement: Settlement;
  /** The position of the one treaty that was asked for, if any. */
  readonly chosen?: number;
  /** The positions of the treaties that the figures are for. */
  readonly shown: readonly number[];
}

export type Payment = "recoveries" | "premium" | "reinstatementPremium" | "commission";

export const YEAR_COLUMNS: Columns = {
  year: "The year, as the losses give it.",
  claims: "The number of its claims.",
  gross: "Its losses, with their expenses.",
  to_cover: "For one treaty, the total to its cover for 100%, before the annual terms.",
  N: "What each treaty pays, at its share.",
  recoveries: "What they all pay.",
  net: "The gross less the recoveries.",
  premium: "The premiums. This column and those after it are left out if a quote that they need is missing.",
  reinstatement_premium: "The reinstatement premiums.",
  commission: "The commissions, with profit commission.",
  net_cost: "The net, with both premiums and less the commissions.",
};

export const CLAIM_COLUMNS: Columns = {
  row: "The claim's row in losses.",
  claim: "Its number, if the losses give one.",
  year: "Its year.",
  line: "Its line, if the losses give one.",
  event: "Its event, if the losses give one.",
  amount: "Its loss.",
  alae: "Its allocated expenses, if the losses give them.",
  subject_loss: "For one treaty, the loss that it sees: net of the rows above, and with expenses if they are included.",
  to_cover: "For one treaty, what its cover takes for 100%, after any event limit and before the annual terms.",
  N: "What each treaty pays on it, at its share. The claims of an event share its recovery.",
  net: "What the cedant keeps of the loss and its expenses.",
};

type Cell = number | string;
/** A column that does not apply has no cells. */
type Column = readonly [heading: string, cells: ArrayLike<Cell> | undefined];

function tableOf(columns: readonly Column[]): Table {
  const given = columns.flatMap(([heading, cells]) => (cells ? [{ heading, cells }] : []));
  const rows = Array.from(given[0].cells, (_, i) => given.map(({ cells }) => cells[i]));
  return [given.map(({ heading }) => heading), ...rows];
}

/** A heading for each treaty. A name that another column has too is followed by the treaty's number. */
function headingsOf({ treaties }: Settlement): string[] {
  const taken = [...treaties.map(({ name }) => name), ...Object.keys({ ...YEAR_COLUMNS, ...CLAIM_COLUMNS })];
  const isShared = (name: string): boolean => taken.filter((other) => other === name).length > 1;
  return treaties.map(({ name }, i) => (isShared(name) ? `${name} (${i + 1})` : name));
}

/** What is left of a loss that is recovered in full is rounding, up to this share of it. */
const ROUNDING = 1e-12;

function netOf(gross: Float64Array, recoveries: readonly Float64Array[]): Float64Array {
  const net = recoveries.reduce((left, column) => addTo(left, column, -1), gross.slice());
  return net.map((amount, i) => (Math.abs(amount) < ROUNDING * gross[i] ? 0 : amount));
}

function byYear({ table }: ReadLosses, amountOf: (claim: number) => number): Float64Array {
  const totals = new Float64Array(table.years);
  table.year.forEach((year, claim) => (totals[year] += amountOf(claim)));
  return totals;
}

export function yearsTable({ read, settlement, chosen, shown }: Settled): Table {
  const { gross, treaties } = settlement;
  const headings = headingsOf(settlement);
  const total = (payment: Payment): Float64Array | undefined => {
    const columns = shown.map((row) => treaties[row][payment]);
    if (!columns.every((column) => column !== undefined)) return undefined;
    return columns.reduce((all, column) => addTo(all, column), new Float64Array(gross.length));
  };
  const toCover = chosen === undefined ? undefined : treaties[chosen].claims().toCover;
  const recoveries = shown.map((row) => treaties[row].recoveries);
  const net = chosen === undefined ? netOf(gross, recoveries) : undefined;
  const premium = total("premium");
  const reinstatementPremium = total("reinstatementPremium");
  const commission = premium && total("commission");
  const isPriced = premium && reinstatementPremium && commission;
  const netCost = isPriced && net?.map((loss, i) => loss + premium[i] + reinstatementPremium[i] - commission[i]);
  return tableOf([
    ["year", Array.from(gross, (_, year) => read.labelOf(year))],
    ["claims", byYear(read, () => 1)],
    ["gross", gross],
    ["to_cover", toCover && byYear(read, (claim) => toCover[claim])],
    ...shown.map((row, i): Column => [headings[row], recoveries[i]]),
    ["recoveries", net && total("recoveries")],
    ["net", net],
    ["premium", premium],
    ["reinstatement_premium", reinstatementPremium],
    ["commission", commission],
    ["net_cost", netCost],
  ]);
}

export function claimsTable({ read, settlement, chosen, shown }: Settled): Table {
  const { year, amount, expense, line, lines } = read.table;
  const headings = headingsOf(settlement);
  const labels = (labelOf: (claim: number) => Cell): Cell[] | undefined => {
    const cells = Array.from(amount, (_, claim) => labelOf(claim));
    return cells.some((cell) => cell !== "") ? cells : undefined;
  };
  const working = chosen === undefined ? undefined : settlement.treaties[chosen].claims();
  const recoveries = shown.map((row) => settlement.treaties[row].claims().recoveries);
  const gross = expense ? addTo(amount.slice(), expense) : amount;
  return tableOf([
    ["row", read.rows.map((row) => row + 1)],
    ["claim", labels((claim) => read.claimOf(claim))],
    ["year", Array.from(year, (each) => read.labelOf(each))],
    ["line", labels((claim) => lines?.[line?.[claim] ?? 0] ?? "")],
    ["event", labels((claim) => read.eventOf(claim))],
    ["amount", amount],
    ["alae", expense],
    ["subject_loss", working?.subjectLoss],
    ["to_cover", working?.toCover],
    ...shown.map((row, i): Column => [headings[row], recoveries[i]]),
    ["net", working ? undefined : netOf(gross, recoveries)],
  ]);
}
