import type { Changes } from "../changes";
import type { CellError } from "../../solver/protocol";
import type { Solver } from "../../solver/solver";
import type { Grid } from "./grid";
import type { Calculate } from "./univer-functions";

const HINT = "Type =RE. in a cell to list the functions. Select a cell with an error to read why it failed.";

const BLOCKED_SPILL = {
  code: "#SPILL!",
  message: "The result needs more cells than are empty below and to the right. Clear them, or move the formula.",
};

/** How long a calculation runs before the bar offers to cancel it, in milliseconds. */
const PATIENCE = 400;

/** Keeps the bar showing the message of the selected cell, which Univer has no place for. */
export function showCellMessages(grid: Grid, bar: HTMLElement): void {
  const refresh = (): void => {
    const refusal = selectedRefusal(grid);
    bar.textContent = refusal ? `${refusal.code} ${refusal.message}` : HINT;
    bar.classList.toggle("failed", refusal !== undefined);
  };
  grid.api.addEvent(grid.api.Event.CommandExecuted, () => requestAnimationFrame(refresh));
  refresh();
}

function selectedRefusal(grid: Grid): CellError | typeof BLOCKED_SPILL | undefined {
  const sheet = grid.api.getActiveWorkbook()?.getActiveSheet();
  const active = sheet?.getSelection()?.getCurrentCell();
  if (!sheet || !active) return undefined;
  const { actualRow: row, actualColumn: column } = active;
  const own = sheet.getSheet().getCellRaw(row, column);
  const spilled = grid.spills(sheet)[row]?.[column];
  const cell = own?.f || own?.si ? own : spilled;
  if (cell?.v === BLOCKED_SPILL.code) return BLOCKED_SPILL;
  const refusal = cell?.custom?.refusal as CellError | undefined;
  // Custom data outlives the result that it came with, so it counts only under the same error from a formula of ours.
  const isOurs = cell === spilled || /\bRE\./i.test(sheet.getRange(row, column).getFormula());
  return isOurs && refusal?.code === cell?.v ? refusal : undefined;
}

/** Calculates through `solver`. `button` shows during a long calculation and cancels it, as a change of workbook does. */
export function cancellable(solver: Solver, button: HTMLButtonElement, changes: Changes): Calculate {
  let cancellation = new AbortController();
  const cancel = (): void => {
    cancellation.abort();
    cancellation = new AbortController();
  };
  button.addEventListener("click", cancel);
  changes.subscribe((change) => change === "workbook" && cancel());
  return async (name, args) => {
    const timer = setTimeout(() => (button.hidden = false), PATIENCE);
    const result = await solver.call(name, args, cancellation.signal);
    clearTimeout(timer);
    button.hidden = true;
    return result;
  };
}
