// The best of all of one insurer's retentions, with the others held, by branch and bound over the intervals of its
// grid. The margin is cheap and the systemic cost is dear. That cost can only rise as the retention falls, so a cost
// that is known bounds it at every lower retention, and most intervals are ruled out without being evaluated.
import { findRoot } from "../../../numerics/roots";
import type { Margin } from "./account";
import type { Objective, Point, Trial, Value } from "./objective";

/**
 * How closely a maximum is located, as a share of its interval. One that Newton's method will finish needs only a
 * start. One that must beat a local maximum needs enough precision to show that it does.
 */
const PRECISION = { toStart: 1e-2, toCompete: 1e-4 };

/** A start is sought only among this many equal steps of its interval, whose evaluations later searches can reuse. */
const START_STEPS = 32;

const isBetter = (trial: Value, than: Value): boolean => trial.value > than.value + Math.min(trial.noise, than.noise);

/** An upper bound on a margin over one interval: its ends, or its tangents where it turns between them. */
function upperBound(left: Margin, right: Margin, width: number): number {
  const ends = Math.max(left.value, right.value);
  if (!(left.slope > 0 && right.slope <= 0)) return ends;
  return Math.max(right.value - right.slope * width, left.value > -Infinity ? left.value + left.slope * width : ends);
}

/**
 * @param isLocalMaximum The present retention is a local maximum already, so its own interval need not be searched.
 * @returns `from` itself if no retention is better.
 */
export function bestRetention(objective: Objective, from: Point, k: number, isLocalMaximum: boolean): Point {
  const account = objective.accounts[k];
  const { grid, leastCover } = account.demand;
  const present = from.retentions[k];
  const evaluate = objective.along(from, k);
  let best = evaluate(present);
  const tried = new Map([[present, best]]);
  const at = (retention: number): Trial => {
    const trial = tried.get(retention) ?? evaluate(retention);
    tried.set(retention, trial);
    if (isBetter(trial, best)) best = trial;
    return trial;
  };
  const otherMargins = from.margins.reduce((total, { value }, l) => (l === k ? total : total + value), 0);
  const leastCostBelow = (retention: number): number => {
    let cost = 0;
    for (const [other, { systemicCost }] of tried) if (other >= retention) cost = Math.max(cost, systemicCost);
    return cost;
  };

  at(leastCover);
  const margins = Array.from(grid, (retention) => account.margin(retention));
  const intervals = margins
    .slice(1)
    .map((right, i) => ({
      low: grid[i],
      high: grid[i + 1],
      bound: upperBound(margins[i], right, grid[i + 1] - grid[i]),
    }))
    .sort((a, b) => b.bound - a.bound || 0);
  for (const { low, high, bound } of intervals) {
    const mayWin = (): boolean => otherMargins + bound - leastCostBelow(high) > best.value + best.noise;
    if (!mayWin()) continue;
    const slopeAtHigh = at(high).slope;
    if (!mayWin() || slopeAtHigh > 0) continue;
    const slopeAtLow = at(low).slope;
    if (!(slopeAtLow > 0) || (isLocalMaximum && present >= low && present <= high)) continue;
    // The interval is mapped onto 1 to 2, so that the root's relative precision is a share of the interval.
    const slope = (x: number): number => {
      const share = isLocalMaximum ? x - 1 : Math.round((x - 1) * START_STEPS) / START_STEPS;
      return at(share === 1 ? high : low + share * (high - low)).slope;
    };
    findRoot(slope, 1, 2, slopeAtLow, slopeAtHigh, isLocalMaximum ? PRECISION.toCompete : PRECISION.toStart);
  }
  return best.point();
}
