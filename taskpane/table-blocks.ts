// Where a table starts and ends on a sheet. A spreadsheet's own "current region" stops at the first empty row, which in a
// listing with a gap after each year's subtotal would silently leave out most of the claims. So gaps are crossed too.
import { findHeader, isFigure } from "../src/cells/listing/header";
import { isNumeric } from "../src/cells/numbers";
import type { CellValue, RangeValues } from "./workbook";

type Rows = RangeValues["values"];

/** A run of rows that hold something. `end` is the row after it. */
export interface Run {
  start: number;
  end: number;
}

/** More empty rows than this end a table. */
export const LONGEST_GAP = 2;

const filledIn = (row: readonly CellValue[]): number => row.filter((cell) => cell !== null).length;

export function runsOf(rows: Rows): Run[] {
  const runs: Run[] = [];
  rows.forEach((cells, row) => {
    if (filledIn(cells) === 0) return;
    const last = runs.at(-1);
    if (last?.end === row) last.end++;
    else runs.push({ start: row, end: row + 1 });
  });
  return runs;
}

/** Such as lognormal(14, 0.8), but not a header with a unit or a date, such as Paid(€000) or Incurred (2024). */
export const isModelText = (cell: unknown): boolean =>
  typeof cell === "string" && /^([a-z]\w*\s*|[A-Z]\w*)\((?!\D*1?,?000s?\)).*\d.*\)$/s.test(cell.trim());

/** A quote sheet or a book may be all text: 5m xs 5m, 30% QS, 2.5m or poisson(6). */
const isTerm = (cell: CellValue): boolean =>
  isModelText(cell) ||
  (typeof cell === "string" && /^([\d.,]+ ?(k|m|bn|%)?( xs .+| qs)?|unlimited xs .+)$/i.test(cell.trim()));

/** Whether a run goes on with a table that ends at `end`. Another table starts with headings, and a note has no full row. */
export function goesOn(rows: Rows, end: number, run: Run | undefined): run is Run {
  if (!run || run.start - end > LONGEST_GAP) return false;
  // A lone caption, such as a year, is passed over.
  const full = rows.slice(run.start, run.end).find((row) => filledIn(row) >= Math.min(2, row.length));
  return full?.some((cell) => isNumeric(cell) || isTerm(cell)) ?? false;
}

export const MOST_TITLE_ROWS = 12;

/** Whether a run holds titles of the table in the rows from `table.start` on, and is no table of its own. */
export function areTitles(rows: Rows, run: Run | undefined, table: Run): run is Run {
  if (!run || table.start - run.end > LONGEST_GAP || run.end - run.start > MOST_TITLE_ROWS) return false;
  const titles = rows.slice(run.start, run.end);
  const own = findHeader(titles);
  const isTable = own !== undefined && own.names.filter(Boolean).length > 1 && own.row < titles.length - 1;
  if (
    isTable ||
    titles.some((cells) => cells.some(isFigure) && typeof cells.find((cell) => cell !== null) !== "string")
  )
    return false;
  const header = findHeader(rows.slice(table.start, table.end));
  return (
    header !== undefined && findHeader(rows.slice(run.start, table.end))?.row === header.row + table.start - run.start
  );
}
