import type { Declaration } from "../cells/declaration";
import { evaluate } from "../cells/evaluate";
import { Refusal } from "../core/refusal";
import type { CellError, ResultTable } from "./protocol";

/** Answers a call to one of the `declarations`. It never throws: a fault of ours is reported in the cell that met it. */
export function answer(declarations: readonly Declaration[], name: string, args: readonly unknown[]): ResultTable {
  try {
    const declaration = declarations.find((each) => each.name === name);
    if (!declaration)
      return [[{ code: "#N/A", message: `This version of Cedant has no RE.${name}. Reload the add-in.` }]];
    return evaluate(declaration, args).map((row) => row.map((cell) => (cell instanceof Refusal ? asData(cell) : cell)));
  } catch (error) {
    return [
      [{ code: "#N/A", message: `Cedant met a fault of its own (${String(error)}). Please report this formula.` }],
    ];
  }
}

function asData({ code, message, argument, row, column, subject }: Refusal): CellError {
  return { code, message, argument, row, column, subject };
}
