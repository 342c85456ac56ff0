import { badInput, badInputAt, caught, inContext, noAnswer, placeOf, Refusal } from "../core/refusal";
import { LONGEST_TEXT } from "../notation/syntax";
import { bind, type BoundArgument } from "./bind";
import { broadcastShape, checkSize, describeIn, fill, valueIn, type Shape } from "./broadcast";
import type { Declaration, Field, Table, Value } from "./declaration";
import { placeOfSetting, settingFor } from "./settings";

/**
 * Runs a worksheet function on a host's arguments. The result is a rectangle of finite numbers, text and refusals,
 * never empty. A call that fails as a whole is a single refusal.
 */
export function evaluate(declaration: Declaration, args: readonly unknown[]): Table {
  const result = caught(() => new Call(declaration, bind(declaration, args)).result());
  return result instanceof Refusal ? [[result]] : result;
}

/** One formula: its arguments, broadcast against each other. */
class Call {
  private readonly shape: Shape;
  /** The arguments that the solver takes, which are all but `field`, and the shape that they fill. */
  private readonly inputs: BoundArgument[];
  private readonly inputShape: Shape;

  constructor(
    private readonly declaration: Declaration,
    private readonly bound: readonly BoundArgument[],
  ) {
    this.shape = broadcastShape(bound.map(({ cases }) => cases));
    this.inputs = bound.filter(({ name }) => name !== "field");
    this.inputShape = broadcastShape(this.inputs.map(({ cases }) => cases));
    // A bad argument that every cell shares is one error, not a grid of them.
    for (const { cases } of bound) if (cases.rows * cases.columns === 1) cases.at(0, 0);
  }

  result(): Table {
    const { fields, whole } = this.declaration;
    const choice = this.bound.find(({ name }) => name === "field")?.cases;
    if (!fields || !choice) return this.tiled((row, column) => this.solve(row, column) as Value | Table);
    if (choice.rows * choice.columns === 1 && choice.at(0, 0) === undefined) {
      return whole ? this.tiled((row, column) => whole(this.solve(row, column))) : this.report(fields);
    }

    const solved = this.solvedOnce();
    return this.tiled((row, column) => {
      const name = valueIn(choice, "field", row, column) as string | undefined;
      if (name === undefined)
        throw badInputAt(describeIn(choice, row, column).place, "is empty. Name a field in each cell.");
      return fields[name][1](solved(row, column));
    });
  }

  private solve(row: number, column: number): unknown {
    const args: Record<string, unknown> = {};
    for (const { name, cases } of this.inputs) args[name] = valueIn(cases, name, row, column);
    return this.declaration.solve(args);
  }

  /** Solves a case once, however many fields are read from it. */
  private solvedOnce(): (row: number, column: number) => unknown {
    const { rows, columns } = this.inputShape;
    if (rows * columns === this.shape.rows * this.shape.columns) return (row, column) => this.solve(row, column);
    const known: unknown[] = [];
    return (row, column) => {
      const index = (rows > 1 ? row : 0) * this.shape.columns + (columns > 1 ? column : 0);
      const result = (known[index] ??= caught(() => this.solve(row, column)));
      if (result instanceof Refusal) throw result;
      return result;
    };
  }

  /** A value for each case, or where a case gives a table, the tables side by side and one under another. */
  private tiled(compute: (row: number, column: number) => Value | Table): Table {
    let [rows, columns] = [1, 1];
    let anyTable = false;
    const blocks = fill(this.shape, (row, column) => {
      const block = this.attempt(row, column, () => compute(row, column));
      if (!Array.isArray(block)) return fitForCell(block);
      anyTable = true;
      [rows, columns] = [Math.max(rows, block.length), Math.max(columns, block[0].length)];
      checkSize({ rows: rows * this.shape.rows, columns: columns * this.shape.columns });
      return block;
    });
    if (!anyTable) return blocks as Table;
    return fill({ rows: rows * this.shape.rows, columns: columns * this.shape.columns }, (row, column) => {
      const block = blocks[Math.floor(row / rows)][Math.floor(column / columns)];
      return fitForCell((Array.isArray(block) ? block : [[block]])[row % rows]?.[column % columns] ?? "");
    });
  }

  /** One case as two columns of field and value, or a row for each case under a header. */
  private report(fields: Readonly<Record<string, Field<unknown>>>): Table {
    const { rows, columns } = this.shape;
    let names = Object.keys(fields).filter((name) => fields[name][2] !== "table");
    if (rows > 1 && columns > 1) {
      throw badInputAt(
        "field",
        `is empty, but a grid in two directions has room for one field. Name one of: ${names.join(", ")}.`,
      );
    }
    checkSize({ rows: rows * columns + 1, columns: names.length });
    const results = fill(this.shape, (row, column) => this.attempt(row, column, () => this.solve(row, column)));
    const solved = results.flat().filter((result) => !(result instanceof Refusal));
    const { lacks } = this.declaration;
    if (lacks) names = names.filter((name) => solved.length === 0 || solved.some((result) => !lacks(result, name)));
    const lines = fill(this.shape, (row, column) => {
      const result = results[row][column];
      if (result instanceof Refusal && rows * columns === 1) throw result;
      return names.map((name) => {
        if (result instanceof Refusal) return result;
        return lacks?.(result, name) ? "" : this.cell(row, column, () => fields[name][1](result) as Value);
      });
    }).flat();
    return lines.length === 1 ? names.map((name, i) => [name, lines[0][i]]) : [names, ...lines];
  }

  private cell(row: number, column: number, compute: () => Value): Value {
    return fitForCell(this.attempt(row, column, compute));
  }

  /** Catches a refusal, and starts its message with the argument that the solver blamed and that argument's value. */
  private attempt<T>(row: number, column: number, action: () => T): T | Refusal {
    const result = caught(action);
    if (!(result instanceof Refusal) || !result.argument || result.subject) return result;
    const { parameters } = this.declaration;
    const setting = settingFor(result.argument);
    for (const { name, cases } of this.bound) {
      const kind = parameters[name].settings?.[setting]?.kind;
      if (!kind) continue;
      const place = placeOfSetting(valueIn(cases, name, row, column), setting);
      if (place) return inContext({ place, text: place.name }, result);
      // An argument with a setting's name stands for it only if it is of the same kind, which the table `years` is not.
      if (kind !== parameters[result.argument]?.kind)
        return inContext({ place: placeOf(name), text: `${name} does not give ${setting}` }, result);
    }
    const blamed = this.bound.find(({ name }) => name === result.argument);
    return inContext(blamed ? describeIn(blamed.cases, row, column) : result.argument, result);
  }
}

/** Excel would show NaN or infinity inside a range as 0. */
function fitForCell(value: Value): Value {
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value === 0 ? 0 : value;
    return noAnswer(
      "The result is beyond the range of numbers. Check the inputs for extreme values, or use a larger unit.",
    );
  }
  if (typeof value !== "string" || value.length <= LONGEST_TEXT) return value;
  return badInput(
    `The model's text would have ${value.length} characters, and a cell holds ${LONGEST_TEXT}. Use a family, or fewer amounts.`,
  );
}
