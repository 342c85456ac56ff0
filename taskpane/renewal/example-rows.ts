// What is left of the example in a renewal. Only a cell that is still as it came is ever cleared.
import { isEmpty } from "../../src/cells/range";
import type { Entry } from "../form/fields";
import type { Workbook } from "../workbook";
import type { RenewalCells } from "./cells";
import type { Assumption } from "./columns";
import { EXAMPLE_ASSUMPTIONS, EXAMPLE_LINES, EXAMPLE_QUOTES } from "./example";
import { assumptionLook } from "./sheets/inputs";
import { assumptionsOf, bookOf, nameIn, quotesOf, valueColumn, type Table } from "./table";
import { emptied, formulasIn, writeChanges, type Change, type FormulaAt } from "./write";

/** The rows that are one of the example's in every cell, and so hold nothing that the user typed. */
export function untouched(
  { area, columns, rows }: Table,
  examples: readonly Partial<Record<string, Entry>>[],
  formulaAt: FormulaAt = () => undefined,
): number[] {
  const keyAt = (column: number): string => columns.find(({ index }) => index === column)?.key ?? "";
  return rows.filter((row) =>
    examples.some((example) =>
      area.values[row].every((value, column) => {
        const expected = example[keyAt(column)];
        return isEmpty(value) ? expected === undefined : value === expected && !formulaAt(row, column);
      }),
    ),
  );
}

/** The names of the lines that would stay if another were added. */
export function keptLineNames(renewal: RenewalCells): string[] {
  const book = bookOf(renewal);
  const leaving = untouched(book, EXAMPLE_LINES);
  return book.rows.filter((row) => !leaving.includes(row)).map((row) => nameIn(book, row, "line"));
}

/** Whether any row of the example is still as it came. */
export const hasUntouchedExample = (renewal: RenewalCells): boolean =>
  untouched(bookOf(renewal), EXAMPLE_LINES).length + untouched(quotesOf(renewal), EXAMPLE_QUOTES).length > 0;

export async function clearExampleQuotes(workbook: Workbook, renewal: RenewalCells): Promise<void> {
  const quotes = quotesOf(renewal);
  const formulaAt = await formulasIn(workbook, quotes.area);
  const changes = untouched(quotes, EXAMPLE_QUOTES, formulaAt).flatMap((row) => emptied(quotes, row, formulaAt));
  await writeChanges(workbook, quotes.area, changes);
}

export async function clearExampleAssumptions(workbook: Workbook, renewal: RenewalCells): Promise<void> {
  const column = valueColumn(renewal);
  const formulaAt = await formulasIn(workbook, renewal.assumptions);
  const changes = assumptionsOf(renewal).flatMap((term): Change[] => {
    const isExample = renewal.assumptions.values[term.index][column] === EXAMPLE_ASSUMPTIONS[term.key as Assumption];
    return isExample && !formulaAt(term.index, column) ? [{ row: term.index, column, cell: assumptionLook(term) }] : [];
  });
  await writeChanges(workbook, renewal.assumptions, changes);
}
