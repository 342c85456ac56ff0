// A formula as a file holds it differs from the formula as it is typed.
import { NAMESPACE } from "../formula/parse";
import { tokenize } from "../formula/tokens";

/** A bare RE.NAME would open in Excel as #NAME?. */
export const ADD_IN_PREFIX = "_xldudf_RE_";

/** The formula as a file holds it, without its `=`. */
export function storedFormula(formula: string): string {
  return tokenize(formula.slice(1))
    .map(({ kind, text }) =>
      kind === "function" && text.toUpperCase().startsWith(NAMESPACE)
        ? ADD_IN_PREFIX + text.slice(NAMESPACE.length).toUpperCase()
        : text,
    )
    .join("");
}
