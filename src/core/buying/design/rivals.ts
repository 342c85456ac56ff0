// The programmes that come closest to a design. A change on one line may move the cost by less than the error of a fresh
// simulation, so such a rival's figures are the design's, plus the differences between the two on the same sampled years.
import { costOfPosition } from "../../year/capital";
import type { Found } from "./designer";
import type { LineClaims } from "./line-claims";
import { cutsOf, retentionUnder, type Spanning } from "./menu";
import type { Placed } from "./placed";
import { BOUNDS, keeps, ROUNDING, type DesignBound, type DesignRules } from "./rules";
import type { Trial } from "./trials";

const MOST_NEAR_RIVALS = 6;

/** A line's tower in a rival programme. */
export interface RivalTower {
  /** The position of the line in the book. */
  readonly line: number;
  /** The amounts at which its layers start and end, ascending. There are none if the line buys nothing. */
  readonly cuts: readonly number[];
}

/** A programme to set beside a design. */
export interface DesignRival {
  /** The towers in which it differs from the design. */
  readonly changes: readonly RivalTower[];
  /** Its premiums, before reinstatement premiums. */
  readonly premium: number;
  /** The VaR of its net cost. */
  readonly valueAtRisk: number;
  /** Its mean + costOfCapital × (TVaR − mean). */
  readonly cost: number;
  /** The rules that it breaks. */
  readonly breaks: readonly DesignBound[];
  /** Whether it is no cover at all. */
  readonly buysNothing: boolean;
}

function changesBetween(before: readonly Spanning[], after: readonly Spanning[]): RivalTower[] {
  const towers = after.map((layers, line) => ({ line, cuts: cutsOf(layers) }));
  return towers.filter(({ line, cuts }) => String(cuts) !== String(cutsOf(before[line])));
}

function keepsAsTower(layers: Spanning, largest: number, rules: DesignRules): boolean {
  const { maxRetention = Infinity, minAttachment = 0 } = rules;
  const isHighEnough = layers.every(({ attachment }) => attachment >= minAttachment);
  return isHighEnough && retentionUnder(layers, largest) <= maxRetention * (1 + ROUNDING);
}

/** @param others Programmes that were measured in full: the design without each rule that binds, and no cover. */
export function rivalsOf(
  { trial, placed, neighbours }: Found,
  others: readonly Placed[],
  lines: readonly LineClaims[],
  rules: DesignRules,
  costOfCapital: number,
): DesignRival[] {
  const { maxVar = Infinity, budget = Infinity } = rules;
  const own = trial.towers.map(({ layers }) => layers);
  const measured = (each: Placed): DesignRival => ({
    changes: changesBetween(
      own,
      own.map((_, line) => each.layers.filter((layer) => layer.line === line)),
    ),
    premium: each.figures.budget(),
    valueAtRisk: each.figures.maxVar(),
    cost: costOfPosition(each.net(), costOfCapital),
    breaks: BOUNDS.filter((bound) => !keeps(each.figures, rules, bound)),
    buysNothing: each.layers.length === 0,
  });
  const design = measured(placed);
  const estimated = (other: Trial): DesignRival => ({
    changes: changesBetween(
      own,
      other.towers.map(({ layers }) => layers),
    ),
    premium: design.premium + other.premium - trial.premium,
    valueAtRisk: design.valueAtRisk + other.valueAtRisk - trial.valueAtRisk,
    cost: design.cost + other.cost - trial.cost,
    breaks: [],
    buysNothing: false,
  });
  const near = neighbours
    .filter((other) => other.trouble > 0)
    .filter(({ towers }) => towers.every(({ layers }, line) => keepsAsTower(layers, lines[line].largest, rules)))
    .map(estimated)
    .filter(({ premium, valueAtRisk, cost }) => premium <= budget && valueAtRisk <= maxVar && cost >= design.cost)
    .sort((a, b) => a.cost - b.cost);
  const rivals = [...near.slice(0, MOST_NEAR_RIVALS), ...others.map(measured)];
  const distinct = new Map(rivals.map((rival) => [JSON.stringify(rival.changes), rival]));
  return [...distinct.values()].filter(({ changes }) => changes.length > 0);
}
