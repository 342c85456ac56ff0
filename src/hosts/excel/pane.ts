import { mountPane } from "../../../taskpane/mount";
import type { Solver } from "../../solver/solver";
import { openLinksInBrowser } from "./links";
import type { Reasons } from "./reasons";
import { excelWorkbook } from "./workbook";

export function showPane(solver: Solver, reasons: Reasons, isInExcel: boolean): void {
  const workbook = isInExcel ? excelWorkbook(reasons) : undefined;
  if (isInExcel) openLinksInBrowser();
  mountPane(document.getElementById("pane") as HTMLElement, { workbook, solver });
  // Scripts and tests reach the workbook through this.
  Object.assign(window, { workbook });
}
