import { calculateFormula } from "../../scripts/build/formula";
import { RE } from "../../src";

/** Calculates a worksheet formula that refers to no cell. */
export const runFormula = (formula) => calculateFormula(formula, RE);
