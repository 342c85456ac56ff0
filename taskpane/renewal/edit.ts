// Every change that the pane makes to a renewal. Each reads the cells afresh, and checks all that it can before it writes.
import { isEmpty } from "../../src/cells/range";
import { filled as blanks, formatReference, type Area as Rectangle } from "../../src/sheet/address";
import type { SheetCell } from "../../src/sheet/sheet";
import { Failure } from "../calculation/evaluate";
import { areaOf, cellAddress, type Area } from "../calculation/expression";
import type { Entry } from "../form/fields";
import type { Workbook } from "../workbook";
import type { RenewalCells } from "./cells";
import type { Assumption, BookColumn, QuoteColumn } from "./columns";
import { EXAMPLE_LINES, EXAMPLE_QUOTES } from "./example";
import { clearExampleAssumptions, clearExampleQuotes, untouched } from "./example-rows";
import { BrokenRenewal, readRenewal, RENEWAL_MARK } from "./read";
import { DECISION_AREA, decisionSheet } from "./sheets/decision";
import {
  assumptionLook,
  ASSUMPTIONS_AREA,
  BOOK_AREA,
  linesSheet,
  MOST_LINES,
  QUOTES_AREA,
  quotesSheet,
} from "./sheets/inputs";
import { sourcesWithout, withSources, writeFormulas } from "./sources";
import {
  assumptionsOf,
  bookOf,
  columnFor,
  isSameName,
  nameIn,
  quotesOf,
  rowsOfProgramme,
  valueColumn,
  type Table,
} from "./table";
import { emptied, filled, formulasIn, freeRows, writeChanges, writeValues, type Change } from "./write";

export type Treaty = Readonly<Partial<Record<QuoteColumn, Entry>>>;

export interface NewLine {
  readonly cells: Partial<Record<BookColumn, SheetCell>>;
  /** Its draws, past claims or year table, each as an absolute address with its sheet. */
  readonly tables: readonly string[];
}

const on = (sheet: string, area: Rectangle): Area =>
  areaOf({ address: formatReference(sheet, area), values: blanks(area, null) });

/** Adds the three sheets, which become the workbook's renewal. The sheets of any earlier one stay as they are. */
export async function startRenewal(workbook: Workbook, { example }: { example: boolean }): Promise<RenewalCells> {
  // A sheet is numbered if its name is taken, so the formulas are written once the names are known.
  const lines = await workbook.addSheet(linesSheet(example));
  const quotes = await workbook.addSheet(quotesSheet(example));
  const decision = await workbook.addSheet(
    decisionSheet({
      book: on(lines, BOOK_AREA),
      treaties: on(quotes, QUOTES_AREA),
      assumptions: on(lines, ASSUMPTIONS_AREA),
      sources: [],
      formulas: [],
    }),
  );
  await workbook.mark(formatReference(decision, DECISION_AREA), RENEWAL_MARK);
  return (await readRenewal(workbook)) as RenewalCells;
}

/** The renewal as its cells are now, which an edit just before this one may have changed. */
async function latest(workbook: Workbook, renewal: RenewalCells): Promise<RenewalCells> {
  try {
    return (await readRenewal(workbook)) ?? renewal;
  } catch (error) {
    throw error instanceof BrokenRenewal ? new Failure(error) : error;
  }
}

/** Gives the formulas these sources and then changes the book. If that is refused, the formulas are put back. */
async function withFormulas(
  workbook: Workbook,
  renewal: RenewalCells,
  sources: readonly string[],
  change: () => Promise<void>,
): Promise<void> {
  const formulas = withSources(renewal, sources);
  try {
    await writeFormulas(workbook, formulas);
    await change();
  } catch (error) {
    if (formulas.length > 0) await writeFormulas(workbook, renewal.formulas).catch(() => undefined);
    throw error;
  }
}

/** Takes out what is left of the example as it came. A row in which the user has changed anything stays. */
export async function clearExample(workbook: Workbook, given: RenewalCells): Promise<void> {
  const renewal = await latest(workbook, given);
  const book = bookOf(renewal);
  const formulaAt = await formulasIn(workbook, book.area);
  const changes = untouched(book, EXAMPLE_LINES, formulaAt).flatMap((row) => emptied(book, row, formulaAt));
  await clearExampleQuotes(workbook, renewal);
  await clearExampleAssumptions(workbook, renewal);
  await writeChanges(workbook, book.area, changes);
}

/** Writes a line in the first free row, adds its tables to every formula of the decision, and clears the example. */
export async function addLine(workbook: Workbook, given: RenewalCells, { cells, tables }: NewLine): Promise<void> {
  const renewal = await latest(workbook, given);
  const book = bookOf(renewal);
  const formulaAt = await formulasIn(workbook, book.area);
  const leaving = untouched(book, EXAMPLE_LINES, formulaAt);
  const staying = book.rows.filter((row) => !leaving.includes(row));
  const name = cells.line?.value;
  if (staying.some((row) => isSameName(nameIn(book, row, "line"), name)))
    throw new Failure({ message: `The book has a line named “${name}” already. Give this one another name.` });
  if (staying.length >= MOST_LINES)
    throw new Failure({ message: `A book may have ${MOST_LINES} lines. Remove one, or join two small ones.` });
  const [row] = freeRows(book, cells, formulaAt, leaving);
  if (row === undefined) throw fullTable(book, 1);

  const changes = [
    ...leaving.flatMap((each) => emptied(book, each, formulaAt)),
    ...filled(book, row, cells, formulaAt),
  ];
  const nameCell = cellAddress(book.area, row, columnFor(book, "line")?.index ?? 0, 1, "$");
  const sources = [...sourcesWithout(renewal, leaving), ...(tables.length > 0 ? [nameCell, ...tables] : [])];
  await withFormulas(workbook, renewal, sources, async () => {
    await clearExampleQuotes(workbook, renewal);
    await clearExampleAssumptions(workbook, renewal);
    await writeChanges(workbook, book.area, changes);
  });
}

