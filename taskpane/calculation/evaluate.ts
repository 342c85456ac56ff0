import type { FunctionInfo } from "../../src/functions/describe";
import { evaluateFormulaAsync } from "../../src/sheet/formula/evaluate";
import { parseFormula } from "../../src/sheet/formula/parse";
import { isCellError, type CellError, type ResultTable } from "../../src/solver/protocol";
import {
  cellAddress,
  formulaText,
  isRefused,
  type Area,
  type Cells,
  type Expression,
  type Problem,
  type Refused,
} from "./expression";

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

/** Ends a calculation with a question that only the user can answer, in the field that is named. */
export const ask = (field: string, message: string): Failure => new Failure({ field, message, isQuestion: true });

/** What a sheet would make of the expression: its formula, as Insert writes it, is read and calculated. */
export async function evaluate(expression: Expression, engine: Engine): Promise<Cells> {
  if (expression === null) return [[null]];
  // The cells have no address until they are inserted, so the formula refers to them by name.
  const areas = new Map<string, Area>();
  const text = formulaText(expression, (area) => {
    const name = `area_${areas.size}`;
    areas.set(name, area);
    return name;
  });
  return evaluateFormulaAsync(parseFormula(text), {
    named: (name) => areas.get(name)?.values,
    async call({ name, args, sources }) {
      const refused = args.find((cells) => cells?.length === 1 && cells[0].length === 1 && isRefused(cells[0][0]));
      if (refused) return refused;
      const parameters = engine.functions.find((info) => info.name === name)?.parameters ?? [];
      const areaFor = (argument: string): Area | undefined => {
        const source = sources[parameters.findIndex((each) => each.name === argument)];
        return source?.kind === "name" ? areas.get(source.name) : undefined;
      };
      const result = await engine.call(name, args);
      return result.map((row) => row.map((cell) => (isCellError(cell) ? blame(cell, areaFor) : cell)));
    },
  });
}

/** Points a refusal at the field of the form that holds its argument, and calls the argument by that field's label. */
function blame(refusal: CellError, areaFor: (argument: string) => Area | undefined): Refused {
  const { code, message, argument, row, column, subject } = refusal;
  const area = argument === undefined ? undefined : areaFor(argument);
  const input = area?.input;
  if (!input || !argument || !subject) return { code, message, argument, field: input?.key };
  if (input.isOnSheet && row !== undefined) {
    const cell = { row: row - 1, column: column && column - 1 };
    const address = cellAddress(area, cell.row, cell.column ?? 0);
    const name = column === undefined ? `${subject.replace(argument, input.label)}, at ${address},` : address;
    return { code, message: name + message.slice(subject.length), field: input.key, ...cell };
  }
  const linked = row === undefined ? undefined : input.linked?.[row - 1];
  if (linked) return { code, message: linked.label + message.slice(subject.length), field: linked.key };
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
