// The references that the pane asks a host to read.
import { WorkbookError } from "../../taskpane/workbook";
import { heightOf, parseAddress, SHEET_COLUMNS, SHEET_ROWS, widthOf, type Area } from "../sheet/address";

/** Two whole columns. */
const MOST_CELLS_READ = 2 * SHEET_ROWS;

/** Reads a reference as people type it: b2:b9, $B:$B, 2:3, 'My claims'!B2, with or without a leading =. */
export function parseReference(text: string): { sheet?: string; area: Area } {
  const [, quoted, bare, cells = ""] = /^=?\s*(?:'(.+)'!|([^'!]+)!)?([$\w:]+)$/.exec(text.trim()) ?? [];
  const corners = cells.replaceAll("$", "").toUpperCase();
  const whole = corners
    .replace(/^([A-Z]+):([A-Z]+)$/, (_, from, to) => `${from}1:${to}${SHEET_ROWS}`)
    .replace(/^(\d+):(\d+)$/, "A$1:XFD$2");
  if (!/^[A-Z]{1,3}[1-9]\d*(:[A-Z]{1,3}[1-9]\d*)?$/.test(whole)) throw new WorkbookError("address");
  const given = parseAddress(whole);
  const [row, lastRow] = [given.row, given.lastRow].sort((a, b) => a - b);
  const [column, lastColumn] = [given.column, given.lastColumn].sort((a, b) => a - b);
  if (lastRow >= SHEET_ROWS || lastColumn >= SHEET_COLUMNS) throw new WorkbookError("address");
  return { sheet: quoted?.replaceAll("''", "'") ?? bare, area: { row, column, lastRow, lastColumn } };
}

/** What the pane reads of `area`: whole columns and rows are cut to `used`, the part of it that holds values. */
export function areaToRead(area: Area, used: Area | undefined): Area {
  const kept = used ?? { ...area, lastRow: area.row, lastColumn: area.column };
  const trimmed = {
    ...area,
    ...(heightOf(area) === SHEET_ROWS && { row: kept.row, lastRow: kept.lastRow }),
    ...(widthOf(area) === SHEET_COLUMNS && { column: kept.column, lastColumn: kept.lastColumn }),
  };
  if (heightOf(trimmed) * widthOf(trimmed) > MOST_CELLS_READ) throw new WorkbookError("too-large");
  return trimmed;
}
