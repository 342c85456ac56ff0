// Reads when each claim of a listing happened: its date or, failing that, its year.
import type { Span } from "../../core/fitting/listing/own-years";
import { middleOfYear } from "../../core/indexation";
import { badInputAt, caught, Refusal } from "../../core/refusal";
import { dateOfDay, isoDate, parseDateText } from "../date-text";
import { checkDayOrder, checkDays, dateReader } from "../dates";
import { errorCode, isEmpty, maybeEmpty, show } from "../range";
import { FIRST_YEAR, LAST_YEAR, timeOfDate } from "../years";
import type { Roles } from "./structure";
import type { Column, ListingSheet } from "./sheet";
import { spansOf, yearIn } from "./year-text";

export interface When {
  readonly time?: number;
  readonly date?: number;
  readonly span?: Span;
}

/** The calendar year of a cell that holds a year or a date, whichever way round its day and month are. */
export function roughYear(cell: unknown): number | undefined {
  if (maybeEmpty(cell)) return undefined;
  const date = typeof cell === "string" ? Object.values(parseDateText(cell)?.readings ?? {})[0] : cell;
  if (typeof date !== "number" || date <= LAST_YEAR) return yearIn(cell, true);
  return date > 1e7 ? yearIn(Math.floor(date / 1e4), false) : Math.floor(timeOfDate(date));
}

/** An empty cell, or a word such as "unknown" or "various" in place of a date. */
const isMissing = (cell: unknown): boolean =>
  maybeEmpty(cell) || (typeof cell === "string" && !/\d/.test(cell) && !cell.startsWith("#"));

/** The time of the claim in each of these rows. */
export function readTimes(sheet: ListingSheet, roles: Roles, rows: readonly number[]): When[] {
  const years = roles.year && readYears(sheet, roles.year, rows);
  const yearCell = (row: number): unknown => roles.year && sheet.range[row][roles.year.index];
  const spans = spansOf(new Set(rows.map(yearCell)));
  // A run of years that is written once holds for the rows below it, so it goes by its first year.
  const spanFrom = new Map([...spans.values()].map((span) => [span.from, span]));
  const dateAt = roles.date && datesOf(sheet, roles.date, rows);
  return rows.map((row, i) => {
    const [year, { month, day }] = [years?.[i], roles];
    const inParts =
      year && month && day
        ? dateOfDay(year, Number(sheet.range[row][month.index]), Number(sheet.range[row][day.index]))
        : NaN;
    const when = dateAt?.(row) ?? (inParts ? { date: inParts, time: timeOfDate(inParts) } : undefined);
    if (when || year === undefined) return when ?? {};
    const span = maybeEmpty(yearCell(row)) ? spanFrom.get(year) : spans.get(yearCell(row));
    return span ? { time: (span.from + span.to) / 2, span } : { time: middleOfYear(year) };
  });
}

/** Reads the dates, or the years, in these rows of a column. */
export function datesOf(
  { range, place }: ListingSheet,
  column: Column,
  rows: readonly number[],
): (row: number) => When | undefined {
  const cells = [...new Set(rows.map((row) => range[row][column.index]))];
  const readDate = dateReader([cells]);
  // As a date, the number of a year is a day near 1905. It is one only in a listing that reaches back so far.
  const reachesBack = cells.some((cell) => typeof cell === "number" && cell > LAST_YEAR && cell < 5 * LAST_YEAR);
  const read = (row: number): When | undefined => {
    const cell = range[row][column.index];
    if (isMissing(cell)) return undefined;
    const year =
      reachesBack || (typeof cell === "string" && !/^\s*\d{4}\s*$/.test(cell)) ? undefined : yearIn(cell, false);
    if (year) return { time: middleOfYear(year) };
    const date = readDate(cell, () => place(row, column));
    const time = timeOfDate(date);
    if (time >= FIRST_YEAR && time <= LAST_YEAR) return { date, time };
    throw badInputAt(place(row, column), `is ${show(cell)}, which is no likely date. Correct it, or clear it.`);
  };
  const known = new Map<unknown, When | undefined>();
  return (row) => {
    const cell = range[row][column.index];
    if (!known.has(cell)) known.set(cell, read(row));
    return known.get(cell);
  };
}

function readYears(
  { range, first, place }: ListingSheet,
  column: Column,
  rows: readonly number[],
): (number | undefined)[] {
  const cells = rows.map((row) => range[row][column.index]);
  // A 0 is an empty cell, except among years of two digits that run through 2000.
  const zeroIsYear = cells.includes(99) || cells.includes(1);
  const years = cells.map((cell, i) => {
    if (isEmpty(cell) || (isMissing(cell) && !(cell === 0 && zeroIsYear))) return undefined;
    const year = yearIn(cell, true);
    if (year !== undefined) return year;
    const remedy = errorCode(cell) ? "Mend that cell first." : "Give a year such as 2020, or clear it.";
    throw badInputAt(place(rows[i], column), `is ${show(cell)}, which is not a year. ${remedy}`);
  });
  const given = years.filter((year) => year !== undefined);
  if (given.length === years.length || new Set(given).size < given.length) return years;
  // Each year is written once, at the head of its claims, as merged cells and pivot tables leave it.
  let current: number | undefined;
  const filled = range.map((cells, row) => {
    const cell = cells[column.index];
    if (row >= first && !maybeEmpty(cell)) current = yearIn(cell, true) ?? current;
    return current;
  });
  return rows.map((row) => filled[row]);
}

/** Whether dates stand only for a week, a month or a year, which would pass for clustering. Swapped days are refused. */
export function areCoarse(dates: readonly number[], cellAt: (index: number) => unknown): boolean {
  if (dates.length === 0) return false;
  checkDayOrder(dates, cellAt, "listing");
  return caught(() => checkDays(dates, cellAt, "listing")) instanceof Refusal;
}

/** The last day before a time, such as 2024-12-31 for 2025. */
export const lastDayBefore = (time: number): string => isoDate(dateOfTime(time) - 1);

/** The Excel date of the midnight nearest to a calendar year with a fraction. */
export function dateOfTime(time: number): number {
  const year = Math.floor(time);
  const [start, end] = [dateOfDay(year, 1, 1), dateOfDay(year + 1, 1, 1)];
  return Math.round(start + (time - year) * (end - start));
}
