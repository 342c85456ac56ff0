import { check, type Domain } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { checkNotNegative } from "../core/papers/stackelberg/best-response";
import { badInput, badInputAt, within } from "../core/refusal";
import { readModel } from "../notation/read";
import type { Row } from "./headed-table";
import { isNumeric, type NumberReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, errorCode, isEmpty, isEmptyRange, maybeEmpty, show, type Range } from "./range";
import { hasOwnUnit } from "./table-units";
import { asKey } from "./value-parameters";

export interface Listed<T> {
  readonly rows: readonly T[];
  /** The same for ranges with the same cells. */
  readonly key: string;
}

/** An argument that is one table, read once however many cases a grid has. */
export function wholeTable<T>(kind: string, help: string, read: (range: Range, name: string) => T): Parameter<T> {
  return {
    kind,
    help,
    cases(range, name, fallback) {
      if (fallback && isEmptyRange(range)) return singleCase(fallback.value, `${name} is empty`);
      return singleCase(read(range, name), `${name} (the table)`);
    },
  };
}

/** A text that is the same for ranges with the same cells. */
export function keyOfRange(range: Range): string {
  const filled = range.filter((row) => !row.every(isEmpty));
  return JSON.stringify(
    filled.map((row) => row.map((cell) => (typeof cell === "object" || isEmpty(cell) ? null : String(cell)))),
  );
}

export function tableParameter<T>(
  kind: string,
  help: string,
  read: (range: Range, name: string) => T[],
): Parameter<Listed<T>> {
  return wholeTable(kind, help, (range, name) => ({ rows: read(range, name), key: keyOfRange(range) }));
}

/** Whether a cell leaves a term out: it is empty, 0, or one of the marks that people put for nothing. */
export function isUnfilled(cell: unknown): boolean {
  return maybeEmpty(cell) || (typeof cell === "string" && /^\s*([-–—]+|n\/?a|n\.a\.?|nil|none)\s*$/i.test(cell));
}

/** Whether a row's notes mark it as one of the example with which a renewal starts. */
export function isExample<C extends string>(row: Row<C>): boolean {
  const notes = row.cell("notes");
  return typeof notes === "string" && asKey(notes) === "example";
}

/** A name, or "" for an empty cell. */
export function labelIn<C extends string>(row: Row<C>, column: C): string {
  const cell = row.cell(column);
  if (maybeEmpty(cell)) return "";
  if (typeof cell === "string" || Number.isFinite(cell)) return String(cell).normalize().replace(/\s+/g, " ").trim();
  throw badInputAt(row.where(column), `is ${show(cell)}. Give a name.`);
}

export function numberIn<C extends string>(
  row: Row<C>,
  column: C,
  domain: Domain,
  read: NumberReader,
  blank?: number,
): number {
  const cell = row.cell(column);
  if (isEmpty(cell)) {
    if (blank === undefined) throw badInputAt(row.where(column), `is empty, but must be ${domain.wording}.`);
    return blank;
  }
  const isUnlimited = cell === Infinity || (typeof cell === "string" && asKey(cell) === "unlimited");
  const isPercentage = typeof cell === "string" && cell.includes("%");
  if (isPercentage && row.holdsMoney(column))
    throw badInputAt(row.where(column), `is ${show(cell)}, but must be an amount of money, not a rate.`);
  const typed = isUnlimited ? Infinity : read(cell, () => row.where(column));
  const factor = isPercentage || hasOwnUnit(cell) ? 1 : row.factor(column);
  return check(row.where(column), inUnit(typed, factor), domain);
}

/** An amount times its unit, without the last-place error that would make 1.1 million 1100000.0000000002. */
export function inUnit(amount: number, factor: number): number {
  return factor === 1 ? amount : Number((amount * factor).toPrecision(15));
}

/** A term that is written as text, such as a cover or its reinstatements. */
export function textIn<C extends string, T>(row: Row<C>, column: C, read: (text: string) => T): T | undefined {
  if (isUnfilled(row.cell(column))) return undefined;
  return readIn(row, column, (cell) => read(typeof cell === "object" ? "?" : String(cell)));
}

export function modelIn<C extends string, T>(row: Row<C>, column: C, read: (text: string) => T): T | undefined {
  if (maybeEmpty(row.cell(column))) return undefined;
  return readIn(row, column, (cell) => read(typeof cell === "string" ? cell : "0"));
}

/** Reads a cell, and names it in any refusal. */
function readIn<C extends string, T>(row: Row<C>, column: C, read: (cell: unknown) => T): T {
  const cell = row.cell(column);
  if (errorCode(cell)) throw badInputAt(row.where(column), `is ${show(cell)}. Mend that cell first.`);
  return within(
    () => describeCell(row.where(column), cell),
    () => read(cell),
  );
}

export function densityIn<C extends string>(row: Row<C>, column: C): Loss | undefined {
  return modelIn(row, column, (text) => {
    const isAmounts = isNumeric(text) || /^[\d\s.,;{}]+$/.test(text);
    const severity = isAmounts ? undefined : readModel(text, "loss").value;
    if (!severity || severity.parts().atoms.probabilities.some((probability) => probability > 0)) {
      throw badInput(
        "The game needs a severity with a density, which a list of claims or an amount with a probability of its " +
          'own does not have. Fit a model with RE.FIT(claims, family, "model"), and give its text.',
      );
    }
    if (row.factor(column) !== 1)
      throw badInput("Its header gives another unit than the other severities have. Write all the models in one.");
    checkNotNegative(severity);
    return severity;
  });
}
