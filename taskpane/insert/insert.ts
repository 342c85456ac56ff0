import { addressOf } from "../../src/sheet/address";
import type { Work } from "../calculation/calculation";
import type { Area } from "../calculation/expression";
import type { Anchor, Workbook } from "../workbook";
import { freeRowsUnder } from "./free-rows";
import { layOut, type Layout } from "./layout";

const SHEET = { rows: 1_048_576, columns: 16_384 };

export interface Insertable extends Work {
  readonly title: string;
  readonly sheetName: string;
}

export interface Outcome {
  readonly intent: "success" | "warning" | "error";
  readonly message: string;
  /** Present when nothing was written because cells are in the way. */
  readonly overwrite?: () => Promise<Outcome>;
}

/** Resolves to the name that the new sheet was given, and to where the work lies on it. */
export async function addSheetOf(workbook: Workbook, work: Insertable): Promise<{ name: string; layout: Layout }> {
  const free = await freeRowsUnder(workbook, layOut(work.title, work).sources);
  const layout = layOut(work.title, work, 0, 0, free);
  const { cells, charts, columnWidths } = layout;
  const name = await workbook.addSheet({ name: work.sheetName, cells, charts, columnWidths });
  return { name, layout };
}

export async function insertAsSheet(workbook: Workbook, work: Insertable): Promise<Outcome> {
  const { name } = await addSheetOf(workbook, work);
  return { intent: "success", message: `Inserted as the sheet “${name}”.` };
}

export async function insertAtSelection(workbook: Workbook, work: Insertable): Promise<Outcome> {
  const anchor = await workbook.anchor();
  const layout = layOut(work.title, work, anchor.row, anchor.column);
  if (anchor.row + layout.rows > SHEET.rows || anchor.column + layout.columns > SHEET.columns)
    return { intent: "error", message: "There is not enough of the sheet beyond this cell. Select another." };
  const area = addressOf(anchor.row, anchor.column, layout.rows, layout.columns);
  if (layout.sources.some((source) => covers(anchor, layout, source))) {
    const message = `${area} would cover the data that the formulas read. Select another cell, or insert as a new sheet.`;
    return { intent: "error", message };
  }
  const write = async (): Promise<Outcome> => {
    // A formula that read the rows which the block is about to fill would read itself.
    const blocked = layout.sources.filter((source) => covers(anchor, layout, source, source.room));
    const clear = layout.sources.filter(({ input }) => !blocked.some((source) => source.input === input));
    const { cells, charts } = layOut(work.title, work, anchor.row, anchor.column, await freeRowsUnder(workbook, clear));
    await workbook.write(anchor.sheet, area, { cells, charts });
    return { intent: "success", message: `Inserted in ${area} of “${anchor.sheet}”.` };
  };
  if (await workbook.isEmpty(anchor.sheet, area)) return write();
  const message = `${area} of “${anchor.sheet}” is not empty. Replace everything in it?`;
  return { intent: "warning", message, overwrite: write };
}

function covers(
  anchor: Anchor,
  { rows, columns }: Layout,
  { place, row, column, values }: Area,
  height = values.length,
): boolean {
  return (
    [`${anchor.sheet}!`, `'${anchor.sheet.replaceAll("'", "''")}'!`].includes(String(place)) &&
    row < anchor.row + rows &&
    anchor.row < row + height &&
    column < anchor.column + columns &&
    anchor.column < column + values[0].length
  );
}
