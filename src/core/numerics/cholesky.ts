import jStat from "jstat";

/**
 * Solves (matrix + shift·I)·x = right for a symmetric matrix, by jStat's Cholesky factorisation.
 * @returns Nothing if the shifted matrix is not positive definite.
 */
export function solvePositiveDefinite(
  matrix: readonly (readonly number[])[],
  right: readonly number[],
  shift = 0,
): number[] | undefined {
  const lower = jStat.cholesky(matrix.map((row, i) => row.with(i, row[i] + shift)));
  if (!lower.every((row, i) => row[i] > 0)) return undefined;
  const upper = lower.map((_, i) => lower.map((row) => row[i]));
  return jStat.triaUpSolve(upper, jStat.triaLowSolve(lower, [...right]));
}
