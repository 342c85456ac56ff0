// Newton's method for a maximum, with a backtracking line search (Nocedal and Wright, Numerical Optimization,
// chapter 3). `dampedNewton` is the iteration, and `ascend` applies it to a log-likelihood.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** One step of Newton's method, as the line search sees it. */
export interface ProposedStep<P> {
  /** The point at this share of the step, or nothing if it is not high enough to move to. */
  pointAt(share: number): P | undefined;
  /** The step is not shortened to this share or less. */
  readonly leastShare: number;
  /** Whether the point that was moved to is close enough to the maximum. */
  isLast(next: P): boolean;
}

/** How the iteration ended. It has stalled if no share of a step was high enough. */
export type Ending = "converged" | "stalled" | "out of steps";

/** A smooth problem needs about ten steps. The rest are for those that start far out on a flat ridge. */
const MOST_STEPS = 300;

/**
 * Takes the steps that `propose` gives, and halves each until its point is accepted.
 * @param propose Gives nothing at a point that is already the maximum.
 */
export function dampedNewton<P>(
  start: P,
  propose: (point: P) => ProposedStep<P> | undefined,
  mostSteps = MOST_STEPS,
): { point: P; ending: Ending } {
  let point = start;
  for (let count = 0; count < mostSteps; count++) {
    const step = propose(point);
    if (!step) return { point, ending: "converged" };
    let next = step.pointAt(1);
    for (let share = 1 / 2; !next && share > step.leastShare; share /= 2) next = step.pointAt(share);
    if (!next) return { point, ending: "stalled" };
    point = next;
    if (step.isLast(next)) return { point, ending: "converged" };
  }
  return { point, ending: "out of steps" };
}

/** A log-likelihood's value at a point, its gradient, and its observed information (the Hessian, negated). */
export interface Local {
  readonly value: number;
  readonly gradient: number[];
  readonly information: number[][];
}

export interface LocalMaximum extends Local {
  readonly point: number[];
  readonly converged: boolean;
}

export function dot(first: readonly number[], second: readonly number[]): number {
  return first.reduce((total, each, i) => total + each * second[i], 0);
}

/** An eigenvalue of a matrix with a unit diagonal that is smaller than this is lost in rounding. */
const SMALLEST_EIGENVALUE = 1e-14;

/**
 * Uncorrelated moves of one standard error each: the sum of their outer products is the inverse of `information`.
 * A negative eigenvalue is replaced by its absolute value, and `definite` is then false.
 */
export function principalMoves(information: readonly number[][]): { moves: number[][]; definite: boolean } {
  const units = information.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  const scaled = new Matrix(information.map((row, i) => row.map((each, j) => each / units[i] / units[j])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  return {
    moves: realEigenvalues.map((eigenvalue, k) => {
      const root = Math.sqrt(Math.max(Math.abs(eigenvalue), SMALLEST_EIGENVALUE));
      return units.map((unit, i) => eigenvectorMatrix.get(i, k) / unit / root);
    }),
    definite: realEigenvalues.every((eigenvalue) => eigenvalue > SMALLEST_EIGENVALUE),
  };
}

/** The step to the top of the local quadratic. */
export function newtonStep({ gradient, information }: Omit<Local, "value">): number[] {
  const { moves } = principalMoves(information);
  return gradient.map((_, i) => moves.reduce((total, move) => total + move[i] * dot(move, gradient), 0));
}

/**
 * Bounds on the rise that the gradient predicts for a step, which is the squared distance to the maximum in standard
 * errors. Below `none` no step is taken, and below `last` one more is. Below `withinRounding` the rise may be lost
 * in the rounding of the value, though not in that of the gradient, so the value is allowed to fall by `ROUNDING`.
 */
const PREDICTED_RISE = { none: 1e-15, last: 1e-10, withinRounding: 1e-6 };
const ROUNDING = 1e-7;

/** Armijo's condition: a step must achieve this share of its predicted rise. */
const SUFFICIENT_RISE = 1e-4;

/** A step that fails even at this share of its length does not lead upwards. */
const LEAST_SHARE = 1e-12;

/** A fit that has not converged by now is running to the edge of its family, and each step reads all the claims. */
const MOST_LIKELIHOOD_STEPS = 200;

/** Maximises a log-likelihood from `start`. Outside its domain `f` gives NaN. */
export function ascend(
  f: (point: number[]) => Local,
  start: number[],
  stepFrom: (local: Local, point: number[]) => number[] = newtonStep,
): LocalMaximum {
  const first = { ...f(start), point: start };
  if (!isFiniteAt(first)) return { ...first, converged: false };
  const propose = (here: typeof first): ProposedStep<typeof first> | undefined => {
    const step = stepFrom(here, here.point);
    const rise = dot(step, here.gradient);
    if (rise < PREDICTED_RISE.none) return undefined;
    const slack = rise < PREDICTED_RISE.withinRounding ? ROUNDING : 0;
    return {
      pointAt(share) {
        const point = here.point.map((each, i) => each + share * step[i]);
        const there = f(point);
        const isHigher = isFiniteAt(there) && there.value >= here.value + SUFFICIENT_RISE * share * rise - slack;
        return isHigher ? { ...there, point } : undefined;
      },
      leastShare: LEAST_SHARE,
      isLast: () => rise < PREDICTED_RISE.last,
    };
  };
  const { point: last, ending } = dampedNewton(first, propose, MOST_LIKELIHOOD_STEPS);
  return { ...last, converged: ending === "converged" };
}

function isFiniteAt({ value, gradient, information }: Local): boolean {
  return [value, ...gradient, ...information.flat()].every(Number.isFinite);
}
