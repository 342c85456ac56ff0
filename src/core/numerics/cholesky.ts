/** Solves (matrix + shift·I)·x = right for a symmetric matrix, or gives nothing if that is not positive definite. */
export function solvePositiveDefinite(
  matrix: readonly (readonly number[])[],
  right: readonly number[],
  shift: number,
): number[] | undefined {
  const size = right.length;
  const lower = right.map((_, i) => new Float64Array(i + 1));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j] + (i === j ? shift : 0);
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (i === j && !(rest > 0)) return undefined;
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  }
  const x = [...right];
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}
