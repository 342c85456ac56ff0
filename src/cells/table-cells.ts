import { check, type Domain } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { checkNotNegative } from "../core/problems/stackelberg/best-response";
import { badInput, badInputAt, within } from "../core/refusal";
import { readModel } from "../notation/read";
import type { Row } from "./headed-table";
import { isNumeric, type NumberReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { describeCell, errorCode, isEmpty, maybeEmpty, show, type Range } from "./range";
import { asKey } from "./value-parameters";

export interface Listed<T> {
  readonly rows: readonly T[];
  /** The same for ranges with the same cells. */
  readonly key: string;
}

export function tableParameter<T>(
  kind: string,
  help: string,
  read: (range: Range, name: string) => T[],
): Parameter<Listed<T>> {
  return {
    kind,
    help,
    cases(range, name, fallback) {
      if (fallback && range.every((row) => row.every(maybeEmpty)))
        return singleCase(fallback.value, `${name} is empty`);
      const rows = read(range, name);
      const filled = range.filter((row) => !row.every(isEmpty));
      const key = JSON.stringify(
        filled.map((row) => row.map((cell) => (typeof cell === "object" ? null : String(cell)))),
      );
      return singleCase({ rows, key }, `${name} (the table)`);
    },
  };
}

/** Whether a cell leaves a term out: it is empty, 0, or one of the marks that people put for nothing. */
export function isUnfilled(cell: unknown): boolean {
  return maybeEmpty(cell) || (typeof cell === "string" && /^\s*([-–—]+|n\/?a|n\.a\.?|nil|none)\s*$/i.test(cell));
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
  return check(row.where(column), isUnlimited ? Infinity : read(cell, () => row.where(column)), domain);
}

export function modelIn<C extends string, T>(row: Row<C>, column: C, read: (text: string) => T): T | undefined {
  const cell = row.cell(column);
  if (maybeEmpty(cell)) return undefined;
  if (errorCode(cell)) throw badInputAt(row.where(column), `is ${show(cell)}. Mend that cell first.`);
  return within(
    () => describeCell(row.where(column), cell),
    () => read(typeof cell === "string" ? cell : "0"),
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
    checkNotNegative(severity);
    return severity;
  });
}
