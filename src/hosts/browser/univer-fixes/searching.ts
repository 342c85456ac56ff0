// Univer's Find visits every cell of a sheet, empty or not. On 100,000 rows that freezes the page for minutes, so a walk that
// skips empty cells is cut to the part of the sheet that holds something.
import { Worksheet, type IRange } from "@univerjs/presets";
import type { Grid } from "../grid";
import { usedPart } from "../read";

export function searchOnlyUsedCells(grid: Grid): void {
  const cut = (model: Worksheet, range: IRange): IRange => {
    const sheet = grid.book.getSheetBySheetId(model.getSheetId());
    if (!sheet) return range;
    const { startRow: row, startColumn: column, endRow: lastRow, endColumn: lastColumn } = range;
    const used = usedPart(grid, sheet, { row, column, lastRow, lastColumn });
    return { ...range, endRow: used?.lastRow ?? row, endColumn: used?.lastColumn ?? column };
  };
  const { iterateByRow, iterateByColumn } = Worksheet.prototype;
  Worksheet.prototype.iterateByRow = function (range, skipsEmpty = true) {
    return iterateByRow.call(this, skipsEmpty ? cut(this, range) : range, skipsEmpty);
  };
  Worksheet.prototype.iterateByColumn = function (range, skipsEmpty = true, ...rest) {
    return iterateByColumn.call(this, skipsEmpty ? cut(this, range) : range, skipsEmpty, ...rest);
  };
}
