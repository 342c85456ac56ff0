// The grid's workbook as data, with the results that its formulas have now.
import { ERROR_TYPE_SET, FormulaDataModel, type ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  IResourceManagerService,
  UniverInstanceType,
  type ICellData,
  type IRowData,
  type IStyleData,
  type Nullable,
} from "@univerjs/presets";
import { heightOf, widthOf } from "../../../sheet/address";
import type { Book, BookCell, BookSheet, Line, Style } from "../../../sheet/book";
import type { LeftOut } from "../../../sheet/xlsx/left-out";
import { toArea } from "../areas";
import { chartsOf } from "../charts/store";
import type { Grid } from "../grid";
import type { CellMatrix } from "../snapshot";
import { resourceOf } from "./resources";
import { fromUniverStyle, hexOf } from "./styles";

type StoredStyle = Nullable<IStyleData | string>;

function valueOf(cell: Nullable<ICellData>): BookCell["value"] {
  const { v, t, p } = cell ?? {};
  const richText = p?.body?.dataStream.replace(/\r?\n$/, "").replaceAll("\r", "\n");
  if (richText) return richText;
  if (v === null || v === undefined) return undefined;
  if (t === CellValueType.BOOLEAN) return v === "FALSE" ? false : Boolean(v);
  if (t === CellValueType.FORCE_STRING) return String(v);
  if (ERROR_TYPE_SET.has(v as ErrorType)) return { code: v as string };
  if (t === CellValueType.NUMBER && v !== "" && Number.isFinite(Number(v))) return Number(v);
  return typeof v === "number" && !Number.isFinite(v) ? { code: "#NUM!" } : v;
}

/** Reads styles that lie one over another, as a cell's lies over its row's. Cells with the same style share the result. */
function styleReader(grid: Grid, report: (what: string) => void): (...layers: StoredStyle[]) => Style | undefined {
  const styles = grid.book.getWorkbook().getStyles();
  const known = new Map<string, Style>();
  return (...layers) => {
    const given = layers.filter(Boolean);
    if (given.length === 0) return undefined;
    const key = JSON.stringify(given);
    if (!known.has(key)) {
      const style: IStyleData = Object.assign(
        {},
        ...given.map((each) => (typeof each === "string" ? styles.get(each) : each)),
      );
      if (style.tr?.a || style.tr?.v) report("the rotation of text");
      known.set(key, fromUniverStyle(style));
    }
    return known.get(key);
  };
}

function* entriesOf(matrix: CellMatrix): Generator<[row: number, column: number, cell: ICellData]> {
  for (const row in matrix)
    for (const column in matrix[row]) if (matrix[row][column]) yield [Number(row), Number(column), matrix[row][column]];
}

function cellsOf(
  grid: Grid,
  sheet: FWorksheet,
  styleAt: (row: number, column: number, own: StoredStyle) => Style | undefined,
  report: (what: string) => void,
): BookCell[] {
  const [unitId, sheetId] = [grid.book.getId(), sheet.getSheetId()];
  const model = grid.services.get(FormulaDataModel);
  const [own, spilled] = [sheet.getSheet().getCellMatrix().getMatrix() as CellMatrix, grid.spills(sheet)];
  const spills = model.getArrayFormulaRange()[unitId]?.[sheetId];
  const cells: BookCell[] = [];
  for (const [row, column, cell] of entriesOf(own)) {
    const formula =
      cell.f || (cell.si ? model.getFormulaStringByCell(row, column, sheetId, unitId) : undefined) || undefined;
    const [entered, result] = [valueOf(cell), spilled[row]?.[column]];
    const isSpilled = !formula && (entered ?? "") === "" && valueOf(result) !== undefined;
    const range = formula ? spills?.[row]?.[column] : undefined;
    const area = range && toArea(range);
    const style = styleAt(row, column, cell.s ?? result?.s);
    const value = isSpilled ? valueOf(result) : entered === "" && !formula ? undefined : entered;
    if ((cell.p?.body?.textRuns?.length ?? 0) > 1) report("the mixing of fonts within a cell");
    const isBlocked = typeof value === "object" && value.code === "#SPILL!";
    const spill = area && !isBlocked && heightOf(area) * widthOf(area) > 1 ? area : undefined;
    if (formula || value !== undefined || style) cells.push({ row, column, value, formula, spill, isSpilled, style });
  }
  for (const [row, column, cell] of entriesOf(spilled)) {
    const value = own[row]?.[column] ? undefined : valueOf(cell);
    if (value !== undefined) cells.push({ row, column, value, isSpilled: true, style: styleAt(row, column, cell.s) });
  }
  return cells;
}

