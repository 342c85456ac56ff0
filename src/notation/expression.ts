// Terms in the time t and the factor's level y.
import { perObject } from "../core/memo";
import { constant } from "../core/problems/excess-of-loss/factor";
import { compile } from "./arithmetic";
import { printNumber, type Expression, type Model } from "./model";
import type { Term } from "./syntax";

/** The formula takes t and then y. */
export const formulaOf = perObject((term: Term) => compile(term, ["t", "y"]));

export const variablesOf = perObject((term: Term) => ({
  usesTime: mentions(term, "t"),
  usesLevel: mentions(term, "y"),
}));

export function varies(term: Term): boolean {
  const { usesTime, usesLevel } = variablesOf(term);
  return usesTime || usesLevel;
}

function mentions(term: Term, variable: string): boolean {
  if (term.type === "number") return false;
  if (term.type === "name") return term.name === variable;
  const parts = term.type === "call" ? term.args.map((arg) => arg.term) : term.operands;
  return parts.some((part) => mentions(part, variable));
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
