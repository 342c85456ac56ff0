import type { Place, Subject } from "../core/refusal";
import { quoted } from "../notation/nearest";

/** Rows of cells as a host sent them. A short row is taken to end in empty cells. */
export type Range = readonly (readonly unknown[])[];

/** A plain value is one cell, and a flat array is a column. */
export function toRange(argument: unknown): Range {
  if (ArrayBuffer.isView(argument)) return Array.from(argument as Float64Array, (cell) => [cell]);
  if (!Array.isArray(argument)) return [[argument]];
  if (argument.length === 0) return [[null]];
  return argument.findIndex((row) => !Array.isArray(row)) < 0
    ? argument
    : Array.from(argument, (row) => (Array.isArray(row) ? row : [row]));
}

export function widthOf(range: Range): number {
  return range.reduce((widest, row) => Math.max(widest, row.length), 1);
}

export function isEmpty(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** Empty, or the 0 that some Excel builds send for an empty cell. */
export function maybeEmpty(cell: unknown): boolean {
  return cell === 0 || isEmpty(cell);
}

export function isEmptyRange(range: Range): boolean {
  return range.every((row) => row.every(maybeEmpty));
}

/** The code of an error cell, such as `#DIV/0!`. Hosts send one as an object with a `code`. */
export function errorCode(cell: unknown): string | undefined {
  const code = typeof cell === "object" && cell !== null && "code" in cell ? cell.code : undefined;
  if (typeof code === "string") return code.slice(0, 20);
  return cell instanceof Error ? "#VALUE!" : undefined;
}

/** A cell as a message shows it. */
export function show(cell: unknown): string {
  if (isEmpty(cell)) return "empty";
  if (typeof cell === "string") return quoted(cell);
  if (typeof cell === "number") return String(cell);
  if (typeof cell === "boolean") return String(cell).toUpperCase();
  const code = errorCode(cell);
  return code ? `the error ${code}` : "a value of another type";
}

/** One cell of an argument, from its zero-based row and column. Its name gives the row and column only where there are several. */
export function locate(name: string, row: number, column: number, rows: number, columns: number): Place {
  const position = [rows > 1 && `row ${row + 1}`, columns > 1 && `column ${column + 1}`].filter(Boolean).join(", ");
  return { argument: name, row: row + 1, column: column + 1, name: position ? `${name} (${position})` : name };
}

/** The start of a message about a cell: its name and what it holds. */
export function describeCell(place: Place, cell: unknown): Subject {
  return { place, text: `${place.name} is ${show(cell)}` };
}
