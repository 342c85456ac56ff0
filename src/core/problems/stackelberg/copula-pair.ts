import { BoundedCache, lazy } from "../../memo";
import { clamp, expm1Ratio, sum } from "../../numerics/elementary";
import { noAnswer, notConverged } from "../../refusal";
import { logJoint, logSingles, scoresOf, type CopulaModel } from "./copula-models";
import { ceded, infiniteCost, kinksOf, relief, type Cover, type Exposure, type Penalty } from "./exposure";
import { logDensityIn } from "./log-density";
import { amountsOf, partsOf, visitNodes, type Panel, type PooledDensity } from "./pooled";

/** Ever finer rules: the points to a panel, and how far below its peak each density is followed, in logarithms. */
const LEVELS = [
  { order: 6, deepest: 28 },
  { order: 12, deepest: 36 },
  { order: 14, deepest: 60 },
  { order: 16, deepest: 120 },
  { order: 18, deepest: 300 },
  { order: 20, deepest: 600 },
];

const MOST_NODES = 4000;

/** The nodes of one panel of one insurer's loss. */
interface Strip {
  readonly panel: Panel;
  readonly amounts: number[];
  readonly logWeights: number[];
  readonly scores: number[][];
  /** For a strip of the first insurer: its weights against strips of the second. */
  readonly blocks: WeakMap<Strip, Float64Array>;
}

/** One insurer's side of the rule. Only the panels that a cover bends are made anew for it. */
class Axis {
  readonly strips: Strip[];
  private readonly recent = new BoundedCache<Strip[]>(4);

  constructor(
    readonly density: PooledDensity,
    private readonly models: readonly CopulaModel[],
    private readonly k: number,
    isCapped: boolean,
    { order, deepest }: (typeof LEVELS)[number],
  ) {
    const ridges = (amount: number): number[] =>
      scoresOf(models, k, amount).map((score, j) => models[j].copula.ridge(score) * Math.sqrt(models[j].weight));
    const whole = density.panels(0, Infinity, isCapped ? undefined : density.growth, deepest);
    if (!whole) throw notConverged("The mean of the systemic loss");
    const counts = whole.map((panel) => {
      const [from, to] = amountsOf(panel).map(ridges);
      const crossed = Math.hypot(...from.map((start, j) => to[j] - start));
      return Math.max(1, Math.ceil(crossed / (4 + (12 * panel.depth) / deepest)));
    });
    if (!(sum(counts) * order <= MOST_NODES)) {
      throw noAnswer(
        "The copula is too near comonotonic, or the cost lies too far in its tail, to integrate accurately. " +
          "Use comonotonic or a weaker copula, set a limit, or lower the ambiguity.",
        "dependence",
      );
    }
    this.strips = whole
      .flatMap((panel, i) => partsOf({ ...panel, order }, counts[i]))
      .map((panel) => this.strip(panel));
  }

  private strip(panel: Panel): Strip {
    const strip: Strip = { panel, amounts: [], logWeights: [], scores: [], blocks: new WeakMap() };
    visitNodes(panel, (amount, logWeight) => {
      const scores = scoresOf(this.models, this.k, amount);
      strip.amounts.push(amount);
      strip.scores.push(scores);
      strip.logWeights.push(logWeight + logSingles(this.models, scores));
    });
    return strip;
  }

  /** With edges at the cover's kinks, and shorter panels where the penalty is steep given `otherPaid`. */
  stripsFor(cover: Cover, penalty: Penalty, otherPaid: number): Strip[] {
    const key = `${cover.attachment} ${cover.share} ${otherPaid}`;
    const strips =
      this.recent.get(key) ??
      this.strips.flatMap((strip) => {
        const { cell, from, to } = strip.panel;
        const kinks = kinksOf(cover).map((amount) => cell.stretch.positionOf(amount));
        const edges = [from, ...kinks.filter((position) => position > from && position < to), to];
        const panels = edges.slice(1).flatMap((end, i) => {
          const panel = { ...strip.panel, from: edges[i], to: end };
          const [low, high] = amountsOf(panel).map((amount) => penalty.logSlope(otherPaid + ceded(cover, amount)));
          const fall = Math.abs(logDensityIn(cell, panel.from) - logDensityIn(cell, end));
          return partsOf(panel, clamp(Math.ceil((high - low) / (6 + fall)) || 1, 1, panel.order));
        });
        return panels.length === 1 ? [strip] : panels.map((panel) => this.strip(panel));
      });
    this.recent.set(key, strips);
    return strips;
  }
}

