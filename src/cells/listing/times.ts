// Reads when each claim of a listing happened: its date or, failing that, its year.
import { middleOfYear } from "../../core/indexation";
import { badInputAt } from "../../core/refusal";
import { dateOfDay } from "../date-text";
import { dateReader } from "../dates";
import { errorCode, isEmpty, maybeEmpty, show } from "../range";
import { FIRST_YEAR, LAST_YEAR, timeOfDate } from "../years";
import type { Roles } from "./columns";
import type { Column, ListingSheet } from "./sheet";

export interface When {
  readonly time?: number;
  readonly date?: number;
}

/** As in Excel, a year of two digits is from 1930 to 2029. */
const FIRST_OF_LAST_CENTURY = 30;

/** The year that a cell names, such as 2016, "UY 2016" or "2016/17", or if `short` also 72 or "'72". */
export function yearIn(cell: unknown, short: boolean): number | undefined {
  const digits =
    typeof cell === "string"
      ? /^\D{0,12}(\d{4}|\d\d?)(?:\.0+| ?[-/–] ?(?:\d\d|\d{4})|[ -]?[QH]\d)?[\s*]*$/.exec(cell)?.[1]
      : cell;
  const year = typeof digits === "string" ? Number(digits) : digits;
  if (typeof year !== "number" || !Number.isInteger(year) || year < 0) return undefined;
  if (year < 100) return short ? year + (year < FIRST_OF_LAST_CENTURY ? 2000 : 1900) : undefined;
  return year >= FIRST_YEAR && year <= LAST_YEAR ? year : undefined;
}

/** An empty cell, or a word such as "unknown" or "various" in place of a date. */
const isMissing = (cell: unknown): boolean =>
  maybeEmpty(cell) || (typeof cell === "string" && !/\d/.test(cell) && !cell.startsWith("#"));

/** The time of the claim in each of these rows. */
export function readTimes(sheet: ListingSheet, roles: Roles, rows: readonly number[]): When[] {
  const years = roles.year && readYears(sheet, roles.year, rows);
  const dateAt = roles.date && datesOf(sheet, roles.date, rows);
  return rows.map((row, i) => {
    const [year, { month, day }] = [years?.[i], roles];
    const inParts =
      year && month && day
        ? dateOfDay(year, Number(sheet.range[row][month.index]), Number(sheet.range[row][day.index]))
        : NaN;
    const when = dateAt?.(row) ?? (inParts ? { date: inParts, time: timeOfDate(inParts) } : undefined);
    return when ?? { time: year && middleOfYear(year) };
  });
}

function datesOf(
  { range, place }: ListingSheet,
  column: Column,
  rows: readonly number[],
): (row: number) => When | undefined {
  const cells = rows.map((row) => [range[row][column.index]]);
  const readDate = dateReader(cells);
  // As a date, the number of a year is a day near 1905. It is one only in a listing that reaches back so far.
  const reachesBack = cells.some(([cell]) => typeof cell === "number" && cell > LAST_YEAR && cell < 5 * LAST_YEAR);
  return (row) => {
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
  let [row, current]: [number, number | undefined] = [first, undefined];
  return rows.map((last) => {
    for (; row <= last; row++)
      if (!maybeEmpty(range[row][column.index])) current = yearIn(range[row][column.index], true) ?? current;
    return current;
  });
}

/** The Excel date of the midnight nearest to a calendar year with a fraction. */
export function dateOfTime(time: number): number {
  const year = Math.floor(time);
  const [start, end] = [dateOfDay(year, 1, 1), dateOfDay(year + 1, 1, 1)];
  return Math.round(start + (time - year) * (end - start));
}
