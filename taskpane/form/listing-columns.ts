// First guesses at the columns of a listing. The form shows each guess, and the user can overrule it.
import { parseNumberText } from "../../src/notation/number-text";
import type { CellValue, RangeValues } from "../workbook";

type Listing = RangeValues["values"];

const SAMPLED_ROWS = 200;
const DATE_HEADER = /date|datum|dato\b|fecha|occur|\bday\b|\bdol\b/i;
const AMOUNT_HEADER = /amount|incurred|loss|paid|cost|size|gross|total|betrag|montant|importe/i;
const OTHER_HEADER = /\b(id|no|nr|number|ref|year|policy|count)\b/i;
/** The serial numbers of 1950 and 2100. */
const DATES = [18264, 73051];

const isDateText = (cell: CellValue): boolean =>
  typeof cell === "string" &&
  /^\s*\d{1,4}[-/. ]+(\d{1,2}|\p{L}{3,})[-/. ]+\d{2,4}\b/u.test(cell) &&
  !parseNumberText(cell);
const isAmount = (cell: CellValue): boolean =>
  typeof cell === "number" || (typeof cell === "string" && parseNumberText(cell) !== undefined);
const isData = (cell: CellValue): boolean => isAmount(cell) || isDateText(cell);

/** The text just above the first row of data. */
export function headerOf(listing: Listing, column: number): string {
  const above = listing.slice(
    0,
    Math.max(
      0,
      listing.findIndex((row) => row.some(isData)),
    ),
  );
  return String(above.findLast((row) => row.some((cell) => cell !== null && cell !== ""))?.[column] ?? "");
}

function columnsOf(
  listing: Listing,
): { index: number; header: string; most(test: (cell: CellValue) => boolean): boolean }[] {
  const first = Math.max(
    0,
    listing.findIndex((row) => row.some(isData)),
  );
  const rows = listing.slice(first, first + SAMPLED_ROWS);
  return listing[0].map((_, index) => {
    const cells = rows.map((row) => row[index]).filter((cell) => cell !== null && cell !== "");
    const header = headerOf(listing, index).replaceAll("_", " ");
    return { index, header, most: (test) => cells.filter(test).length > 0.8 * cells.length };
  });
}

export function guessDates(listing: Listing): number | undefined {
  if (listing[0].length === 1) return undefined;
  const isDate = (cell: CellValue): boolean =>
    isDateText(cell) || (typeof cell === "number" && cell >= DATES[0] && cell <= DATES[1]);
  const columns = columnsOf(listing);
  const dated = columns.filter(({ most }) => most(isDate));
  const named = columns.find(({ header, most }) => DATE_HEADER.test(header) && most(isData));
  return (named ?? dated.find(({ header }) => !AMOUNT_HEADER.test(header) && !OTHER_HEADER.test(header)))?.index;
}

export function guessAmounts(listing: Listing): number | undefined {
  if (listing[0].length === 1) return 0;
  const dates = guessDates(listing);
  const numeric = columnsOf(listing).filter(
    ({ index, header, most }) =>
      index !== dates && most(isAmount) && !DATE_HEADER.test(header) && !OTHER_HEADER.test(header),
  );
  return (numeric.findLast(({ header }) => AMOUNT_HEADER.test(header)) ?? numeric.at(-1))?.index;
}
