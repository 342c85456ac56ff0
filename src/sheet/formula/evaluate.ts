// The one evaluator of formulas. The pane, the examples' stored values and the tests' stand-in for Excel all use it.
import { BUILT_IN, OPERATORS } from "./built-in";
import type { Formula } from "./parse";
import { FormulaError, type Grid } from "./values";

/** A call of one of the add-in's functions. An argument that is left out is `null`. */
export interface Call {
  /** The name after `RE.` */
  readonly name: string;
  readonly args: readonly (Grid | null)[];
  /** What each argument was calculated from. */
  readonly sources: readonly (Formula | null)[];
}

/** What a formula can refer to. A reference that cannot be read is #REF!, and an unknown name is #NAME?. */
export interface Scope<Result = Grid> {
  read?(sheet: string | undefined, address: string): Grid;
  named?(name: string): Grid | undefined;
  call(call: Call): Result;
}

/** The value of a formula, as rows of cells. */
export function evaluateFormula(formula: Formula, scope: Scope): Grid {
  const steps = valueOf(formula, scope);
  let step = steps.next();
  while (!step.done) step = steps.next(scope.call(step.value));
  return step.value;
}

/** The same where the add-in's functions answer later, as they do from the worker. They are called one at a time. */
export async function evaluateFormulaAsync(formula: Formula, scope: Scope<Promise<Grid>>): Promise<Grid> {
  const steps = valueOf(formula, scope);
  let step = steps.next();
  while (!step.done) step = steps.next(await scope.call(step.value));
  return step.value;
}

/** Yields each call of the add-in and resumes with its result, so that the caller may or may not wait for it. */
function* valueOf(formula: Formula, scope: Scope<unknown>): Generator<Call, Grid, Grid> {
  switch (formula.kind) {
    case "constant":
      return formula.values;
    case "reference":
      return scope.read?.(formula.sheet, formula.address) ?? [[new FormulaError("#REF!")]];
    case "name":
      return scope.named?.(formula.name) ?? [[new FormulaError("#NAME?")]];
    case "operation":
      return OPERATORS[formula.operator](yield* valueOf(formula.left, scope), yield* valueOf(formula.right, scope));
  }
  const { kind, name, args: sources } = formula;
  const args: (Grid | null)[] = [];
  for (const source of sources) {
    const isNeeded = source && !(kind === "built-in" && name === "IF" && isBranchNotTaken(args));
    args.push(isNeeded ? yield* valueOf(source, scope) : null);
  }
  return kind === "add-in" ? yield { name, args, sources } : BUILT_IN[name](...args.map((arg) => arg ?? undefined));
}

/** Whether IF's next argument can be skipped: with one cell as its test, it calculates only the branch that it takes. */
function isBranchNotTaken([test, ...branches]: readonly (Grid | null)[]): boolean {
  return test?.length === 1 && test[0].length === 1 && Boolean(test[0][0]) === branches.length > 0;
}
