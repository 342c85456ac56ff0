// The event of each loss, and the events that are not confined to one year.
import { perValue } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import { codeOf, type Column, type ListingSheet } from "../listing/sheet";
import { errorCode, show } from "../range";
import { Numbering, type Found } from "./entries";

/** A loss with no code is an event of its own. */
const NO_EVENT = -1;

/**
 * A number for each row's event. None is far above the number of rows.
 * @param apart Gives the same number for rows that can be of one event, where equal codes are not enough.
 */
export function eventsOn(
  { range, place }: ListingSheet,
  column: Column,
  rows: Int32Array,
  apart?: (position: number) => unknown,
): Int32Array {
  const { index } = column;
  let least = Infinity;
  let most = 0;
  for (const row of rows) {
    const cell = range[row][index];
    most = typeof cell === "number" && Number.isInteger(cell) && cell > 0 ? Math.max(most, cell) : Infinity;
    if (most === Infinity) break;
    least = Math.min(least, cell as number);
  }
  if (!apart && most - least < 8 * rows.length) return rows.map((row) => (range[row][index] as number) - least);

  const numbers = new Numbering<unknown>();
  const textKey = perValue((cell): unknown => {
    const code = codeOf(cell);
    return /^[1-9]\d{0,14}$/.test(code) ? Number(code) : code;
  });
  return rows.map((row, position) => {
    const cell = range[row][index];
    if (errorCode(cell)) throw badInputAt(place(row, column), `is ${show(cell)}. Mend that cell first.`);
    const key = typeof cell === "number" && cell !== 0 ? cell : textKey(cell);
    if (key === "") return NO_EVENT;
    return numbers.of(apart ? `${String(key)}|${String(apart(position))}` : key);
  });
}

/**
 * Warns of an event that has losses in two years. A model draws the events of its catalogue again and again, which shows
 * in codes that come back after a gap.
 */
export function spanningEvent({ sheet, entries, columns, numbering }: Found): string | undefined {
  const { event, year, set, row } = entries;
  if (!event || !columns.event) return undefined;
  const lastOf = new Int32Array(event.reduce((most, each) => Math.max(most, each), 0) + 1).fill(-1);
  let spanning: { before: number; after: number } | undefined;
  for (let i = 0; i < event.length && !set?.[i]; i++) {
    if (event[i] === NO_EVENT) continue;
    const before = lastOf[event[i]];
    lastOf[event[i]] = i;
    if (before < 0 || year[before] === year[i]) continue;
    if (numbering === "model" && year[i] > year[before] + 1) return undefined;
    spanning ??= { before, after: i };
  }
  if (!spanning) return undefined;
  const { before, after } = spanning;
  return (
    `The event ${show(sheet.range[row[after]][columns.event.index])} spans two years: it is in ${year[before]} in row ${row[before] + 1} and in ${year[after]} in row ${row[after] + 1}. ` +
    "Each year's part counts as an event of its own. If it is one event, give all its losses the year in which it began."
  );
}
