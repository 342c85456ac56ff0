import { RE } from "../../src";
import { calculateFormula } from "../../src/sheet/calculate";

/** Calculates a worksheet formula that refers to no cell, to one value or to rows. One that fails as a whole throws. */
export function runFormula(formula) {
  const rows = calculateFormula(formula, RE);
  if (rows.length > 1 || rows[0].length > 1) return rows;
  if (rows[0][0]?.code) throw rows[0][0];
  return rows[0][0];
}
