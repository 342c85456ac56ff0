// Formulas in the stand-in for Excel: the project's evaluator, behind Excel's limits on what may be entered.
import { evaluateFormula } from "../../../src/sheet/formula/evaluate";
import { parseFormula } from "../../../src/sheet/formula/parse";
import { tokenize } from "../../../src/sheet/formula/tokens";

const [LONGEST_FORMULA, LONGEST_LITERAL] = [8192, 255];

/**
 * Compiles a formula, or throws as Excel would refuse it. The result takes `{ read(sheet, address), call(name, args) }`
 * and gives rows of cells.
 */
export function compile(formula) {
  if (formula.length > LONGEST_FORMULA) throw new Error("A formula has at most 8,192 characters.");
  if (tokenize(formula).some(({ kind, text }) => kind === "text" && text.length > LONGEST_LITERAL + 2))
    throw new Error("A text in a formula has at most 255 characters.");
  const tree = parseFormula(formula);
  return (scope) =>
    evaluateFormula(tree, {
      ...scope,
      call: ({ name, args }) =>
        scope.call(
          name,
          args.map((arg) => arg ?? undefined),
        ),
    });
}
