import Papa from "papaparse";
import { findHeader, isFigure, likeliestHeader } from "../../../cells/listing/header";
import { quoted } from "../../../notation/nearest";
import { checkSize, type Settle } from "./listing";

const SAMPLE_ROWS = 1000;
/** No decoded text holds this character, so with it as the delimiter each line is one field. */
const NONE = "\0";

export interface Fields {
  readonly rows: readonly (readonly string[])[];
  readonly header?: number;
  /** The user left open whether commas separate columns, so nothing is to be read as a number. */
  readonly isInDoubt: boolean;
}

/** Splits a text listing into trimmed fields. */
export async function splitFields(file: string, settle: Settle): Promise<Fields> {
  const [declaration = "", declared] = /^"?sep=(.)"?[;, \t]*\n/i.exec(file) ?? [];
  const text = file.slice(declaration.length);
  const delimiter = declared ?? otherDelimiter(text) ?? (await commaOrNone(text, settle));
  const { data, errors } = parse(text, delimiter ?? NONE);
  const lineOf = (row: number): number => row + (declared ? 2 : 1);
  if (errors.length > 0) {
    const line = lineOf(text.slice(0, errors[0].index).split("\n").length - 1);
    throw new Error(`Line ${line} has a quotation mark that is not closed, or text after one. Correct that line.`);
  }
  const rows = data.map(trimmed);
  while (rows.at(-1)?.length === 0) rows.pop();
  checkSize(rows);
  const header = findHeader(rows)?.row;
  if (delimiter === "," && header !== undefined) {
    const { length } = data[header];
    const long = rows.findIndex((row, i) => i > header && row.length > length && row.some(isFigure));
    if (long >= 0) {
      throw new Error(
        `Row ${lineOf(long)} has ${rows[long].length} fields and the header has ${length}, so a comma may have split ` +
          "an amount. Put such amounts in quotation marks, or name every column in the header.",
      );
    }
  }
  return { rows, header, isInDoubt: delimiter === undefined };
}

function parse(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  // Some programs write a space between the delimiter and a quoted field.
  const tight = /^[,;|]$/.test(delimiter)
    ? text.replace(new RegExp(`"(?:[^"]|"")*"|([${delimiter}]) +(?=")`, "g"), (found, mark?: string) => mark ?? found)
    : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

function trimmed(row: readonly string[]): string[] {
  const fields = row.map((field) => field.trim());
  return fields.slice(0, fields.findLastIndex(Boolean) + 1);
}

/** Finds a tab, semicolon or bar that separates the fields. It must be on as many lines as the comma is, or read as many digits as numbers and dates. */
function otherDelimiter(text: string): string | undefined {
  const sample = text.slice(0, 100 * SAMPLE_ROWS);
  const lines = sample
    .replace(/"[^"]*"/g, "x")
    .split("\n")
    .filter((line) => line.trim());
  const linesWith = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  const digitsRead = (delimiter: string): number =>
    parse(sample, delimiter, SAMPLE_ROWS).data.flat().filter(isFigure).join("").replace(/\D/g, "").length;
  return ["\t", ";", "|"]
    .filter((delimiter) => 3 * linesWith(delimiter) > lines.length)
    .sort((a, b) => linesWith(b) - linesWith(a))
    .find((delimiter) => linesWith(delimiter) >= linesWith(",") || digitsRead(delimiter) >= digitsRead(","));
}

/** A line such as 1990,75 may be two fields or one amount. The header tells which, or else the user does. */
async function commaOrNone(text: string, settle: Settle): Promise<string | undefined> {
  const lines = text.split("\n", SAMPLE_ROWS).filter((line) => line.trim());
  const fields = lines.map((line) => parse(line, ",").data[0]);
  const split = lines.filter((_, i) => fields[i].length > 1 && fields[i].some(isFigure));
  const whole = split.filter(isFigure);
  const header = likeliestHeader(fields);
  if (2 * whole.length <= split.length) return ",";
  if (header !== undefined && fields[header].length === 1) return NONE;
  const fits = (row: string[], i: number): boolean => !row.some(isFigure) || i < (header ?? 0) || row.length > 1;
  if (header !== undefined && !/, [^"]/.test(lines[header]) && fields.every(fits)) return ",";
  const answer = await settle({
    question: `Lines such as ${quoted(whole[0])} may hold one amount, or several columns.`,
    options: [
      { label: "One amount", value: "one column" },
      { label: "Several columns", value: "columns" },
    ],
  });
  return answer && (answer === "columns" ? "," : NONE);
}
