import type { DateOrder } from "../../../cells/date-text";
import type { DecimalMark } from "../../../notation/number-text";
import type { Area } from "../../../sheet/address";

export interface ListingCell {
  readonly value: number | string;
  readonly format?: string;
  /** Whether the file wrote it as an amount: with thousands separators, or with a currency. */
  readonly isAmount?: boolean;
}

/** One sheet of an imported file. Every row and cell stays where the file had it. */
export interface Listing {
  /** Absent for a text file. */
  readonly name?: string;
  readonly rows: readonly (readonly (ListingCell | undefined)[])[];
  /** The row that names the columns, if one does. */
  readonly header?: number;
}

export const bodyOf = ({ rows, header = -1 }: Listing): Listing["rows"] => rows.slice(header + 1);
export const widthOf = ({ rows }: Listing): number => rows.reduce((widest, row) => Math.max(widest, row.length), 0);
export const isNumber = (cell: ListingCell | undefined): boolean => typeof cell?.value === "number";

/** All its cells, with the titles, which may state the period, the threshold and the unit. */
export function tableOf({ rows }: Listing): Area {
  const isFilled = (cells: Listing["rows"][number]): boolean => cells.some(Boolean);
  const filled = rows.filter(isFilled);
  return {
    row: rows.findIndex(isFilled),
    lastRow: rows.findLastIndex(isFilled),
    column: filled.reduce((first, cells) => Math.min(first, cells.findIndex(Boolean)), Infinity),
    lastColumn: filled.reduce((last, cells) => Math.max(last, cells.findLastIndex(Boolean)), 0),
  };
}

/** How to read what the file itself does not settle. */
export type Reading = DecimalMark | DateOrder | "columns" | "one column";

export interface Doubt {
  readonly question: string;
  readonly options: readonly { readonly label: string; readonly value: Reading }[];
}

/** Asks the user. Without an answer, the cells in doubt stay text. */
export type Settle = (doubt: Doubt) => Promise<Reading | undefined>;

const [MOST_ROWS, MOST_COLUMNS, MOST_CELLS] = [1_000_000, 2000, 2_000_000];
const SHOWN = new Intl.NumberFormat("en");

export function checkSize(rows: readonly (readonly unknown[])[]): void {
  const columns = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (rows.length <= MOST_ROWS && columns <= MOST_COLUMNS && rows.length * columns <= MOST_CELLS) return;
  throw new Error(
    `It has ${SHOWN.format(rows.length)} rows of ${SHOWN.format(columns)} columns, and the limits are ` +
      `${SHOWN.format(MOST_ROWS)} rows, ${SHOWN.format(MOST_COLUMNS)} columns and ${SHOWN.format(MOST_CELLS)} cells. ` +
      "Delete what you do not need.",
  );
}

export function dateCell(value: number): ListingCell {
  return { value, format: Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss" };
}
