// The lines' tables in the decision's formulas: the cell of a line's name, then its draws, past claims or year table.
import { addressOf } from "../../src/sheet/address";
import { Failure } from "../calculation/evaluate";
import type { CellFormula, Workbook } from "../workbook";
import type { RenewalCells } from "./cells";
import { callsIn, withArguments } from "./formulas";
import { lookOfField } from "./sheets/decision";
import { bookOf } from "./table";

/** The arguments of RENEWAL that come before its sources. */
const LEADING = 4;
const FIELD = 2;
/** Excel allows 8,192 characters, and stores each call of an add-in's function under a longer name. */
const LONGEST_FORMULA = 8100;

/** The sources as they are written, but only those of the lines that stay. Those of a row that was emptied go too. */
export function sourcesWithout(renewal: RenewalCells, leaving: readonly number[]): string[] {
  const { book, sources, formulas } = renewal;
  const { rows } = bookOf(renewal);
  const written = callsIn(formulas[0].formula)[0].slice(LEADING);
  let stays = true;
  return written.filter((text, i) => {
    const { place, row, values } = sources[i];
    if (values.length > 1 || values[0].length > 1) return stays;
    const line = row - book.row;
    stays = place === book.place ? rows.includes(line) && !leaving.includes(line) : !text.includes("#REF!");
    return stays;
  });
}

/** The decision's formulas that change if they are to have these sources. */
export function withSources({ formulas }: RenewalCells, sources: readonly string[]): CellFormula[] {
  return formulas.flatMap((cell) => {
    const formula = withArguments(cell.formula, (args) => [...args.slice(0, LEADING), ...sources]);
    if (formula === withArguments(cell.formula, (args) => args)) return [];
    if (formula.length <= LONGEST_FORMULA) return [{ ...cell, formula }];
    throw new Failure({
      message: `The formula in ${addressOf(cell.row, cell.column)} of “${cell.sheet}” would be longer than Excel allows. Give the lines’ sheets shorter names, or keep to one call of RE.RENEWAL in each cell.`,
    });
  });
}

export async function writeFormulas(workbook: Workbook, formulas: readonly CellFormula[]): Promise<void> {
  for (const { sheet, row, column, formula } of formulas) {
    const address = addressOf(row, column);
    const field = callsIn(formula)[0][FIELD]?.replaceAll('"', "");
    await workbook.write(sheet, address, { cells: { [address]: { ...lookOfField(field, column), formula } } });
  }
}
