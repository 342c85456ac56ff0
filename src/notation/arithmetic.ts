import { badInput } from "../core/refusal";
import { nearest, quoted } from "./nearest";
import type { Term } from "./syntax";

/** Arithmetic ready to run on the values of its variables, in the order in which they were named. */
export type Formula = (variables: ArrayLike<number>) => number;

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

const UNARY = new Map<string, (x: number) => number>([
  ["-", (x) => -x],
  ["+", (x) => x],
  ["exp", Math.exp],
  ["ln", Math.log],
  ["log", Math.log],
  ["log10", Math.log10],
  ["sqrt", Math.sqrt],
  ["abs", Math.abs],
  ["sin", Math.sin],
  ["cos", Math.cos],
  ["tanh", Math.tanh],
]);

const BINARY = new Map<string, (x: number, y: number) => number>([
  ["+", (x, y) => x + y],
  ["-", (x, y) => x - y],
  ["*", (x, y) => x * y],
  ["/", (x, y) => x / y],
  ["^", (x, y) => x ** y],
  ["min", Math.min],
  ["max", Math.max],
]);

const FUNCTION_NAMES = [...UNARY.keys(), ...BINARY.keys()].filter((name) => /^[a-z]/.test(name));

/** Builds closures from the tables above; no text is ever run as code. */
export function compile(term: Term, variables: readonly string[] = []): Formula {
  if (term.type === "number") return () => term.value;
  if (term.type === "name") {
    const index = variables.indexOf(term.name);
    if (index >= 0) return (values) => values[index];
    const constant = CONSTANTS.get(term.name);
    if (constant !== undefined) return () => constant;
    throw badInput(
      `${quoted(term.name)} is not ${["a number", ...variables].join(" or ")}. Model text cannot refer to cells: ` +
        "build it with the function of the same name, such as RE.GAMMA(B1, B2).",
    );
  }

  const name = term.type === "call" ? term.name : term.operator;
  if (term.type === "call" && !FUNCTION_NAMES.includes(name)) {
    throw badInput(`${quoted(name)} is not an arithmetic function. Did you mean ${nearest(name, FUNCTION_NAMES)}?`);
  }
  const operands = term.type === "call" ? term.args.map((arg) => arg.term) : term.operands;
  const [first, second] = operands.map((operand) => compile(operand, variables));
  const [unary, binary] = [UNARY.get(name), BINARY.get(name)];
  if (term.type === "operation" || term.args.every((arg) => !arg.name)) {
    if (unary && operands.length === 1) return (values) => unary(first(values));
    if (binary && operands.length === 2) return (values) => binary(first(values), second(values));
  }
  throw badInput(`${name} takes ${unary ? "one number" : "two numbers"}, without names.`);
}
