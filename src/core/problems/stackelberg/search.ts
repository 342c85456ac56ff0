import { findRoot } from "../../numerics/roots";
import { notConverged } from "../../refusal";
import { climb } from "./climb";
import { slopeAt, type Margin, type Objective, type Point } from "./objective";

/** Among more insurers than this, only those that buy nothing are tried in the place of one that is withdrawn. */
const FEW = 10;

/** The evaluations after which no further insurer is withdrawn. */
const MOST_EXCHANGE_WORK = 10_000;

const MOST_ROUNDS = 100;

const isBetter = (point: Point, than: Point): boolean => point.value > than.value + Math.min(point.noise, than.noise);

/** Whether a summit is a higher one, and not the same one reached again. */
function isHigher(objective: Objective, summit: Point, than: Point): boolean {
  return summit.value > than.value + (objective.isRough ? 1e6 : 10) * than.noise;
}

/** A bound on a margin between two neighbours of the grid: its ends, or where it turns between them, its tangents. */
function ceiling(left: Margin, right: Margin, width: number): number {
  const ends = Math.max(left.value, right.value);
  if (!(left.slope > 0 && right.slope <= 0)) return ends;
  return Math.max(right.value - right.slope * width, left.value > -Infinity ? left.value + left.slope * width : ends);
}

/**
 * The best of all of insurer k's retentions, with the others held. The systemic cost only rises as the retention
 * falls, so a cost that is known bounds it at every lower retention, and most of the grid is never evaluated.
 * @param isSettled The present retention is a local maximum already.
 */
function bestRetention(objective: Objective, from: Point, k: number, isSettled: boolean): Point {
  const account = objective.accounts[k];
  const { grid, leastCover } = account.demand;
  const present = from.retentions[k];
  const tried = new Map([[present, from]]);
  let best = from;
  const at = (retention: number): Point => {
    const point = tried.get(retention) ?? objective.moved(from, k, retention);
    tried.set(retention, point);
    if (isBetter(point, best)) best = point;
    return point;
  };
  const others = from.margins.reduce((total, { value }, l) => (l === k ? total : total + value), 0);
  const leastCost = (retention: number): number => {
    let cost = 0;
    for (const [other, point] of tried) if (other >= retention) cost = Math.max(cost, point.systemic.value);
    return cost;
  };

  at(leastCover);
  const margins = Array.from(grid, (retention) => account.margin(retention));
  const spans = margins.slice(1).map((right, i) => ({ i, most: ceiling(margins[i], right, grid[i + 1] - grid[i]) }));
  for (const { i, most } of spans.sort((a, b) => b.most - a.most || 0)) {
    const [low, high] = [grid[i], grid[i + 1]];
    const mayWin = (): boolean => others + most - leastCost(high) > best.value + best.noise;
    if (!mayWin()) continue;
    const falling = slopeAt(at(high), k);
    if (!mayWin() || falling > 0) continue;
    const rising = slopeAt(at(low), k);
    if (!(rising > 0) || (isSettled && present >= low && present <= high)) continue;
    // The search is over the share of the span, so that its precision is too.
    const slope = (share: number): number => slopeAt(at(low + (share - 1) * (high - low)), k);
    findRoot(slope, 1, 2, rising, falling, isSettled ? 1e-4 : 1e-2);
  }
  return best;
}

/** Climbs, and moves single insurers to better retentions anywhere, until neither gains. */
export function settle(objective: Objective, start: Point): Point {
  let summit = climb(objective, start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const from = summit;
    const moved = objective.accounts.reduce((best, _, k) => bestRetention(objective, best, k, best === from), from);
    if (moved === from) return from;
    summit = climb(objective, moved);
    if (!isHigher(objective, summit, from)) return summit.value > from.value ? summit : from;
  }
  throw notConverged("The equilibrium");
}

/**
 * The greatest value of the objective. Cover for one insurer makes cover for the others dearer, so a summit may be
 * beaten by one that favours other insurers. Each insurer is therefore withdrawn in turn while the rest move first.
 * @param start The least cover for everyone.
 * @param isSeparable The insurers do not affect each other's cost.
 */
export function search(objective: Objective, start: Point, isSeparable: boolean): Point {
  const { accounts } = objective;
  const everyone = accounts.map((_, k) => k);
  const sweep = (from: Point, order: readonly number[]): Point =>
    order.reduce((point, k) => bestRetention(objective, point, k, false), from);
  let best = settle(objective, sweep(start, everyone));
  if (isSeparable || accounts.length === 1) return best;

  const budget = objective.evaluations + MOST_EXCHANGE_WORK;
  const isOut = (k: number): boolean => best.retentions[k] >= accounts[k].top;
  for (let k = 0, unchanged = 0; unchanged < accounts.length; k = (k + 1) % accounts.length, unchanged++) {
    const rivals = everyone.filter((l) => l !== k && (accounts.length <= FEW || isOut(l)));
    if (objective.evaluations > budget) break;
    if (isOut(k) || rivals.length === 0) continue;
    const without = objective.moved(best, k, accounts[k].demand.leastCover);
    const replaced = sweep(without, rivals);
    if (replaced === without) continue;
    const summit = climb(objective, sweep(replaced, [k]));
    if (isHigher(objective, summit, best)) [best, unchanged] = [settle(objective, summit), -1];
  }
  return best;
}
