// The line of business of each loss.
import { perValue } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import type { Column, ListingSheet } from "../listing/sheet";
import { errorCode, isEmpty, show } from "../range";
import { asKey } from "../value-parameters";

/** The name that stands for an empty cell. Only a calculation that needs the line refuses it. */
export const NO_LINE = "";

/** Each row's line, as a position among the names. Names that differ only in case or spacing are one. */
export function linesOn(
  { range, place }: ListingSheet,
  column: Column,
  rows: Int32Array,
): { line: Int32Array; lines: string[] } {
  const lines: string[] = [];
  const positions = new Map<string, number>();
  const positionOf = perValue((cell): number => {
    const name = isEmpty(cell) ? NO_LINE : String(cell).normalize().replace(/\s+/g, " ").trim();
    if (!positions.has(asKey(name))) positions.set(asKey(name), lines.push(name) - 1);
    return positions.get(asKey(name)) ?? 0;
  });
  const line = rows.map((row) => {
    const cell = range[row][column.index];
    if (errorCode(cell)) throw badInputAt(place(row, column), `is ${show(cell)}. Mend that cell first.`);
    return positionOf(cell);
  });
  return { line, lines };
}
