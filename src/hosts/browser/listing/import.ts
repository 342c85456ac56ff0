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

/**
 * Adds a sheet for each one in `file`, shows the longest listing, and tells the pane where it is. Resolves to a summary for
 * the user, or to undefined if they cancelled.
 */
export async function importInto(grid: Grid, file: File, name: string): Promise<string | undefined> {
  const listings = await readFile(file);
  if (!listings) return undefined;
  const added = listings.map((listing) => ({
    listing,
    sheet: addWorksheet(grid, { name: listing.name ?? name, ...toSheet(listing) }),
  }));
  const longest = added.reduce((a, b) => (b.listing.rows.length > a.listing.rows.length ? b : a));
  grid.sheetNamed(longest.sheet)?.activate();
  for (const listener of grid.importListeners) listener(formatReference(longest.sheet, tableOf(longest.listing)));
  return added.map(({ listing, sheet }) => summary(listing, sheet)).join(" ");
}

async function readFile(file: File): Promise<Listing[] | undefined> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`It is larger than ${MOST_MEGABYTES} MB. Delete the columns that you do not need.`);
  try {
    return await readListings(new Uint8Array(await file.arrayBuffer()), settle);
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
