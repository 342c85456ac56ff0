import type { Changes } from "../changes";
import type { Solver } from "../../solver/solver";
import { reasonAt, type Reason } from "./cell-reasons";
import type { Calculate, Grid } from "./grid";

const HINT =
  "Type =RE. in a cell to list the functions. Select a cell with an error to read why it failed. F6 goes to the pane.";

/** How long a calculation runs before the bar offers to cancel it, in milliseconds. */
const PATIENCE = 400;

/** Keeps the bar showing why the selected cell failed, where a screen reader finds it too. */
export function showCellMessages(grid: Grid, bar: HTMLElement): void {
  const refresh = (): void => {
    const refusal = selectedRefusal(grid);
    bar.textContent = refusal ? `${refusal.code} ${refusal.message}` : HINT;
    bar.classList.toggle("failed", refusal !== undefined);
  };
  grid.api.addEvent(grid.api.Event.CommandExecuted, () => requestAnimationFrame(refresh));
  refresh();
}

function selectedRefusal(grid: Grid): Reason | undefined {
  const sheet = grid.api.getActiveWorkbook()?.getActiveSheet();
  const active = sheet?.getSelection()?.getCurrentCell();
  return sheet && active ? reasonAt(grid, sheet, active.actualRow, active.actualColumn) : undefined;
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
  const long = new Set<unknown>();
  return async (name, args, late) => {
    const timer = setTimeout(() => {
      long.add(timer);
      button.hidden = false;
    }, PATIENCE);
    const result = await (late
      ? solver.background.call(name, args, AbortSignal.any([cancellation.signal, late]))
      : solver.call(name, args, cancellation.signal));
    clearTimeout(timer);
    long.delete(timer);
    button.hidden = long.size === 0;
    return result;
  };
}
