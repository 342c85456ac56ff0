// The calls of RENEWAL in a formula's text. Whatever else the formula holds is left unread, so a user may wrap a call.
import { NAMESPACE } from "../../src/sheet/formula/parse";
import { tokenize } from "../../src/sheet/formula/tokens";

const FUNCTION = `${NAMESPACE}RENEWAL`;

/** The formula with the arguments of each call, as they are written, replaced by what `change` makes of them. */
export function withArguments(formula: string, change: (args: string[]) => string[]): string {
  // Each open bracket has its arguments so far. The outermost entry is the formula itself.
  const open = [{ args: [""], isRenewal: false }];
  let name = "";
  for (const { kind, text } of tokenize(formula)) {
    const symbol = kind === "symbol" ? text : "";
    let written = text;
    if (open.length > 1 && (symbol === ")" || symbol === "}")) {
      const { args, isRenewal } = open.pop() as (typeof open)[number];
      written = (isRenewal ? change(args.map((arg) => arg.trim())).join(", ") : args.join(",")) + symbol;
    }
    const { args } = open[open.length - 1];
    if (symbol === "," && open.length > 1) args.push("");
    else args[args.length - 1] += written;
    if (symbol === "(" || symbol === "{") open.push({ args: [""], isRenewal: name.toUpperCase() === FUNCTION });
    name = kind === "function" ? text : "";
  }
  return open.map(({ args }) => args.join(",")).join("");
}

/** The arguments of each call, as they are written. */
export function callsIn(formula: string): string[][] {
  const calls: string[][] = [];
  withArguments(formula, (args) => {
    calls.push(args);
    return args;
  });
  return calls;
}
