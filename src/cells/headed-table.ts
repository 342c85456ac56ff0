// The one reader of tables with a row of headers. It accounts for every cell: `table-columns.ts` settles the columns,
// `table-units.ts` the units and `table-totals.ts` the totals, and what is left unused is named in the table's notes.
import { brief, type Place } from "../core/refusal";
import { readTitle } from "./header-text";
import { isNumeric } from "./numbers";
import { isEmpty, maybeEmpty, show, type Range } from "./range";
import {
  findHeading,
  placeIn,
  settleColumns,
  type Columns,
  type Common,
  type Heading,
  type SheetColumn,
} from "./table-columns";
import { agrees, endsInBareTotal, isLabelledTotal, sumOf } from "./table-totals";
import { hasOwnUnit, unitsOf, type TableUnits } from "./table-units";

/** One row of a table, read by the names of its columns. */
export interface Row<C extends string> {
  /** Empty where the table has no such column. */
  cell(column: C | Common): unknown;
  /** Names that cell in a message. */
  where(column: C | Common): Place;
  /** The column's header as it was typed, or undefined where the table has no such column. */
  header(column: C): string | undefined;
  /** What a plain number in the column is multiplied by, on account of the unit in its header. */
  factor(column: C): number;
  holdsMoney(column: C): boolean;
  /** All of its cells, from the left. */
  readonly cells: readonly unknown[];
}

export interface HeadedTable<C extends string> {
  /** The rows of data, with their amounts in a working unit such as 1000, or else as they are typed. */
  rows(working?: number): Row<C>[];
  column(column: C): SheetColumn<C> | undefined;
  readonly units: TableUnits<C>;
  /** The cells of titles, footnotes and columns of free text. */
  readonly texts: readonly unknown[];
  /** A sentence on each thing that was not used and might have changed the answer. */
  readonly notes: readonly string[];
}

export interface Reading<C extends string> {
  /** Where the headers are, if that is known. */
  readonly heading?: Heading;
  /** Whether a row is a total. By default it is one that starts with such a word. */
  isTotal?(row: Row<C>, rowCount: number): boolean;
}

