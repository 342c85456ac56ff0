// The grid keeps Tab and the arrow keys for its cells, so F6 moves the keyboard round the page, as it does in Excel.
import { ILayoutService } from "@univerjs/preset-sheets-core";
import type { Grid } from "./grid";

const CONTROLS = ":is(a[href], button, input, select, textarea, summary, [tabindex]):not(:disabled, [tabindex='-1'])";

/** F6 goes from the grid through `regions` and back, and Shift+F6 the other way. Each also works with Ctrl. */
export function cycleFocusByKey(grid: Grid, regions: readonly HTMLElement[]): void {
  const move = async (step: number): Promise<void> => {
    if (grid.book.isCellEditing()) await grid.book.endEditingAsync(true);
    const stops = regions.flatMap((region) => {
      const control = [...region.querySelectorAll<HTMLElement>(CONTROLS)].find(
        (each) => each.checkVisibility() && !each.closest("[aria-hidden=true]"),
      );
      return control ? [{ region, control }] : [];
    });
    // The grid is at -1, and so also one past the last.
    const current = stops.findIndex(({ region }) => region.contains(document.activeElement));
    const next = stops[(current + step + stops.length + 1) % (stops.length + 1)];
    if (next) next.control.focus();
    else grid.services.get(ILayoutService).focus();
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "F6" || event.altKey || document.querySelector("dialog:modal")) return;
    event.preventDefault();
    event.stopPropagation();
    void move(event.shiftKey ? -1 : 1);
  };
  addEventListener("keydown", onKey, { capture: true });
}
