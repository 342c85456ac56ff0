// Univer's MAP, BYROW and their like cannot wait for a result, so an RE. function inside one throws or gives 0. They also
// lose the offset of a formula that was filled down, and REDUCE cannot build an array. These versions take their place.
import {
  AsyncObject,
  BaseFunction,
  NumberValueObject,
  type BaseReferenceObject,
  type IFunctionService,
} from "@univerjs/preset-sheets-core";
import { CANCELLED } from "../../../../solver/solver";
import { referenceTo } from "./references";
import type { Run, Runner, TreeNode } from "./tree";
import { arrayOf, errorOf, isReference, resultOf, rowsOf, singleOf, tabulate, transposed } from "./values";
import type { Operand, Value } from "./values";

/** Calls a LAMBDA that a variable holds. Formulas are respelled to use it, since Univer cannot read such a call. */
export const CALL = "CEDANT.CALL";

/** Excel's sheet has this many rows. A larger MAKEARRAY would use up the page's memory before it failed to spill. */
const MOST_VALUES = 1_048_576;

type Apply = (...operands: Operand[]) => Promise<Operand>;

interface Lambda {
  readonly _lambdaNode: TreeNode & { setNotEmpty(isWaiting: boolean): void };
  getLambdaPrivacyVarKeys(): string[];
}

/** For each variable of a LAMBDA, the node that gives its value. */
type Bindings = Map<string, Pick<TreeNode, "getToken" | "getValue"> | undefined>;

function bindingsOf(node: TreeNode, names: readonly string[]): Bindings | undefined {
  const variable = node as Partial<{ getLambdaParameter(): string; getCurrentLambdaPrivacyVar(): Bindings }>;
  if (names.includes(variable.getLambdaParameter?.() ?? "")) return variable.getCurrentLambdaPrivacyVar?.();
  return node
    .getChildren()
    .reduce<Bindings | undefined>((found, child) => found ?? bindingsOf(child, names), undefined);
}

/** The calls of one LAMBDA share its parsed body, so each must end before the next begins. */
function applierOf(lambda: Lambda & Value, runner: Runner, formula: Run): Apply {
  const node = lambda._lambdaNode;
  const names = lambda.getLambdaPrivacyVarKeys();
  const bindings = bindingsOf(node, names);
  const run = { ...formula, node };
  const mustWait = runner.checkAsyncNode(node);
  // Once the user has cancelled one call, the rest are not made.
  let cancelled: Operand | undefined;
  return async (...operands) => {
    if (cancelled) return cancelled;
    if (operands.length !== names.length) return errorOf("#VALUE!");
    names.forEach((name, i) => bindings?.set(name, { getToken: () => name, getValue: () => operands[i] }));
    node.setNotEmpty(false);
    const result = mustWait ? await runner.executeAsync(run) : runner.execute(run);
    node.setNotEmpty(true);
    node.setValue(lambda);
    for (const name of names) bindings?.set(name, undefined);
    if (!isReference(result) && result.getCustomData()?.refusal === CANCELLED[0][0]) cancelled = result;
    return result;
  };
}

/** A table of one call for each list of operands. As in Excel, it cannot hold arrays. */
async function collect(calls: Operand[][][], apply: Apply): Promise<Value> {
  const rows: Value[][] = calls.map(() => []);
  for (const [r, row] of calls.entries()) {
    for (const operands of row) {
      const value = singleOf(await apply(...operands));
      if (!value) return errorOf("#CALC!");
      rows[r].push(value.isNull() ? NumberValueObject.create(0) : value);
    }
  }
  return resultOf(rows);
}

/** Each takes the LAMBDA, and the arguments that stand beside it. */
type Body = (this: LambdaFunction, apply: Apply, ...operands: Operand[]) => Promise<Operand>;

const BODIES: Readonly<Record<string, [fewest: number, most: number, body: Body]>> = {
  MAP: [2, 255, map],
  BYROW: [2, 2, byRow],
  BYCOL: [2, 2, byColumn],
  REDUCE: [3, 3, reduce],
  SCAN: [3, 3, scan],
  MAKEARRAY: [3, 3, makeArray],
  [CALL]: [1, 255, (apply, ...operands) => apply(...operands)],
};

