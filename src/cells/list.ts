import { MOST_CLAIMS } from "../core/fitting/sample";
import { badInputAt, type Place } from "../core/refusal";
import type { NumberReader } from "./numbers";
import { isEmpty, locate, maybeEmpty, type Range } from "./range";
import { findTotals, isTotalLabel } from "./totals";

/** The cells of one column or row. */
export interface Lane {
  readonly length: number;
  cellAt(line: number): unknown;
  place(line: number): Place;
}

export interface List {
  readonly amounts: Float64Array;
  /** The line that each amount came from. */
  readonly lines: Int32Array;
  /** The totals that were left out. */
  readonly totals: { readonly line: number; readonly amount: number }[];
}

/** Refuses too long a range before any of its cells is read. */
export function checkLength(length: number, name: string): void {
  if (length <= MOST_CLAIMS) return;
  throw badInputAt(name, `is ${length} cells long, and the most is ${MOST_CLAIMS}, a whole column. Use fewer.`);
}

/** The cells of a range that is one column, or else one row of this `width`. */
export function laneOf(range: Range, name: string, width: number): Lane {
  const rows = range.length;
  return width === 1
    ? { length: rows, cellAt: (line) => range[line][0], place: (line) => locate(name, line, 0, rows, 1) }
    : { length: width, cellAt: (line) => range[0][line], place: (line) => locate(name, 0, line, 1, width) };
}

/** How many lines above the last of `lines` are neither among them nor totals. */
export function skippedLines(lines: ArrayLike<number>, totals: readonly { readonly line: number }[]): number {
  const last = lines[lines.length - 1];
  return last + 1 - lines.length - totals.filter(({ line }) => line < last).length;
}

/** Whether a cell repeats one of the headings before line `first`, as it does at the top of each printed page. */
export function repeatedHeading({ cellAt }: Lane, first: number): (cell: unknown) => boolean {
  const headings = new Set<unknown>();
  for (let line = 0; line < first; line++) if (!maybeEmpty(cellAt(line))) headings.add(cellAt(line));
  return (cell) => typeof cell === "string" && headings.has(cell);
}

/**
 * Reads the amounts from line `first` on, without empty cells, repeated headings and totals.
 * @param isLabelled Whether a cell beside the line calls it a total.
 */
export function readList(lane: Lane, first: number, read: NumberReader, isLabelled?: (line: number) => boolean): List {
  const { amounts, lines, underLabel } = readCells(lane, first, read);
  const labelled = new Set(underLabel);
  if (isLabelled) lines.forEach((line, i) => amounts[i] !== 0 && isLabelled(line) && labelled.add(i));
  const { found, doubtful } = findTotals(amounts, labelled);
  const isTotal = new Set(found);
  const stray = underLabel.find((i) => !isTotal.has(i));
  if (stray !== undefined) {
    throw badInputAt(
      lane.place(lines[stray]),
      `is ${amounts[stray]}, which follows the label of a total but is not the sum of ` +
        "the amounts before it. Leave the label out of the range, and the amount too unless it is a claim.",
    );
  }
  if (doubtful !== undefined) {
    throw badInputAt(
      lane.place(lines[doubtful]),
      `is ${amounts[doubtful]}, the sum of other amounts, so it may be a total. ` +
        "Leave every total and subtotal out of the range, or move it to second place if it is a claim.",
    );
  }
  if (found.length === 0) return { amounts, lines, totals: [] };
  const isKept = (_: number, i: number): boolean => !isTotal.has(i);
  const totals = found.map((i) => ({ line: lines[i], amount: amounts[i] }));
  return { amounts: amounts.filter(isKept), lines: lines.filter(isKept), totals };
}

/** `underLabel` holds the places of the amounts that come next after a cell such as "Total". */
function readCells(lane: Lane, first: number, read: NumberReader) {
  const { length, cellAt, place } = lane;
  const isRepeat = repeatedHeading(lane, first);
  const amounts = new Float64Array(length - first);
  const lines = new Int32Array(length - first);
  const underLabel: number[] = [];
  const readAt = (line: number): number => read(cellAt(line), () => place(line));
  let count = 0;
  let label = false;
  for (let line = first; line < length; line++) {
    const cell = cellAt(line);
    if (typeof cell === "number" && Number.isFinite(cell)) amounts[count] = cell;
    else if (isEmpty(cell) || isRepeat(cell)) continue;
    else if (isTotalLabel(cell)) {
      label = true;
      continue;
    } else amounts[count] = readAt(line);
    if (label && cell !== 0) {
      underLabel.push(count);
      label = false;
    }
    lines[count++] = line;
  }
  return { amounts: amounts.subarray(0, count), lines: lines.subarray(0, count), underLabel };
}

const MOST_NAMED = 5;

/** Refuses negative amounts, naming the first few and counting the rest. */
export function refuseNegatives(amounts: ArrayLike<number>, where: (index: number) => Place): void {
  const places: number[] = [];
  for (let i = 0; i < amounts.length; i++) if (amounts[i] < 0) places.push(i);
  if (places.length === 0) return;
  const others = places.slice(1, MOST_NAMED).map((i) => `${where(i).name} is ${amounts[i]}`);
  throw badInputAt(
    where(places[0]),
    `is ${amounts[places[0]]}, a negative amount. Net it against its claim, or leave it out.` +
      (others.length > 0 ? ` There are ${places.length} in all: ${others.join(", ")}` : "") +
      (places.length > MOST_NAMED ? ", and more." : others.length > 0 ? "." : ""),
  );
}
