// The argument `losses`: a listing of claims, or a year-event loss table. This is its one reader. The steps are:
// 1. find the header as for any listing, and tell a table of years from a listing (year-columns.ts);
// 2. read the rows of the table (year-table.ts), or the claims of the listing (from-listing.ts);
// 3. settle the number of years (over-years.ts).
import { BoundedCache, perObject } from "../../core/memo";
import { caught, Refusal, type Place } from "../../core/refusal";
import { sentences } from "../listing/names";
import { listing, type Listing } from "../listing/parameter";
import { singleCase, type Parameter } from "../parameter";
import { isEmptyRange } from "../range";
import type { Found } from "./entries";
import { spanningEvent } from "./events";
import { readListing } from "./from-listing";
import { countOf, overYears, type GivenYears, type ReadLosses } from "./over-years";
import { findYearColumns, isHeadedLine } from "./year-columns";
import { readYearTable } from "./year-table";

/** Equal ranges give the same object, and so do equal calls of `read`, so that work on them can be remembered. */
export interface Losses {
  /** A number that no other losses have. */
  readonly key: number;
  /** How a message names it. */
  readonly name: string;
  /** The names in its column of lines. An empty cell has the name "". */
  readonly lines?: readonly string[];
  /** The header of that column, and whether it says outright that they are lines, unlike Peril or Class. */
  readonly lineColumn?: { readonly name: string; readonly isSure: boolean };
  /** What the amounts were multiplied by, if a header or a title states their unit. */
  readonly unit?: number;
  /** As `readHeader` spells it. */
  readonly currency?: string;
  /**
   * @param years Their number, if the user gave it. A row beyond it is refused.
   * @param lines Only the losses of these lines, by their positions in `lines`.
   */
  read(years?: GivenYears, lines?: readonly number[]): ReadLosses;
  /** The number of years over all samples, if the user gives this one. */
  yearsInAll(years: GivenYears): number;
  /** The first cell that names a line. */
  placeOfLine(line: number): Place;
}

const MOST_READINGS = 4;
let opened = 0;

/** A refusal is remembered too. */
const known = perObject<Listing, Map<string, Losses | Refusal>>(() => new Map());

export function losses(help: string): Parameter<Losses> {
  const { kind, cases } = listing(help);
  return {
    kind,
    help,
    cases(range, name, fallback) {
      if (fallback && isEmptyRange(range)) return singleCase(fallback.value, `${name} is empty`);
      const table = cases(range, name).at(0, 0);
      const result = known(table).get(name) ?? caught(() => open(table, name));
      known(table).set(name, result);
      return {
        ...singleCase(undefined, `${name} (the table)`),
        at() {
          if (result instanceof Refusal) throw result;
          return result;
        },
      };
    },
  };
}

function open(table: Listing, name: string): Losses {
  const years = findYearColumns(table.sheet);
  const read = years ? readYearTable(table.sheet, years.columns, years.isModel) : readListing(table, name);
  const found: Found = { ...read, warnings: sentences(...read.warnings, spanningEvent(read)) };
  const { line } = found.columns;
  const readings = new BoundedCache<ReadLosses>(MOST_READINGS);
  return {
    key: ++opened,
    name,
    lines: found.lines,
    lineColumn: line && { name: line.name, isSure: isHeadedLine(line) },
    unit: found.unit,
    currency: found.currency,
    yearsInAll: (given) => countOf(found, given) * Math.max(1, found.samples.length),
    placeOfLine(position) {
      const rows = found.entries.row.filter((_, i) => found.entries.line?.[i] === position);
      return found.sheet.place(
        rows.reduce((first, row) => Math.min(first, row)),
        line ?? found.columns.amount,
      );
    },
    read(given, lines) {
      const key = JSON.stringify([given?.years, lines]);
      const reading = readings.get(key) ?? overYears(found, given, lines);
      readings.set(key, reading);
      return reading;
    },
  };
}
