// A renewal's book: its lines, each with the tables that `sources` gives it.
import type { BookTable } from "../../cells/book";
import type { LineAsGiven } from "../../cells/book-row";
import { readHeader } from "../../cells/header-text";
import { losses, type Losses } from "../../cells/losses/parameter";
import type { Range } from "../../cells/range";
import type { GivenAssumptions } from "../../cells/renewal/assumptions";
import { readDraws, type Draw } from "../../cells/renewal/draws";
import { readPastClaims } from "../../cells/renewal/past-claims";
import {
  matchSources,
  nameOfSource,
  type Sources,
  type SourceTable,
  type TablesOfLine,
} from "../../cells/renewal/sources";
import { requireOneCurrency } from "../../cells/table-units";
import { asKey } from "../../cells/value-parameters";
import type { PastClaims } from "../../core/buying/as-if";
import { lazy } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import { makeBook, type Book, type Line } from "../../core/year/book";
import { groupsOf } from "../../core/year/sources/groups";
import { listed } from "../../wording/phrases";
import { remembering, withLosses, type ReadBook } from "../book/shared";
import { withOwnTables } from "./own-tables";

/** A line with what came with it. Every amount is scaled, and in the unit of the book. */
export interface RenewalLine extends LineAsGiven {
  readonly name: string;
  /** The amount below which its model lacks claims, or 0. */
  readonly threshold: number;
  /** Whether it has draws that go with its model. */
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
        `has a table for ${rows[line].name} that is neither draws nor past claims, which are headed year, amount and small. If it is a year table, give its number of years under simulated_years in book.`,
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
  // They are read later, and a program may by then have changed its arrays.
  const copyOf = (table?: SourceTable): Range | undefined => table?.range.map((row) => [...row]);
  const draws = copyOf(tables.draws);
  const past = copyOf(tables["past claims"]);
  return {
    ...given,
    name,
    threshold,
    hasDraws: claims !== undefined && draws !== undefined,
    draws: lazy(() => (draws ? readDraws(draws, nameOfSource(name, "draws"), given.factor) : [])),
    past: lazy(() => past && readPastClaims(past, nameOfSource(name, "past claims"), given.factor)),
  };
}

/** As the headers of tables spell it. A name such as "Pounds" cannot be set beside them. */
const currencyIn = (text: string): string | undefined =>
  readHeader(text).unit.currency ?? (/^[A-Z]{3}$/.test(text) ? text : undefined);

/** Tables with the same number of years share them, which the user may not expect of separate ones. */
function notesOnPairing(lines: readonly Line[], tables: readonly (Losses | undefined)[]): string[] {
  return groupsOf(lines)
    .filter((group) => new Set(group.map((line) => tables[line])).size > 1)
    .map(
      (group) =>
        `${listed(group.map((line) => lines[line].name))} have separate tables with the same number of years. Years with the same number go together, but no event is taken to be in two tables.`,
    );
}

const books = remembering<RenewalBook>();

/** The same book and tables give the same object, whatever the treaties, with all that has been computed for it. */
export function readLines(table: BookTable, sources: Sources, given: GivenAssumptions, level: number): RenewalBook {
  const dependence = given.dependence?.value;
  const currency = given.currency && currencyIn(given.currency.value);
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
    const asGiven = book.rows.map((line, i) => lineOf(line, book.given[i], matched.tables[i]));
    const { lines, warnings: strays } = withOwnTables(book.rows, asGiven);
    const unused = book.rows
      .filter(({ claims }, i) => matched.tables[i].draws && !claims)
      .map(({ name }) => `${name}: Its draws were not used, since it has no arrivals and severity.`);
    return {
      key: JSON.stringify(parts),
      book,
      checked: makeBook(book.rows, dependence?.value),
      lines,
      warnings: [...strays, ...warnings, ...matched.warnings],
      notes: [
        ...strays,
        ...notes,
        ...matched.warnings,
        ...matched.notes,
        ...notesOnPairing(book.rows, losses),
        ...unused,
      ],
    };
  });
}
