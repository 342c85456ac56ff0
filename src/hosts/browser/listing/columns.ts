// Turns a column of texts into numbers or dates, with the readers that the worksheet functions use.
import { isoDate, parseDateText, type DateOrder } from "../../../cells/date-text";
import { dateReader } from "../../../cells/dates";
import { parseNumberText } from "../../../notation/number-text";
import { isNumeric, numberReader, type NumberReader } from "../../../cells/numbers";
import type { Range } from "../../../cells/range";
import { caught, placeOf, Refusal } from "../../../core/refusal";
import { quoted } from "../../../notation/nearest";
import { dateCell, type ListingCell, type Reading, type Settle } from "./listing";

interface Kind {
  holds(text: string): boolean;
  readings(text: string): Partial<Record<Reading, number>>;
  reader(column: Range): NumberReader;
  cell(value: number, text: string): ListingCell;
  show(value: number, reading: Reading): string;
}

/**
 * A code that would not survive as a number: it has a leading zero or too many digits, or looks like 12E3.
 * Two digits such as 05 are a month, a day or a year.
 */
const CODE = /^(0\d{2,}|\d{16,}|\d+e\d+)$/i;

const isWrittenAsAmount = (value: number, text: string): boolean =>
  (Math.abs(value) >= 1000 && /^\D*\d{1,3}[.,'’\s]\d{2,3}/.test(text) && !/\de/i.test(text)) ||
  parseNumberText(text)?.currency !== undefined;

const NUMBERS: Kind = {
  holds: (text) => isNumeric(text) && !CODE.test(text),
  readings: (text) => parseNumberText(text)?.readings ?? {},
  reader: numberReader,
  cell: (value, text) =>
    text.includes("%") ? { value, format: "0.00%" } : { value, isAmount: isWrittenAsAmount(value, text) },
  show: (value, mark) => `${value} (decimal ${mark === "." ? "point" : "comma"})`,
};

/** 1 March 1900. Spreadsheets miscount or cannot show the days before it. */
const FIRST_DATE = 61;
const ORDERS: Record<DateOrder, string> = { dmy: "day first", mdy: "month first", ymd: "year first" };

const DATES: Kind = {
  holds: (text) => Object.values(DATES.readings(text)).some((date) => date >= FIRST_DATE) && !isNumeric(text),
  readings: (text) => parseDateText(text)?.readings ?? {},
  reader: dateReader,
  cell: dateCell,
  show: (value, order) => `${isoDate(value)} (${ORDERS[order as DateOrder]})`,
};

/** For each reading, a text that can be read in no other way. Adding it to a column makes the readers follow the user's answer. */
const PROOFS: Partial<Record<Reading, string>> = {
  ".": "0.5",
  ",": "0,5",
  dmy: "31/01/2000",
  mdy: "01/31/2000",
  ymd: "99-01-31",
};

export const textCell = (text: string | undefined): ListingCell | undefined => (text ? { value: text } : undefined);

/** A column that cannot be read without a guess, or that mixes currencies, stays text from top to bottom. */
export async function readColumn(
  texts: readonly string[],
  name: string,
  settle: Settle,
): Promise<(ListingCell | undefined)[]> {
  const distinct = [...new Set(texts)].filter((text) => /\p{Nd}/u.test(text));
  for (const kind of [NUMBERS, DATES]) {
    const held = distinct.filter(kind.holds);
    if (held.length === 0 || 2 * held.length < distinct.length) continue;
    let cells = readAll(kind, held);
    if (typeof cells === "string") {
      const answer = await askAbout(kind, cells, name, settle);
      if (answer) cells = readAll(kind, held, PROOFS[answer]);
    }
    if (typeof cells === "string") break;
    const known = cells;
    return texts.map((text) => known.get(text) ?? textCell(text));
  }
  return texts.map(textCell);
}

/** The cell for each text, or else the first text that is refused. */
function readAll(kind: Kind, texts: readonly string[], proof?: string): Map<string, ListingCell> | string {
  const read = kind.reader([texts, [proof]]);
  const cells = new Map<string, ListingCell>();
  for (const text of texts) {
    const value = caught(() => read(text, () => placeOf(text)));
    if (value instanceof Refusal) return text;
    cells.set(text, kind.cell(value, text));
  }
  return cells;
}

async function askAbout(kind: Kind, text: string, name: string, settle: Settle): Promise<Reading | undefined> {
  const readings = Object.entries(kind.readings(text)) as [Reading, number][];
  if (new Set(readings.map(([, value]) => value)).size < 2) return undefined;
  return settle({
    question: `The file does not show how to read ${quoted(text)} in ${name}.`,
    options: readings.map(([reading, value]) => ({ label: kind.show(value, reading), value: reading })),
  });
}
