// What a loss run says of a claim's life: when it was reported, its amount at each valuation, and whether it is open.
import type { LossRunClaim, Valuation } from "../../core/fitting/next-year/loss-run";
import { perValue } from "../../core/memo";
import { badInputAt, caught } from "../../core/refusal";
import { isNumeric, type NumberReader } from "../numbers";
import { maybeEmpty, show } from "../range";
import { measureOf } from "./blocks";
import { isExpense } from "./columns";
import type { Named } from "./names";
import { mostly, type Column } from "./sheet";
import { sourceOf, type Source } from "./sources";
import type { Structure } from "./structure";
import { datesOf, lastDayBefore, type When } from "./times";
import type { Value, Valuer } from "./value";
import { says, wordsOf } from "./vocabulary";

/** What is followed from one valuation to the next: the claim's amount, or what has been paid of it. */
export type History = "amount" | "paid";

/** Half a day, in years. */
const HALF_A_DAY = 0.5 / 366;

/** The valuations of a whole, of which each part keeps its amount until it is valued again. */
export function sumOfValuations<V extends Valuation>(parts: readonly V[][]): V[] {
  const amounts = parts.map(() => 0);
  const steps = parts.flatMap((valuations, part) => valuations.map((valuation) => ({ valuation, part })));
  const totals: V[] = [];
  for (const { valuation, part } of steps.sort((a, b) => a.valuation.at - b.valuation.at)) {
    amounts[part] = valuation.amount;
    if (totals.at(-1)?.at === valuation.at) totals.pop();
    totals.push(parts.length === 1 ? valuation : { ...valuation, amount: amounts.reduce((a, b) => a + b) });
  }
  return totals;
}

const isOnly = (kind: "paid" | "outstanding", source: { words: string }): boolean =>
  says(source, kind) && !says(source, "incurred", kind === "paid" ? "outstanding" : "paid") && !isExpense(source);

/** The name under which the paid amounts are read: their rows' label, or the named amount if that is paid. */
export function paidName({ roles }: Structure, named?: Named): Named | undefined {
  if (roles.measure?.sample.some((cell) => measureOf(cell) === "paid")) return { value: "paid" };
  return named && isOnly("paid", { words: wordsOf(named.value) }) ? named : undefined;
}

/** The listing with no other amounts than the paid ones. */
export function withPaidAlone(structure: Structure): Structure {
  const amounts = structure.roles.amounts.filter((column) => isOnly("paid", column));
  const runs = structure.roles.runs.filter((run) => isOnly("paid", run));
  if (amounts.length + runs.length === 0)
    throw badInputAt("measure", "is paid, but the listing has no paid amounts. Head their column Paid.");
  return { ...structure, roles: { ...structure.roles, amounts, runs } };
}

interface Evidence extends Pick<Valuer, "valuationsOf"> {
  readonly structure: Structure;
  readonly sources: readonly Source[];
  readonly values: readonly Value[];
  readonly read: NumberReader;
}

export interface Histories {
  /** The columns of report dates and of statuses. */
  readonly columns: readonly Column[];
  /** @param added The deductible, if the amounts are net of it. */
  of(value: Value, loss: When, added: number): Pick<LossRunClaim, "valuations" | "reported" | "open">;
}

export function historyReader(evidence: Evidence): Histories {
  const { sheet, roles } = evidence.structure;
  const reports = roles.reported === (roles.date ?? roles.year) ? undefined : roles.reported;
  const reportRow = ({ counted, rows }: Value): number => {
    const isFilled = (row: number): boolean => !!reports && !maybeEmpty(sheet.range[row][reports.index]);
    return counted.find(isFilled) ?? rows.find(isFilled) ?? rows[0];
  };
  const reportOn = reports && datesOf(sheet, reports, evidence.values.map(reportRow));
  const status = statusReader(evidence);
  const refuse = (row: number, column: Column, fault: string): never => {
    throw badInputAt(sheet.place(row, column), `is ${show(sheet.range[row][column.index])}, ${fault}`);
  };

  const of: Histories["of"] = (value, loss, added) => {
    const report = reportOn?.(reportRow(value));
    if (reports && report && endOf(report) <= startOf(loss) + HALF_A_DAY)
      refuse(
        reportRow(value),
        reports,
        `which is before the loss${onOrIn(loss)}. Correct one of the two dates, or set reported to none in basis.`,
      );
    const valuations = evidence.valuationsOf(value.rows);
    const first = valuations.find(({ amount }) => amount !== 0);
    // A valuation is at the end of its day, but the date of a payment is at the start of it.
    const column = roles.valuation ?? roles.sequence ?? evidence.sources[0].columns[0];
    for (const [event, when] of [["loss", loss] as const, ["report", report] as const]) {
      if (!first || !when || first.at >= startOf(when) + (column === roles.sequence ? -HALF_A_DAY : HALF_A_DAY))
        continue;
      const fault = `before the claim's ${event}${onOrIn(when)}. Correct the date, or ${event === "loss" ? "clear that valuation" : "set reported to none in basis"}.`;
      if (roles.valuation ?? roles.sequence) refuse(first.row, column, `which is ${fault}`);
      throw badInputAt(
        sheet.place(first.row, roles.claim ?? column),
        `has an amount at ${lastDayBefore(first.at)}, which is ${fault}`,
      );
    }
    return {
      valuations: valuations.map(({ at, amount }) => ({ at, amount: amount > 0 ? amount + added : 0 })),
      reported: report && (report.date === undefined ? endOf(report) : startOf(report) + HALF_A_DAY),
      open: status.isOpen(value),
    };
  };
  return { of, columns: [reports, status.column].filter((column) => column !== undefined) };
}

