// When each loss of a year table happens. A simulated year may run across New Year, so the calendar year counts too.
import { badInputAt } from "../../core/refusal";
import { monthNamed } from "../date-text";
import { dateReader } from "../dates";
import type { Column, ListingSheet } from "../listing/sheet";
import { maybeEmpty, show } from "../range";
import { timeOfDate } from "../years";
import type { Entries } from "./entries";
import type { YearColumns } from "./year-columns";

const DAYS_A_YEAR = 366;
const DAYS_BEFORE_MONTH = [0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335];

/** Each loss's time in years, from a date, or from its parts, or from the day of the year. It is 0 if they are empty. */
export function timesOn(sheet: ListingSheet, columns: YearColumns, rows: Int32Array): Float64Array | undefined {
  const { date, yearOfDate, month, day, hour, minute } = columns;
  const { range, place } = sheet;
  if (!month && !day) return date && timesOfDates(sheet, date, rows);
  const partOn = (row: number, column: Column | undefined, least: number, most: number): number => {
    const cell = column && range[row][column.index];
    if (!column || maybeEmpty(cell)) return 0;
    const part =
      typeof cell === "string" && column === month
        ? monthNamed(cell.trim().toLowerCase()) || Number(cell)
        : Number(cell);
    if (part >= 0 && part <= most) return Math.max(0, part - least);
    throw badInputAt(
      place(row, column),
      `is ${show(cell)}. Give a number from ${least} to ${most}, or leave it empty.`,
    );
  };
  const times = new Float64Array(rows.length);
  rows.forEach((row, i) => {
    const days =
      DAYS_BEFORE_MONTH[Math.floor(partOn(row, month, 1, 12))] + partOn(row, day, 1, month ? 31 : DAYS_A_YEAR);
    const hours = partOn(row, hour, 0, 24) + partOn(row, minute, 0, 60) / 60;
    const year = (yearOfDate && Number(range[row][yearOfDate.index])) || 0;
    times[i] = year + (days + hours / 24) / DAYS_A_YEAR;
  });
  return times;
}

/** A model's dates may lie in any year, even before Excel's first. Numbers that are no likely date count days. */
function timesOfDates({ range, place }: ListingSheet, column: Column, rows: Int32Array): Float64Array {
  const readDate = dateReader([column.sample]);
  const timeOn = new Map<unknown, number>();
  return Float64Array.from(rows, (row) => {
    const cell = range[row][column.index];
    if (maybeEmpty(cell)) return 0;
    if (!timeOn.has(cell)) {
      const [, year, month, day] = /^\s*(\d{1,6})-(\d\d)-(\d\d)(?!\d)/.exec(typeof cell === "string" ? cell : "") ?? [];
      const days = DAYS_BEFORE_MONTH[Number(month) - 1] + Number(day) - 1;
      timeOn.set(
        cell,
        days < DAYS_A_YEAR ? Number(year) + days / DAYS_A_YEAR : timeOfDate(readDate(cell, () => place(row, column))),
      );
    }
    return timeOn.get(cell) ?? 0;
  });
}

/** The first row whose date lies a year or more after that of the first loss in its simulated year. */
export function beyondOneYear({ row, year, set, time }: Entries): number | undefined {
  if (!time) return undefined;
  let start = 0;
  return row.find((_, i) => {
    if (year[i] !== year[i - 1] || set?.[i] !== set?.[i - 1] || start === 0) start = time[i];
    return time[i] - start > 1 - 1e-9;
  });
}
