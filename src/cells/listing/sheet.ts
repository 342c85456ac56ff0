// Finds the table in a broker's listing: its titles, its header and its columns.
import { badInputAt, type Place } from "../../core/refusal";
import { parseMoneyText } from "../../notation/money";
import { locate, maybeEmpty, widthOf, type Range } from "../range";
import { findHeader, isFigure } from "./header";
import { wordsOf } from "./vocabulary";

export interface Column {
  readonly index: number;
  /** Its header as typed, or "column 3" if it has none. */
  readonly name: string;
  /** The header in the form that the vocabulary matches. It is empty if there is none. */
  readonly words: string;
  /** Some of its filled cells, from all through the listing. */
  readonly sample: readonly unknown[];
  /** How many of its cells are filled. */
  readonly filled: number;
}

export interface ListingSheet {
  readonly range: Range;
  /** The rows above the header, and those below the last row with a figure. */
  readonly titles: Range;
  readonly footnotes: Range;
  /** The cells of the header's last row. */
  readonly header?: readonly unknown[];
  /** The first row below the header. */
  readonly first: number;
  /** The columns that have a header or any content. */
  readonly columns: readonly Column[];
  place(row: number, column: Column): Place;
}

const SAMPLE_SIZE = 300;

/** @param range Without its empty last rows. */
export function findTable(range: Range, name: string): ListingSheet {
  const width = widthOf(range);
  const found = findHeader(range);
  const header = found && range[found.row];
  const first = (found?.row ?? -1) + 1;
  const columns = Array.from({ length: width }, (_, index): Column => {
    const typed = found?.names[index] ?? "";
    const contents = sampleOf(range, first, index, header?.[index]);
    return { index, name: typed || `column ${index + 1}`, words: wordsOf(typed), ...contents };
  }).filter(({ words, sample }) => words !== "" || sample.length > 0);
  if (columns.every(({ sample }) => sample.length === 0))
    throw badInputAt(name, "holds no claims. Select the whole listing, with its header row.");
  const place = (row: number, column: Column): Place => ({
    ...locate(name, row, column.index, range.length, width),
    name: `${name} (row ${row + 1}, ${column.name})`,
  });
  const end = Math.max(first, range.findLastIndex((cells) => cells.some(isFigure)) + 1);
  const titles = range.slice(0, found?.top ?? range.findIndex((cells) => cells.some(isFigure)));
  return { range, titles, footnotes: range.slice(end), header, first, columns, place };
}

/** The stride shares no factor with a small number, so that rows which repeat in a short cycle are all seen. */
function sampleOf(range: Range, first: number, column: number, heading: unknown): Pick<Column, "sample" | "filled"> {
  const isFilled = (cell: unknown): boolean =>
    !isNil(cell) && !isNotAvailable(cell) && (cell !== heading || typeof cell === "number");
  let filled = 0;
  for (let row = first; row < range.length; row++) filled += Number(!maybeEmpty(range[row][column]));
  let stride = Math.ceil(filled / SAMPLE_SIZE) || 1;
  while ([2, 3, 5].some((factor) => stride % factor === 0)) stride--;
  const sample: unknown[] = [];
  for (let row = first, skipped = stride; row < range.length; row++) {
    const cell = range[row][column];
    if (maybeEmpty(cell) || ++skipped < stride || !isFilled(cell)) continue;
    sample.push(cell);
    skipped = 0;
  }
  return { sample, filled };
}

/** Whether a cell says that it has no value, as statistical programs write an empty one. */
export const isNotAvailable = (cell: unknown): boolean =>
  typeof cell === "string" && cell.length < 7 && /^\s*(?:n\/?a|n\.a\.?|null)\s*$/i.test(cell);

/** Whether a cell is empty, or holds an amount of nothing as accountants write it. */
export function isNil(cell: unknown): boolean {
  return maybeEmpty(cell) || (typeof cell === "string" && /^\s*(?:[-–—]+|nil|\p{Sc}\s*[-–—])\s*$/iu.test(cell));
}

export const isAmount = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && parseMoneyText(cell) !== undefined);

/** Whether more than half of a column's filled cells pass a test. */
export const mostly = ({ sample }: Column, test: (cell: unknown) => boolean): boolean =>
  sample.filter(test).length > sample.length / 2;

/** A cell as a key, by which 17, "17" and " 17 " are the same, and so are "k17" and "K17". It is "" if the cell is empty. */
export const keyOf = (cell: unknown): string => (maybeEmpty(cell) ? "" : String(cell).trim().toUpperCase());

const NO_CODE =
  /^(?:[-–—?.]+|0+|n\/?a|n\.a\.?|none|null|nil|no|n|false|tb[acd]|unknown|various|(?:non|no|not)[- ]?cat)$/i;

/** The key of a claim's number or an event's code, or "" if the cell says that there is none. */
export function codeOf(cell: unknown): string {
  const key = keyOf(cell);
  return typeof cell === "string" && key.length < 8 && NO_CODE.test(key) ? "" : key;
}
