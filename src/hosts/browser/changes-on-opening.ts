// How the user is told of the cells whose values changed when a file was opened.
import type { BookCell } from "../../sheet/book";
import type { Sheet, SheetCell } from "../../sheet/sheet";
import type { ChangedValue } from "../../sheet/xlsx/changed-values";

/** In the notice, and on the sheet. */
const [MOST_NAMED, MOST_LISTED] = [300, 50_000];

const counted = (count: number): string => count.toLocaleString("en");

export function describeChanges(changes: readonly ChangedValue[]): string {
  const places = changes.slice(0, MOST_NAMED).map(({ sheet, address }) => `${sheet}!${address}`);
  const more = changes.length > MOST_NAMED ? ` and ${counted(changes.length - MOST_NAMED)} more` : "";
  const subject =
    changes.length === 1
      ? "1 cell differs from its saved value"
      : `${counted(changes.length)} cells differ from their saved values`;
  return `Calculated here, ${subject}: ${places.join(", ")}${more}.`;
}

function cellOf(value: BookCell["value"]): SheetCell {
  if (typeof value === "number") return { value };
  const text = typeof value === "boolean" ? String(value).toUpperCase() : value || "(empty)";
  return { value: typeof text === "object" ? text.code : text, align: "right" };
}

export function sheetOfChanges(changes: readonly ChangedValue[], file: string): Sheet {
  const cut = changes.length > MOST_LISTED ? ` Only the first ${counted(MOST_LISTED)} are listed.` : "";
  const cells: Record<string, SheetCell> = {
    A1: { value: `Cells that changed when ${file} was opened`, role: "title" },
    A2: { value: `Random numbers and today's date always change. Check any other cell in Excel.${cut}`, role: "note" },
    A4: { value: "Cell", role: "heading" },
    B4: { value: "Saved in the file", role: "heading", align: "right" },
    C4: { value: "Calculated here", role: "heading", align: "right" },
    D4: { value: "Formula", role: "heading" },
  };
  changes.slice(0, MOST_LISTED).forEach(({ sheet, address, saved, now, formula = "(part of a spill)" }, i) => {
    const row = i + 5;
    cells[`A${row}`] = { value: `${sheet}!${address}` };
    cells[`B${row}`] = cellOf(saved);
    cells[`C${row}`] = cellOf(now);
    cells[`D${row}`] = { value: formula };
  });
  return { name: "Changed on opening", cells, columnWidths: [200, 150, 150, 420] };
}
