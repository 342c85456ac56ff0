// Univer's tooltip on a cell that failed says only "Error in value", whatever the reason.
import { CellAlertManagerService, CellAlertType } from "@univerjs/preset-sheets-core";
import { reasonAt } from "../cell-reasons";
import type { Grid } from "../grid";

/** In pixels. Univer's own width suits a few words, and a reason is a sentence or two. */
const TOOLTIP_WIDTH = 300;

export function showReasonsInTooltips(grid: Grid): void {
  const alerts = grid.services.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId, row, col } = alert.location;
    const sheet = alert.type === CellAlertType.ERROR && !alert.action && grid.book.getSheetBySheetId(subUnitId);
    const reason = sheet && reasonAt(grid, sheet, row, col);
    show(reason ? { ...alert, title: reason.code, message: reason.message, width: TOOLTIP_WIDTH } : alert);
  };
}
