// Cells that hold a date or only a year, read as calendar years with a fraction.

import { middleOfYear } from "../core/indexation";
import { badInputAt } from "../core/refusal";
import { calendarDate, MILLISECONDS_A_DAY } from "../wording/dates";
import { dateReader } from "./dates";
import type { NumberReader } from "./numbers";
import { eachCell, type Parameter } from "./parameter";
import { maybeEmpty, show, type Range } from "./range";

/** A number between these is a year. As an Excel date it would be a day near 1905, which no listing means. */
export const [FIRST_YEAR, LAST_YEAR] = [1800, 2200];

/** An Excel date as its calendar year plus the share of that year that has passed. */
export function timeOfDate(date: number): number {
  const day = calendarDate(date);
  const year = day.getUTCFullYear();
  const [start, end] = [Date.UTC(year, 0, 1), Date.UTC(year + 1, 0, 1)];
  return year + (day.getTime() + (date - Math.floor(date)) * MILLISECONDS_A_DAY - start) / (end - start);
}

/** Reads the dates or years of one range. A whole year stands for its middle. */
export function timeReader(range: Range): NumberReader {
  const readDate = dateReader(range);
  return (cell, where) => {
    const value = typeof cell === "string" && /^\s*\d{4}\s*$/.test(cell) ? Number(cell) : cell;
    const isNumber = typeof value === "number";
    if (isNumber && value >= FIRST_YEAR && value <= LAST_YEAR) {
      return Number.isInteger(value) ? middleOfYear(value) : value;
    }
    const time = isNumber && value < FIRST_YEAR ? NaN : timeOfDate(readDate(cell, where));
    if (time >= FIRST_YEAR && time < LAST_YEAR + 1) return time;
    throw badInputAt(
      where(),
      `is ${show(cell)}, which is no likely date or year. Give a date, or a year such as 2020.`,
    );
  };
}

/** A date or a year in each cell. A 0 is an empty cell. */
export function dateOrYear(help: string): Parameter<number> {
  return {
    kind: "date",
    help,
    cases: (range, name, fallback) =>
      eachCell(range, name, { help, fallback, read: timeReader(range), isBlank: maybeEmpty }),
  };
}
