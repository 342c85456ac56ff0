import { lazy } from "../core/memo";
import { badInput, badInputAt, type Place } from "../core/refusal";
import { calendarDate, isoDate, parseDateText, type DateOrder, type DateText } from "./date-text";
import { isNumeric, type NumberReader } from "./numbers";
import { eachCell, type Parameter } from "./parameter";
import { errorCode, maybeEmpty, show, type Range } from "./range";

/** 1 January 10000, the first day that Excel cannot show. */
const END_OF_DATES = 2_958_466;

/** Whether a cell is a number or has the shape of a date, even of one that does not exist. */
export function isDateLike(cell: unknown): boolean {
  return isNumeric(cell) || (typeof cell === "string" && parseDateText(cell) !== undefined);
}

/**
 * Reads the dates of one range as Excel numbers. A text with two readings, such as 03/04/2020, takes the order that
 * the range's other texts show, and is refused if they show none or both.
 */
export function dateReader(range: Range): NumberReader {
  const known = new Map<string, DateText | undefined>();
  const parse = (text: string): DateText | undefined => {
    if (!known.has(text)) known.set(text, parseDateText(text));
    return known.get(text);
  };
  const sharedOrders = lazy(() => {
    let orders: DateOrder[] = ["dmy", "mdy", "ymd"];
    for (const row of range) {
      for (const cell of row) {
        const text = typeof cell === "string" ? parse(cell) : undefined;
        if (text && !text.explicit && Object.keys(text.readings).length > 0)
          orders = orders.filter((order) => order in text.readings);
      }
    }
    return orders;
  });

  return (cell, where) => {
    const serial = typeof cell === "string" && /^\s*\d{1,7}([.,]\d+)?\s*$/.test(cell) ? serialOf(cell) : cell;
    if (typeof serial === "number" && serial > 0 && serial < END_OF_DATES) return serial;
    const text = typeof cell === "string" || Number.isInteger(cell) ? parse(String(cell)) : undefined;
    const dates = [...new Set(Object.values(text?.readings ?? {}))];
    if (!text || dates.length === 0) {
      const remedy = errorCode(cell) ? "Mend that cell first." : "Give an Excel date, or text such as 2020-04-03.";
      throw badInputAt(where(), `is ${show(cell)}, which is not a date. ${remedy}`);
    }
    const settled = dates.length === 1 ? dates : [...new Set(sharedOrders().map((order) => text.readings[order]))];
    if (settled.length === 1 && settled[0] !== undefined) return settled[0];
    throw badInputAt(
      where(),
      `is ${show(cell)}, which is ambiguous: ${dates.map(isoDate).join(" or ")}. ` +
        "Store it as a date, or write the year first and in full.",
    );
  };
}

/** An Excel number stored as text. Below five digits it may be a day and month, or have a thousands separator. */
function serialOf(text: string): number | undefined {
  const value = Number(text.replace(",", "."));
  return value >= 10_000 ? value : undefined;
}

/** An end of the period observed. */
export interface WindowEnd {
  readonly date: number;
  /** Whether it names its day outright, as text does. A number's day depends on the workbook's date system. */
  readonly absolute: boolean;
}

/** Like `date`, for an end of the period observed. */
export function windowEnd(help: string): Parameter<WindowEnd> {
  const cases: Parameter<WindowEnd>["cases"] = (range, name, fallback) => {
    const readDate = dateReader(range);
    const read = (cell: unknown, where: () => Place): WindowEnd => ({
      date: readDate(cell, where),
      absolute: typeof cell === "string" && !isNumeric(cell),
    });
    return eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty });
  };
  return { kind: "date", help, cases };
}

/** A workbook in the 1904 date system numbers each day this much lower than one in the usual 1900 system. */
const SHIFT_OF_1904 = 1462;

/** A stretch with no claim is beyond chance if this many were expected in it. */
const TELLING_GAP = 10;

/**
 * Refuses numeric dates that fit a window of absolute dates only when they are read in the 1904 system. The sign is
 * that the claims stop four years before the window does, and either start before it or are too frequent for that gap.
 */