const FOOTNOTE = /^\s*(\*|(notes?|nb|n\.b\.|source|(all )?(amounts|figures|values))(?![\p{L}(]))/iu;

/** What makes a title, a footnote or a remark a term of the calculation, and more than a name. */
const TERM =
  /\d ?%|reinst|\baa[dl]\b|\bagg(regate)?\b|commission|corridor|swing|sliding|index(ed|ation| clause)|franchise|deductible|net of|per (event|occurrence)|event limit|\ba?lae\b|monthly|quarterly|exchange rate/i;

/** Whether a text states a term that a calculation would need to know. "100%" and unlimited free reinstatements are not. */
function statesTerm(cell: unknown): boolean {
  if (typeof cell !== "string") return false;
  return TERM.test(cell.slice(0, 1000).replace(/unlimited,? (and )?(free )?reinst\w*|(?<![\d.,])100 ?%/gi, ""));
}

/** The table under a header row that names the columns in any order. Empty rows and repeated headers are skipped. */
export function readTable<C extends string>(
  range: Range,
  name: string,
  columns: Columns<C>,
  { heading = findHeading(range, name, columns), isTotal }: Reading<C> = {},
): HeadedTable<C> {
  const { top, start, headers } = heading;
  const repeatsHeaders = (cells: readonly unknown[]): boolean =>
    start > top && cells.every((cell, i) => cell === range[top][i] || (maybeEmpty(cell) && maybeEmpty(headers[i])));
  const lines = [...range.keys()].filter((i) => i >= start && !range[i].every(maybeEmpty) && !repeatsHeaders(range[i]));
  const end = lines.findLastIndex((i) => !isFootnote(range[i])) + 1;
  const asides = [...Array(top).keys(), ...lines.splice(end)];
  const titles = asides.flatMap((i) => range[i].filter((cell) => !maybeEmpty(cell)));

  const cellsOf = (some: readonly number[]): Range => some.map((i) => range[i]);
  const untotalled = cellsOf(lines).filter((cells) => lines.length === 1 || !isLabelledTotal(cells));
  const { used, unused, remarks } = settleColumns(name, heading, untotalled, columns);
  const units = unitsOf(used, titles, columns, ({ place }) => placeIn(name, top, place, `column ${place + 1}`));

  const header = (column: C): string | undefined =>
    used.has(column) ? String(used.get(column)?.header ?? "") : undefined;
  const holdsMoney = (column: C): boolean => columns.money?.includes(column) ?? false;
  const rowsAt = (some: readonly number[], working?: number): Row<C>[] => {
    const factor = (column: C): number =>
      units.factors.get(column) ?? (working ? (units.stated.get(column)?.scale ?? working) / working : 1);
    return some.map((line) => ({
      cells: range[line],
      header,
      factor,
      holdsMoney,
      cell: (column) => range[line][used.get(column)?.place ?? -1],
      where: (column) => placeIn(name, line, used.get(column)?.place, column),
    }));
  };

  const areTotals = isTotal
    ? rowsAt(lines).map((row) => isTotal(row, lines.length))
    : cellsOf(lines).map(isLabelledTotal);
  const data = lines.filter((_, i) => !areTotals[i]);
  const totals = lines.filter((_, i) => areTotals[i]);
  const summed = columns.summed?.map((column) => used.get(column)).find(Boolean);
  const notes = [...columnNotes([...used.values()], unused), ...asides.flatMap((i) => titleNotes(range[i], i))];
  const remark = remarks.find(statesTerm);
  if (remark) notes.push(`Notes such as ${show(remark)} were not used.`);
  if (summed && totals.length === 0 && endsInBareTotal(cellsOf(data), summed.place)) {
    notes.push(`Row ${(data.pop() ?? 0) + 1} adds up the others, so it was left out as a total.`);
  } else if (summed && totals.length === 1) {
    notes.push(...totalNotes(range[totals[0]][summed.place], sumOf(cellsOf(data), summed.place), summed));
  }
  return {
    rows: (working) => rowsAt(data, working),
    column: (column) => used.get(column),
    units,
    texts: [...titles, ...remarks],
    notes,
  };
}

function isFootnote(cells: readonly unknown[]): boolean {
  const filled = cells.filter((cell) => !maybeEmpty(cell));
  return filled.length === 1 && typeof filled[0] === "string" && FOOTNOTE.test(filled[0]);
}

function columnNotes<C extends string>(used: readonly SheetColumn<C>[], unused: readonly SheetColumn<C>[]): string[] {
  const names = unused.map(({ header, place }) => (maybeEmpty(header) ? String(place + 1) : show(header)));
  const list = names.length > 1 ? `columns ${names.join(", ")} were` : `column ${names[0]} was`;
  return [
    ...(names.length > 0 ? [`The ${list} not used.`] : []),
    ...used
      .filter(({ remark, column }) => remark && column !== "notes")
      .map(({ header, column }) => `${show(header)} was taken for ${column}, and its words in brackets were not used.`),
    ...used.flatMap(({ note }) => note ?? []),
  ];
}

/** A title is named if it states a term, or stands beside a figure as a setting does. */
function titleNotes(cells: readonly unknown[], line: number): string[] {
  const filled = cells.filter((cell) => !maybeEmpty(cell));
  const isFigure = (cell: unknown): boolean => isNumeric(cell) && readTitle(String(cell)).words.length > 0;
  if (!filled.some((cell) => statesTerm(cell) || isFigure(cell) || hasOwnUnit(cell))) return [];
  return [
    `Row ${line + 1} (${filled.slice(0, 3).map(show).join(", ")}) is outside the table, and was not used as a term.`,
  ];
}

/** A total that does not add up suggests that rows are missing. */
function totalNotes<C extends string>(total: unknown, added: number | undefined, { header }: SheetColumn<C>): string[] {
  if (typeof total !== "number" || !total || !added || agrees(total, added)) return [];
  return [
    `The total under ${show(header)} is ${brief(total)}, but the rows add up to ${brief(added)}. Only the rows were used.`,
  ];
}

/** Whether the host sends an empty cell as empty, so that a 0 in this range is a real one. */
export function showsEmptyCells(range: Range): boolean {
  return range.some((row) => row.some(isEmpty));
}
