import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** A function's value at a point, its gradient, and its second derivatives with the sign turned. */
export interface Local {
  readonly value: number;
  readonly gradient: number[];
  readonly information: number[][];
}

export interface Summit extends Local {
  readonly point: number[];
  readonly converged: boolean;
}

const MOST_STEPS = 200;

export function dot(first: readonly number[], second: readonly number[]): number {
  return first.reduce((total, each, i) => total + each * second[i], 0);
}

/**
 * Uncorrelated moves of one standard error each: the sum of their outer products is the inverse of `information`.
 * A direction that curves the wrong way counts as if it curved the right way, and `definite` is then false.
 */
export function principalMoves(information: readonly number[][]): { moves: number[][]; definite: boolean } {
  const units = information.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  const scaled = new Matrix(information.map((row, i) => row.map((each, j) => each / units[i] / units[j])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  return {
    moves: realEigenvalues.map((bend, k) =>
      units.map((unit, i) => eigenvectorMatrix.get(i, k) / unit / Math.sqrt(Math.max(Math.abs(bend), 1e-14))),
    ),
    definite: realEigenvalues.every((bend) => bend > 1e-14),
  };
}

/** The step to the top of the local quadratic. */
export function newtonStep({ gradient, information }: Omit<Local, "value">): number[] {
  const { moves } = principalMoves(information);
  return gradient.map((_, i) => moves.reduce((total, move) => total + move[i] * dot(move, gradient), 0));
}

/** Maximises a log-likelihood by Newton's method, halving any step that does not rise. Outside its domain f is NaN. */
export function ascend(
  f: (point: number[]) => Local,
  start: number[],
  stepFrom: (local: Local, point: number[]) => number[] = newtonStep,
): Summit {
  let point = start;
  let local = f(point);
  for (let count = 0; count < MOST_STEPS && isFiniteAt(local); count++) {
    const step = stepFrom(local, point);
    const promise = dot(step, local.gradient);
    if (promise < 1e-15) return { ...local, point, converged: true };
    // A rise this small is lost in the rounding of the value, though not in that of the gradient.
    const slack = promise < 1e-6 ? 1e-7 : 0;
    for (let share = 1; ; share /= 2) {
      if (!(share > 1e-12)) return { ...local, point, converged: false };
      const next = point.map((each, i) => each + share * step[i]);
      const there = f(next);
      if (!(isFiniteAt(there) && there.value >= local.value + 1e-4 * share * promise - slack)) continue;
      [point, local] = [next, there];
      break;
    }
    if (promise < 1e-10) return { ...local, point, converged: true };
  }
  return { ...local, point, converged: false };
}

function isFiniteAt({ value, gradient, information }: Local): boolean {
  return [value, ...gradient, ...information.flat()].every(Number.isFinite);
}
