import { badInputAt, type Place } from "../core/refusal";
import { nearest } from "../notation/nearest";
import { isEmpty, maybeEmpty, show, widthOf, type Range } from "./range";

/** One row of a table, read by the names of its columns. */
export interface Row<C extends string> {
  /** Empty where the table has no such column. */
  cell(column: C): unknown;
  /** Names that cell in a message. */
  where(column: C): Place;
  /** The column's header as it was typed, or undefined where the table has no such column. */
  header(column: C): string | undefined;
  /** All of its cells, from the left. */
  readonly cells: readonly unknown[];
}

export interface Columns<C extends string> {
  readonly required: readonly C[];
  readonly optional: readonly C[];
  /** Other headers that mean the same column. Case, spaces and punctuation do not matter. */
  readonly spellings?: Partial<Record<C, readonly string[]>>;
  /** Whether columns with unknown headers are passed over. Otherwise they are refused. */
  readonly allowsOthers?: boolean;
}

/** A header without its case, its spacing, or a unit in brackets after it. */
function headerKey(cell: unknown): string {
  if (typeof cell !== "string" || cell.length > 200) return "";
  return cell
    .toLowerCase()
    .replace(/[([].*[)\]]\s*$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The rows under a header row that names the columns in any order. A title above and empty rows are skipped. */
export function readRows<C extends string>(range: Range, name: string, columns: Columns<C>): Row<C>[] {
  const all = [...columns.required, ...columns.optional];
  const byKey = new Map(
    all.flatMap((column) => [column, ...(columns.spellings?.[column] ?? [])].map((text) => [headerKey(text), column])),
  );
  const columnOf = (cell: unknown): C | undefined => byKey.get(headerKey(cell));
  // A title may be one of the headers' words, so a row with a single known header is taken only if none has two.
  const withHeaders = (least: number): number => range.findIndex((row) => row.filter(columnOf).length >= least);
  const withTwo = withHeaders(2);
  const top = withTwo < 0 && columns.required.length < 2 ? withHeaders(1) : withTwo;
  const wanted = columns.optional.length > 0 ? `, and if wanted ${columns.optional.join(", ")}` : "";
  const offer = `Its columns are ${columns.required.join(", ")}${wanted}.`;
  if (top < 0) throw badInputAt(name, `has no header row. Select the table with its headers. ${offer}`);

  const body = range.flatMap((cells, row) => (row > top && !cells.every(maybeEmpty) ? [{ cells, row }] : []));
  const places = new Map<C, number>();
  for (let place = 0, width = widthOf(range); place < width; place++) {
    const header = range[top][place];
    const column = columnOf(header);
    const where = placeIn(name, top, place, `column ${place + 1}`);
    const is = `is ${show(header)}`;
    if (column && places.has(column)) throw badInputAt(where, `${is}, a second ${column} column. Remove one of them.`);
    if (column) places.set(column, place);
    else if (columns.allowsOthers) continue;
    else if (!maybeEmpty(header)) {
      const guess = byKey.get(nearest(headerKey(header), [...byKey.keys()]));
      throw badInputAt(where, `${is}, which is not a known header. Did you mean ${guess}? ${offer}`);
    } else if (body.some(({ cells }) => !maybeEmpty(cells[place]))) {
      throw badInputAt(where, `${is}, but the column under it is not. Give it a header, or leave it out. ${offer}`);
    }
  }
  const absent = columns.required.find((column) => !places.has(column));
  if (absent) throw badInputAt(name, `has no ${absent} column. Add it. ${offer}`);

  const header = (column: C): string | undefined => range[top][places.get(column) ?? -1] as string | undefined;
  return body.map(({ cells, row }) => ({
    cells,
    header,
    cell: (column) => cells[places.get(column) ?? -1],
    where: (column) => placeIn(name, row, places.get(column), column),
  }));
}

/** A cell of a table, from its zero-based row and column. The column is undefined if the table lacks it. */
function placeIn(argument: string, row: number, column: number | undefined, columnName: string): Place {
  const name = `${argument} (row ${row + 1}, ${columnName})`;
  return { argument, row: row + 1, column: column === undefined ? undefined : column + 1, name };
}

/** Whether the host sends an empty cell as empty, so that a 0 in this range is a real one. */
export function showsEmptyCells(range: Range): boolean {
  return range.some((row) => row.some(isEmpty));
}
