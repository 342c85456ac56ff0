// The one finder of a listing's header, for the functions, the pane, Import and sorting.
import { isoDate, parseDateText } from "../date-text";
import { isHeading } from "../headings";
import { isNumeric } from "../numbers";
import { isEmpty, maybeEmpty, widthOf, type Range } from "../range";
import { isLikelyValuationDate } from "./moments";
import { stampsOfHeaders } from "./stamps";
import { isKnownHeader } from "./vocabulary";

export interface Header {
  /** Its first and its last row, from 0. They differ where one row groups the columns of the next. */
  readonly top: number;
  readonly row: number;
  /** The header of each column, or "" where it has none. */
  readonly names: readonly string[];
}

/** The header is looked for among this many rows that hold anything. */
export const PREAMBLE = 60;

/** After this many rows with figures the claims have begun, unless those rows are a label and its value. */
const MOST_ROWS_WITH_FIGURES = 6;

/** Whether a cell holds an amount or a date. */
export function isFigure(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number" && cell !== 0;
  return /\p{Nd}/u.test(cell) && (isNumeric(cell) || parseDateText(cell) !== undefined);
}

const isWords = (cell: unknown): boolean =>
  typeof cell === "string" && !isFigure(cell) && (isHeading(cell) || isKnownHeader(cell));

export function findHeader(range: Range): Header | undefined {
  const row = likeliestHeader(range);
  if (row === undefined) return undefined;
  const below = range.slice(row + 1, row + 1 + MOST_ROWS_WITH_FIGURES);
  const isLone = range[row].filter((cell) => !maybeEmpty(cell)).length === 1;
  if (isLone && below.some((cells) => cells.filter(isFigure).length > 1)) return undefined;

  const width = widthOf([range[row], ...below]);
  const namesIn = (index: number): string[] => Array.from({ length: width }, (_, i) => nameOf(range[index], i));
  const isUsed = (column: number): boolean => below.some((cells) => !maybeEmpty(cells[column]));
  const names = namesIn(row);
  const isWanting = (column: number): boolean =>
    names[column] === "" ? isUsed(column) : names.indexOf(names[column]) !== names.lastIndexOf(names[column]);
  const wanting = [...names.keys()].filter(isWanting);
  if (wanting.length === 0) return { top: row, row, names };

  const next = range[row + 1] ?? [];
  if (isSubheader(next, names) && wanting.some((column) => nameOf(next, column) !== "")) {
    const lower = namesIn(row + 1);
    return { top: row, row: row + 1, names: joined(names, lower, (column) => lower[column] !== "") };
  }
  const upper = row > 0 ? namesIn(row - 1) : [];
  if (upper.filter(Boolean).length < 2) return { top: row, row, names };
  return { top: row - 1, row, names: joined(upper, names, (column) => names[column] !== "" && isWanting(column)) };
}

/**
 * The row that is most like a header: it has the most headings, and the most that the vocabulary knows. Of two alike,
 * it is the later unless figures come between them.
 */
export function likeliestHeader(range: Range): number | undefined {
  let best: { row: number; score: number; figuresAbove: number; width: number } | undefined;
  let figures = 0;
  let filled = 0;
  let areLabelled = true;
  for (let row = 0; row < range.length && filled < PREAMBLE; row++) {
    const cells = range[row].filter((cell) => !maybeEmpty(cell));
    if (cells.length === 0) continue;
    filled++;
    const headings = cells.filter(isWords);
    const known = headings.filter(isKnownHeader).length;
    const isSettled = best !== undefined && best.score > 3 && best.figuresAbove < figures;
    if (figures >= MOST_ROWS_WITH_FIGURES && (isSettled || !areLabelled) && best?.figuresAbove !== figures) break;
    const numbers = cells.filter(isFigure);
    const score = headings.length + 2 * known;
    // A title may have as many known words as a header that is mostly years, but it is far narrower.
    const isUnderTitle = best !== undefined && 2 * best.width < cells.length && known >= 1 && areValuations(numbers);
    const isBetter = score > (best?.score ?? 0) || isUnderTitle;
    // The columns of a claim's development may be headed by years, dates or ages.
    const headsValuations = isBetter && (known >= 1 || numbers.length > 2) && areValuations(numbers);
    if (numbers.length > 0 && !headsValuations && !(isBetter && known >= 2 && figures === 0)) {
      figures++;
      areLabelled &&= isWords(cells[0]) && numbers.length <= 2;
    } else if (figures >= MOST_ROWS_WITH_FIGURES && headings.length < 3) continue;
    else if (isBetter || (score === best?.score && figures === best.figuresAbove))
      best = { row, score, figuresAbove: figures, width: cells.length };
  }
  return best && !(best.figuresAbove > 0 && best.figuresAbove === figures) ? best.row : undefined;
}

/** Whether these figures are a run of valuations, or several such runs side by side, in steps of about one length. */
function areValuations(cells: readonly unknown[]): boolean {
  const stamps = stampsOfHeaders([...new Set(cells)]);
  if (stamps.length < 2 || stamps.some((stamp) => !stamp || stamp.isAge !== stamps[0]?.isAge)) return false;
  const times = stamps.map((stamp) => stamp?.at ?? NaN);
  const steps = times.slice(1).map((time, i) => time - times[i]);
  // The last valuation may come in the middle of a year.
  const isSteady = steps.every(
    (step, i) => step / steps[0] > (i === steps.length - 1 ? 0 : 0.9) && step / steps[0] < 1.1,
  );
  return isSteady && (!stamps[0]?.isAge || times[0] <= 12 * Math.abs(steps[0]));
}

function nameOf(cells: readonly unknown[], column: number): string {
  const cell = cells[column];
  // Ages may count from 0, which is otherwise an empty cell.
  if (isEmpty(cell) || (cell === 0 && cells[column + 1] !== 1)) return "";
  return isLikelyValuationDate(cell) ? isoDate(cell) : String(cell).replace(/\s+/g, " ").trim();
}

/** Whether a row names the parts of the columns above it, and so leaves the first of those columns empty. */
function isSubheader(cells: readonly unknown[], above: readonly string[]): boolean {
  const filled = cells.filter((cell) => !maybeEmpty(cell));
  const isHeadings = filled.every(isWords) ? filled.filter(isKnownHeader).length >= 2 : areValuations(filled);
  return isHeadings && filled.length >= 2 && maybeEmpty(cells[above.findIndex(Boolean)]);
}

/** Two rows as one. A group's name is written once, over the first of its columns. */
function joined(upper: readonly string[], lower: readonly string[], isInGroup: (column: number) => boolean): string[] {
  let group = "";
  return lower.map((name, column) => {
    group = upper[column] || group;
    return isInGroup(column) ? `${group} ${name}`.trim() : name || upper[column];
  });
}
