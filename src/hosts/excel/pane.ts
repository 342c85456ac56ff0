import { followDatePattern } from "../../../taskpane/calculation/dates";
import { mountPane } from "../../../taskpane/mount";
import type { Solver } from "../../solver/solver";
import { openLinksInBrowser } from "./links";
import type { Reasons } from "./reasons";
import { excelWorkbook } from "./workbook";

/** Excel's dates follow the system's regional format, and the pane's browser knows only the language of the menus. */
function followExcelsDates(): void {
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const format = context.workbook.application.cultureInfo.datetimeFormat.load("shortDatePattern");
    await context.sync();
    followDatePattern(format.shortDatePattern);
  }).catch(() => {});
}

export function showPane(solver: Solver, reasons: Reasons, isInExcel: boolean): void {
  const workbook = isInExcel ? excelWorkbook(reasons) : undefined;
  if (isInExcel) openLinksInBrowser();
  if (isInExcel) followExcelsDates();
  mountPane(document.getElementById("pane") as HTMLElement, { workbook, solver });
  // Scripts and tests reach the workbook through this.
  Object.assign(window, { workbook });
}
