// Univer's YEARFRAC takes the wrong length of year for a period of under a year that runs into a leap year, and its DAYS360
// miscounts from the end of February.
import { DateSystem } from "@univerjs/presets";
import type { IFunctionService } from "@univerjs/preset-sheets-core";
import { calendarDate, dayNumber } from "../../../../wording/dates";
import { mendNumbers, type OfNumbers } from "./numbers";

/** 1 March 1900 and 31 December 9999. Days outside these are left to Univer. */
const [FIRST_DAY, LAST_DAY] = [61, 2_958_465];

const dayOf = (year: number, month: number, day: number): number => dayNumber(new Date(Date.UTC(year, month - 1, day)));

function dateOf(serial: number): { year: number; month: number; day: number } {
  const date = calendarDate(serial);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

const endsFebruary = (serial: number): boolean => serial + 1 === dayOf(dateOf(serial).year, 3, 1);

/** The length of year by which the actual/actual basis divides. */
function yearLength(start: number, end: number): number {
  const from = dateOf(start);
  const to = dateOf(end);
  const isWithinYear = to.year === from.year + 1 && 100 * to.month + to.day <= 100 * from.month + from.day;
  if (!isWithinYear) return (dayOf(to.year + 1, 1, 1) - dayOf(from.year, 1, 1)) / (to.year - from.year + 1);
  const hasLeapDay = [from.year, to.year]
    .map((year) => dayOf(year, 2, 29))
    .some((day) => dateOf(day).month === 2 && day >= start && day <= end);
  return hasLeapDay ? 366 : 365;
}

const yearFraction: OfNumbers = (first, second, basis = 0) => {
  if (Math.trunc(basis) !== 1) return undefined;
  const start = Math.min(first, second);
  const end = Math.max(first, second);
  return (end - start) / yearLength(start, end);
};

const days360: OfNumbers = (start, end, isEuropean = 0) => {
  const from = dateOf(start);
  const to = dateOf(end);
  const firstDay = !isEuropean && endsFebruary(start) ? 30 : Math.min(from.day, 30);
  const lastDay = isEuropean || firstDay === 30 ? Math.min(to.day, 30) : to.day;
  return 360 * (to.year - from.year) + 30 * (to.month - from.month) + lastDay - firstDay;
};

export function countDaysAsExcel(functions: IFunctionService): void {
  const mendCount = (name: string, count: OfNumbers, flag?: number): void => {
    const ofDays: OfNumbers = (first, second, ...rest) => {
      const days = [first, second].map(Math.floor);
      const countsFrom1900 = functions.getExecutor(name)?.getDateSystem() === DateSystem.Date1900;
      return countsFrom1900 && days.every((day) => day >= FIRST_DAY && day <= LAST_DAY)
        ? count(...days, ...rest)
        : undefined;
    };
    mendNumbers(functions, [name], ofDays, flag);
  };
  mendCount("YEARFRAC", yearFraction);
  mendCount("DAYS360", days360, 2);
}
