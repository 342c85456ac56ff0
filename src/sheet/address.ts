// A1 addresses, and the rectangles of cells that they stand for.

/** Zero-based corners, both included. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly lastRow: number;
  readonly lastColumn: number;
}

/** The size of one of Excel's sheets. A whole column or row runs to its end, in either host. */
export const [SHEET_ROWS, SHEET_COLUMNS] = [1_048_576, 16_384];

export const heightOf = (area: Area): number => area.lastRow - area.row + 1;
export const widthOf = (area: Area): number => area.lastColumn - area.column + 1;

/** The zero-based corners of an address such as B2, B2:C20 or $B$2. */
export function parseAddress(address: string): Area {
  const corners = [...address.matchAll(/([A-Z]+)\$?(\d+)/g)].map(([, letters, digits]) => ({
    row: Number(digits) - 1,
    column: [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  }));
  const [first, last = first] = corners;
  return { ...first, lastRow: last.row, lastColumn: last.column };
}

/** The address of the cells from a zero-based row and column. A `fix` of "$" makes it absolute. */
export function addressOf(row: number, column: number, rows = 1, columns = 1, fix = ""): string {
  const corner = (r: number, c: number): string => `${fix}${columnLetters(c)}${fix}${r + 1}`;
  return corner(row, column) + (rows * columns > 1 ? `:${corner(row + rows - 1, column + columns - 1)}` : "");
}

/** The address of an area, such as B2:C20. */
export const addressOfArea = (area: Area, fix = ""): string =>
  addressOf(area.row, area.column, heightOf(area), widthOf(area), fix);

/** What stands before an address on a sheet, such as 'My claims'!. */
export function sheetPrefix(sheet: string): string {
  const plain = /^[a-z_]\w*$/i.test(sheet) && !/^([a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false)$/i.test(sheet);
  return `${plain ? sheet : `'${sheet.replaceAll("'", "''")}'`}!`;
}

/** Absolute and with its sheet, fit to go in a formula. */
export function formatReference(sheet: string, area: Area): string {
  return sheetPrefix(sheet) + addressOfArea(area, "$");
}

export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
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

export const contains = (area: Area, row: number, column: number): boolean =>
  row >= area.row && row <= area.lastRow && column >= area.column && column <= area.lastColumn;
