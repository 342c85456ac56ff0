// A mark is a hidden name for a range. Both hosts keep a name on its cells when lines are inserted or its sheet is renamed.
import {
  columnLetters,
  formatReference,
  heightOf,
  SHEET_COLUMNS,
  SHEET_ROWS,
  widthOf,
  type Area,
} from "../sheet/address";

/** Workbooks hold names that start with this. It must never change. */
const PREFIX = "Cedant.range.";

export const isMark = (name: string): boolean => name.startsWith(PREFIX);

export function newMark(): string {
  return PREFIX + [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** Absolute and with its sheet. Whole columns and rows stay whole, as in Claims!$B:$C. */
export function markedAddress(sheet: string, area: Area): string {
  const address = formatReference(sheet, area);
  const onSheet = (from: string | number, to: string | number): string =>
    `${address.slice(0, address.lastIndexOf("!"))}!$${from}:$${to}`;
  if (heightOf(area) === SHEET_ROWS) return onSheet(columnLetters(area.column), columnLetters(area.lastColumn));
  return widthOf(area) === SHEET_COLUMNS ? onSheet(area.row + 1, area.lastRow + 1) : address;
}
