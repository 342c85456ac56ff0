import { lazy } from "../../memo";
import { expm1Ratio, sum } from "../../numerics/elementary";
import { Axis, tooFarOut, type Strip } from "./copula-axis";
import { isAtEnd, justInside, logJoint, logSingles, scoresOf, type CopulaModel } from "./copula-models";
import { ceded, infiniteCost, relief, type Cover, type Exposure, type Penalty } from "./exposure";
import type { PooledDensity } from "./pooled";

/** Ever finer rules: the points to a panel, and how far below its peak each density is followed, in logarithms. */
const LEVELS = [
  { order: 6, deepest: 28 },
  { order: 12, deepest: 36 },
  { order: 14, deepest: 60 },
  { order: 16, deepest: 120 },
  { order: 18, deepest: 300 },
  { order: 20, deepest: 600 },
];

/** A rule that needs more points than this is given up. */
const MOST_POINTS = 3e7;

/** A block's corners may understate its largest weight by this, in logarithms. */
const CORNER_SLACK = 35;

/** Two insurers under copulas, by a product of Gauss–Legendre panels. */
export function pairExposure(
  densities: readonly PooledDensity[],
  models: readonly CopulaModel[],
  capped: readonly boolean[],
  penalty: Penalty,
  level = 0,
): Exposure {
  const axes = densities.map((density, k) => new Axis(density, models, k, capped[k], LEVELS[level]));
  const { order, deepest } = LEVELS[level];
  const { ambiguity, aversion } = penalty;
  const isDouble = ambiguity > 0 && aversion > 0;
  const tilt = aversion || ambiguity;

  const logWeightAt = (first: Strip, i: number, second: Strip, j: number): number =>
    first.logWeights[i] + second.logWeights[j] + logJoint(models, first.scores[i], second.scores[j], 2);
  const logFloor = sum(densities.map((density) => Math.log(density.mass()))) - deepest - CORNER_SLACK;
  let points = 0;
  /** The weights of two strips' nodes. Far from a strong copula's ridge they do not count, even times e^`logFactor`. */
  const blockOf = (first: Strip, second: Strip, logFactor: number): Float64Array | undefined => {
    const known = first.blocks.get(second);
    if (known instanceof Float64Array) return known;
    const corners = (i: number): number =>
      Math.max(logWeightAt(first, i, second, 0), logWeightAt(first, i, second, order - 1));
    const top = known ?? Math.max(corners(0), corners(order - 1));
    if (top + logFactor < logFloor) {
      if (known === undefined) first.blocks.set(second, top);
      return undefined;
    }
    if ((points += order * order) > MOST_POINTS) throw tooFarOut();
    const block = new Float64Array(order * order);
    for (let m = 0; m < models.length; m++) addJoint(block, models[m], m, first.scores, second.scores);
    for (let i = 0, at = 0; i < order; i++)
      for (let j = 0; j < order; j++, at++)
        block[at] = Math.exp(block[at] + first.logWeights[i] + second.logWeights[j]);
    first.blocks.set(second, block);
    return block;
  };
  const stripsFor = (covers: readonly Cover[], k: number, axis = axes[k]): Strip[] => {
    const other = covers[1 - k];
    const otherPaid = isDouble && other.attachment < Infinity ? Math.min(other.limit, densities[1 - k].max) : 0;
    return axis.stripsFor(covers[k], penalty, otherPaid * other.share);
  };
  const deeperAxes: Axis[] = [];
  /** The second insurer's loss may be as rare as the first's, so its axis must reach well past that. */
  const axisBeside = (x: number): Axis => {
    const rarities = models.map(({ marginals: [first] }) => Math.min(first.cdf(x), first.survival(x)));
    const doublings = Math.min(4, Math.ceil(Math.log2(1 - Math.log(Math.min(...rarities)) / 20)));
    const rule = { order: 20, deepest: Math.max(deepest, 40 * 2 ** doublings) };
    return (deeperAxes[doublings] ??= new Axis(densities[1], models, 1, capped[1], rule));
  };

  return {
    mass: lazy(() =>
      sum(axes[0].strips.flatMap((first) => axes[1].strips.map((other) => sum(blockOf(first, other, 0) ?? [])))),
    ),
    cost(covers) {
      const [rows, columns] = covers.map((cover, k) =>
        stripsFor(covers, k).map((strip) => ({
          strip,
          grown: strip.amounts.map((amount) => ceded(cover, amount) * expm1Ratio(tilt * ceded(cover, amount))),
          reliefs: strip.amounts.map((amount) => relief(cover, amount)),
          mostPaid: ceded(cover, strip.amounts[order - 1]),
          growth: cover.limit < Infinity ? 0 : densities[k].growth(strip.amounts[order - 1]),
          isIdle: strip.amounts[order - 1] <= cover.attachment,
        })),
      );
      const totals = new Float64Array(3);
      for (const row of rows) {
        for (const column of columns) {
          if (row.isIdle && column.isIdle) continue;
          const logFactor = penalty.logSlope(row.mostPaid + column.mostPaid) + Math.max(row.growth, column.growth);
          const block = blockOf(row.strip, column.strip, logFactor);
          if (block) addBlock(totals, block, row, column, tilt, isDouble ? ambiguity : 0);
        }
      }
      const [value, first, second] = totals;
      return value + first + second < Infinity ? { value, savings: [first, second] } : infiniteCost(2);
    },
    compensator: (covers) => (amounts) => {
      if (amounts.length > 1 && amounts.some((amount, k) => isAtEnd(models, k, amount))) return 0;
      const [x, y] = amounts;
      const inner = y === undefined ? justInside(models, 0, x) : x;
      const scores = scoresOf(models, 0, inner);
      const logFirst = densities[0].logDensity(x) + logSingles(models, scores);
      const term = (amount: number, others: number[], logWeight: number): number => {
        const paid = ceded(covers[0], x) + ceded(covers[1], amount);
        return Math.exp(logFirst + logWeight + logJoint(models, scores, others, 2) + penalty.distortion(paid));
      };
      if (y !== undefined) {
        const others = scoresOf(models, 1, y);
        return term(y, others, densities[1].logDensity(y) + logSingles(models, others));
      }
      return sum(
        stripsFor(covers, 1, axisBeside(inner)).flatMap((strip) =>
          strip.amounts.map((amount, i) => term(amount, strip.scores[i], strip.logWeights[i])),
        ),
      );
    },
    reach: deepest,
    finer() {
      if (level + 1 === LEVELS.length) throw tooFarOut();
      return pairExposure(densities, models, capped, penalty, level + 1);
    },
  };
}

