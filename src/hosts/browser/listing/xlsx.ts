import { findHeader } from "../../../cells/listing/header";
import type { BookCell } from "../../../sheet/book";
import { readXlsx } from "../../../sheet/xlsx/read";
import { checkSize, dateCell, type Listing, type ListingCell } from "./listing";

/** The values of every sheet, with the formats of their numbers. Formulas give their last result, and text stays text. */
export function readXlsxListings(bytes: Uint8Array): Listing[] {
  return readXlsx(bytes, () => true).book.sheets.map(({ name, cells }) => {
    const sparse: (ListingCell | undefined)[][] = [];
    for (const cell of cells) {
      const listed = toCell(cell);
      if (listed) (sparse[cell.row] ??= [])[cell.column] = listed;
    }
    checkSize(sparse);
    const rows = Array.from(sparse, (row = []) => Array.from(row));
    const values = rows.map((row) => row.map((cell) => cell?.value));
    return { name, rows, header: findHeader(values)?.row };
  });
}

function toCell({ value, formula, style }: BookCell): ListingCell | undefined {
  // A formula that was never calculated must not pass for an empty cell, or a claim would vanish.
  if (value === undefined) return formula ? { value: "#N/A" } : undefined;
  if (typeof value === "object") return { value: value.code };
  if (typeof value === "boolean") return { value: String(value).toUpperCase() };
  if (typeof value === "string") return value.trim() ? { value: value.trim() } : undefined;
  const { format = "" } = style ?? {};
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (/[dy]/i.test(codes)) return dateCell(value);
  return /[0#h]/.test(codes) ? { value, format } : { value };
}
