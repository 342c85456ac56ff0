// The rows of the book table, each as a line of business.
import { NON_NEGATIVE, POSITIVE, type Domain } from "../core/domains";
import { scaled } from "../core/losses/built";
import { fixed } from "../core/losses/discrete";
import { badInputAt, within } from "../core/refusal";
import type { Line } from "../core/year/book";
import { instantiate, type Model } from "../notation/model";
import { POISSON } from "../notation/models";
import { parseMoneyText } from "../notation/money";
import { quoted } from "../notation/nearest";
import { readModel, specFor } from "../notation/read";
import { readPattern } from "../notation/treaty-terms";
import type { Row } from "./headed-table";
import { isNumeric, moneyReader, numberReader } from "./numbers";
import { describeCell, type Range } from "./range";
import { inUnit, isExample, isUnfilled, labelIn, modelIn, numberIn, textIn } from "./table-cells";
import { hasAmountInFull, hasOwnUnit } from "./table-units";
import { asKey } from "./value-parameters";

export type BookColumn =
  | "line"
  | "simulated_years"
  | "arrivals"
  | "severity"
  | "attritional"
  | "premium"
  | "prices"
  | "payments"
  | "scale"
  | "threshold"
  | "warning";

/** What a line's row says, beyond what the solvers need. */
export interface LineAsGiven {
  /** Its entry under `scale`, or 1. */
  readonly scale: number;
  /** What its severity was multiplied by: the scale, and any unit in the header. */
  readonly factor: number;
  /** Its models with their texts, in the unit of the book. */
  readonly arrivals?: Model<"arrivals">;
  readonly severity?: Model<"loss">;
  readonly attritional?: Model<"loss">;
  readonly warnings: readonly string[];
  readonly isExample: boolean;
}

export const isModelText = (cell: unknown): boolean =>
  typeof cell === "string" && !isUnfilled(cell) && !parseMoneyText(cell);

export function scaledModel(loss: Model<"loss">, factor: number): Model<"loss"> {
  if (factor === 1) return loss;
  return {
    value: scaled(loss.value, factor),
    text: () => instantiate(specFor("scaled", "loss"), [loss, factor]).text(),
  };
}

function warningsIn(row: Row<BookColumn>): string[] {
  const statements = textIn(row, "warning", (text) => text.split(/[\r\n]+/)) ?? [];
  return statements.map((each) => each.trim()).filter((each) => !isUnfilled(each));
}

/** @param unit That of the book's amounts, such as 1000. */
export function readLines(
  rows: readonly Row<BookColumn>[],
  range: Range,
  name: string,
  unit = 1,
): { lines: Line[]; given: LineAsGiven[] } {
  const money = moneyReader(range);
  const number = numberReader(range);
  // An amount such as 14m is in the currency, whatever the unit of the book.
  const amountIn = (row: Row<BookColumn>, column: BookColumn, domain: Domain): number =>
    numberIn(row, column, domain, money) / (hasOwnUnit(row.cell(column)) ? unit : 1);
  const factorOf = (row: Row<BookColumn>, column: BookColumn): number =>
    hasAmountInFull(row.cell(column)) ? 1 : row.factor(column);
  const lossIn = (row: Row<BookColumn>, column: BookColumn, scale = 1): Model<"loss"> | undefined => {
    const cell = row.cell(column);
    if (isUnfilled(cell)) return undefined;
    if (isModelText(cell))
      return modelIn(row, column, (text) => scaledModel(readModel(text, "loss"), factorOf(row, column) * scale));
    if (String(cell).includes("%"))
      throw badInputAt(
        row.where(column),
        `is ${quoted(String(cell))}, but must be an amount of money or a loss model.`,
      );
    const amount = inUnit(amountIn(row, column, NON_NEGATIVE), scale);
    const value = within(
      () => describeCell(row.where(column), cell),
      () => fixed(amount),
    );
    return { value, text: () => instantiate(specFor("fixed", "loss"), [amount]).text() };
  };
  const arrivalsIn = (row: Row<BookColumn>): Model<"arrivals"> | undefined => {
    const rate = row.cell("arrivals");
    if (isUnfilled(rate)) return undefined;
    return typeof rate !== "string" || isNumeric(rate)
      ? instantiate(POISSON, [numberIn(row, "arrivals", POSITIVE, number)])
      : modelIn(row, "arrivals", (text) => readModel(text, "arrivals"));
  };

  const names = new Set<string>();
  const read = rows.map((row): { line: Line; given: LineAsGiven } => {
    const label = labelIn(row, "line");
    if (!label) throw badInputAt(row.where("line"), "is empty. Give the line a name.");
    if (names.has(asKey(label)))
      throw badInputAt(row.where("line"), `is ${quoted(label)} again. Give each line its own name.`);
    names.add(asKey(label));
    const scale = isUnfilled(row.cell("scale")) ? 1 : numberIn(row, "scale", POSITIVE, money);
    const arrivals = arrivalsIn(row);
    const severity = lossIn(row, "severity", scale);
    if (!arrivals !== !severity) {
      const [absent, given] = arrivals ? (["severity", "arrivals"] as const) : (["arrivals", "severity"] as const);
      throw badInputAt(row.where(absent), `is empty or 0, but ${given} is given. Give both, or leave both empty.`);
    }
    const attritional = lossIn(row, "attritional");
    const threshold = isUnfilled(row.cell("threshold")) ? 0 : inUnit(amountIn(row, "threshold", NON_NEGATIVE), scale);
    const place = row.where("line");
    const line: Line = {
      name: label,
      claims: arrivals && severity && { arrivals: arrivals.value, severity: severity.value },
      attritional: attritional?.value,
      premium: isUnfilled(row.cell("premium")) ? undefined : amountIn(row, "premium", POSITIVE),
      place: { ...place, name: `${name} (row ${place.row}, ${label.slice(0, 40)})` },
      prices: isUnfilled(row.cell("prices"))
        ? undefined
        : modelIn(row, "prices", (text) => readModel(text, "prices").value),
      payments: textIn(row, "payments", readPattern),
      threshold: threshold || undefined,
    };
    const factor = factorOf(row, "severity") * scale;
    return {
      line,
      given: { scale, factor, arrivals, severity, attritional, warnings: warningsIn(row), isExample: isExample(row) },
    };
  });
  return { lines: read.map(({ line }) => line), given: read.map(({ given }) => given) };
}
