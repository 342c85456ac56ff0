// Why a cell shows an error. Univer's errors carry no message, so Cedant's travels in the cell's custom data.
import type { FWorksheet } from "@univerjs/preset-sheets-core";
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
