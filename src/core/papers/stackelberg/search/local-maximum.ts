// A local maximum of the objective, by Newton's method projected onto the bounds of the retentions (Bertsekas, 1982).
// The slopes are exact, and the Hessian comes from their differences. Where the objective is not concave, or a step is
// too long, the Hessian is shifted as in Levenberg and Marquardt's method. Distances are measured in the spacings of
// each insurer's grid, so that the unit of money does not matter.
import { solvePositiveDefinite } from "../../../numerics/cholesky";
import { clamp } from "../../../numerics/elementary";
import { dampedNewton, dot, type ProposedStep } from "../../../numerics/newton";
import { notConverged } from "../../../refusal";
import { slopeAt, type Objective, type Point } from "./objective";

/** The step for a difference of slopes, in spacings. A sampled slope moves in small jumps, so its step spans many. */
const DIFFERENCE_STEP = { smooth: 1e-6, sampled: 0.1 };

/** That step is at least this share of the retention, so that it is not lost in rounding. */
const LEAST_RELATIVE_STEP = 1e-11;

/** No step is longer than this many spacings, beyond which the objective may have another shape. */
const LONGEST_STEP = 2;

/** The shifts that are tried on a Hessian with a unit diagonal, after 0. */
const SHIFT = { least: 1e-4, growth: 4, most: 1e12 };

/** The line search gives up at steps this short, in spacings. */
const SHORTEST_STEP = { smooth: 1e-13, sampled: 1e-4 };

/** The iteration ends after a step this short, in spacings. A sample's own error is far larger than its figure. */
const LAST_STEP = { smooth: 1e-9, sampled: 1e-3 };

/** Where the objective is very flat, rounding in the slopes stops the steps from shrinking below about this. */
const STAGNANT_STEP = 1e-5;

/** On a sample, the iteration also ends at a step that gains nothing, once it has taken this many. */
const LEAST_SAMPLED_STEPS = 4;

/** The values and slopes of a rule with fixed nodes agree only to its accuracy, which is up to this many times the noise. */
const FIXED_RULE_NOISE = 1e5;

/** The Hessian is used again after a step that was this short, in spacings, and this small a share of the one before. */
const KEEP_HESSIAN = { step: 0.03, contraction: 0.2 };

/** A point this near a known maximum in every retention, in spacings, is taken to be on its slopes. */
const SAME_MAXIMUM = 0.25;

/** How fast each insurer's slope falls as insurer k's retention rises: a column of the Hessian, negated. */
function hessianColumn(objective: Objective, point: Point, k: number): number[] {
  const account = objective.accounts[k];
  const retention = point.retentions[k];
  const share = DIFFERENCE_STEP[objective.isSampled ? "sampled" : "smooth"];
  const step = Math.max(share * account.spacing(retention), LEAST_RELATIVE_STEP * retention);
  // The step is towards less cover where it can be, since the cost is sure to be finite there.
  const other = objective.moved(point, k, retention + (retention + step <= account.highestRetention ? step : -step));
  return point.retentions.map((_, l) => (slopeAt(point, l) - slopeAt(other, l)) / (other.retentions[k] - retention));
}

function symmetrised(columns: readonly number[][]): number[][] {
  // Of two estimates of a cross derivative, the one from the smaller insurer's slope has the smaller error.
  const isSmaller = (i: number, j: number): boolean => Math.abs(columns[i][i]) < Math.abs(columns[j][j]);
  return columns.map((_, i) => columns.map((_, j) => (isSmaller(i, j) ? columns[j][i] : columns[i][j])));
}

/** Newton's step under the least shift that makes the matrix positive definite and the step short enough. */
function shiftedStep(matrix: number[][], slopes: number[], spacings: number[]): number[] {
  const scales = slopes.map(
    (slope, i) => Math.sqrt(Math.max(Math.abs(matrix[i][i]), Math.abs(slope) / spacings[i])) || 1,
  );
  const scaled = matrix.map((row, i) => row.map((entry, j) => entry / scales[i] / scales[j]));
  const right = slopes.map((slope, i) => slope / scales[i]);
  for (let shift = 0; shift < SHIFT.most; shift = SHIFT.growth * shift || SHIFT.least) {
    const step = solvePositiveDefinite(scaled, right, shift)?.map((each, i) => each / scales[i]);
    if (step?.every((each, i) => Math.abs(each) <= LONGEST_STEP * spacings[i])) return step;
  }
  throw notConverged("The equilibrium");
}

