import type { SheetCell } from "../../sheet/sheet";
import type { Block } from "../../../taskpane/workbook";
import { enclose, filled, parseAddress, type Area } from "../../sheet/address";
import { LOOKS, type Look } from "../../sheet/looks";
import { addChart } from "./chart";
import { rangeAt } from "./read";

/** Writes into cells that hold nothing and have no format. */
export async function writeBlock(sheet: Excel.Worksheet, { cells, charts = [] }: Block): Promise<void> {
  const placed = Object.entries(cells).map(([address, cell]) => ({ area: parseAddress(address), cell }));
  writeContents(sheet, placed);
  // Formats come second: a formula entered in a cell formatted as text would be stored as text.
  for (const { area, cell } of placed) {
    if (cell.format) rangeAt(sheet, area).numberFormat = filled(area, cell.format);
    if (cell.align) rangeAt(sheet, area).format.horizontalAlignment = "Right";
    if (cell.role) applyLook(rangeAt(sheet, area).format, LOOKS[cell.role]);
  }
  await sheet.context.sync();
  for (const chart of charts) await addChart(sheet, chart);
}

/** Writes every cell in one assignment, so that Excel calculates once. Excel leaves a cell alone where it is given null. */
function writeContents(sheet: Excel.Worksheet, placed: readonly { area: Area; cell: SheetCell }[]): void {
  const contents = placed.flatMap(({ area: { row, column }, cell }) => {
    const entry = entryOf(cell);
    return entry === null ? [] : [{ row, column, lastRow: row, lastColumn: column, entry }];
  });
  const bounds = contents.reduce<Area | undefined>(enclose, undefined);
  if (!bounds) return;
  const entries = filled<string | number | null>(bounds, null);
  for (const { row, column, entry } of contents) entries[row - bounds.row][column - bounds.column] = entry;
  // Office.js enters these as dynamic-array formulas, in English whatever the user's language.
  rangeAt(sheet, bounds).formulas = entries;
}

/** Excel reads an entry as if it were typed. After an apostrophe, which it drops, it takes the rest as text. */
function entryOf({ formula, value }: SheetCell): string | number | null {
  if (formula) return formula;
  if (value === undefined || value === "") return null;
  return typeof value === "string" ? `'${value}` : value;
}

function applyLook(format: Excel.RangeFormat, { bold, italic, size, color, fill }: Look): void {
  if (bold) format.font.bold = true;
  if (italic) format.font.italic = true;
  if (size) format.font.size = size;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
}

const POINTS_IN_A_PIXEL = 0.75;

export function setColumnWidths(sheet: Excel.Worksheet, pixels: readonly number[]): void {
  pixels.forEach((width, column) => {
    sheet.getRangeByIndexes(0, column, 1, 1).format.columnWidth = width * POINTS_IN_A_PIXEL;
  });
}

export function setRowHeights(sheet: Excel.Worksheet, pixels: readonly number[]): void {
  let first = 0;
  pixels.forEach((height, row) => {
    if (pixels[row + 1] === height) return;
    sheet.getRangeByIndexes(first, 0, row + 1 - first, 1).format.rowHeight = height * POINTS_IN_A_PIXEL;
    first = row + 1;
  });
}

/** In points. */
const PAGE_MARGIN = 40;
/** So many that only the width decides the scale. */
const MOST_PAGES = 100;

/** Sets a sheet to print upright and one page wide. */
export async function layOutPages(sheet: Excel.Worksheet, breaks: readonly number[]): Promise<void> {
  const layout = sheet.pageLayout;
  sheet.showGridlines = false;
  layout.orientation = "Portrait";
  layout.zoom = { horizontalFitToPages: 1, verticalFitToPages: MOST_PAGES };
  for (const side of ["leftMargin", "rightMargin", "topMargin", "bottomMargin"] as const) layout[side] = PAGE_MARGIN;
  for (const row of breaks) sheet.horizontalPageBreaks.add(sheet.getRangeByIndexes(row, 0, 1, 1));
  // The sheet is whole without these settings, so an Excel that refuses them has not failed to add it.
  await sheet.context.sync().catch(() => {});
}
