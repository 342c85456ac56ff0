/** How a cell is meant to be read. Each host has its own look for these. */
export type Role = "title" | "heading" | "note" | "input";

/** A value or a formula, never both: text that starts with = stays text. */
export interface SheetCell {
  readonly value?: number | string;
  readonly formula?: string;
  readonly role?: Role;
  /** An Excel number format. */
  readonly format?: string;
  /** For text above or among numbers, such as a column's heading. */
  readonly align?: "right";
}

/** A worksheet as data. */
export interface Sheet {
  readonly name: string;
  /** By A1 address. An address such as B2:B20 gives every cell in it the role and format, and the first the content. */
  readonly cells: Readonly<Record<string, SheetCell>>;
  /** In pixels, from column A. */
  readonly columnWidths: readonly number[];
}

/** The zero-based corners of an address such as B2 or B2:C20. */
export function parseAddress(address: string): { row: number; column: number; lastRow: number; lastColumn: number } {
  const corners = [...address.matchAll(/([A-Z]+)(\d+)/g)].map(([, letters, digits]) => ({
    row: Number(digits) - 1,
    column: [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  }));
  const [first, last = first] = corners;
  return { ...first, lastRow: last.row, lastColumn: last.column };
}

/** The address of a zero-based row and column. */
export function addressOf(row: number, column: number): string {
  const lettersOf = (index: number): string =>
    index < 0 ? "" : lettersOf(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));
  return `${lettersOf(column)}${row + 1}`;
}