function map(this: LambdaFunction, apply: Apply, ...arrays: Operand[]): Promise<Operand> {
  const tables = arrays.map((array) => this.cellsOf(array));
  const height = Math.max(...tables.map((rows) => rows.length));
  const width = Math.max(...tables.map((rows) => rows[0].length));
  const calls = tabulate(height, width, (r, c) => tables.map((rows) => rows[r]?.[c] ?? errorOf("#N/A")));
  return collect(calls, apply);
}

function byRow(this: LambdaFunction, apply: Apply, array: Operand): Promise<Operand> {
  const rows = rowsOf(array).map((row, r) =>
    isReference(array) ? this.partOf(array, r, 0, 1, row.length) : arrayOf([row]),
  );
  const calls = rows.map((row) => [[row]]);
  return collect(calls, apply);
}

function byColumn(this: LambdaFunction, apply: Apply, array: Operand): Promise<Operand> {
  const columns = transposed(rowsOf(array)).map((column, c) =>
    isReference(array) ? this.partOf(array, 0, c, column.length, 1) : arrayOf(transposed([column])),
  );
  return collect([columns.map((column) => [column])], apply);
}

async function reduce(this: LambdaFunction, apply: Apply, first: Operand, array: Operand): Promise<Operand> {
  let total = first;
  for (const cell of this.cellsOf(array).flat()) total = await apply(total, cell);
  return total;
}

function scan(this: LambdaFunction, apply: Apply, first: Operand, array: Operand): Promise<Operand> {
  let total = first;
  const calls = this.cellsOf(array).map((row) => row.map((cell) => [cell]));
  return collect(calls, async (cell) => (total = await apply(total, cell)));
}

async function makeArray(apply: Apply, ...size: Operand[]): Promise<Operand> {
  const counts = size.map((each) => singleOf(each)?.convertToNumberObjectValue() ?? errorOf("#VALUE!"));
  const [height, width] = counts.map((count) => Math.trunc(Number(count.getValue())));
  if (!(height >= 1 && width >= 1)) return counts.find((count) => count.isError()) ?? errorOf("#VALUE!");
  if (height * width > MOST_VALUES) return errorOf("#NUM!");
  const calls = tabulate(height, width, (r, c) => [NumberValueObject.create(r + 1), NumberValueObject.create(c + 1)]);
  return collect(calls, apply);
}

class LambdaFunction extends BaseFunction {
  override needsReferenceObject = true;
  private readonly body: Body;

  constructor(
    name: string,
    private readonly applier: (lambda: Lambda & Value) => Apply,
  ) {
    super(name);
    [this.minParams, this.maxParams, this.body] = BODIES[name];
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...operands: Value[]): AsyncObject | Value {
    const lambda = operands[operands.length - 1];
    if (lambda.isError()) return lambda;
    if (isReference(lambda) || !lambda.isLambda()) return errorOf("#VALUE!");
    const result = this.body(this.applier(lambda as Lambda & Value), ...operands.slice(0, -1));
    return new AsyncObject(result as Promise<Value>);
  }

  /** The cells of a range are passed as references, which ROW, OFFSET and the range operator need. */
  cellsOf(array: Operand): Operand[][] {
    return rowsOf(array).map((row, r) => row.map((cell, c) => (isReference(array) ? this.partOf(array, r, c) : cell)));
  }

  partOf(whole: BaseReferenceObject, row: number, column: number, height = 1, width = 1): Operand {
    const corner = whole.getRangePosition();
    const startRow = corner.startRow + row;
    const startColumn = corner.startColumn + column;
    return referenceTo(this, whole, {
      startRow,
      startColumn,
      endRow: startRow + height - 1,
      endColumn: startColumn + width - 1,
    });
  }
}

export function waitInsideLambdas(functions: IFunctionService, runner: Runner): void {
  let formula: Run;
  const executeAsync = runner.executeAsync.bind(runner);
  runner.executeAsync = (run) => executeAsync((formula = run));
  const applier = (lambda: Lambda & Value): Apply => applierOf(lambda, runner, formula);
  functions.registerExecutors(...Object.keys(BODIES).map((name) => new LambdaFunction(name, applier)));
}
