// Why a cell shows an error. Univer's errors carry no message, so Cedant's travels in the cell's custom data.
import { CellAlertManagerService, CellAlertType, type FWorksheet } from "@univerjs/preset-sheets-core";
import type { CellError } from "../../solver/protocol";
import type { Grid } from "./grid";

export interface Reason {
  readonly code: string;
  readonly message: string;
}

const BLOCKED_SPILL: Reason = {
  code: "#SPILL!",
  message: "The result needs more cells than are empty below and to the right. Clear them, or move the formula.",
};

/** In pixels. Univer's own width suits a few words, and a reason is a sentence or two. */
const TOOLTIP_WIDTH = 300;

export function reasonAt(grid: Grid, sheet: FWorksheet, row: number, column: number): Reason | undefined {
  const own = sheet.getSheet().getCellRaw(row, column);
  const spilled = grid.spills(sheet)[row]?.[column];
  const cell = own?.f || own?.si ? own : spilled;
  if (cell?.v === BLOCKED_SPILL.code) return BLOCKED_SPILL;
  const refusal = cell?.custom?.refusal as CellError | undefined;
  // Custom data outlives the result that it came with, so it counts only under the same error from a formula of ours.
  const isOurs = cell === spilled || /\bRE\./i.test(sheet.getRange(row, column).getFormula());
  return isOurs && refusal?.code === cell?.v ? refusal : undefined;
}

/** Puts the reason in the tooltip of a cell that failed, where Univer would say only "Error in value". */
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