/** Two insurers under copulas, by a product of Gauss–Legendre panels. */
export function pairExposure(
  densities: readonly PooledDensity[],
  models: readonly CopulaModel[],
  capped: readonly boolean[],
  penalty: Penalty,
  level = 0,
): Exposure {
  const axes = densities.map((density, k) => new Axis(density, models, k, capped[k], LEVELS[level]));
  const { order } = LEVELS[level];
  const { ambiguity, aversion } = penalty;
  const isDouble = ambiguity > 0 && aversion > 0;
  const tilt = aversion || ambiguity;

  const blockOf = (first: Strip, second: Strip): Float64Array => {
    let block = first.blocks.get(second);
    if (block) return block;
    first.blocks.set(second, (block = new Float64Array(order * order)));
    for (let i = 0; i < order; i++) {
      for (let j = 0; j < order; j++) {
        const joint = logJoint(models, first.scores[i], second.scores[j], 2);
        block[i * order + j] = Math.exp(first.logWeights[i] + second.logWeights[j] + joint);
      }
    }
    return block;
  };
  const stripsFor = (covers: readonly Cover[], k: number): Strip[] => {
    const other = covers[1 - k];
    const otherPaid = isDouble && other.attachment < Infinity ? Math.min(other.limit, densities[1 - k].max) : 0;
    return axes[k].stripsFor(covers[k], penalty, otherPaid * other.share);
  };

  return {
    mass: lazy(() => sum(axes[0].strips.flatMap((first) => axes[1].strips.map((other) => sum(blockOf(first, other)))))),
    cost(covers) {
      const [rows, columns] = covers.map((cover, k) =>
        stripsFor(covers, k).map((strip) => ({
          strip,
          grown: strip.amounts.map((amount) => ceded(cover, amount) * expm1Ratio(tilt * ceded(cover, amount))),
          reliefs: strip.amounts.map((amount) => relief(cover, amount)),
          isIdle: strip.amounts[order - 1] <= cover.attachment,
        })),
      );
      let [value, first, second] = [0, 0, 0];
      for (const row of rows) {
        for (const column of columns) {
          if (row.isIdle && column.isIdle) continue;
          const block = blockOf(row.strip, column.strip);
          for (let i = 0; i < order; i++) {
            const grown = row.grown[i];
            for (let j = 0; j < order; j++) {
              const weight = block[i * order + j];
              if (weight === 0) continue;
              const both = grown + column.grown[j] * (1 + tilt * grown);
              const cost = isDouble ? Math.expm1(ambiguity * both) / ambiguity : both;
              const slope = weight * (1 + tilt * both) * (isDouble ? 1 + ambiguity * cost : 1);
              value += weight * cost;
              first += slope * row.reliefs[i];
              second += slope * column.reliefs[j];
            }
          }
        }
      }
      return value + first + second < Infinity ? { value, savings: [first, second] } : infiniteCost(2);
    },
    compensator:
      (covers) =>
      ([x, y]) => {
        const scores = scoresOf(models, 0, x);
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
          stripsFor(covers, 1).flatMap((strip) =>
            strip.amounts.map((amount, i) => term(amount, strip.scores[i], strip.logWeights[i])),
          ),
        );
      },
    finer() {
      if (level + 1 === LEVELS.length) throw notConverged("The cost of the systemic losses");
      return pairExposure(densities, models, capped, penalty, level + 1);
    },
  };
}
