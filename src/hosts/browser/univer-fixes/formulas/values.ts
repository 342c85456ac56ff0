// Univer's values, as the mended functions take and give them.
import {
  ArrayValueObject,
  ErrorValueObject,
  NullValueObject,
  type BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  type ErrorType,
  type IFunctionService,
} from "@univerjs/preset-sheets-core";

export type Value = BaseValueObject;
/** What an argument or a part of a formula comes to. */
export type Operand = Value | BaseReferenceObject;

export const errorOf = (code: `${ErrorType}`): Value => ErrorValueObject.create(code as ErrorType);

export const isReference = (operand: Operand | undefined): operand is BaseReferenceObject =>
  operand?.isReferenceObject() ?? false;

export function rowsOf(operand: Operand): Value[][] {
  const value = isReference(operand) ? operand.toArrayValueObject() : operand;
  if (!value.isArray()) return [[value]];
  const array = value as ArrayValueObject;
  return tabulate(array.getRowCount(), array.getColumnCount(), (r, c) => array.get(r, c) ?? NullValueObject.create());
}

export function tabulate<T>(height: number, width: number, cell: (row: number, column: number) => T): T[][] {
  const rows: T[][] = [];
  for (let row = 0; row < height; row++) {
    rows.push([]);
    for (let column = 0; column < width; column++) rows[row].push(cell(row, column));
  }
  return rows;
}

export const transposed = <T>(rows: readonly T[][]): T[][] =>
  tabulate(rows[0].length, rows.length, (row, column) => rows[column][row]);

export function arrayOf(rows: Value[][]): Value {
  const place = { unitId: "", sheetId: "", row: -1, column: -1 };
  const size = { rowCount: rows.length, columnCount: rows[0].length };
  return ArrayValueObject.create({ calculateValueList: rows, ...size, ...place });
}

/** An array, or the value itself if there is only one. */
export const resultOf = (rows: Value[][]): Value => (rows.length * rows[0].length === 1 ? rows[0][0] : arrayOf(rows));

/** The one value of an operand, unless it has several. */
export function singleOf(operand: Operand): Value | undefined {
  const value = isReference(operand) ? operand.toArrayValueObject() : operand;
  if (!value.isArray()) return value;
  const array = value as ArrayValueObject;
  return array.getRowCount() * array.getColumnCount() === 1 ? rowsOf(array)[0][0] : undefined;
}

/** Repeats a function of single values over arrays. One row or one column is repeated to fit the others. */
export function broadcast(operands: readonly Operand[], calculate: (...cells: Value[]) => Value): Value {
  const tables = operands.map(rowsOf);
  const height = Math.max(...tables.map((rows) => rows.length));
  const width = Math.max(...tables.map((rows) => rows[0].length));
  const cellOf = (rows: Value[][], row: number, column: number): Value =>
    rows[rows.length === 1 ? 0 : row]?.[rows[0].length === 1 ? 0 : column] ?? errorOf("#N/A");
  return resultOf(tabulate(height, width, (r, c) => calculate(...tables.map((rows) => cellOf(rows, r, c)))));
}

type Calculation = (...operands: Operand[]) => Operand;

/** Puts `mended` in the place of each of these functions. It is given Univer's own version to fall back on. */
export function mend(
  functions: IFunctionService,
  names: readonly string[],
  mended: (operands: Operand[], original: Calculation, executor: BaseFunction) => Operand,
): void {
  for (const name of names) {
    const executor = functions.getExecutor(name) as BaseFunction;
    const original = executor.calculate.bind(executor) as Calculation;
    executor.calculate = (...operands) => mended(operands, original, executor);
  }
}
