import type { IWorksheetData } from "@univerjs/presets";
import { quoted } from "../../../notation/nearest";
import { columnLetters, formatReference } from "../../../sheet/address";
import type { Grid } from "../grid";
import { ask } from "../prompts";
import { addWorksheet } from "../workbook";
import { bodyOf, isNumber, tableOf, widthOf, type Doubt, type Listing, type Reading } from "./listing";
import { readListings } from "./read";
import { toSheet } from "./sheet";

const MOST_MEGABYTES = 50;

/** Thrown out of the readers when the user cancels. */
class Cancelled extends Error {}

/** Imports `file` to new sheets, shows the longest listing, and tells the pane where it is. Resolves as `importListing` does. */
export async function importInto(grid: Grid, file: File, name: string): Promise<string | undefined> {
  const added: { sheet: string; listing: Listing }[] = [];
  const report = await importListing(file, name, (data, listing) => {
    added.push({ sheet: addWorksheet(grid, data), listing });
    return added[added.length - 1].sheet;
  });
  if (report === undefined) return undefined;
  const { sheet, listing } = added.reduce((a, b) => (b.listing.rows.length > a.listing.rows.length ? b : a));
  grid.sheetNamed(sheet)?.activate();
  for (const listener of grid.importListeners) listener(formatReference(sheet, tableOf(listing)));
  return report;
}

/** Adds a sheet for each one in `file`. Resolves to a summary for the user, or to undefined if they cancelled. */
export async function importListing(
  file: File,
  name: string,
  addSheet: (sheet: Partial<IWorksheetData>, listing: Listing) => string,
): Promise<string | undefined> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`It is larger than ${MOST_MEGABYTES} MB. Delete the columns that you do not need.`);
  try {
    const listings = await readListings(new Uint8Array(await file.arrayBuffer()), settle);
    return listings
      .map((each) => summary(each, addSheet({ name: each.name ?? name, ...toSheet(each) }, each)))
      .join(" ");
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
