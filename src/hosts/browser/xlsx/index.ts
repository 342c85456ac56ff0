// Export to Excel, and opening an .xlsx file. Each also gives a list of what it had to leave out.
import { IFunctionService } from "@univerjs/preset-sheets-core";
import { fitForExcel } from "../../../sheet/xlsx/fit";
import { LeftOut } from "../../../sheet/xlsx/left-out";
import { readXlsx } from "../../../sheet/xlsx/read";
import { writeXlsx } from "../../../sheet/xlsx/write";
import type { SavedWorkbook } from "../file-format";
import type { Grid } from "../grid";
import { bookFromGrid } from "./from-grid";
import { savedWorkbookOf } from "./to-snapshot";

export function exportXlsx(grid: Grid, paneSettings: string | undefined): { bytes: Uint8Array; leftOut: string[] } {
  const leftOut = new LeftOut();
  const bytes = writeXlsx(fitForExcel({ ...bookFromGrid(grid, leftOut), paneSettings }, leftOut));
  return { bytes, leftOut: leftOut.list };
}

export function openXlsx(grid: Grid, bytes: Uint8Array): { saved: SavedWorkbook; leftOut: string[] } {
  const functions = grid.services.get(IFunctionService);
  // Univer's parser handles these two itself.
  const { book, leftOut } = readXlsx(
    bytes,
    (name) => functions.hasExecutor(name) || name === "LET" || name === "LAMBDA",
  );
  return { saved: savedWorkbookOf(book), leftOut };
}