/** Adds model m's part of the logarithm of the joint factor at each pair of nodes. */
function addJoint(
  block: Float64Array,
  { copula, weight }: CopulaModel,
  m: number,
  rows: number[][],
  columns: number[][],
): void {
  const { joint, combine } = copula;
  for (let i = 0, at = 0; i < rows.length; i++) {
    const score = rows[i][m];
    for (let j = 0; j < columns.length; j++) block[at++] += weight * joint(combine(score, columns[j][m]), 2);
  }
}

/** At each node of a strip: (e^(tilt × ceded) − 1) / tilt, and the fall in what is ceded as the retention rises. */
interface Paid {
  readonly grown: readonly number[];
  readonly reliefs: readonly number[];
}

/**
 * Adds a block's cost, and the two savings, to `totals`.
 * @param outer The ambiguity where it is applied on top of the reinsurer's aversion, and otherwise 0.
 */
function addBlock(
  totals: Float64Array,
  block: Float64Array,
  row: Paid,
  column: Paid,
  tilt: number,
  outer: number,
): void {
  const { grown, reliefs } = column;
  for (let i = 0, at = 0; i < row.grown.length; i++) {
    const own = row.grown[i];
    const growth = 1 + tilt * own;
    let value = 0;
    let slopes = 0;
    let second = 0;
    for (let j = 0; j < grown.length; j++) {
      const weight = block[at++];
      if (weight === 0) continue;
      const both = own + grown[j] * growth;
      const cost = outer > 0 ? Math.expm1(outer * both) / outer : both;
      const slope = weight * (1 + tilt * both) * (1 + outer * cost);
      value += weight * cost;
      slopes += slope;
      second += slope * reliefs[j];
    }
    totals[0] += value;
    totals[1] += slopes * row.reliefs[i];
    totals[2] += second;
  }
}
