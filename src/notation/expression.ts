// Terms in the time t and the factor's level y.
import { perObject } from "../core/memo";
import { constant, type Varying } from "../core/papers/excess-of-loss/factor";
import { compile } from "./arithmetic";
import { printNumber, type Expression, type Model } from "./model";
import type { Term } from "./syntax";

/** The formula takes t and then y. */
export const formulaOf = perObject((term: Term) => compile(term, ["t", "y"]));

const variablesOf = perObject((term: Term) => ({ usesTime: mentions(term, "t"), usesLevel: mentions(term, "y") }));

/** How a term depends on t and y. */
export function dependenceOf(term: Term): Omit<Varying<unknown>, "at"> {
  return { ...variablesOf(term), switches: switchesIn(term) };
}

export function varies(term: Term): boolean {
  const { usesTime, usesLevel } = variablesOf(term);
  return usesTime || usesLevel;
}

function partsOf(term: Term): readonly Term[] {
  return term.type === "call" ? term.args.map((arg) => arg.term) : term.type === "operation" ? term.operands : [];
}

function mentions(term: Term, variable: string): boolean {
  return term.type === "name" ? term.name === variable : partsOf(term).some((part) => mentions(part, variable));
}

/** For each min, max and abs of time alone, the difference whose sign picks its side. */
function switchesIn(term: Term): ((t: number) => number)[] {
  const inner = partsOf(term).flatMap(switchesIn);
  if (term.type !== "call" || !["min", "max", "abs"].includes(term.name)) return inner;
  const { usesTime, usesLevel } = variablesOf(term);
  if (!usesTime || usesLevel) return inner;
  const [first, second = () => 0] = partsOf(term).map(formulaOf);
  return [...inner, (t) => first([t]) - second([t])];
}

export function steadyNumber(value: number): Expression<"varying_number"> {
  return { value: constant(value), text: () => printNumber(value) };
}

export function steadyLoss(loss: Model<"loss">): Expression<"varying_loss"> {
  return { value: constant(loss.value), text: () => loss.text() };
}

const [SUM, PRODUCT, SIGN, POWER, ATOM] = [1, 2, 3, 4, 5];

function bindingOf(term: Term): number {
  if (term.type !== "operation") return ATOM;
  if (term.operands.length === 1) return SIGN;
  return term.operator === "^" ? POWER : "*/".includes(term.operator) ? PRODUCT : SUM;
}

/** Arithmetic with the brackets that make it read back to the same operations in the same order. */
export function printTerm(term: Term): string {
  if (term.type === "number") return printNumber(term.value);
  if (term.type === "name") return term.name;
  if (term.type === "call") return `${term.name}(${term.args.map((arg) => printTerm(arg.term)).join(", ")})`;
  const binding = bindingOf(term);
  const operand = (part: Term, least: number): string =>
    bindingOf(part) < least ? `(${printTerm(part)})` : printTerm(part);
  const [first, second] = term.operands;
  if (binding === SIGN) return term.operator + operand(first, POWER);
  const operator = binding === SUM ? ` ${term.operator} ` : term.operator;
  return operand(first, binding === POWER ? ATOM : binding) + operator + operand(second, binding + 1);
}
