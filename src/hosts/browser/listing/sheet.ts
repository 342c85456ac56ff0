import type { IWorksheetData } from "@univerjs/presets";
import { contentOf, SHEET_SIZE, styleOf, type CellMatrix } from "../snapshot";
import { bodyOf, isNumber, widthOf, type Listing, type ListingCell } from "./listing";

/** A column's look is judged from this many rows. */
const SAMPLE_ROWS = 200;
/** In pixels, a column is its longest text at so much a character, within limits. */
const [CHARACTER, NARROWEST, WIDEST] = [8, 80, 280];
/** A header further down would freeze too much of the window. */
const MOST_FROZEN = 6;

export function toSheet(listing: Listing): Partial<IWorksheetData> {
  const { rows, header = -1 } = listing;
  const sample = bodyOf(listing).slice(0, SAMPLE_ROWS);
  const columns = Array.from({ length: widthOf(listing) }, (_, column) =>
    layOut(
      rows[header]?.[column],
      sample.flatMap((row) => row[column] ?? []),
    ),
  );

  const cellData: CellMatrix = {};
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (!cell) return;
      const data = ((cellData[row] ??= {})[column] = contentOf(cell));
      const format = cell.format ?? columns[column].format;
      if (row === header) data.s = styleOf({ role: "heading", align: columns[column].align });
      else if (format && isNumber(cell)) data.s = styleOf({ format });
    }),
  );
  const frozen = header < MOST_FROZEN ? header + 1 : 0;
  return {
    rowCount: Math.max(SHEET_SIZE.rowCount, rows.length + 1000),
    columnCount: Math.max(SHEET_SIZE.columnCount, columns.length + 50),
    cellData,
    columnData: { ...columns.map(({ width }) => ({ w: width })) },
    ...(frozen > 0 && { freeze: { xSplit: 0, ySplit: frozen, startRow: frozen, startColumn: -1 } }),
  };
}

/** Thousands with decimals are shown as money. Whole numbers are not, since they may be years or claim numbers. */
function layOut(
  heading: ListingCell | undefined,
  cells: readonly ListingCell[],
): { width: number; format?: string; align?: "right" } {
  const plain = cells.flatMap(({ value, format }) => (typeof value === "number" && !format ? [value] : []));
  const isMoney = plain.some((value) => Math.abs(value) >= 1000) && !plain.every(Number.isInteger);
  const lengths = [heading ?? { value: "" }, ...cells].map(({ value, format }) =>
    typeof value === "string" ? value.length : (format?.length ?? Math.round(value).toLocaleString("en").length + 4),
  );
  return {
    width: Math.min(WIDEST, Math.max(NARROWEST, CHARACTER * (Math.max(...lengths) + 2))),
    format: isMoney ? "#,##0.00" : undefined,
    align: 2 * cells.filter(isNumber).length > cells.length ? "right" : undefined,
  };
}
