// How wide each column of a listing is, and how its numbers are shown.
import { bodyOf, isNumber, widthOf, type Listing, type ListingCell } from "./listing";

/** A column's look is judged from about this many rows, spread over the listing since it may be sorted by size. */
const SAMPLE_ROWS = 1000;
const AMOUNT_HEADING = /amount|incurred|loss|paid|reserve|cost|size|premium|limit|deductible|total/i;
const OTHER_HEADING = /\b(id|no|nr|number|ref|code|year|date)\b/i;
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
  const [title, isWhole] = [String(heading?.value ?? ""), plain.every(Number.isInteger)];
  const isNamedAmount = AMOUNT_HEADING.test(title) && !OTHER_HEADING.test(title.replace(/([a-z])([A-Z])|_/g, "$1 $2"));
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