/** The insurers whose retentions are not held at a bound by their slopes. */
function freeInsurers({ accounts }: Objective, point: Point): number[] {
  return accounts.flatMap(({ highestRetention }, k) => {
    const [retention, slope] = [point.retentions[k], slopeAt(point, k)];
    const canMove = slope > 0 ? retention < highestRetention : slope < 0 && retention > 0;
    return retention <= highestRetention && canMove ? [k] : [];
  });
}

function leadsTo({ accounts }: Objective, point: Point, maximum: Point): boolean {
  const isNear = (retention: number, k: number): boolean =>
    retention === point.retentions[k] ||
    Math.abs(point.retentions[k] - retention) < SAME_MAXIMUM * accounts[k].spacing(retention);
  return point.value <= maximum.value && maximum.retentions.every(isNear);
}

/** @param known A local maximum that has been found already. The iteration stops early if it is heading there. */
export function localMaximum(objective: Objective, start: Point, known?: Point): Point {
  const { accounts, isSampled } = objective;
  const kind = isSampled ? "sampled" : "smooth";
  const isProductRule = objective.integral.largestHazard !== undefined;
  let [lastLength, stepsTaken] = [Infinity, 0];
  const columns = new Map<number, number[]>();

  const propose = (point: Point): ProposedStep<Point> | undefined => {
    const { retentions, value, noise } = point;
    const free = freeInsurers(objective, point);
    if (free.length === 0 || (known && leadsTo(objective, point, known))) return undefined;
    const spacings = free.map((k) => accounts[k].spacing(retentions[k]));
    const slopes = free.map((k) => slopeAt(point, k));
    const hessian = free.map((k) => {
      const column = columns.get(k) ?? hessianColumn(objective, point, k);
      columns.set(k, column);
      return free.map((l) => column[l]);
    });
    const step = shiftedStep(symmetrised(hessian), slopes, spacings);
    const lengths = step.map((each, i) => Math.abs(each) / spacings[i]);
    const length = Math.max(...lengths);
    // Where the predicted gain is below a product rule's accuracy, the slopes decide and the value may fall a little.
    const ruleNoise = FIXED_RULE_NOISE * noise;
    const slack = isProductRule && dot(step, slopes) < ruleNoise ? ruleNoise : noise;
    const hasStalled = (next: Point): boolean =>
      isSampled
        ? stepsTaken >= LEAST_SAMPLED_STEPS && next.value <= value + ruleNoise
        : length < STAGNANT_STEP && length > lastLength / 2 && next.value <= value + slack;
    return {
      pointAt(share) {
        const moved = [...retentions];
        free.forEach((k, i) => (moved[k] = clamp(retentions[k] + share * step[i], 0, accounts[k].highestRetention)));
        const next = objective.at(moved, point);
        return next.value >= value - slack ? next : undefined;
      },
      leastShare: SHORTEST_STEP[kind] / length,
      isLast(next) {
        if (length < LAST_STEP[kind] || hasStalled(next)) return true;
        const isStale = length > KEEP_HESSIAN.step || length > KEEP_HESSIAN.contraction * lastLength;
        // On a sample each column is dear and rough, so only those of the insurers that moved furthest are renewed.
        const hasMoved = (k: number): boolean => lengths[free.indexOf(k)] > KEEP_HESSIAN.contraction * length;
        for (const k of isStale ? [...columns.keys()] : []) if (!isSampled || hasMoved(k)) columns.delete(k);
        [lastLength, stepsTaken] = [length, stepsTaken + 1];
        return false;
      },
    };
  };

  const { point, ending } = dampedNewton(start, propose);
  // A sampled objective has kinks, and a line search that stalls on one has found a maximum.
  if (ending === "converged" || (ending === "stalled" && isSampled)) return point;
  throw notConverged("The equilibrium");
}
