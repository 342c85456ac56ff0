// Writes cells of the renewal's tables, and leaves every other cell as it is.
import { isEmpty } from "../../src/cells/range";
import { addressOf } from "../../src/sheet/address";
import type { SheetCell } from "../../src/sheet/sheet";
import { Failure } from "../calculation/evaluate";
import { cellAddress, type Area } from "../calculation/expression";
import { externalAddress } from "../calculation/inputs";
import type { Workbook } from "../workbook";
import { inputLook } from "./sheets/looks";
import { columnFor, sheetOf, type Placed, type Table } from "./table";

/** A cell to write. Its row and column count within an area. */
export interface Change {
  readonly row: number;
  readonly column: number;
  readonly cell: SheetCell;
}

/** The formula in a cell of an area, if it has one. */
export type FormulaAt = (row: number, column: number) => string | undefined;

export async function formulasIn(workbook: Workbook, area: Area): Promise<FormulaAt> {
  const found = await workbook.formulas(externalAddress(area));
  const formulas = new Map(found.map(({ row, column, formula }) => [addressOf(row, column), formula]));
  return (row, column) => formulas.get(addressOf(area.row + row, area.column + column));
}

/** The changes as rectangles that they fill, since a host clears all of the area that it is given. */
function rectanglesOf(changes: readonly Change[]): Change[][][] {
  const runs: Change[][] = [];
  for (const change of changes.toSorted((a, b) => a.row - b.row || a.column - b.column)) {
    const last = runs.at(-1)?.at(-1);
    if (last?.row === change.row && last.column + 1 === change.column) runs[runs.length - 1].push(change);
    else runs.push([change]);
  }
  const rectangles: Change[][][] = [];
  for (const run of runs) {
    const [{ row, column }] = run;
    const above = rectangles.find((rows) => {
      const last = rows[rows.length - 1];
      return last[0].row + 1 === row && last[0].column === column && last.length === run.length;
    });
    if (above) above.push(run);
    else rectangles.push([run]);
  }
  return rectangles;
}

/** Of two changes to one cell, the later is made. */
export async function writeChanges(workbook: Workbook, area: Area, changes: readonly Change[]): Promise<void> {
  const addressOfChange = ({ row, column }: Change, rows = 1, columns = 1): string =>
    addressOf(area.row + row, area.column + column, rows, columns);
  const latest = new Map(changes.map((change) => [addressOfChange(change), change]));
  for (const rows of rectanglesOf([...latest.values()])) {
    const cells = Object.fromEntries(rows.flat().map((change) => [addressOfChange(change), change.cell]));
    await workbook.write(sheetOf(area), addressOfChange(rows[0][0], rows.length, rows[0].length), { cells });
  }
}

/** Writes values in the place of others. It refuses them all if one would replace a formula. */
export async function writeValues(workbook: Workbook, area: Area, changes: readonly Change[]): Promise<void> {
  const formulaAt = await formulasIn(workbook, area);
  const held = changes.find(({ row, column }) => formulaAt(row, column));
  if (held) {
    const address = cellAddress(area, held.row, held.column);
    throw new Failure({
      message: `${address} holds a formula, which the pane does not replace. Change it on the sheet.`,
    });
  }
  await writeChanges(workbook, area, changes);
}

/** The changes that empty a row. A formula of the user's that gives nothing may be filled down the table, and stays. */
export function emptied({ area, columns }: Table, row: number, formulaAt: FormulaAt): Change[] {
  return area.values[row].flatMap((value, column) => {
    if (isEmpty(value) && formulaAt(row, column)) return [];
    return [{ row, column, cell: inputLook(columns.find(({ index }) => index === column) ?? {}) }];
  });
}

export type NewRow = Readonly<Partial<Record<string, SheetCell>>>;

const contentsOf = (row: NewRow): [string, SheetCell][] =>
  Object.entries(row).flatMap(([key, cell]) => (cell && (cell.formula || !isEmpty(cell.value)) ? [[key, cell]] : []));

/** A cell as its column takes it, in the unit that the header states. */
function cellUnder(column: Placed, cell: SheetCell): SheetCell {
  const { scale, per } = column.unit;
  if (cell.formula) {
    const formula = scale ? `=(${cell.formula.slice(1)})/${scale}` : cell.formula;
    return { format: inputLook(column).format, ...cell, formula };
  }
  if (typeof cell.value !== "number" || !(scale ?? per)) return { ...inputLook(column), ...cell };
  const inUnit = (value: number): number => Number(value.toPrecision(15));
  return { ...inputLook(column), value: scale ? inUnit(cell.value / scale) : `${inUnit(100 * cell.value)}%` };
}

/** The changes that fill a free row. */
export function filled(table: Table, row: number, cells: NewRow, formulaAt: FormulaAt): Change[] {
  const changes = contentsOf(cells).map(([key, cell]): Change => {
    const column = columnFor(table, key);
    if (!column) {
      const header = cellAddress(table.area, 0, 0, table.area.values[0].length);
      throw new Failure({ message: `The ${table.title} have no column headed ${key}. Add one within ${header}.` });
    }
    return { row, column: column.index, cell: cellUnder(column, cell) };
  });
  return [...emptied(table, row, formulaAt), ...changes];
}

/** The rows that could take these cells, from the top. Those in `leaving` are about to be emptied. */
export function freeRows(table: Table, cells: NewRow, formulaAt: FormulaAt, leaving: readonly number[]): number[] {
  const needed = contentsOf(cells).flatMap(([key]) => columnFor(table, key)?.index ?? []);
  const isFree = (row: number): boolean => !table.rows.includes(row) && !needed.some((each) => formulaAt(row, each));
  return [...table.area.values.keys()].filter((row) => row > 0 && (leaving.includes(row) || isFree(row)));
}