/** The start and the end of the day, year or run of years that is known of a time. */
const startOf = ({ time = -Infinity, date, span }: When): number =>
  span?.from ?? (date === undefined ? Math.floor(time) : time);
const endOf = ({ time = Infinity, date }: When): number =>
  date === undefined ? Math.floor(time) + 1 : time + 2 * HALF_A_DAY;

const onOrIn = (when: When): string =>
  when.date === undefined ? ` in ${startOf(when)}` : ` on ${lastDayBefore(endOf(when))}`;

const OPEN = /^(?:o|open|opened|re ?open(?:ed)?|outstanding|pending|active|offen|ouvert|en cours|abierto|aperto)$/;
const CLOSED = /^(?:c|f|closed?|settled|paid|final\w*|geschlossen|erledigt|clos|ferme|cerrado|chiuso|gesloten)\b/;

/** A claim is open if its status says so, or else if it has a reserve, or else if less than its amount has been paid. */
function statusReader({ structure: { sheet, roles }, sources, read }: Evidence) {
  const wordsIn = perValue((cell) => (typeof cell === "string" ? wordsOf(cell) : ""));
  const isStatus = (cell: unknown): boolean => OPEN.test(wordsIn(cell)) || CLOSED.test(wordsIn(cell));
  const isNamed = ({ words, sample }: Column): boolean =>
    /\b(status|state|statut|estado|stato|open|closed)\b/.test(words) || sample.some((cell) => wordsIn(cell) === "open");
  const column = sheet.columns.find((each) => each !== roles.measure && isNamed(each) && mostly(each, isStatus));
  const latest = (kind: "paid" | "outstanding"): Column | undefined =>
    [...roles.amounts.map(sourceOf), ...roles.runs].find((source) => isOnly(kind, source))?.columns.at(-1);
  const reserve = latest("outstanding");
  const paid = latest("paid");
  const amountIn = (row: number, of: Column): number => {
    const cell = sheet.range[row][of.index];
    const amount = isNumeric(cell) ? caught(() => read(cell, () => sheet.place(row, of))) : 0;
    return typeof amount === "number" ? amount : 0;
  };
  const amountOn = (row: number): number => amountIn(row, sources[0].columns[sources[0].columns.length - 1]);
  const isOpenOn = (row: number): boolean => {
    if (column) return OPEN.test(wordsIn(sheet.range[row][column.index]));
    if (reserve) return amountIn(row, reserve) > 0;
    return paid !== undefined && amountIn(row, paid) < 0.999 * amountOn(row);
  };
  const hasReserveRow = ({ rows: [first], rows }: Value): boolean => {
    const { measure, claim } = roles;
    if (!measure || !claim) return false;
    // The row of the reserve is not among those that were read, but it lies beside them.
    const near = [-2, -1, 0, 1, 2].map((step) => (rows.at(-1) ?? first) + step).filter((row) => sheet.range[row]);
    return near.some(
      (row) =>
        sheet.range[row][claim.index] === sheet.range[first][claim.index] &&
        measureOf(sheet.range[row][measure.index]) === "outstanding" &&
        amountOn(row) > 0,
    );
  };
  return {
    column,
    isOpen: (value: Value): boolean => value.counted.some(isOpenOn) || (!column && hasReserveRow(value)),
  };
}
