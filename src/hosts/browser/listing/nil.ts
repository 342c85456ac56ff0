import { bodyOf, isNumber, widthOf, type Listing, type ListingCell } from "./listing";

/** Accounts write a nil amount as a dash, sometimes beside the currency. */
const DASH = /^\s*\p{Sc}?\s*[-\u2010-\u2015−]{1,2}\s*\p{Sc}?\s*$/u;

const isDash = (cell: ListingCell | undefined): boolean => typeof cell?.value === "string" && DASH.test(cell.value);

/** Reads a lone dash as 0 in a column of numbers, and as no date in a column of dates. Among texts it stays a text. */
export function withDashesAsNil(listing: Listing): Listing {
  const body = bodyOf(listing).map((row) => [...row]);
  for (let column = 0, width = widthOf(listing); column < width; column++) {
    const others = body.map((row) => row[column]).filter((cell) => cell && !isDash(cell));
    const numbers = others.filter(isNumber);
    if (2 * numbers.length <= others.length) continue;
    const format = numbers[0]?.format;
    const nil = format?.includes("yy") ? undefined : { value: 0, format };
    for (const row of body) if (isDash(row[column])) row[column] = nil;
  }
  return { ...listing, rows: [...listing.rows.slice(0, listing.rows.length - body.length), ...body] };
}
