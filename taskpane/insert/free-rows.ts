import type { Area } from "../calculation/expression";
import { externalAddress } from "../calculation/inputs";
import type { Workbook } from "../workbook";
import type { FreeRows } from "./layout";

/** How many empty rows lie under each picked table that can grow. One is left as a gap before anything further down. */
export async function freeRowsUnder(workbook: Workbook, sources: readonly Area[]): Promise<FreeRows> {
  const free: Record<string, number> = {};
  // A table itself comes before the columns that are taken from it, and before the look at the row under it.
  for (const table of sources.toSorted(
    (a, b) => b.values[0].length - a.values[0].length || a.values.length - b.values.length,
  )) {
    const { input, room, row, values } = table;
    if (!input?.key || !room || input.key in free) continue;
    const under = { ...table, row: row + values.length, values: Array(room - values.length + 1).fill(values[0]) };
    // At the foot of a sheet there are no such rows to read.
    const rows = (await workbook.read(externalAddress(under)).catch(() => undefined))?.values ?? [];
    const used = rows.findIndex((cells) => cells.some((cell) => cell !== null));
    free[input.key] = Math.max(0, (used < 0 ? rows.length : used) - 1);
  }
  return free;
}
