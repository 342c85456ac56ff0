import { ERROR_TYPE_SET, type ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type Nullable } from "@univerjs/presets";
import type { CellFormula, CellValue, RangeValues } from "../../../taskpane/workbook";
import { filled, enclose, formatReference, heightOf, widthOf, type Area } from "../../sheet/address";
import { areaToRead } from "../reference";
import type { Grid } from "./grid";
import type { CellMatrix } from "./snapshot";

export function readArea(grid: Grid, sheet: FWorksheet, area: Area): RangeValues {
  const whole = areaToRead(area, usedPart(grid, sheet, area));
  const values = filled<CellValue>(whole, null);
  forEachFilled(grid, sheet, whole, (row, column, value) => (values[row - whole.row][column - whole.column] = value));
  return { address: formatReference(sheet.getSheetName(), whole), values };
}

export function readFormulas(grid: Grid, sheet: FWorksheet, area: Area): CellFormula[] {
  const used = usedPart(grid, sheet, area);
  if (!used) return [];
  const formulas = sheet.getRange(used.row, used.column, heightOf(used), widthOf(used)).getFormulas();
  return formulas.flatMap((entries, r) =>
    entries.flatMap((formula, c) =>
      formula ? [{ sheet: sheet.getSheetName(), row: used.row + r, column: used.column + c, formula }] : [],
    ),
  );
}

/** The part of `area` that holds values, formulas or spills, if any does. */
export function usedPart(grid: Grid, sheet: FWorksheet, area: Area): Area | undefined {
  let used: Area | undefined;
  forEachFilled(grid, sheet, area, (row, column) => {
    used = enclose(used, { row, column, lastRow: row, lastColumn: column });
  });
  return used;
}

/** Grows `area` until only empty cells touch it, also at its corners, as Excel does for its current region. */
export function regionAround(grid: Grid, sheet: FWorksheet, area: Area): Area {
  const [spills, cells] = [grid.spills(sheet), sheet.getSheet().getCellMatrix()];
  const holdsAny = (row: number, lastRow: number, column: number, lastColumn: number): boolean => {
    for (let r = row; r <= lastRow; r++) {
      for (let c = column; c <= lastColumn; c++)
        if ((valueOf(cells.getValue(r, c)) ?? valueOf(spills[r]?.[c])) !== null) return true;
    }
    return false;
  };
  let { row, column, lastRow, lastColumn } = area;
  for (;;) {
    if (holdsAny(lastRow + 1, lastRow + 1, column - 1, lastColumn + 1)) lastRow++;
    else if (holdsAny(row - 1, row - 1, column - 1, lastColumn + 1)) row--;
    else if (holdsAny(row - 1, lastRow + 1, lastColumn + 1, lastColumn + 1)) lastColumn++;
    else if (holdsAny(row - 1, lastRow + 1, column - 1, column - 1)) column--;
    else return { row, column, lastRow, lastColumn };
  }
}

/** Visits only the cells that exist, since an area may be the whole sheet. A cell's own content comes after a spill's. */
function forEachFilled(
  grid: Grid,
  sheet: FWorksheet,
  area: Area,
  visit: (row: number, column: number, value: CellValue) => void,
): void {
  for (const matrix of [grid.spills(sheet), sheet.getSheet().getCellMatrix().getMatrix() as CellMatrix]) {
    for (const rowKey in matrix) {
      const row = Number(rowKey);
      if (row < area.row || row > area.lastRow) continue;
      for (const columnKey in matrix[row]) {
        const column = Number(columnKey);
        if (column < area.column || column > area.lastColumn) continue;
        const value = valueOf(matrix[row][column]);
        if (value !== null) visit(row, column, value);
      }
    }
  }
}

function valueOf(cell: Nullable<ICellData>): CellValue {
  if (!cell) return null;
  const { v, t, p, f, si } = cell;
  const richText = p?.body?.dataStream.replace(/\r?\n$/, "");
  if (richText) return richText;
  // As in Excel, a formula that has no result yet is an error and not an empty cell.
  if (v === null || v === undefined) return f || si ? { code: "#BUSY!" } : null;
  if (v === "" && !f && !si) return null;
  if (t === CellValueType.BOOLEAN) return Boolean(v);
  if (t === CellValueType.FORCE_STRING) return String(v);
  return ERROR_TYPE_SET.has(v as ErrorType) ? { code: v as string } : v;
}
