import { badInputAt, type Place } from "../core/refusal";
import { nearest } from "../notation/nearest";
import { isEmpty, maybeEmpty, show, widthOf, type Range } from "./range";

/** One row of a table, read by the names of its columns. */
export interface Row<C extends string> {
  /** Empty where the table has no such column. */
  cell(column: C): unknown;
  /** Names that cell in a message. */
  where(column: C): Place;
}

export interface Columns<C extends string> {
  readonly required: readonly C[];
  readonly optional: readonly C[];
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
  const byKey = new Map(all.map((column) => [headerKey(column), column]));
  const columnOf = (cell: unknown): C | undefined => byKey.get(headerKey(cell));
  const top = range.findIndex((row) => row.filter(columnOf).length >= 2);
  const offer = `Its columns are ${columns.required.join(", ")}, and if wanted ${columns.optional.join(", ")}.`;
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
    else if (!maybeEmpty(header)) {
      const guess = byKey.get(nearest(headerKey(header), [...byKey.keys()]));
      throw badInputAt(where, `${is}, which is not a known header. Did you mean ${guess}? ${offer}`);
    } else if (body.some(({ cells }) => !maybeEmpty(cells[place]))) {
      throw badInputAt(where, `${is}, but the column under it is not. Give it a header, or leave it out. ${offer}`);
    }
  }
  const absent = columns.required.find((column) => !places.has(column));
  if (absent) throw badInputAt(name, `has no ${absent} column. Add it. ${offer}`);

  return body.map(({ cells, row }) => ({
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
