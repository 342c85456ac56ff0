// The pane's workbook in the browser.
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { DateSystem, RANGE_TYPE, type IWorksheetData } from "@univerjs/presets";
import { WorkbookError, type RangeValues, type Workbook } from "../../../taskpane/workbook";
import { heightOf, parseAddress, SHEET_COLUMNS, SHEET_ROWS, widthOf, type Area } from "../../sheet/address";
import { freeSheetName } from "../../sheet/sheet-name";
import { parseReference } from "../reference";
import type { Changes } from "../changes";
import { isOneCell, tableAround } from "../table-around";
import { replaceCharts } from "./charts/store";
import type { Grid } from "./grid";
import { Marks } from "./marks";
import type { PaneSettings } from "./pane-settings";
import { readArea, readFormulas, regionAround, usedPart } from "./read";
import { SHEET_SIZE, toCellMatrix, toWorksheet, type CellMatrix } from "./snapshot";

export function browserWorkbook(grid: Grid, settings: PaneSettings, changes: Changes): Workbook {
  const named = (name: string): FWorksheet => {
    const sheet = grid.sheetNamed(name);
    if (!sheet) throw new WorkbookError("address");
    return sheet;
  };
  const cellsAt = (address: string): [FWorksheet, Area] => {
    const { sheet, area } = parseReference(address);
    return [sheet === undefined ? grid.book.getActiveSheet() : named(sheet), area];
  };
  const marks = new Marks(grid);

  return {
    selection: async () => readArea(grid, grid.book.getActiveSheet(), selectedArea(grid)),

    async table() {
      const [sheet, area] = [grid.book.getActiveSheet(), selectedArea(grid)];
      const read = (part: Area): RangeValues => readArea(grid, sheet, part);
      const region = (part: Area): Area => regionAround(grid, sheet, part);
      return isOneCell(area) ? tableAround(area, { read, region }) : read(area);
    },

    async anchor() {
      const { row, column } = selectedArea(grid);
      return { sheet: grid.book.getActiveSheet().getSheetName(), row, column };
    },

    read: async (address) => readArea(grid, ...cellsAt(address)),

    formulas: async (address) => readFormulas(grid, ...cellsAt(address)),

    async show(address) {
      refuseIfEditing(grid);
      const [sheet, area] = cellsAt(address);
      sheet.activate();
      sheet.getRange(area.row, area.column, heightOf(area), widthOf(area)).activate();
      scrollTo(sheet, area);
    },

    async mark(address, name) {
      const [sheet, area] = cellsAt(address);
      return marks.add(sheet.getSheetName(), area, name);
    },
    locate: async (mark) => marks.locate(mark),
    unmark: async (mark) => marks.remove(mark),

    onImport(listener) {
      grid.importListeners.add(listener);
      return () => void grid.importListeners.delete(listener);
    },

    isEmpty: async (name, area) => usedPart(grid, named(name), parseAddress(area)) === undefined,

    async write(name, area, { cells, charts }) {
      refuseIfEditing(grid);
      replaceCells(named(name), parseAddress(area), toCellMatrix(cells));
      replaceCharts(grid, named(name), parseAddress(area), charts);
    },

    addSheet: async (sheet) => addWorksheet(grid, toWorksheet(sheet)),
    readSettings: async () => settings.text,
    writeSettings: async (text) => settings.write(text),
    uses1904Dates: async () => grid.book.getWorkbook().getDateSystem() === DateSystem.Date1904,
    theme: () => (grid.api.isDarkMode() ? "dark" : "light"),
    subscribe: changes.subscribe,
  };
}

/** Adds a sheet and shows it. Returns its name, which is numbered if it was taken. */
export function addWorksheet(grid: Grid, data: Partial<IWorksheetData>): string {
  refuseIfEditing(grid);
  if (!grid.book.getWorkbookPermission().canEdit()) throw new WorkbookError("protected");
  const taken = grid.book.getSheets().map((sheet) => sheet.getSheetName());
  const name = freeSheetName(data.name ?? "", taken);
  const { rowCount, columnCount } = { ...SHEET_SIZE, ...data };
  grid.book.create(name, rowCount, columnCount, { sheet: { ...data, name } }).activate();
  return name;
}

/** What a small window shows of a sheet: its first rows, and its first pixels across. */
const FIRST_SCREEN = { rows: 16, width: 700 };
/** Rows that are kept in sight above cells that are scrolled to, for their heading. */
const ROWS_ABOVE = 4;

/** Excel brings a selection into view, and Univer does not. Nor does it know at once what another sheet will show. */
function scrollTo(sheet: FWorksheet, { row, column }: Area): void {
  let right = 0;
  for (let each = 0; each <= column; each++) right += sheet.getColumnWidth(each);
  sheet.scrollToCell(row < FIRST_SCREEN.rows ? 0 : row - ROWS_ABOVE, right <= FIRST_SCREEN.width ? 0 : column);
}

function refuseIfEditing(grid: Grid): void {
  if (grid.book.isCellEditing()) throw new WorkbookError("editing");
}

function selectedArea(grid: Grid): Area {
  refuseIfEditing(grid);
  const ranges = grid.book.getActiveSheet().getSelection()?.getActiveRangeList() ?? [];
  if (ranges.length !== 1) throw new WorkbookError("selection");
  const { startRow, startColumn, endRow, endColumn, rangeType } = ranges[0].getRange();
  const isAll = rangeType === RANGE_TYPE.ALL;
  return {
    row: startRow,
    column: startColumn,
    lastRow: isAll || rangeType === RANGE_TYPE.COLUMN ? SHEET_ROWS - 1 : endRow,
    lastColumn: isAll || rangeType === RANGE_TYPE.ROW ? SHEET_COLUMNS - 1 : endColumn,
  };
}

function replaceCells(sheet: FWorksheet, area: Area, cells: CellMatrix): void {
  const permission = sheet.getWorksheetPermission();
  if (!permission.canEdit()) throw new WorkbookError("protected");
  for (let row = area.row; row <= area.lastRow; row++) {
    for (let column = area.column; column <= area.lastColumn; column++)
      if (!permission.canEditCell(row, column)) throw new WorkbookError("protected");
  }
  if (area.lastRow >= sheet.getMaxRows()) sheet.setRowCount(area.lastRow + 1);
  if (area.lastColumn >= sheet.getMaxColumns()) sheet.setColumnCount(area.lastColumn + 1);
  const range = sheet.getRange(area.row, area.column, heightOf(area), widthOf(area));
  range.clear();
  range.setValues(cells);
}
