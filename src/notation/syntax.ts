// mathjs only parses here. Its tree is copied into the four kinds of term below, and nothing else is let through,
// so none of its functions, objects or evaluation can be reached from a cell.
import { create, parseDependencies } from "mathjs/number";
import type {
  AssignmentNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from "mathjs";
import { lazy } from "../core/memo";
import { badInput, Refusal } from "../core/refusal";
import { quoted } from "./nearest";

export type Term =
  | { readonly type: "number"; readonly value: number }
  | { readonly type: "name"; readonly name: string }
  | { readonly type: "operation"; readonly operator: string; readonly operands: readonly Term[] }
  | { readonly type: "call"; readonly name: string; readonly args: readonly Argument[] };

export interface Argument {
  readonly name?: string;
  readonly term: Term;
}

/** The most that an Excel cell holds. */
export const LONGEST_TEXT = 32_767;
const DEEPEST = 100;
const OPERATORS = ["+", "-", "*", "/", "^"];

const parser = lazy(() => create({ parseDependencies }).parse);

export function parseTerm(text: string): Term {
  if (text.length > LONGEST_TEXT) throw badInput(`It is longer than ${LONGEST_TEXT} characters. Pass data as a range.`);
  const source = standardise(text);
  try {
    return toTerm(parser()(source), 0);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if ((error as Error).name === "RangeError") throw tooDeep();
    const unbalanced = source.split("(").length !== source.split(")").length;
    throw unreadable(unbalanced ? "Its brackets do not match." : "It cannot be read.");
  }
}

/** Lower case, with commas between parameters, decimal points, and percentages as plain numbers. */
function standardise(text: string): string {
  if (/\bT\b/.test(text) && /\bt\b/.test(text))
    throw badInput("Letter case is ignored, so T would be the time t. Write the horizon as a number, such as 5 - t.");
  let source = text.toLowerCase().replace(/\s+/g, " ").replace(/[−–]/g, "-").replace(/×/g, "*");
  const stray = /[^a-z0-9_ .,;=()+\-*/^%]/u.exec(source);
  if (stray) throw unreadable(`${quoted(stray[0])} has no meaning in a model.`);
  if (source.includes(";")) {
    source = source.replace(/(\d),(?=\d)/g, "$1.");
    if (source.includes(","))
      throw badInput("It separates parameters with both commas and semicolons. Use one of them.");
    source = source.replaceAll(";", ",");
  } else if (/\d,0\d/.test(source)) {
    throw badInput("Commas separate parameters, so write numbers without thousands separators: 1000, not 1,000.");
  }
  // Left to mathjs, 100 + 10% would be 110.
  return source.replace(/([a-z_]\w*)|([\d.]+)(?:e([+-]?\d+))?( ?%)?/g, (whole, _name, digits, exponent, percent) =>
    percent ? `${digits}e${Number(exponent ?? 0) - 2}` : whole,
  );
}

function toTerm(node: MathNode, depth: number): Term {
  if (depth > DEEPEST) throw tooDeep();
  const inner = (child: MathNode): Term => toTerm(child, depth + 1);
  switch (node.type) {
    case "ConstantNode": {
      const { value } = node as ConstantNode;
      if (Number.isFinite(value)) return { type: "number", value };
      break;
    }
    case "SymbolNode":
      return { type: "name", name: (node as SymbolNode).name };
    case "ParenthesisNode":
      return inner((node as ParenthesisNode).content);
    case "OperatorNode": {
      const { op, args, implicit } = node as OperatorNode;
      if (implicit) throw unreadable("Two values have no operator or separator between them.");
      if (OPERATORS.includes(op)) return { type: "operation", operator: op, operands: args.map(inner) };
      break;
    }
    case "FunctionNode": {
      const { fn, args } = node as FunctionNode;
      if (fn.type === "SymbolNode")
        return { type: "call", name: fn.name, args: args.map((arg) => toArgument(arg, inner)) };
    }
  }
  throw unreadable("Only names, finite numbers and arithmetic are allowed.");
}

function toArgument(node: MathNode, inner: (child: MathNode) => Term): Argument {
  const { object, index, value } = node as AssignmentNode;
  return node.type === "AssignmentNode" && !index ? { name: object.name, term: inner(value) } : { term: inner(node) };
}

function unreadable(reason: string): Refusal {
  return badInput(`${reason} Write a model like gamma(shape=2, scale=1000).`);
}

function tooDeep(): Refusal {
  return badInput(`It is nested more than ${DEEPEST} deep. Simplify it.`);
}
