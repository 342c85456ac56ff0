// How wide each column of a listing is, and how its numbers are shown.
import { namesAnAmount, says, wordsOf } from "../../../cells/listing/vocabulary";
import { bodyOf, isNumber, widthOf, type Listing, type ListingCell } from "./listing";

/** A column's look is judged from about this many rows, spread over the listing since it may be sorted by size. */
const SAMPLE_ROWS = 1000;
/** In pixels, a column is its longest text at so much a character, within limits. */
const [CHARACTER, NARROWEST, WIDEST] = [8, 80, 280];

export interface ColumnLayout {
  readonly width: number;
  readonly format?: string;
  readonly align?: "right";
}

export function columnLayouts(listing: Listing): ColumnLayout[] {
  const { rows, header = -1 } = listing;
  const body = bodyOf(listing);
  const step = Math.ceil(body.length / SAMPLE_ROWS);
  const sample = body.filter((_, row) => row % step === 0 || row === body.length - 1);
  return Array.from({ length: widthOf(listing) }, (_, column) =>
    layOut(
      rows[header]?.[column],
      sample.flatMap((row) => row[column] ?? []),
    ),
  );
}

/**
 * Thousands get separators if the file had them, if they have decimals, or if their heading names an amount.
 * Other whole numbers do not, since they may be years or claim numbers.
 */
function layOut(heading: ListingCell | undefined, cells: readonly ListingCell[]): ColumnLayout {
  const plain = cells.flatMap(({ value, format }) => (typeof value === "number" && !format ? [value] : []));
  const isWhole = plain.every(Number.isInteger);
  const header = { words: wordsOf(String(heading?.value ?? "")) };
  const isMoneyWord =
    namesAnAmount(header) || says(header, "deductible", "limit", "expense") || /premium/.test(header.words);
  const isNamedAmount = isMoneyWord && !says(header, "identifier", "year", "date") && !/^claims?$/.test(header.words);
  const isMoney =
    plain.some((value) => Math.abs(value) >= 1000) &&
    (!isWhole || isNamedAmount || cells.some(({ isAmount }) => isAmount));
  const lengths = [heading ?? { value: "" }, ...cells].map(({ value, format }) =>
    typeof value === "string"
      ? value.length
      : format?.includes("yy")
        ? format.length
        : Math.round(value).toLocaleString("en").length + 4,
  );
  return {
    width: Math.min(WIDEST, Math.max(NARROWEST, CHARACTER * (Math.max(...lengths) + 2))),
    format: isMoney ? (isWhole ? "#,##0" : "#,##0.00") : undefined,
    align: 2 * cells.filter(isNumber).length > cells.length ? "right" : undefined,
  };
}
