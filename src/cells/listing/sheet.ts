// Finds the table in a broker's listing: its titles, its header row and its columns.
import { parseDateText } from "../date-text";
import { isHeading } from "../headings";
import { checkLength } from "../list";
import { isNumeric } from "../numbers";
import { isEmpty, locate, maybeEmpty, widthOf, type Range } from "../range";
import { badInputAt, type Place } from "../../core/refusal";
import { isKnownHeader, wordsOf } from "./vocabulary";

export interface Column {
  readonly index: number;
  /** Its header as typed, or "column 3" if it has none. */
  readonly name: string;
  /** The header in the form that the vocabulary matches. It is empty if there is none. */
  readonly words: string;
  /** Some of its filled cells, from all through the listing. */
  readonly sample: readonly unknown[];
}

export interface ListingSheet {
  readonly range: Range;
  /** The rows above the header. */
  readonly titles: Range;
  readonly header?: readonly unknown[];
  /** The first row below the header. */
  readonly first: number;
  /** The columns that have a header or any content. */
  readonly columns: readonly Column[];
  place(row: number, column: Column): Place;
}

/** The header is looked for until this many rows with figures have passed. A title block may hold a few. */
const MOST_ROWS_WITH_FIGURES = 6;

const SAMPLE_SIZE = 300;

/** @param range Without its empty last rows. */
export function findTable(range: Range, name: string): ListingSheet {
  const width = widthOf(range);
  checkLength(width, name);
  const headerRow = findHeader(range);
  const header = headerRow === undefined ? undefined : range[headerRow];
  const first = (headerRow ?? -1) + 1;
  const columns = Array.from({ length: width }, (_, index): Column => {
    const typed = maybeEmpty(header?.[index]) ? "" : String(header?.[index]).replace(/\s+/g, " ").trim();
    const filled: unknown[] = [];
    for (let row = first; row < range.length; row++) {
      const cell = range[row][index];
      if (!isNil(cell) && cell !== header?.[index]) filled.push(cell);
    }
    const stride = Math.ceil(filled.length / SAMPLE_SIZE);
    const sample = filled.filter((_, i) => i % stride === 0);
    return { index, name: typed || `column ${index + 1}`, words: wordsOf(typed), sample };
  }).filter(({ words, sample }) => words !== "" || sample.length > 0);
  if (columns.every(({ sample }) => sample.length === 0))
    throw badInputAt(name, "holds no claims. Select the whole listing, with its header row.");
  const place = (row: number, column: Column): Place => ({
    ...locate(name, row, column.index, range.length, width),
    name: `${name} (row ${row + 1}, ${column.name})`,
  });
  return { range, titles: range.slice(0, headerRow ?? 0), header, first, columns, place };
}

/** Whether a cell is empty, or holds an amount of nothing as accountants write it. */
export function isNil(cell: unknown): boolean {
  return maybeEmpty(cell) || (typeof cell === "string" && /^\s*(?:[-–—]+|nil|\p{Sc}\s*[-–—])\s*$/iu.test(cell));
}

/** Whether a cell holds an amount or a date. */
export function isFigure(cell: unknown): boolean {
  return !maybeEmpty(cell) && (isNumeric(cell) || (typeof cell === "string" && parseDateText(cell) !== undefined));
}

/**
 * The row of text that is most like a header: it has the most headings, and the most that the vocabulary knows. Of
 * two alike, it is the later unless figures come between them. It must head most of the columns below it.
 */
function findHeader(range: Range): number | undefined {
  let best: { row: number; score: number; figuresAbove: number } | undefined;
  let [figures, widest] = [0, 0];
  for (let row = 0; row < range.length && figures < MOST_ROWS_WITH_FIGURES; row++) {
    const cells = range[row].filter((cell) => !maybeEmpty(cell));
    const headings = cells.filter(
      (cell) => typeof cell === "string" && !isFigure(cell) && (isHeading(cell) || isKnownHeader(cell)),
    );
    const known = headings.filter(isKnownHeader).length;
    const score = headings.length + 2 * known;
    const isBetter = score > (best?.score ?? 0);
    // Beside known headers, the columns of a claim's development may be headed by years or dates.
    if (cells.some(isFigure) && !(isBetter && known >= 2 && figures === 0)) {
      figures++;
      widest = Math.max(widest, cells.filter(isFigure).length);
    } else if (isBetter || (score === best?.score && figures === best.figuresAbove)) {
      best = { row, score, figuresAbove: figures };
    }
  }
  if (!best) return undefined;
  const isTitle = widest > 1 && range[best.row].filter((cell) => !isEmpty(cell) && cell !== 0).length === 1;
  return isTitle || (best.figuresAbove > 0 && best.figuresAbove === figures) ? undefined : best.row;
}