const resourcesOf = (grid: Grid) =>
  grid.services.get(IResourceManagerService).getResources(grid.book.getId(), UniverInstanceType.UNIVER_SHEET);

export function sheetFromGrid(grid: Grid, sheet: FWorksheet, leftOut?: LeftOut): BookSheet {
  const { id, name, rowData, columnData, defaultStyle, freeze, ...config } = sheet.getSheet().getConfig();
  const report = (what: string): void => leftOut?.add(what, name);
  const styleOf = styleReader(grid, report);
  const linesOf = (data: Record<number, Partial<IRowData> & { w?: number }>, usual: number): Record<number, Line> =>
    Object.fromEntries(
      Object.entries(data).flatMap(([index, given]) => {
        const { w, h, ah, ia, hd, s } = given ?? {};
        const size = w ?? (ia === 0 ? h : (ah ?? h));
        const line = { size: size === usual ? undefined : size, hidden: Boolean(hd) || undefined, style: styleOf(s) };
        return Object.values(line).some(Boolean) ? [[index, line]] : [];
      }),
    );

  const resources = resourcesOf(grid);
  const [rows, filter] = [linesOf(rowData, config.defaultRowHeight), resourceOf(resources, "SHEET_FILTER_PLUGIN")[id]];
  for (const row of filter?.cachedFilteredOut ?? []) rows[row] = { ...rows[row], hidden: true };
  if (filter?.filterColumns?.length) report("the conditions of filters, whose rows stay hidden");
  if (
    sheet.getWorksheetPermission().isProtected() ||
    resourceOf(resources, "SHEET_RANGE_PROTECTION_PLUGIN")[id]?.length
  )
    report("protection");

  return {
    name,
    cells: cellsOf(
      grid,
      sheet,
      (row, column, own) => styleOf(defaultStyle, columnData[column]?.s, rowData[row]?.s, own),
      report,
    ),
    rows,
    columns: linesOf(columnData, config.defaultColumnWidth),
    columnWidth: config.defaultColumnWidth,
    charts: chartsOf(sheet.getSheet()),
    merges: sheet.getSheet().getMergeData().map(toArea),
    frozen: freeze.xSplit > 0 || freeze.ySplit > 0 ? { rows: freeze.ySplit, columns: freeze.xSplit } : undefined,
    filter: filter && toArea(filter.ref),
    hidden: Boolean(config.hidden),
    hidesGridlines: !config.showGridlines,
    tabColor: hexOf({ rgb: config.tabColor }),
  };
}

export function bookFromGrid(grid: Grid, leftOut: LeftOut): Book {
  const sheets = grid.book.getSheets();
  const indexOf = (id: string | undefined): number => sheets.findIndex((sheet) => sheet.getSheetId() === id);
  const names = Object.values(resourceOf(resourcesOf(grid), "SHEET_DEFINED_NAME_PLUGIN")).map(
    ({ name, formulaOrRefString, localSheetId, hidden }) => ({
      name,
      formula: formulaOrRefString.replace(/^=?/, "="),
      sheet: indexOf(localSheetId) < 0 ? undefined : indexOf(localSheetId),
      hidden,
    }),
  );
  return {
    sheets: sheets.map((sheet) => sheetFromGrid(grid, sheet, leftOut)),
    activeSheet: indexOf(grid.book.getActiveSheet().getSheetId()),
    names,
  };
}
