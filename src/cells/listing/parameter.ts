// The arguments that FIT_LISTING alone takes: the listing, the name of its column of amounts, and the ends of its period.
import { badInputAt, type Place } from "../../core/refusal";
import { dateOfDay } from "../date-text";
import { dateReader, type WindowEnd } from "../dates";
import { checkLength } from "../list";
import { whole } from "../listing-parameters";
import { isNumeric } from "../numbers";
import { eachCell, type Parameter } from "../parameter";
import { maybeEmpty, show, type Range } from "../range";
import { FIRST_YEAR, LAST_YEAR, timeOfDate } from "../years";
import { chooseAmount, findRoles, type Roles } from "./columns";
import { readClaims, type ListingClaims } from "./claims";
import { findTable } from "./sheet";
import { yearIn } from "./times";

/** A listing whose columns have been found. Equal ranges give the same object, so that work on it can be remembered. */
export interface Listing {
  readonly roles: Roles;
  /** @param amount The column of amounts, where the headers do not settle it. */
  read(amount?: string): ListingClaims;
}

/** A workbook asks for one field after another of the same few listings. */
const MOST_REMEMBERED = 4;
let remembered: { readonly range: Range; readonly listing: Listing }[] = [];

export function listing(help: string): Parameter<Listing> {
  return whole("data", help, (given, name) => {
    checkLength(given.length, name);
    const length = given.findLastIndex((row) => !row.every(maybeEmpty)) + 1;
    const isSame = (row: readonly unknown[], i: number): boolean =>
      row.length === given[i].length && row.every((cell, k) => cell === given[i][k]);
    const known = remembered.find(({ range }) => range.length === length && range.every(isSame));
    // The cells are copied, because a program may change its array before the next call.
    const entry =
      known ??
      open(
        given.slice(0, length).map((row) => [...row]),
        name,
      );
    remembered = [entry, ...remembered.filter((other) => other !== entry)].slice(0, MOST_REMEMBERED);
    return entry.listing;
  });
}

function open(range: Range, name: string): { range: Range; listing: Listing } {
  const sheet = findTable(range, name);
  const roles = findRoles(sheet);
  const readings = new Map<string, ListingClaims>();
  const read = (amount?: string): ListingClaims => {
    const columns = chooseAmount(sheet, roles, amount);
    const key = columns.map(({ index }) => index).join();
    if (!readings.has(key)) readings.set(key, readClaims(sheet, roles, columns));
    return readings.get(key) as ListingClaims;
  };
  return { range, listing: { roles, read } };
}

/** The header or the number of a column. */
export function columnName(help: string): Parameter<string> {
  const read = (cell: unknown, where: () => Place): string => {
    if (typeof cell === "string" || Number.isInteger(cell)) return String(cell);
    throw badInputAt(where(), `is ${show(cell)}. Give the header of a column, or its number.`);
  };
  return {
    kind: "text",
    help,
    cases: (range, name, fallback) => eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty }),
  };
}

export interface PeriodEnd extends WindowEnd {
  /** The instant at which the period starts or ends, as a calendar year with a fraction. */
  readonly time: number;
}

/** The first or the last year or day of a period, which includes the whole of it. */
export function periodEnd(side: "first" | "last", help: string): Parameter<PeriodEnd> {
  const after = side === "last" ? 1 : 0;
  const cases: Parameter<PeriodEnd>["cases"] = (range, name, fallback) => {
    const readDate = dateReader(range);
    const read = (cell: unknown, where: () => Place): PeriodEnd => {
      const year = isNumeric(cell) ? yearIn(cell, true) : undefined;
      if (year !== undefined)
        return { time: year + after, date: dateOfDay(year + after, 1, 1) - after, absolute: true };
      const date = Math.floor(readDate(cell, where));
      const time = timeOfDate(date + after);
      if (time >= FIRST_YEAR && time <= LAST_YEAR) return { time, date, absolute: !isNumeric(cell) };
      throw badInputAt(
        where(),
        `is ${show(cell)}, which is no likely date or year. Give a date, or a year such as 2020.`,
      );
    };
    return eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty });
  };
  return { kind: "date", help, cases };
}
