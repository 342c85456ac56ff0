// Univer's rectangles of cells, and ours.
import type { IRange } from "@univerjs/presets";
import type { Area } from "../../sheet/address";

export const toArea = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  row: startRow,
  column: startColumn,
  lastRow: endRow,
  lastColumn: endColumn,
});

export const toRange = ({ row, column, lastRow, lastColumn }: Area): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: lastRow,
  endColumn: lastColumn,
});
