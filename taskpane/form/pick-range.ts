// The range that a field takes from the selection. Several cells stand for themselves, and one may stand for more.
import { findHeader, isFigure } from "../../src/cells/listing/header";
import { parseNumberText } from "../../src/notation/number-text";
import { areaOf, slice, type Area, type Cell, type Cells } from "../calculation/expression";
import { externalAddress } from "../calculation/inputs";
import { isModelText } from "../table-blocks";
import type { Workbook } from "../workbook";
import type { TextField } from "./fields";

const HEADS_CHANCES = /\b(prob|chance|likelihood)/i;
/** Figures with no such header are probabilities if they add up to 1 within this. */
const SLACK = 0.05;
/** Amounts that lie along a row have at most their labels and their probabilities with them. */
const MOST_ROWS = 3;
/** A share of a total may have been rounded to a tenth of a percent. */
const ROUNDING = 0.001;

/** Resolves to its address. */
export async function pickRange(workbook: Workbook, { picks, range, lines }: TextField): Promise<string> {
  const wanted = picks ?? (range === "only" || lines ? "table" : "cell");
  if (wanted === "table") return (await workbook.table()).address;
  const selected = await workbook.selection();
  const [cells] = selected.values;
  if (wanted === "cell" || selected.values.length * cells.length > 1 || isModelText(cells[0])) return selected.address;
  return externalAddress(seriesAt(areaOf(selected), areaOf(await workbook.table())));
}

const isAmount = (cell: Cell): boolean => cell === 0 || isFigure(cell);
const figuresIn = ({ values }: Area): number => values.flat().filter(isAmount).length;

/** The figures in a cell's column of a table, from the header down, with any probabilities. They may also lie along its row. */
function seriesAt(cell: Area, table: Area): Area {
  const width = table.values[0].length;
  const at = { row: cell.row - table.row, column: cell.column - table.column };
  const top = headerRowOf(table);
  const body = slice(table, top, 0, table.values.length - top, width);
  const down = withChances(transposed(body.values), at.column);
  const column = slice(body, 0, down.first, body.values.length, down.count);
  if (down.count > 1) return column;

  const isWide = table.values.length <= MOST_ROWS && table.values.length < width;
  const across = isWide ? withChances(table.values, at.row) : { first: at.row, count: 1 };
  const row = slice(table, across.first, 0, across.count, width);
  const [[head]] = column.values;
  const isHeaded = typeof head === "string" && !isFigure(head) && at.row > top;
  // A column of a wide table that has no words above it is a year and its amount.
  const isAlongRow = !isHeaded && (isWide || figuresIn(column) < 2);
  if (across.count > 1 || (isAlongRow && figuresIn(row) > 1)) return row;
  return figuresIn(column) > 1 ? column : cell;
}

/** Words under rows of bare figures are no header, but a caption among the amounts. */
function headerRowOf({ values }: Area): number {
  const row = findHeader(values)?.row ?? 0;
  const isBare = (cells: readonly Cell[]): boolean => isAmount(cells.find((cell) => cell !== null) ?? null);
  return values.slice(0, row).filter(isBare).length > 1 ? 0 : row;
}

const transposed = (rows: Cells): Cells => rows[0].map((_, column) => rows.map((cells) => cells[column]));

function numberIn(cell: Cell | undefined): number {
  const readings = typeof cell === "string" && /\d/.test(cell) ? parseNumberText(cell)?.readings : undefined;
  return typeof cell === "number" ? cell : (readings?.["."] ?? readings?.[","] ?? NaN);
}

/** Whether a list gives the probabilities of these amounts, and is not merely each one's share of their total. */
function areChances(list: readonly Cell[], amounts: readonly Cell[] = []): boolean {
  if (list.some((cell) => numberIn(cell) < 0 || numberIn(cell) > 1)) return false;
  const pairs = list
    .map((cell, i) => ({ chance: numberIn(cell), amount: numberIn(amounts[i]) }))
    .filter(({ chance, amount }) => !Number.isNaN(chance + amount));
  if (pairs.length < 2) return false;
  if (typeof list[0] === "string" && HEADS_CHANCES.test(list[0])) return true;
  const total = pairs.reduce((sum, { amount }) => sum + amount, 0);
  const sum = pairs.reduce((all, { chance }) => all + chance, 0);
  const areShares = pairs.every(({ chance, amount }) => Math.abs(chance - amount / total) < ROUNDING);
  return Math.abs(sum - 1) < SLACK && !areShares;
}

/**
 * The lists from the picked one to that of its probabilities, without which the amounts would be taken as equally likely.
 * If they are not the two that a function reads, it refuses them.
 */
function withChances(lists: Cells, picked: number): { first: number; count: number } {
  if (areChances(lists[picked] ?? [], lists[picked - 1])) return { first: picked - 1, count: 2 };
  const chances = lists.findIndex((list, i) => i !== picked && areChances(list, lists[picked]));
  const other = chances < 0 ? picked : chances;
  return { first: Math.min(picked, other), count: Math.abs(picked - other) + 1 };
}
