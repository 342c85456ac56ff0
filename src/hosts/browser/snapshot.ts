import {
  CellValueType,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/presets";
import { parseAddress, type Role, type Sheet, type SheetCell } from "../../../examples/sheet";

/** A result cannot spill beyond the sheet, so sheets have room for a long listing and a wide grid. */
export const SHEET_SIZE = { rowCount: 100_000, columnCount: 260 };

const LOOKS: Record<Role, IStyleData> = {
  title: { bl: 1, fs: 14 },
  heading: { bl: 1, bg: { rgb: "#e3ecf3" } },
  note: { it: 1, fs: 9, cl: { rgb: "#5f6b76" } },
  input: { cl: { rgb: "#0b4fd0" } },
};

/** Univer's stored form of a workbook made of these sheets. */
export function toSnapshot(sheets: readonly Sheet[]): Partial<IWorkbookData> {
  const ids = sheets.map((_, i) => `sheet${i + 1}`);
  return {
    id: "cedant",
    name: "Cedant",
    sheetOrder: ids,
    sheets: Object.fromEntries(sheets.map((sheet, i) => [ids[i], { id: ids[i], ...toWorksheet(sheet) }])),
  };
}

function toWorksheet({ name, cells, columnWidths }: Sheet): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  for (const [address, cell] of Object.entries(cells)) {
    const { row, column, lastRow, lastColumn } = parseAddress(address);
    const s = { ...(cell.role && LOOKS[cell.role]), ...(cell.format && { n: { pattern: cell.format } }) };
    for (let r = row; r <= lastRow; r++) for (let c = column; c <= lastColumn; c++) (cellData[r] ??= {})[c] = { s };
    Object.assign(cellData[row][column], contentOf(cell));
  }
  return { name, ...SHEET_SIZE, cellData, columnData: Object.fromEntries(columnWidths.map((w, i) => [i, { w }])) };
}

function contentOf({ formula, value }: SheetCell): ICellData {
  if (formula) return { f: formula };
  if (value === undefined) return {};
  return { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.STRING };
}
