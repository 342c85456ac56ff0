// What a formula works on, and Excel's rules for turning one kind of value into another.

/** An error in a cell, such as #N/A. Whatever else the object holds is passed on with it. */
export interface ErrorValue {
  readonly code: string;
}

/** `null` is an empty cell. */
export type Scalar = number | string | boolean | null | ErrorValue;

/** Rows of cells, with at least one cell. */
export type Grid = readonly (readonly Scalar[])[];

/** An error that arises in a formula's own arithmetic. */
export class FormulaError implements ErrorValue {
  constructor(
    readonly code: string,
    readonly message = "There is no finite number to work this out from.",
  ) {}
}

export const isError = (cell: unknown): cell is ErrorValue =>
  typeof cell === "object" && cell !== null && "code" in cell;
export const isNumber = (cell: unknown): cell is number => typeof cell === "number";

/** Ends the calculation of a cell, whose value `guarded` then makes this error. */
export function fail(code: string): never {
  throw new FormulaError(code);
}

/** The cell's value, unless it is an error, which becomes the result of the calculation. */
export function checked(cell: Scalar): Exclude<Scalar, ErrorValue> {
  if (isError(cell)) throw cell;
  return cell;
}

export function toNumber(cell: Scalar): number {
  const value = checked(cell);
  return Number.isNaN(Number(value)) || String(value).trim() === "" ? fail("#VALUE!") : Number(value);
}

export function toText(cell: Scalar): string {
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(checked(cell) ?? "");
}

export function toTruth(cell: Scalar): boolean {
  return typeof cell === "string" ? fail("#VALUE!") : Boolean(checked(cell));
}

/** Negative if `a` comes first. Numbers come before text, and text before truth values. Case is ignored. */
export function compare(a: Scalar, b: Scalar): number {
  const emptyLike = (other: Scalar) => (isNumber(other) ? 0 : typeof other === "boolean" ? false : "");
  const [x, y] = [checked(a) ?? emptyLike(b), checked(b) ?? emptyLike(a)];
  if (typeof x !== typeof y) return isNumber(x) || typeof y === "boolean" ? -1 : 1;
  return typeof x === "string" ? x.toLowerCase().localeCompare(String(y).toLowerCase()) : Number(x) - Number(y);
}

/** The result of `compute`, or the error that ended it. A number that is not finite is #NUM!. */
export function guarded<T>(compute: () => T): T | ErrorValue {
  try {
    const result = compute();
    return isNumber(result) && !Number.isFinite(result) ? new FormulaError("#NUM!") : result;
  } catch (error) {
    if (isError(error)) return error;
    throw error;
  }
}

export function gridOf(rows: number, columns: number, at: (row: number, column: number) => Scalar): Grid {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => at(row, column)));
}

/** A function of ranges. An argument that was left out is undefined. */
export type GridFunction = (...args: (Grid | undefined)[]) => Grid;

/** Applies a function of cells to each cell of its ranges. A single row or column is repeated to fit the others. */
export function lift(compute: (...cells: Scalar[]) => Scalar): GridFunction {
  return (...args) => {
    const grids = args.map((arg) => arg ?? [[null]]);
    const at = (grid: Grid, row: number, column: number): Scalar => {
      const cell = grid[grid.length > 1 ? row : 0]?.[grid[0].length > 1 ? column : 0];
      return cell === undefined ? new FormulaError("#N/A") : cell;
    };
    return gridOf(
      Math.max(1, ...grids.map((grid) => grid.length)),
      Math.max(1, ...grids.map((grid) => grid[0].length)),
      (row, column) => guarded(() => compute(...grids.map((grid) => at(grid, row, column)))),
    );
  };
}
