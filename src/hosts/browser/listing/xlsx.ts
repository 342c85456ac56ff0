import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { findHeader, PREAMBLE } from "./header";
import { checkSize, dateCell, type Listing, type ListingCell } from "./listing";

const MOST_BYTES_UNPACKED = 300_000_000;
const MILLISECONDS_A_DAY = 86_400_000;
/** Excel's number for 1 January 1970. */
const EPOCH = 25_569;

/** The values of every sheet. Formulas give their last result, and text stays text. */
export async function readXlsx(bytes: Uint8Array): Promise<Listing[]> {
  const sheets = await Promise.resolve(bytes)
    .then((packed) => readXlsxFile(withErrorsAsText(packed)))
    .catch((cause: unknown) => {
      if (cause instanceof RangeError) throw new Error("It is too large. Save the listing alone, as CSV.", { cause });
      throw new Error("It is damaged, or is not an .xlsx workbook. Open it in Excel, and save it again.", { cause });
    });
  return sheets.map(({ sheet, data }) => {
    checkSize(data);
    const rows = data.map((row) => row.map(toCell));
    const values = rows.slice(0, PREAMBLE).map((row) => row.map((cell) => cell?.value));
    return { name: sheet, rows, header: findHeader(values) };
  });
}

function toCell(value: unknown): ListingCell | undefined {
  if (value instanceof Date) return dateCell(Math.round(value.getTime() / 1000) / (MILLISECONDS_A_DAY / 1000) + EPOCH);
  if (typeof value === "boolean") return { value: String(value).toUpperCase() };
  return typeof value === "number" || typeof value === "string" ? { value } : undefined;
}

const CELL = /<((?:\w+:)?)c( [^>]*[^/])>(.*?)<\/\1c>/gs;

/**
 * The reader takes an error cell, and a formula that was never calculated, for an empty one, so a claim would vanish.
 * This makes them text first. It packs without compression, for which the reader would start a worker from a blob.
 */
function withErrorsAsText(bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isRead = /\.(xml|rels)$/.test(name);
      if (isRead && (size += originalSize) > MOST_BYTES_UNPACKED) throw new RangeError();
      return isRead;
    },
  });
  for (const name of Object.keys(parts).filter((name) => name.includes("worksheets/"))) {
    const mended = strFromU8(parts[name]).replace(CELL, (cell, prefix: string, attributes: string, content: string) => {
      const result = /<(?:\w+:)?v(?: [^>]*)?>([^<]+)</.exec(content)?.[1];
      const isUncalculated = !result && /<(\w+:)?f\b/.test(content) && !/ t=["'](str|inlineStr)/.test(attributes);
      if (!isUncalculated && !/ t=["']e["']/.test(attributes)) return cell;
      const others = attributes.replace(/ t=["']\w+["']/, "");
      return `<${prefix}c${others} t="str"><${prefix}v>${result ?? "#N/A"}</${prefix}v></${prefix}c>`;
    });
    parts[name] = strToU8(mended);
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}
