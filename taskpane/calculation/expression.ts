// A calculation is written once, as expressions. `formulaText` gives the sheet their formulas, and `evaluate` gives
// the pane the values of those same formulas, so the two cannot differ.
import { addressOf, parseAddress } from "../../src/sheet/address";
import type { CellValue, RangeValues } from "../workbook";
import type { Block } from "./block";

/** Where in the form the cause of an error lies. `row` and `column` count within a table's entries. */
export interface Problem {
  readonly message: string;
  readonly field?: string;
  readonly row?: number;
  readonly column?: number;
  /** Whether nothing is wrong, but the view needs something that only the user knows. */
  readonly isQuestion?: boolean;
}

export type Refused = Problem & { readonly code: string; readonly argument?: string };
export type Cell = CellValue | Refused;
export type Cells = readonly (readonly Cell[])[];

/** Cells whose values are known: part of a block that Insert will write, or of a sheet that exists. */
export interface Area {
  readonly kind: "area";
  /** A block, or the start of an address on an existing sheet, such as `'My claims'!`. */
  readonly place: Block | string;
  readonly row: number;
  readonly column: number;
  readonly values: Cells;
  /** For a table that can grow: how many rows a formula or chart reads. Those beyond `values` are empty at first. */
  readonly room?: number;
  readonly input?: Input;
}

/** What a formula is given in the place of cells that have been deleted. */
export const DELETED_CELLS: Area = { kind: "area", place: "#REF!", row: 0, column: 0, values: [[{ code: "#REF!" }]] };

/** The field that some cells hold. */
export interface Input {
  /** Absent for a block that is no field itself, although some of its rows follow fields. */
  readonly key?: string;
  readonly label: string;
  /** The number of heading rows above its entries. */
  readonly headings?: number;
  /** Whether the user keeps these cells on a sheet, so that a refusal names its cell by the address. */
  readonly isOnSheet?: boolean;
  /** By row from 0, the other fields that some of its rows follow. */
  readonly linked?: Readonly<Record<number, Input | undefined>>;
}

type Literal = number | string;
type Operator = "+" | "-" | "*" | "/" | "=" | "<";

/** `null` is an argument left out. */
export type Expression =
  | Literal
  | null
  | Area
  | { readonly kind: "array"; readonly values: readonly (readonly Literal[])[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "built-in"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "copy"; readonly cell: Area }
  | { readonly kind: "operation"; readonly operator: Operator; readonly left: Expression; readonly right: Expression };

export const call = (name: string, ...args: Expression[]): Expression => ({ kind: "call", name, args });
/** One of Excel's own functions, from those in src/sheet/formula/built-in.ts. */
export const builtIn = (name: string, ...args: Expression[]): Expression => ({ kind: "built-in", name, args });
export const max = (...args: Expression[]): Expression => builtIn("MAX", ...args);
export const across = (values: readonly Literal[]): Expression => ({ kind: "array", values: [values] });
export const down = (values: readonly Literal[]): Expression => ({ kind: "array", values: values.map((v) => [v]) });
/** One cell's value, which stays blank where a plain reference to an empty cell would give 0. */
export const copy = (cell: Area): Expression => ({ kind: "copy", cell });

const operation =
  (operator: Operator) =>
  (left: Expression, right: Expression): Expression => ({ kind: "operation", operator, left, right });
export const [plus, minus, times, over, equals, below] = (["+", "-", "*", "/", "=", "<"] as const).map(operation);
export const when = (test: Expression, yes: Expression, no: Expression): Expression => builtIn("IF", test, yes, no);

/** A whole column of a function's table, header included, however many rows it comes to have. It counts from 1. */
export const wholeColumn = (table: Expression, number: Expression): Expression => builtIn("INDEX", table, 0, number);
/** `value` in the rows of a table that are in use, which `column` tells. */
export const inUsedRows = (column: Area, value: Expression): Expression => builtIn("IF", equals(column, ""), "", value);

/** `end` × first/count, …, `end` × count/count. */
export function stepsTo(end: Expression, count: number, first = 0): Expression[] {
  return Array.from({ length: count + 1 - first }, (_, i) => over(times(end, first + i), count));
}

export function isRefused(cell: Cell | undefined): cell is Refused {
  return typeof cell === "object" && cell !== null && "message" in cell;
}

export function areaOf({ address, values }: RangeValues, input?: Area["input"]): Area {
  const split = address.lastIndexOf("!") + 1;
  const { row, column } = parseAddress(address.slice(split).replaceAll("$", ""));
  return { kind: "area", place: address.slice(0, split), row, column, values, input };
}

/** The address, with its sheet, of some cells of an area on a sheet that exists. A `fix` of "$" makes it absolute. */
export function cellAddress(area: Area, row: number, column: number, columns = 1, fix = ""): string {
  return String(area.place) + addressOf(area.row + row, area.column + column, 1, columns, fix);
}

export function slice(area: Area, row: number, column: number, rows = 1, columns = 1): Area {
  const values = area.values.slice(row, row + rows).map((cells) => cells.slice(column, column + columns));
  return { ...area, row: area.row + row, column: area.column + column, values, room: undefined };
}

export const columnOf = (area: Area, column: number): Area => ({
  ...slice(area, 0, column, area.values.length),
  room: area.room,
});
export const cellsOf = (column: Area): Area[] => column.values.map((_, row) => slice(column, row, 0));
export const valueOf = (area: Area): Cell => area.values[0][0];

const strength = (operator: Operator): number => ({ "=": 0, "<": 0, "+": 1, "-": 1, "*": 2, "/": 2 })[operator];

/** The formula, without its `=`. */
export function formulaText(expression: Expression, refer: (area: Area) => string): string {
  const text = (each: Expression): string => formulaText(each, refer);
  if (expression === null) return "";
  if (typeof expression === "number") return String(expression).toUpperCase();
  if (typeof expression === "string") return `"${expression.replaceAll('"', '""')}"`;
  switch (expression.kind) {
    case "area":
      return refer(expression);
    case "array":
      return `{${expression.values.map((row) => row.map(text).join(",")).join(";")}}`;
    case "built-in":
      return `${expression.name}(${expression.args.map(text).join(", ")})`;
    case "copy":
      return `IF(${text(expression.cell)}="", "", ${text(expression.cell)})`;
    case "call": {
      const given = expression.args.slice(0, expression.args.findLastIndex((arg) => arg !== null) + 1);
      return `RE.${expression.name}(${given.map(text).join(", ")})`;
    }
    case "operation": {
      const operand = (side: Expression, least: number): string =>
        typeof side === "object" && side?.kind === "operation" && strength(side.operator) < least
          ? `(${text(side)})`
          : text(side);
      const own = strength(expression.operator);
      return operand(expression.left, own) + expression.operator + operand(expression.right, own + 1);
    }
  }
}
