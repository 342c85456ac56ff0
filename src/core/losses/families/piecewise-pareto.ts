import { check, checkAbove, NON_NEGATIVE, POSITIVE } from "../../domains";
import { badInput } from "../../refusal";
import { assemble } from "../composite";
import { wholePiece } from "../continuous";
import { NO_ATOMS, type Loss, type Piece } from "../loss";
import { pareto1 } from "./pareto";

/** Each operation on the loss visits every piece, so a much longer list would stall the solvers. */
const MOST_PARETO_PIECES = 500;

/**
 * The piecewise Pareto distribution (Riegel 2018). Its survival function is 1 up to `from[0]`, is continuous, and
 * falls like x^−alpha[i] from `from[i]` to `from[i + 1]`. An index of 0 leaves its stretch without claims.
 */
export function piecewisePareto(from: readonly number[], alpha: readonly number[]): Loss {
  if (from.length !== alpha.length || from.length === 0) throw badInput("Give one alpha for each amount.");
  if (from.length > MOST_PARETO_PIECES) throw badInput(`It has more than ${MOST_PARETO_PIECES} pieces. Simplify it.`);
  const last = from.length - 1;
  const pieces: Piece[] = [];
  let survival = 1;
  from.forEach((start, i) => {
    check(`from ${i + 1}`, start, POSITIVE);
    check(`alpha ${i + 1}`, alpha[i], i === last ? POSITIVE : NON_NEGATIVE);
    const end = i === last ? Infinity : checkAbove(`from ${i + 2}`, from[i + 1], `from ${i + 1}`, start);
    if (alpha[i] === 0) return;
    const base = pareto1(alpha[i], start);
    pieces.push({ ...wholePiece(base), hi: end, weight: survival });
    survival *= base.survival(end);
  });
  return assemble({ atoms: NO_ATOMS, pieces });
}
