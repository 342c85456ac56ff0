import { mountPane } from "../../../taskpane/mount";
import type { Solver } from "../../solver/solver";
import { excelWorkbook } from "./workbook";

export function showPane(solver: Solver, isInExcel: boolean): void {
  const workbook = isInExcel ? excelWorkbook() : undefined;
  mountPane(document.getElementById("pane") as HTMLElement, { workbook, solver });
  // For scripts and tests.
  Object.assign(window, { workbook });
}
