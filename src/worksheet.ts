import type { Declaration, Value } from "./cells/declaration";
import { evaluate } from "./cells/evaluate";
import { Refusal } from "./core/refusal";
import { CATALOGUE } from "./functions/catalogue";

/** What one cell of an argument may hold. */
export type Cell = number | string | boolean | Error | null | undefined;

/** A value, rows of values, or a flat list, which is a column. `null` leaves the argument out. */
export type Argument = Cell | Float64Array | readonly Cell[] | readonly (readonly Cell[])[];

/** A plain value for one cell, or else rows of cells, in which one that failed is its `Refusal`. */
export type Result = number | string | Value[][];

/** Runs a worksheet function from code. A call that fails as a whole throws its `Refusal`. */
function callable(declaration: Declaration): (...args: Argument[]) => Result {
  return (...args) => {
    const table = evaluate(declaration, args);
    if (table.length > 1 || table[0].length > 1) return table;
    if (table[0][0] instanceof Refusal) throw table[0][0];
    return table[0][0];
  };
}

export const WORKSHEET_FUNCTIONS = Object.freeze(
  Object.fromEntries([...CATALOGUE].map(([name, declaration]) => [name, callable(declaration)])),
);