export function checkDateSystem(dates: readonly number[], from?: WindowEnd, to?: WindowEnd): void {
  if (!to?.absolute) return;
  const first = dates.reduce((least, date) => Math.min(least, date));
  const last = dates.reduce((most, date) => Math.max(most, date));
  const claimsIn = (days: number): number => (days * dates.length) / (last - first + 1);
  const gapIfShifted = to.date + 1 - (last + SHIFT_OF_1904);
  const startsEarly = from?.absolute && first < from.date;
  if (gapIfShifted <= 0 || claimsIn(gapIfShifted) > TELLING_GAP || gapIfShifted > SHIFT_OF_1904) return;
  if (!startsEarly && claimsIn(SHIFT_OF_1904) < TELLING_GAP) return;
  throw badInput(
    `The claims run from ${isoDate(first)} to ${isoDate(last)}, four years short of it, as they do when the workbook ` +
      "uses the 1904 date system. Give from and to as date cells or with DATE(), not as text.",
    "to",
  );
}

const [FIRST_YEAR, LAST_YEAR] = [1900, 2100];

/** As Excel dates these numbers are days of 1905. */
function isYear(date: number): boolean {
  return date >= FIRST_YEAR && date <= LAST_YEAR;
}

/** Refuses an end of the window that is a year's number, unless the dates themselves are as small. */
export function checkWindowEnd(end: number | undefined, dates: readonly number[], argument: string): void {
  if (end === undefined || !isYear(end) || dates.some((date) => date < 10_000)) return;
  const year = Math.floor(end);
  throw badInput(`It is a year, not a date. Give a day, such as ${year}-01-01 or ${year}-12-31.`, argument);
}

/** So many dates share a feature by chance too rarely to matter. */
const ENOUGH = 8;

const dayOf = (date: number): number => calendarDate(date).getUTCDate();

/** Refuses a column in which Excel has read day and month the wrong way round wherever it could. */
export function checkDayOrder(dates: readonly number[], cellAt: (index: number) => unknown, name: string): void {
  const typed = (i: number): boolean => typeof cellAt(i) === "string";
  const converted = dates.filter((_, i) => !typed(i));
  if (
    converted.length < dates.length &&
    new Set(converted).size >= ENOUGH &&
    converted.every((date) => dayOf(date) <= 12) &&
    dates.every((date, i) => !typed(i) || (dayOf(date) > 12 && !parseDateText(String(cellAt(i)))?.explicit))
  ) {
    throw badInputAt(
      name,
      `has dates up to the 12th as numbers and later ones as text, so Excel has probably swapped day and ` +
        "month in the numbers. Import the column again, and state its order.",
    );
  }
}

/** Refuses a column that reads as dates one by one, but as a whole cannot be the days of the losses. */
export function checkDays(dates: readonly number[], cellAt: (index: number) => unknown, name: string): void {
  checkDayOrder(dates, cellAt, name);
  if (!dates.every(Number.isInteger)) {
    // Years, whether of the calendar or counted from 0, would all be days of 1900 to 1905.
    if (!dates.every((date) => date <= LAST_YEAR)) return;
    throw badInputAt(
      name,
      `seems to be in years (the first is ${show(cellAt(0))}). Give Excel dates, which count days: ` +
        "a time in years becomes one as a starting date + 365.25 × the time.",
    );
  }
  const days = [...new Set(dates)];
  const repeated = days.length < dates.length;
  const all = (test: (date: number) => boolean): boolean => days.every(test);
  const period =
    all(isYear) || all((date) => date < 100)
      ? "year"
      : repeated &&
          days.length >= 4 &&
          (all((date) => dayOf(date) === dayOf(days[0])) || all((d) => dayOf(d + 1) === 1))
        ? "month or year"
        : repeated && days.length >= ENOUGH && all((date) => (date - days[0]) % 7 === 0)
          ? "week"
          : undefined;
  if (period) {
    throw badInputAt(
      name,
      `seems to give only the ${period} of each claim (the first is ${show(cellAt(0))}), which would pass for ` +
        "clustering. Give the days of the losses, or fit the yearly counts with RE.FIT_COUNTS.",
    );
  }
}
