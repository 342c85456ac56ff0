import type { IWorksheetData } from "@univerjs/presets";
import { contentOf, SHEET_SIZE, styleOf, type CellMatrix } from "../snapshot";
import { columnLayouts } from "./layout";
import { isNumber, type Listing } from "./listing";

/** A header further down would freeze too much of the window. */
const MOST_FROZEN = 6;

export function toSheet(listing: Listing): Partial<IWorksheetData> {
  const { rows, header = -1 } = listing;
  const columns = columnLayouts(listing);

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
