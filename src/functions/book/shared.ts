// What the functions of the book share: their arguments, the remembered calculations, and reports with a row for each item.
import { bookTable, checkUnitOfCovers, programmesOf, type BookTable } from "../../cells/book";
import { currencyOfTables, type LossesOfLines } from "../../cells/book-losses";
import type { Field, Table, Value } from "../../cells/declaration";
import { losses } from "../../cells/losses/parameter";
import { model } from "../../cells/model-parameters";
import { eachCell, optional, type Parameter, type ValueOf } from "../../cells/parameter";
import { principleOrCurve } from "../../cells/price-parameters";
import { maybeEmpty, show } from "../../cells/range";
import { requireOneCurrency } from "../../cells/table-units";
import { treatiesTable, type Treaties, type TreatiesTable } from "../../cells/treaties";
import { sizeOfLosses } from "../../cells/treaty-cover";
import { asKey, number } from "../../cells/value-parameters";
import { REAL } from "../../core/domains";
import { BoundedCache } from "../../core/memo";
import { makeBook, type Book } from "../../core/year/book";
import { LEVEL } from "../../core/year/capital";
import { Renewal } from "../../core/year/renewal";
import { badInputAt, caught, type Place } from "../../core/refusal";
import { nearest, quoted } from "../../notation/nearest";
import { PRINCIPLE_LOADING, SEED } from "../shared";
import { notesOnLines, warningsOnLines } from "./line-remarks";
import { notesOnTables, warningsOnTables } from "./tabled";

export const TABLES = {
  book: bookTable(
    "A table with a row for each line: line, arrivals and severity (or simulated_years), and if wanted attritional, premium, prices, scale, threshold and warning.",
  ),
  treaties: treatiesTable(
    "A table with a row for each treaty: its cover, and any terms such as reinstatements and premium.",
  ),
};
export const PRICING = {
  principle: optional(
    principleOrCurve('The principle, or the pricecurve(…), that prices treaties with no quote. The default is "net".'),
  ),
  loading: optional(number(REAL, PRINCIPLE_LOADING)),
};
export const AT_LEVEL = optional(number(LEVEL, "The probability of the VaR and TVaR."), 0.995);
export const SAMPLING = {
  dependence: optional(
    model("dependence", "The copula of the lines' yearly gross totals. Without one they are independent."),
  ),
  seed: SEED,
};

/** Every function of the book takes it after the seed. */
export const TABLED = {
  losses: optional(losses("A year-event loss table, for the lines of the book that have simulated_years.")),
};

export const EXAMPLE_BOOK = [
  ["line", "arrivals", "severity", "premium"],
  ["Fire", 4, "lomax(3, 4000000)", "14m"],
];
export const EXAMPLE_TREATIES = [
  ["cover", "reinstatements", "premium"],
  ["5m xs 5m", "2@100%", "1.1m"],
  ["20m xs 10m", "1@100%", "0.9m"],
];

interface Remarks {
  readonly notes: readonly string[];
  /** Those of the notes that give cause for doubt. */
  readonly warnings: readonly string[];
}

type Given<P> = { [N in keyof P]: ValueOf<P[N]> };
type InOneUnit<A> = Omit<A, "treaties"> & { readonly treaties: Treaties } & Remarks;
export type BookArguments = InOneUnit<Given<typeof TABLES & typeof SAMPLING>>;

interface BookInputs extends Partial<Given<typeof SAMPLING>> {
  readonly book: BookTable;
  readonly losses?: LossesOfLines;
  readonly level?: number;
  /** The currency of the whole calculation, if something else than the book states it. */
  readonly currency?: string;
}

export type ReadBook = { readonly book: BookTable } & Remarks;

/** The book with its tabled lines' losses, and the notes on both. */
export function withLosses(args: BookInputs): ReadBook {
  const { losses } = args;
  const { onLosses, ...book } = args.book.withLosses(losses);
  const tables = book.years.map((years, line) => years && losses && ("key" in losses ? losses : losses[line]));
  const currency = currencyOfTables(
    book.rows.map(({ name }, line) => ({ name, scale: book.given[line].scale, table: tables[line] })),
    args.currency ? { currency: args.currency, by: "the renewal" } : { currency: book.currency, by: "the book" },
  );
  const named = (remark: string): string => (losses && "key" in losses ? `Losses: ${remark}` : remark);
  const warnings = [
    ...warningsOnLines(book, tables),
    ...onLosses.warnings.map(named),
    ...warningsOnTables(book.rows, args.dependence?.value, args.level),
  ];
  const notes = [
    ...warnings,
    ...notesOnTables(book.rows, args.dependence?.value),
    ...[...book.notes, ...notesOnLines(book)].map((note) => `Book: ${note}`),
    ...onLosses.notes.map(named),
  ];
  return { book: { ...book, currency }, notes, warnings };
}

