import { solvePositiveDefinite } from "../../numerics/cholesky";
import { clamp, sum } from "../../numerics/elementary";
import { notConverged } from "../../refusal";
import { slopeAt, type Objective, type Point } from "./objective";

const MOST_STEPS = 300;

/** How many times the rounding error a fixed rule's values may be out by. */
const RULE_NOISE = 1e5;

/** The second derivatives among the `free` retentions, negated, from differences of the exact slopes. */
function curvature(objective: Objective, point: Point, free: readonly number[]): number[][] {
  const columns = free.map((k) => {
    const account = objective.accounts[k];
    const retention = point.retentions[k];
    const step = Math.max((objective.isRough ? 0.1 : 1e-6) * account.spacing(retention), 1e-11 * retention);
    // Less cover is always within the range where the cost is finite.
    const other = objective.moved(point, k, retention + (retention + step <= account.top ? step : -step));
    return free.map((l) => (slopeAt(point, l) - slopeAt(other, l)) / (other.retentions[k] - retention));
  });
  // Of two estimates of a cross derivative, the one from the smaller insurer's slope has the smaller error.
  const isSmaller = (i: number, j: number): boolean => Math.abs(columns[i][i]) < Math.abs(columns[j][j]);
  return free.map((_, i) => free.map((_, j) => (isSmaller(i, j) ? columns[j][i] : columns[i][j])));
}

/** Newton's step, bent towards the slope where the objective is not concave. */
function newtonStep(matrix: number[][], slopes: number[], spacings: number[]): number[] {
  const scales = slopes.map(
    (slope, i) => Math.sqrt(Math.max(Math.abs(matrix[i][i]), Math.abs(slope) / spacings[i])) || 1,
  );
  const scaled = matrix.map((row, i) => row.map((entry, j) => entry / scales[i] / scales[j]));
  const right = slopes.map((slope, i) => slope / scales[i]);
  for (let shift = 0; shift < 1e12; shift = 4 * shift || 1e-4) {
    const step = solvePositiveDefinite(scaled, right, shift)?.map((each, i) => each / scales[i]);
    if (step?.every((each, i) => Math.abs(each) <= 2 * spacings[i])) return step;
  }
  throw notConverged("The equilibrium");
}

/** The local maximum above `start`, by Newton's method within the bounds on the retentions. */
export function climb(objective: Objective, start: Point): Point {
  const { accounts, isRough } = objective;
  let point = start;
  let lastMove = Infinity;
  let kept: { free: string; matrix: number[][] } | undefined;
  for (let count = 0; count < MOST_STEPS; count++) {
    const { retentions, value, noise } = point;
    const free = accounts.flatMap(({ top }, k) => {
      const slope = slopeAt(point, k);
      return retentions[k] <= top && (slope > 0 ? retentions[k] < top : slope < 0 && retentions[k] > 0) ? [k] : [];
    });
    if (free.length === 0) return point;
    const spacings = free.map((k) => accounts[k].spacing(retentions[k]));
    const slopes = free.map((k) => slopeAt(point, k));
    if (kept?.free !== String(free)) kept = { free: String(free), matrix: curvature(objective, point, free) };
    const step = newtonStep(kept.matrix, slopes, spacings);
    const move = Math.max(...step.map((each, i) => Math.abs(each) / spacings[i]));

    // A fixed rule's values and slopes agree only to its accuracy. For a gain smaller than that, the slopes decide.
    const promise = sum(step.map((each, i) => each * slopes[i]));
    const slack = objective.exposure.reach && promise < RULE_NOISE * noise ? RULE_NOISE * noise : noise;
    let next: Point | undefined;
    for (let share = 1; !next && (share === 1 || share * move > (isRough ? 1e-4 : 1e-13)); share /= 3) {
      const trial = [...retentions];
      free.forEach((k, i) => (trial[k] = clamp(retentions[k] + share * step[i], 0, accounts[k].top)));
      const tried = objective.at(trial, point);
      if (tried.value >= value - slack) next = tried;
    }
    if (isRough && (!next || move < 1e-3 || (next.value <= value + RULE_NOISE * noise && count > 3)))
      return next ?? point;
    if (!next) break;
    // Rounding in the slopes stops the steps from shrinking, where the objective is very flat.
    if (move < 1e-9 || (move < 1e-5 && move > lastMove / 2 && next.value <= value + slack)) return next;
    if (move > 0.03 || move > lastMove / 5) kept = undefined;
    [point, lastMove] = [next, move];
  }
  throw notConverged("The equilibrium");
}
