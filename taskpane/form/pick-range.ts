// The range that a field takes from the selection. Several cells stand for themselves, and one may stand for more.
import { findHeader, isFigure } from "../../src/cells/listing/header";
import { areaOf, slice, type Area } from "../calculation/expression";
import { externalAddress } from "../calculation/inputs";
import type { Workbook } from "../workbook";
import type { TextField } from "./fields";

/** Resolves to its address. */
export async function pickRange(workbook: Workbook, { picks, range, lines }: TextField): Promise<string> {
  const wanted = picks ?? (range === "only" || lines ? "table" : "cell");
  if (wanted === "table") return (await workbook.table()).address;
  const selected = await workbook.selection();
  const [cells] = selected.values;
  if (wanted === "cell" || selected.values.length * cells.length > 1 || isModel(cells[0])) return selected.address;
  return externalAddress(seriesAt(areaOf(selected), areaOf(await workbook.table())));
}

/** Such as lognormal(14, 0.8), but not a header with its unit, such as Paid (€000). */
const isModel = (cell: unknown): boolean =>
  typeof cell === "string" && /^\s*[a-z]\w*\s*\(.*\d.*\)\s*$/is.test(cell) && !/\(\D*000s?\)/.test(cell);

const figuresIn = ({ values }: Area): number => values.flat().filter((cell) => cell === 0 || isFigure(cell)).length;

/** The figures in a cell's column of a table, from the header down. They may also lie along its row. */
function seriesAt(cell: Area, table: Area): Area {
  const width = table.values[0].length;
  const top = findHeader(table.values)?.row ?? 0;
  const body = slice(table, top, 0, table.values.length - top, width);
  if (isDistribution(body)) return body;
  const column = slice(body, 0, cell.column - table.column, body.values.length);
  if (figuresIn(column) > 1) return column;
  const row = slice(table, cell.row - table.row, 0, 1, width);
  return figuresIn(row) > 1 ? row : cell;
}

/** Whether a table holds amounts and their probabilities, without which the amounts would be taken as equally likely. */
function isDistribution({ values }: Area): boolean {
  const chances = values.flatMap(([amount, chance]) =>
    isFigure(chance) && typeof amount === "number" ? [chance] : [],
  );
  const areChances = chances.every((chance) => typeof chance === "number" && chance > 0 && chance < 1);
  return values[0].length === 2 && chances.length > 1 && areChances;
}
