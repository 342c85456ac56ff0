// Reads a formula into a tree, by recursive descent with Excel's order of operations.
import { BUILT_IN } from "./built-in";
import { splitReference, tokenize, type Token } from "./tokens";
import { FormulaError, type Grid, type Scalar } from "./values";

/** An argument that is left out is `null`. */
export type Formula =
  | { readonly kind: "constant"; readonly values: Grid }
  | { readonly kind: "reference"; readonly sheet?: string; readonly address: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "operation"; readonly operator: string; readonly left: Formula; readonly right: Formula }
  | { readonly kind: "built-in" | "add-in"; readonly name: string; readonly args: readonly (Formula | null)[] };

/** What the names of the add-in's functions start with. */
export const NAMESPACE = "RE.";

/** From the loosest binding to the tightest. Signs and the percent sign bind tighter still. */
const PRECEDENCE = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

const constant = (value: Scalar): Formula => ({ kind: "constant", values: [[value]] });
const operation = (operator: string, left: Formula, right: Formula): Formula => ({
  kind: "operation",
  operator,
  left,
  right,
});

/** Reads a formula, with or without its `=`. Whatever is not supported is an error, never a guess. */
export function parseFormula(formula: string): Formula {
  const tokens = tokenize(formula.replace(/^=/, "")).filter(({ kind }) => kind !== "space");
  let next = 0;

  const isAt = (...symbols: string[]): boolean =>
    tokens[next]?.kind === "symbol" && symbols.includes(tokens[next].text);
  const take = (...symbols: string[]): string | undefined => (isAt(...symbols) ? tokens[next++].text : undefined);

  function unsupported(token: Token | undefined): never {
    throw new Error(token ? `${token.text} is not supported in ${formula}` : `${formula} is not complete`);
  }

  /** The items up to a closing symbol. */
  function closed<T>(closing: string, items: T): T {
    return take(closing) ? items : unsupported(tokens[next]);
  }

  function list<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }

  function binary(level = 0): Formula {
    if (level === PRECEDENCE.length) return unary();
    let left = binary(level + 1);
    for (let operator; (operator = take(...PRECEDENCE[level]));) left = operation(operator, left, binary(level + 1));
    return left;
  }

  function unary(): Formula {
    if (take("+")) return unary();
    if (take("-")) return operation("-", constant(0), unary());
    let operand = primary();
    while (take("%")) operand = operation("/", operand, constant(100));
    return operand;
  }

  function arrayItem(): Scalar {
    const isNegative = take("-", "+") === "-";
    const token = tokens[next];
    const item = primary();
    if (item.kind !== "constant" || (isNegative && token.kind !== "number")) return unsupported(token);
    return isNegative ? -Number(token.text) : item.values[0][0];
  }

  function call(token: Token): Formula {
    const name = token.text.toUpperCase();
    take("(");
    const args = closed(")", isAt(")") ? [] : list(",", () => (isAt(",", ")") ? null : binary())));
    if (name.startsWith(NAMESPACE)) return { kind: "add-in", name: name.slice(NAMESPACE.length), args };
    return Object.hasOwn(BUILT_IN, name) ? { kind: "built-in", name, args } : unsupported(token);
  }

  function primary(): Formula {
    if (take("(")) return closed(")", binary());
    if (take("{"))
      return {
        kind: "constant",
        values: closed(
          "}",
          list(";", () => list(",", arrayItem)),
        ),
      };
    const token = tokens[next++];
    switch (token?.kind) {
      case "number":
        return constant(Number(token.text));
      case "text":
        return constant(token.text.slice(1, -1).replaceAll('""', '"'));
      case "error":
        return constant(new FormulaError(token.text.slice(token.text.lastIndexOf("#"))));
      case "reference":
        return { kind: "reference", ...splitReference(token.text) };
      case "function":
        return call(token);
      case "name":
        return /^(true|false)$/i.test(token.text)
          ? constant(/^t/i.test(token.text))
          : { kind: "name", name: token.text };
      default:
        return unsupported(token);
    }
  }

  const root = binary();
  return next < tokens.length ? unsupported(tokens[next]) : root;
}
