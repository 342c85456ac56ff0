// The renewal's tables as the user has arranged them: which column is which, and which rows are in use.
import { readHeader, type Unit } from "../../src/cells/header-text";
import { LINE_HEADERS } from "../../src/cells/line-headers";
import { isEmpty } from "../../src/cells/range";
import { plainNumber } from "../../src/cells/table-units";
import { asKey } from "../../src/cells/value-parameters";
import type { Area, Cell, Cells } from "../calculation/expression";
import type { Entry } from "../form/fields";
import { readEntry } from "../form/typed-numbers";
import type { RenewalCells } from "./cells";
import { ASSUMPTIONS, BOOK_COLUMNS, QUOTE_COLUMNS, type Assumption, type Term } from "./columns";

/** A term under the heading that it has on the sheet. One that the pane does not know has no key. */
export interface Placed extends Term {
  /** Its column in the table, or its row among the assumptions, from 0. */
  readonly index: number;
  /** What its heading says of its figures, as "Premium (EUR '000)" does. */
  readonly unit: Unit;
  /** Whether an entry such as 2m or 5% must keep its own unit, since a plain number there would be in another. */
  readonly isAsTyped?: boolean;
}

export interface Table {
  readonly area: Area;
  /** What the pane calls it. */
  readonly title: string;
  /** Those that have a header. */
  readonly columns: readonly Placed[];
  /** The rows that hold something, counted from the header's 0. */
  readonly rows: readonly number[];
}

/** A cell that shows 12% holds 0.12, so "%" in a header means points only if some number is too large for a fraction. */
function unitOver(cells: readonly Cell[], unit: Unit): Unit {
  const isInPoints = unit.per !== 100 || cells.some((cell) => (plainNumber(cell) ?? 0) > 1);
  return isInPoints ? unit : {};
}

/** @param rows The entries under the headings, if these head columns. */
function placed(headings: readonly Cell[], terms: readonly Term[], rows: Cells = []): Placed[] {
  const taken = new Set<Term>();
  return headings.flatMap((heading, index) => {
    if (isEmpty(heading) || typeof heading === "object") return [];
    const label = String(heading).trim();
    const { words, unit: stated } = readHeader(label);
    const unit = unitOver(
      rows.map((cells) => cells[index]),
      stated,
    );
    const isNamed = ({ key }: Term): boolean =>
      key.replaceAll("_", "") === words.join("") || (key === "line" && LINE_HEADERS.includes(words.join(" ")));
    const term = terms.find((each) => isNamed(each) && !taken.has(each));
    if (term) taken.add(term);
    const asTyped = !term || unit.scale || unit.per ? { format: undefined, isAsTyped: true } : undefined;
    return [{ key: "", more: !term, ...term, ...asTyped, label, index, unit }];
  });
}

function tableOf(area: Area, title: string, terms: readonly Term[]): Table {
  const rows = [...area.values.keys()].filter((row) => row > 0 && !area.values[row].every(isEmpty));
  return { area, title, columns: placed(area.values[0], terms, area.values.slice(1)), rows };
}

export const bookOf = ({ book }: RenewalCells): Table => tableOf(book, "lines", BOOK_COLUMNS);
export const quotesOf = ({ treaties }: RenewalCells): Table => tableOf(treaties, "quotes", QUOTE_COLUMNS);

/** What goes into a term's cell when this text is typed for it. */
export function entryFor({ isModel, isAsTyped }: Placed, text: string): Entry {
  const mayBeNumber = isAsTyped ? plainNumber(text) !== undefined : isModel;
  return mayBeNumber ? readEntry(text, "plain") : text.trim();
}

/** The assumptions that the block names, each with its row. */
export function assumptionsOf({ assumptions }: RenewalCells): Placed[] {
  const names = assumptions.values.map(([name]) => name);
  return placed(names, ASSUMPTIONS);
}

/** The column of the assumptions' values. It is the last, since one that is inserted in the book runs through the block. */
export const valueColumn = ({ assumptions }: RenewalCells): number => assumptions.values[0].length - 1;

/** It is undefined if the cell is empty, or there is no renewal yet. */
export function assumptionOf(renewal: RenewalCells | undefined, key: Assumption): Cell | undefined {
  const term = renewal && assumptionsOf(renewal).find((each) => each.key === key);
  const value = term && renewal.assumptions.values[term.index][valueColumn(renewal)];
  return isEmpty(value) ? undefined : value;
}

export const columnFor = ({ columns }: Table, key: string): Placed | undefined =>
  columns.find((column) => column.key === key);

export function cellIn(table: Table, row: number, key: string): Cell {
  return table.area.values[row][columnFor(table, key)?.index ?? -1] ?? null;
}

/** The text of a cell that holds a name, or "" for an empty one or an error. */
export function nameIn(table: Table, row: number, key: string): string {
  const cell = cellIn(table, row, key);
  return typeof cell === "object" ? "" : String(cell).trim();
}

export const isSameName = (first: unknown, second: unknown): boolean => asKey(String(first)) === asKey(String(second));

/** Each name as it is first written. */
export const distinctNames = (names: readonly string[]): string[] =>
  names.filter((name, i) => names.findIndex((each) => isSameName(each, name)) === i);

export const programmesIn = (quotes: Table): string[] =>
  distinctNames(quotes.rows.map((row) => nameIn(quotes, row, "programme")));

export const rowsOfProgramme = (quotes: Table, name: string): number[] =>
  quotes.rows.filter((row) => isSameName(nameIn(quotes, row, "programme"), name));

/** The sheet of an area, without its quotes. */
export const sheetOf = ({ place }: Area): string =>
  String(place)
    .replace(/^'(.*)'!$|!$/, "$1")
    .replaceAll("''", "'");
