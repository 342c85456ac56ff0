import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  LocaleType,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/presets";
import { parseAddress } from "../../sheet/address";
import type { Sheet, SheetCell } from "../../sheet/sheet";
import { LOOKS } from "../../sheet/looks";

/** A result cannot spill beyond the sheet, so sheets have room for a long listing and a wide grid. */
export const SHEET_SIZE = { rowCount: 100_000, columnCount: 260 };

/** Univer's cells, by row and column. */
export type CellMatrix = Record<number, Record<number, ICellData>>;

/** Univer's stored form of a workbook made of these sheets. */
export function toSnapshot(sheets: readonly Sheet[]): Partial<IWorkbookData> {
  const ids = sheets.map((_, i) => `sheet${i + 1}`);
  return {
    name: "My workbook",
    locale: LocaleType.EN_US,
    sheetOrder: ids,
    sheets: Object.fromEntries(sheets.map((sheet, i) => [ids[i], { id: ids[i], ...toWorksheet(sheet) }])),
  };
}

export function toWorksheet({
  name,
  cells,
  columnWidths,
  rowHeights,
  pageBreaks,
  charts,
}: Sheet): Partial<IWorksheetData> {
  const columnData = Object.fromEntries(columnWidths.map((w, i) => [i, { w }]));
  return {
    name,
    ...SHEET_SIZE,
    cellData: toCellMatrix(cells),
    columnData,
    ...(rowHeights && { rowData: Object.fromEntries(rowHeights.map((h, i) => [i, { h, ia: BooleanNumber.FALSE }])) }),
    ...(pageBreaks && { showGridlines: BooleanNumber.FALSE }),
    ...(charts?.length && { custom: { charts } }),
  };
}

export function toCellMatrix(cells: Sheet["cells"]): CellMatrix {
  const matrix: CellMatrix = {};
  for (const [address, cell] of Object.entries(cells)) {
    const { row, column, lastRow, lastColumn } = parseAddress(address);
    const style = styleOf(cell);
    for (let r = row; r <= lastRow; r++) {
      for (let c = column; c <= lastColumn; c++) {
        const target = ((matrix[r] ??= {})[c] ??= {});
        if (Object.keys(style).length > 0) target.s = { ...(target.s as IStyleData | undefined), ...style };
      }
    }
    Object.assign(matrix[row][column], contentOf(cell));
  }
  return matrix;
}

export function styleOf({ role, format, align }: SheetCell): IStyleData {
  const { bold, italic, size, color, fill } = role ? LOOKS[role] : {};
  return {
    ...(bold && { bl: 1 }),
    ...(italic && { it: 1 }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: HorizontalAlign.RIGHT }),
    ...(format && { n: { pattern: format } }),
  };
}

export function contentOf({ formula, value }: SheetCell): ICellData {
  if (formula) return { f: formula };
  if (value === undefined || value === "") return {};
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  // Forced text is edited with an apostrophe before it, so that pressing Enter in the cell does not make it a formula.
  return {
    v: value,
    t: /^\s*([=+\-'.\d]|(true|false)$)/i.test(value) ? CellValueType.FORCE_STRING : CellValueType.STRING,
  };
}
