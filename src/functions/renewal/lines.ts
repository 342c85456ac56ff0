// A renewal's book: its lines, each with the tables that `sources` gives it.
import type { BookTable } from "../../cells/book";
import type { LineAsGiven } from "../../cells/book-row";
import { currencyNamed } from "../../cells/header-text";
import { losses, type Losses } from "../../cells/losses/parameter";
import type { GivenAssumptions } from "../../cells/renewal/assumptions";
import { readDraws, type Draw } from "../../cells/renewal/draws";
import { readPastClaims } from "../../cells/renewal/past-claims";
import { matchSources, nameOfSource, type Sources, type TablesOfLine } from "../../cells/renewal/sources";
import { requireOneCurrency } from "../../cells/table-units";
import { asKey } from "../../cells/value-parameters";
import type { PastClaims } from "../../core/buying/as-if";
import { lazy } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import { makeBook, type Book, type Line } from "../../core/year/book";
import { remembering, withLosses, type ReadBook } from "../book/shared";

/** A line with what came with it. Every amount is scaled, and in the unit of the book. */
export interface RenewalLine extends LineAsGiven {
  readonly name: string;
  /** The amount below which its model lacks claims, or 0. */
  readonly threshold: number;
  /** Whether `draws` has any, which is known without reading them. */
  readonly hasDraws: boolean;
  draws(): readonly Draw[];
  past(): PastClaims | undefined;
}

export interface RenewalBook extends ReadBook {
  readonly key: string;
  readonly checked: Book;
  readonly lines: readonly RenewalLine[];
}

const YEAR_TABLE = losses("A year-event loss table.");

/** Each line's year table. Lines that are given the same table share it, as does a line that another's table names. */
function yearTablesOf({ rows, years }: BookTable, tables: readonly TablesOfLine[]): (Losses | undefined)[] {
  const opened = new Map<string, Losses>();
  const own = tables.map(({ "year table": table }, line) => {
    if (!table) return undefined;
    const name = nameOfSource(rows[line].name, "year table");
    if (!years[line])
      throw badInputAt(
        "sources",
        `has a table for ${rows[line].name} that is neither draws nor past claims. If it is a year table, give its number of years under simulated_years in book.`,
      );
    const read = opened.get(table.digest) ?? asOwn(YEAR_TABLE.cases(table.range, name).at(0, 0));
    opened.set(table.digest, read);
    return read;
  });
  return years.map((given, line) => {
    const namesIt = ({ lines }: Losses): boolean => lines?.map(asKey).includes(asKey(rows[line].name)) ?? false;
    const table = given && (own[line] ?? [...opened.values()].find(namesIt));
    if (table || !given) return table;
    throw badInputAt(
      given.place,
      `is given, but ${rows[line].name} has no year table. Add its name and its table to sources, or empty the cell.`,
    );
  });
}

/** A table that follows a line's name is that line's, whatever its own column of lines says, unless that names lines of the book. */
const asOwn = (table: Losses): Losses => ({
  ...table,
  lineColumn: table.lineColumn && { ...table.lineColumn, isSure: false },
});

function lineOf({ name, claims, threshold = 0 }: Line, given: LineAsGiven, tables: TablesOfLine): RenewalLine {
  const draws = claims && tables.draws;
  const past = tables["past claims"];
  return {
    ...given,
    name,
    threshold,
    hasDraws: draws !== undefined,
    draws: lazy(() => (draws ? readDraws(draws.range, nameOfSource(name, "draws"), given.factor) : [])),
    past: lazy(() => past && readPastClaims(past.range, nameOfSource(name, "past claims"), given.factor)),
  };
}

const books = remembering<RenewalBook>();

/** The same book and tables give the same object, whatever the treaties, with all that has been computed for it. */
export function readLines(table: BookTable, sources: Sources, given: GivenAssumptions, level: number): RenewalBook {
  const dependence = given.dependence?.value;
  const currency = given.currency && currencyNamed(given.currency.value);
  const parts = [
    table.key,
    table.rows.map(({ place }) => place?.row),
    sources.key,
    dependence?.text(),
    currency,
    level,
  ];
  return books(parts, () => {
    requireOneCurrency({ "the renewal": { currency }, book: table });
    const matched = matchSources(
      sources,
      table.rows.map(({ name }) => name),
    );
    const losses = yearTablesOf(table, matched.tables);
    const { book, notes, warnings } = withLosses({ book: table, losses, dependence, level, currency });
    const lines = book.rows.map((line, i) => lineOf(line, book.given[i], matched.tables[i]));
    const unused = lines
      .filter(({ hasDraws }, i) => matched.tables[i].draws && !hasDraws)
      .map(({ name }) => `${name}: Its draws were not used, since it has no arrivals and severity.`);
    return {
      key: JSON.stringify(parts),
      book,
      checked: makeBook(book.rows, dependence?.value),
      lines,
      warnings: [...warnings, ...matched.warnings],
      notes: [...notes, ...matched.warnings, ...matched.notes, ...unused],
    };
  });
}
