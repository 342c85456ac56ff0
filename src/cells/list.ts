import { badInput } from "../core/refusal";
import type { NumberReader } from "./numbers";
import { isEmpty, maybeEmpty } from "./range";
import { findTotals, isTotalLabel } from "./totals";

/** The cells of one column or row. */
export interface Lane {
  readonly length: number;
  cellAt(line: number): unknown;
  place(line: number): string;
}

export interface List {
  readonly amounts: number[];
  /** The line that each amount came from. */
  readonly lines: number[];
  /** The totals that were left out. */
  readonly totals: { readonly line: number; readonly amount: number }[];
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
  const isRepeat = repeatedHeading(lane, first);
  const [amounts, lines]: number[][] = [[], []];
  const underLabel = new Set<number>();
  let line = first;
  let label = false;
  const where = (): string => lane.place(line);
  for (; line < lane.length; line++) {
    const cell = lane.cellAt(line);
    if (isEmpty(cell) || isRepeat(cell)) continue;
    if (isTotalLabel(cell)) {
      label = true;
      continue;
    }
    if (label && cell !== 0) underLabel.add(amounts.length);
    label &&= cell === 0;
    amounts.push(read(cell, where));
    lines.push(line);
  }

  const found = new Set(findTotals(amounts, (i) => underLabel.has(i) || (isLabelled?.(lines[i]) ?? false)));
  const stray = [...underLabel].find((i) => !found.has(i));
  if (stray !== undefined) {
    throw badInput(
      `${lane.place(lines[stray])} is ${amounts[stray]}, which follows the label of a total but is not the sum of ` +
        "the amounts before it. Leave the label out of the range, and the amount too unless it is a claim.",
    );
  }
  const totals = [...found].map((i) => ({ line: lines[i], amount: amounts[i] }));
  const kept = (values: number[]): number[] => (found.size > 0 ? values.filter((_, i) => !found.has(i)) : values);
  return { amounts: kept(amounts), lines: kept(lines), totals };
}

/** Refuses the first negative amount by its place, and says how many there are. */
export function refuseNegatives(amounts: readonly number[], where: (index: number) => string): void {
  const first = amounts.findIndex((amount) => amount < 0);
  if (first < 0) return;
  const count = amounts.filter((amount) => amount < 0).length;
  throw badInput(
    `${where(first)} is ${amounts[first]}, a negative amount${count > 1 ? `, the first of ${count}` : ""}. ` +
      "Net it against its claim, or leave it out.",
  );
}
