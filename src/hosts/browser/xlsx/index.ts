// Export to Excel, and opening an .xlsx file. Each also gives a list of what it had to leave out.
import { IFunctionService } from "@univerjs/preset-sheets-core";
import { changedValues, type ChangedValue } from "../../../sheet/xlsx/changed-values";
import { fitForExcel } from "../../../sheet/xlsx/fit";
import type { ArgumentCounts } from "../../../sheet/xlsx/fit-formula";
import { LeftOut } from "../../../sheet/xlsx/left-out";
import { readXlsx } from "../../../sheet/xlsx/read";
import { valuesOnly } from "../../../sheet/xlsx/values-only";
import { writeXlsx } from "../../../sheet/xlsx/write";
import type { SavedWorkbook } from "../file-format";
import type { Grid } from "../grid";
import { bookFromGrid, sheetFromGrid } from "./from-grid";
import { savedWorkbookOf } from "./to-snapshot";

export interface OpenedFile {
  readonly saved: SavedWorkbook;
  readonly leftOut: readonly string[];
  /** Once the grid shows the file and has calculated it: the cells that differ from their saved values. */
  findChanges?(): ChangedValue[];
}

export interface ExportedFile {
  readonly bytes: Uint8Array;
  readonly leftOut: readonly string[];
}

export function exportXlsx(grid: Grid, paneSettings: string | undefined): ExportedFile {
  const functions = grid.services.get(IFunctionService);
  const counts: ArgumentCounts = (name) => {
    const { minParams = -1, maxParams = -1 } = functions.getExecutor(name) ?? {};
    return minParams < 0 || maxParams < 0 ? undefined : [minParams, maxParams];
  };
  const leftOut = new LeftOut();
  const bytes = writeXlsx(fitForExcel({ ...bookFromGrid(grid, leftOut), paneSettings }, leftOut, counts));
  return { bytes, leftOut: leftOut.list };
}

export function exportValues(grid: Grid): ExportedFile {
  const leftOut = new LeftOut();
  const book = fitForExcel(valuesOnly(bookFromGrid(grid, leftOut)), leftOut, () => undefined);
  return { bytes: writeXlsx(book, { isBound: false }), leftOut: leftOut.list };
}

export function openXlsx(grid: Grid, bytes: Uint8Array): OpenedFile {
  const functions = grid.services.get(IFunctionService);
  // Univer's parser handles these two itself.
  const { book, leftOut } = readXlsx(
    bytes,
    (name) => functions.hasExecutor(name) || name === "LET" || name === "LAMBDA",
  );
  const findChanges = (): ChangedValue[] =>
    book.sheets.flatMap((saved) => {
      const sheet = saved.cells.some(({ formula }) => formula) && grid.sheetNamed(saved.name);
      return sheet ? changedValues(saved, sheetFromGrid(grid, sheet)) : [];
    });
  return { saved: savedWorkbookOf(book), leftOut, findChanges };
}