/** The treaties in the unit of the book, and the notes on all the tables. */
export function withTreaties(
  { book, notes, warnings }: ReadBook,
  table: TreatiesTable,
): ReadBook & { treaties: Treaties } {
  requireOneCurrency({ book, treaties: table });
  const treaties = table.against(() => ({ ...sizeOfLosses(makeBook(book.rows).lines), unit: book.unit }));
  checkUnitOfCovers(book, treaties.rows);
  return { book, treaties, notes: [...notes, ...treaties.notes.map((note) => `Treaties: ${note}`)], warnings };
}

/** The arguments with the book's losses, the treaties read in the unit of the book, and the notes on all the tables. */
export function inOneUnit<A extends Given<typeof TABLES> & BookInputs>(args: A): InOneUnit<A> {
  return { ...args, ...withTreaties(withLosses(args), args.treaties) };
}

/** Formulas that ask for different fields of the same inputs share one calculation. This many are remembered. */
const REMEMBERED = 3;

export function remembering<T>(): (key: unknown[], compute: () => T) => T {
  const known = new BoundedCache<T>(REMEMBERED);
  return (parts, compute) => {
    const key = JSON.stringify(parts);
    const value = known.get(key) ?? compute();
    known.set(key, value);
    return value;
  };
}

type WithOrWithoutTreaties = Pick<BookArguments, "book" | "dependence" | "seed"> & Partial<BookArguments>;

/** Refusals are remembered with their rows, so tables are the same only if their rows stand in the same places. */
export function keyOf({ book, treaties, dependence, seed }: WithOrWithoutTreaties): unknown[] {
  const places = [book.rows.map(({ place }) => place?.row), treaties?.rows.map(({ where }) => where("lines").row)];
  return [book.key, treaties?.key, places, dependence?.text(), seed];
}

const books = remembering<Book>();

/** The same inputs give the same book, with whatever has been computed for it. */
export function bookOf(args: BookArguments): Book {
  return books(keyOf(args), () => makeBook(args.book.rows, args.dependence?.value));
}

const renewals = remembering<Renewal>();

export function renewalOf(args: BookArguments & Given<typeof PRICING>): Renewal {
  const { principle, loading, seed } = args;
  if (loading && principle === undefined)
    throw badInputAt("principle", 'is empty, but a loading is given. Name the principle, such as "expected".');
  return renewals([...keyOf(args), principle, loading], () => {
    const book = bookOf(args);
    return new Renewal(book, programmesOf(book.lines, args.treaties.rows), { principle, loading, seed });
  });
}

/** A cell that names a row of a result, or gives its number. */
export interface Mention {
  readonly entry: string | number;
  readonly where: Place;
}

export function mention(help: string): Parameter<Mention | undefined> {
  const read = (cell: unknown, where: () => Place): Mention => {
    if (typeof cell === "string" || typeof cell === "number") return { entry: cell, where: where() };
    throw badInputAt(where(), `is ${show(cell)}. Give a name or a row's number.`);
  };
  return optional<Mention>({
    kind: "name",
    help,
    cases: (range, name, fallback) => eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty }),
  });
}

/** The position from 0 of the row that has this name, or else this number. */
export function findRow(names: readonly string[], { entry, where }: Mention): number {
  const text = String(entry).trim();
  const named = names.flatMap((name, i) => (asKey(name) === asKey(text) ? [i] : []));
  if (named.length === 1) return named[0];
  if (/^\d+$/.test(text) && names[Number(text) - 1] !== undefined) return Number(text) - 1;
  if (named.length > 1) {
    const numbers = named.map((i) => i + 1).join(" or ");
    throw badInputAt(where, `is ${quoted(text)}, which names several rows. Give its number: ${numbers}.`);
  }
  throw badInputAt(
    where,
    `is ${show(entry)}, which names no row. Give a name, such as ${quoted(nearest(text, names))}, ` +
      `or a number from 1 to ${names.length}.`,
  );
}

/** A report's rows, and the one that was asked for, if any. */
export interface Rows<R> {
  readonly rows: readonly R[];
  readonly chosen?: R;
}

export type RowColumns<R> = Readonly<Record<string, readonly [help: string, value: (row: R) => Value]>>;

/** Fields that each give a column, or one value where a row is chosen. A figure that is refused fails alone. */
export function rowFields<R>(columns: RowColumns<R>): Record<string, Field<Rows<R>>> {
  const entries = Object.entries(columns).map(([name, [help, value]]): [string, Field<Rows<R>>] => [
    name,
    [help, ({ rows, chosen }) => (chosen ? value(chosen) : rows.map((row) => [caught(() => value(row))])), "table"],
  ]);
  return Object.fromEntries(entries);
}

/** The named columns under their headings. */
export function rowTable<R>(columns: RowColumns<R>, names: readonly string[], rows: readonly R[]): Table {
  return [[...names], ...rows.map((row) => names.map((name) => caught(() => columns[name][1](row))))];
}
