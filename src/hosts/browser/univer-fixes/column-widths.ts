// A column of the default width cuts a report's labels short, and shows a date or a long amount as ####. So what the user
// types or pastes widens its columns, unless they have been given a width already.
import {
  FontCache,
  FormulaDataModel,
  getFontStyleString,
  SetWorksheetColWidthMutation,
  SheetPasteCommand,
  SheetPasteShortKeyCommand,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import type { Grid } from "../grid";

/** In pixels. A longer text, such as a model or a warning, is read in the formula bar. */
const [WIDEST, PADDING] = [260, 12];
/** Only this many rows of a long range are measured. */
const SAMPLE_ROWS = 200;

export function widenForReports(grid: Grid): void {
  const { api } = grid;
  let typed: { sheetId: string; row: number; column: number }[] = [];
  api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
    if (isConfirm) typed.push({ sheetId: worksheet.getSheetId(), row, column });
  });
  api.getFormula().calculationResultApplied(() => {
    const spills = grid.services.get(FormulaDataModel).getArrayFormulaRange()[grid.book.getId()];
    typed = typed.filter(({ sheetId, row, column }) => {
      const [sheet, spill] = [grid.book.getSheetBySheetId(sheetId), spills?.[sheetId]?.[row]?.[column]];
      const cell = sheet?.getSheet().getCellRaw(row, column);
      if (!sheet || !cell?.f) return false;
      if (cell.v === null || cell.v === undefined) return true;
      const spilled = grid.spills(sheet);
      // Text in the last column runs on over the empty cells beside it, so that column is left as it is.
      if (spill) widen(grid, sheet, { ...spill, endColumn: spill.endColumn - 1 }, (r, c) => spilled[r]?.[c]?.v);
      return false;
    });
  });
}

export function widenForFormattedNumbers(grid: Grid): void {
  const { api } = grid;
  const fit = (sheet: FWorksheet, range: IRange): void => {
    const model = sheet.getSheet();
    widen(grid, sheet, range, (row, column) => {
      const isFormatted =
        typeof model.getCellRaw(row, column)?.v === "number" && model.getComposedCellStyle(row, column).n;
      return isFormatted && model.getCell(row, column)?.v;
    });
  };
  // The entry reaches its cell just after the event.
  api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
    if (isConfirm) setTimeout(fit, 0, worksheet, worksheet.getRange(row, column).getRange());
  });
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    if (id !== SheetPasteShortKeyCommand.id && id !== SheetPasteCommand.id) return;
    const sheet = grid.book.getActiveSheet();
    const pasted = sheet.getActiveRange();
    if (pasted) fit(sheet, pasted.getRange());
  });
}

/** Fits each default column of `range` to the texts that `shown` gives for its cells. */
function widen(grid: Grid, sheet: FWorksheet, range: IRange, shown: (row: number, column: number) => unknown): void {
  const model = sheet.getSheet();
  const { defaultColumnWidth } = model.getConfig();
  for (let column = range.startColumn; column <= range.endColumn; column++) {
    if (model.getColumnWidth(column) !== defaultColumnWidth) continue;
    let needed = 0;
    for (let row = range.startRow; row <= Math.min(range.endRow, range.startRow + SAMPLE_ROWS); row++) {
      const text = shown(row, column);
      if (typeof text !== "string") continue;
      const { fontString } = getFontStyleString(model.getComposedCellStyle(row, column));
      needed = Math.max(needed, FontCache.getMeasureText(text, fontString).width + PADDING);
    }
    if (needed <= defaultColumnWidth) continue;
    // A mutation stays out of the undo history, so that Ctrl+Z undoes the entry and not its columns.
    grid.api.syncExecuteCommand(SetWorksheetColWidthMutation.id, {
      unitId: grid.book.getId(),
      subUnitId: sheet.getSheetId(),
      ranges: [{ startRow: 0, endRow: model.getRowCount() - 1, startColumn: column, endColumn: column }],
      colWidth: Math.min(WIDEST, Math.ceil(needed)),
    });
  }
}
