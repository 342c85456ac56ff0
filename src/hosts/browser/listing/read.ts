import { quoted } from "../../../notation/nearest";
import { columnLetters } from "../../../sheet/address";
import { readColumn, textCell } from "./columns";
import { decode } from "./decode";
import type { Listing, Settle } from "./listing";
import { withDashesAsNil } from "./nil";
import { splitFields } from "./split";
import { readXlsxListings } from "./xlsx";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** The sheets of a CSV or .xlsx file, whatever its name says it is. Throws an error that says what is wrong with "it". */
export async function readListings(bytes: Uint8Array, settle: Settle): Promise<Listing[]> {
  const startsWith = (signature: number[]): boolean => signature.every((byte, i) => bytes[i] === byte);
  if (startsWith(OLD_OFFICE))
    throw new Error("It is an .xls workbook, or has a password. Save it from Excel as .xlsx or CSV, without one.");
  const sheets = startsWith(ZIP) ? readXlsxListings(bytes) : [await readText(decode(bytes), settle)];
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some(Boolean)));
  if (filled.length === 0) throw new Error("It is empty.");
  return filled.map(withDashesAsNil);
}

async function readText(text: string, settle: Settle): Promise<Listing> {
  const { rows: fields, header, isInDoubt } = await splitFields(text, settle);
  const rows = fields.map((row) => row.map(textCell));
  // Titles stay text, and say nothing of how the columns are written.
  const top = header === undefined ? 0 : header + 1;
  const body = fields.slice(top);
  const width = isInDoubt ? 0 : body.reduce((widest, row) => Math.max(widest, row.length), 0);
  for (let column = 0; column < width; column++) {
    const heading = fields[top - 1]?.[column];
    const name = `column ${heading ? quoted(heading) : columnLetters(column)}`;
    const texts = body.map((row) => row[column] ?? "");
    (await readColumn(texts, name, settle)).forEach((cell, i) => cell && (rows[top + i][column] = cell));
  }
  return { rows, header };
}
