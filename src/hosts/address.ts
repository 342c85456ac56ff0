import { parseAddress } from "../../examples/sheet";
import { WorkbookError } from "../../taskpane/workbook";

/** Zero-based corners, both included. */
export type Area = ReturnType<typeof parseAddress>;

/** The size of one of Excel's sheets. A whole column or row runs to its end, in either host. */
export const [SHEET_ROWS, SHEET_COLUMNS] = [1_048_576, 16_384];

/** Two whole columns. */
const MOST_CELLS_READ = 2 * SHEET_ROWS;

export const heightOf = (area: Area): number => area.lastRow - area.row + 1;
export const widthOf = (area: Area): number => area.lastColumn - area.column + 1;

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

/** Absolute and with its sheet, fit to go in a formula. */
export function formatReference(sheet: string, area: Area): string {
  const plain = /^[a-z_]\w*$/i.test(sheet) && !/^([a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false)$/i.test(sheet);
  const corner = (row: number, column: number): string => `$${columnLetters(column)}$${row + 1}`;
  const corners = new Set([corner(area.row, area.column), corner(area.lastRow, area.lastColumn)]);
  return `${plain ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${[...corners].join(":")}`;
}

export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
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

/** The smallest area that holds both. */
export function enclose(first: Area | undefined, second: Area): Area {
  if (!first) return second;
  return {
    row: Math.min(first.row, second.row),
    column: Math.min(first.column, second.column),
    lastRow: Math.max(first.lastRow, second.lastRow),
    lastColumn: Math.max(first.lastColumn, second.lastColumn),
  };
}

export function filled<T>(area: Area, value: T): T[][] {
  return Array.from({ length: heightOf(area) }, () => new Array<T>(widthOf(area)).fill(value));
}

const LONGEST_SHEET_NAME = 31;

/** `wanted` as Excel's rules for a sheet's name allow it, and numbered if it is taken. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  // Excel keeps the name History for itself.
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const tidy = (name: string): string => name.replace(/^['\s]+|['\s]+$/g, "");
  const allowed = tidy(wanted.replace(/[\\/?*[\]:\s]+/g, " ")) || "Sheet";
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` ${number}`;
    const name = tidy(allowed.slice(0, LONGEST_SHEET_NAME - suffix.length)) + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