/** Empties a line's row, and takes its tables out of the formulas. Its own sheet stays. */
export async function removeLine(workbook: Workbook, given: RenewalCells, row: number): Promise<void> {
  const renewal = await latest(workbook, given);
  const book = bookOf(renewal);
  requireUnmoved(bookOf(given), book, [row]);
  const changes = emptied(book, row, await formulasIn(workbook, book.area));
  await withFormulas(workbook, renewal, sourcesWithout(renewal, [row]), () =>
    writeChanges(workbook, book.area, changes),
  );
}

function requireUnmoved(shown: Table, now: Table, rows: readonly number[]): void {
  const textOf = ({ area }: Table): string => JSON.stringify(rows.map((row) => area.values[row]));
  if (textOf(shown) !== textOf(now))
    throw new Failure({ message: `The ${now.title} have just changed on the sheet. Look at them, and try again.` });
}

function fullTable({ area, title }: Table, lacking: number): Failure {
  const lastRow = area.row + area.values.length;
  const rows = lacking > 1 ? `${lacking} rows` : "a row";
  return new Failure({
    message: `The table of ${title} has too few free rows. Insert ${rows} above row ${lastRow} of its sheet, or remove some ${title}, and try again.`,
  });
}

interface Replacing {
  /** The programmes whose rows give way to the new ones. */
  readonly programmes?: readonly string[];
  /** Whether the example's untouched rows do. */
  readonly example?: boolean;
}

/** Adds treaties, each below the others of its programme, since treaties inure in the order of their rows. */
export async function addTreaties(
  workbook: Workbook,
  given: RenewalCells,
  treaties: readonly Treaty[],
  { programmes = [], example = false }: Replacing = {},
): Promise<void> {
  const quotes = quotesOf(await latest(workbook, given));
  const formulaAt = await formulasIn(workbook, quotes.area);
  const leaving = [
    ...(example ? untouched(quotes, EXAMPLE_QUOTES, formulaAt) : []),
    ...programmes.flatMap((name) => rowsOfProgramme(quotes, name)),
  ];
  const used = new Map(
    quotes.rows.filter((row) => !leaving.includes(row)).map((row) => [row, nameIn(quotes, row, "programme")]),
  );
  const changes = leaving.flatMap((row) => emptied(quotes, row, formulaAt));
  treaties.forEach((treaty, i) => {
    // The share is written out, since some builds of Excel would send an empty one as 0.
    const share = isEmpty(treaty.share) && columnFor(quotes, "share") ? 1 : treaty.share;
    const cells = Object.fromEntries(Object.entries({ ...treaty, share }).map(([key, value]) => [key, { value }]));
    const free = freeRows(quotes, cells, formulaAt, leaving).filter((row) => !used.has(row));
    const firstBelow = (rows: number[]): number | undefined => free.find((row) => row > Math.max(0, ...rows));
    const own = [...used.keys()].filter((row) => isSameName(used.get(row), treaty.programme));
    const fitsAtEnd = free.filter((row) => row > Math.max(0, ...used.keys())).length >= treaties.length - i;
    const row = firstBelow(fitsAtEnd ? [...used.keys()] : own);
    if (row === undefined) throw fullTable(quotes, treaties.length - i);
    used.set(row, String(treaty.programme ?? ""));
    changes.push(...filled(quotes, row, cells, formulaAt));
  });
  await writeChanges(workbook, quotes.area, changes);
}

/** The programmes, of those named, that have rows which are not the example's. */
export function ownProgrammes(renewal: RenewalCells, names: readonly string[]): string[] {
  const quotes = quotesOf(renewal);
  const examples = untouched(quotes, EXAMPLE_QUOTES);
  return names.filter((name) => rowsOfProgramme(quotes, name).some((row) => !examples.includes(row)));
}

export async function removeTreaties(workbook: Workbook, given: RenewalCells, rows: readonly number[]): Promise<void> {
  const quotes = quotesOf(await latest(workbook, given));
  requireUnmoved(quotesOf(given), quotes, rows);
  const formulaAt = await formulasIn(workbook, quotes.area);
  const changes = rows.flatMap((row) => emptied(quotes, row, formulaAt));
  await writeChanges(workbook, quotes.area, changes);
}

/** An empty text empties an assumption. One that holds a formula is refused. */
export async function setAssumptions(
  workbook: Workbook,
  given: RenewalCells,
  values: Readonly<Partial<Record<Assumption, Entry>>>,
): Promise<void> {
  const renewal = await latest(workbook, given);
  const terms = assumptionsOf(renewal);
  const changes = Object.entries(values).flatMap(([key, value]): Change[] => {
    const term = terms.find((each) => each.key === key);
    if (value === undefined) return [];
    if (term) return [{ row: term.index, column: valueColumn(renewal), cell: { ...assumptionLook(term), value } }];
    throw new Failure({ message: `The assumptions have no row named ${key}. Insert one among them, and name it so.` });
  });
  await writeValues(workbook, renewal.assumptions, changes);
}
