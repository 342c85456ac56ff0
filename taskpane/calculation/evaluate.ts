import type { FunctionInfo } from "../../src/functions/describe";
import { isCellError, type CellError, type ResultTable } from "../../src/solver/protocol";
import { isRefused, type Cell, type Cells, type Expression, type Problem, type Refused } from "./expression";

export interface Engine {
  readonly functions: readonly FunctionInfo[];
  call(name: string, args: readonly unknown[]): Promise<ResultTable>;
}

/** Ends a calculation, or an optional section of one. */
export class Failure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

const OPERATIONS = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
};

/** What a sheet would make of the expression. */
export async function evaluate(expression: Expression, engine: Engine): Promise<Cells> {
  if (expression === null || typeof expression !== "object") return [[expression]];
  const each = async (args: readonly Expression[]): Promise<Cells[]> => {
    const values: Cells[] = [];
    for (const arg of args) values.push(await evaluate(arg, engine));
    return values;
  };
  switch (expression.kind) {
    case "area":
    case "array":
      return expression.values;
    case "copy":
      return [[expression.cell.values[0][0] ?? ""]];
    case "max":
      return [[(await each(expression.args)).flat(2).reduce((a, b) => combine(a, b, Math.max))]];
    case "operation": {
      const [left, right] = await each([expression.left, expression.right]);
      const at = (cells: Cells, row: number, column: number): Cell =>
        cells[cells.length > 1 ? row : 0][cells[0].length > 1 ? column : 0];
      return Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
        Array.from({ length: Math.max(left[0].length, right[0].length) }, (_, column) =>
          combine(at(left, row, column), at(right, row, column), OPERATIONS[expression.operator]),
        ),
      );
    }
    case "call": {
      const { name, args } = expression;
      const values = await each(args);
      const refused = values.find((cells) => cells.length * cells[0].length === 1 && isRefused(cells[0][0]));
      if (refused) return refused;
      const result = await engine.call(
        name,
        values.map((cells, i) => (args[i] === null ? null : cells)),
      );
      const parameters = engine.functions.find((info) => info.name === name)?.parameters ?? [];
      const argument = (word: string): Expression => args[parameters.findIndex((each) => each.name === word)] ?? null;
      return result.map((row) => row.map((cell) => (isCellError(cell) ? blame(cell, argument) : cell)));
    }
  }
}

function combine(a: Cell, b: Cell, operate: (a: number, b: number) => number): Cell {
  const result = typeof a === "number" && typeof b === "number" ? operate(a, b) : NaN;
  if (Number.isFinite(result)) return result;
  return [a, b].find(isRefused) ?? { code: "#VALUE!", message: "There is no finite number to work this out from." };
}

/** Points a refusal at the field of the form that holds its argument, and calls the argument by that field's label. */
function blame(refusal: CellError, argumentNamed: (name: string) => Expression): Refused {
  const { code, message, argument, row, column, subject } = refusal;
  const given = argument === undefined ? null : argumentNamed(argument);
  const input = typeof given === "object" && given?.kind === "area" ? given.input : undefined;
  if (!input || !argument || !subject) return { code, message, field: input?.key };
  if (input.headings === undefined || row === undefined)
    return { code, message: input.label + message.slice(argument.length), field: input.key };
  return {
    code,
    message: `This entry${message.slice(subject.length)}`,
    field: input.key,
    row: row - 1 - input.headings,
    column: column && column - 1,
  };
}
