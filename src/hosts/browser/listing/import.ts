import type { IColumnData, IWorksheetData } from "@univerjs/presets";
import { quoted } from "../../../notation/nearest";
import { columnLetters } from "../../address";
import { ask } from "../prompts";
import { contentOf, SHEET_SIZE, styleOf, type CellMatrix } from "../snapshot";
import type { Doubt, Listing, ListingCell, Reading } from "./listing";
import { readListings } from "./read";

const MOST_MEGABYTES = 50;

/** Thrown out of the readers when the user cancels. */
class Cancelled extends Error {}

/** Adds a sheet for each one in `file`. Resolves to a summary for the user, or to undefined if they cancelled. */
export async function importListing(
  file: File,
  name: string,
  addSheet: (sheet: Partial<IWorksheetData>) => string,
): Promise<string | undefined> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`It is larger than ${MOST_MEGABYTES} MB. Delete the columns that you do not need.`);
  try {
    const listings = await readListings(new Uint8Array(await file.arrayBuffer()), settle);
    return listings.map((each) => summary(each, addSheet({ name: each.name ?? name, ...toSheet(each) }))).join(" ");
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}

async function settle({ question, options }: Doubt): Promise<Reading | undefined> {
  const answer = await ask<Reading | null>("Which is meant?", question, [
    ...options,
    { label: "Leave as text", value: null },
  ]);
  if (answer === undefined) throw new Cancelled();
  return answer ?? undefined;
}

const bodyOf = ({ rows, header = -1 }: Listing): Listing["rows"] => rows.slice(header + 1);
const widthOf = ({ rows }: Listing): number => rows.reduce((widest, row) => Math.max(widest, row.length), 0);
const isNumber = (cell: ListingCell | undefined): boolean => typeof cell?.value === "number";

/** Counts the rows, and points to the first text in a column of numbers or dates, which a function would refuse. */
function summary(listing: Listing, name: string): string {
  const body = bodyOf(listing);
  const count = body.filter((row) => row.some(Boolean)).length;
  const imported = `Imported ${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"} to the sheet ${name}.`;
  for (let column = 0; column < widthOf(listing); column++) {
    const isText = (row: Listing["rows"][number]): boolean => typeof row[column]?.value === "string";
    const texts = body.filter(isText);
    if (texts.length === 0 || texts.length >= body.filter((row) => isNumber(row[column])).length) continue;
    const address = `${columnLetters(column)}${listing.rows.indexOf(texts[0]) + 1}`;
    return `${imported} Check ${address}: ${quoted(String(texts[0][column]?.value))} is text among numbers or dates.`;
  }
  return imported;
}

/** Widths are set from this many rows. In pixels, a column is its longest text at so much a character, within limits. */
const [SAMPLE_ROWS, CHARACTER, NARROWEST, WIDEST] = [200, 8, 80, 280];

function toSheet(listing: Listing): Partial<IWorksheetData> {
  const { rows, header } = listing;
  const sample = bodyOf(listing).slice(0, SAMPLE_ROWS);
  const columns = Array.from({ length: widthOf(listing) }, (_, column) => {
    const cells = sample.flatMap((row) => row[column] ?? []);
    const lengths = [rows[header ?? -1]?.[column] ?? { value: "" }, ...cells].map(({ value, format }) =>
      typeof value === "number" ? (format?.length ?? Math.min(12, String(value).length)) : value.length,
    );
    const width = Math.min(WIDEST, Math.max(NARROWEST, CHARACTER * (Math.max(...lengths) + 2)));
    return { width, format: cells.find(isNumber)?.format, isNumeric: 2 * cells.filter(isNumber).length > cells.length };
  });

  const cellData: CellMatrix = {};
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (!cell) return;
      const data = ((cellData[row] ??= {})[column] = contentOf(cell));
      const { format, isNumeric } = columns[column];
      if (row === header) data.s = styleOf({ role: "heading", align: isNumeric ? "right" : undefined });
      else if (isNumber(cell) && cell.format !== format) data.s = styleOf({ format: cell.format ?? "General" });
    }),
  );
  const columnData = columns.map(({ width, format }): IColumnData => ({ w: width, s: format && styleOf({ format }) }));
  // A header far down would freeze most of the window.
  const frozen = header !== undefined && header < 6 ? header + 1 : 0;
  return {
    rowCount: Math.max(SHEET_SIZE.rowCount, rows.length + 1000),
    columnCount: Math.max(SHEET_SIZE.columnCount, columns.length + 50),
    cellData,
    columnData: { ...columnData },
    ...(frozen > 0 && { freeze: { xSplit: 0, ySplit: frozen, startRow: frozen, startColumn: -1 } }),
  };
}
