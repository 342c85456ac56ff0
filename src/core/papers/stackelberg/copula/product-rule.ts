// The weights of the product of two insurers' axes. They depend on neither the covers nor the penalty, so each block
// of them is computed once, and only if it can matter: far from a strong copula's ridge, most blocks cannot.
import { sum } from "../../../numerics/elementary";
import type { PooledDensity } from "../pooling/pooled-density";
import { Axis, type Block, type PanelNodes, type Resolution } from "./axis";
import { cannotIntegrateCopula, logJoint, type CopulaModel } from "./models";

/** One sum over the rule may use this many weights, which take 240 MB. A rule that needs more is given up. */
export const MOST_WEIGHTS = 3e7;

/** Where the ridge crosses a block between its corners, they may understate its largest weight by this, in logarithms. */
const CORNER_SLACK = 35;

/** Two insurers' systemic losses under the models' copulas. */
export interface Pair {
  readonly densities: readonly PooledDensity[];
  readonly models: readonly CopulaModel[];
  /** Whether each insurer's cover has a limit, so that its cost does not grow with the loss. */
  readonly hasLimit: readonly boolean[];
}

/** A block's weights, in which node i of the first panel and node j of the second are at i·first + j·second. */
export interface StridedWeights {
  readonly weights: readonly number[];
  readonly first: number;
  readonly second: number;
}

export class ProductRule {
  /** Insurers with the same severity share one axis, which halves the work. */
  readonly axes: readonly [Axis, Axis];
  readonly order: number;
  /** The sum of all the weights. */
  readonly mass: number;
  private readonly models: readonly CopulaModel[];
  private readonly cutoff: number;
  /** Copying this is the quickest way to an array of doubles of a block's size. */
  private readonly blank: readonly number[];
  private readonly logNegligible: number;
  private weightsUsed = 0;

  constructor({ densities, models, hasLimit }: Pair, resolution: Resolution) {
    const axisOf = (k: number): Axis => new Axis(densities[k], models, k, hasLimit[k], resolution);
    const first = axisOf(0);
    this.axes = [first, densities[0] === densities[1] && hasLimit[0] === hasLimit[1] ? first : axisOf(1)];
    this.order = resolution.order;
    this.cutoff = resolution.cutoff;
    this.blank = Array.from({ length: this.order ** 2 }, () => NaN);
    this.models = models;
    this.logNegligible = sum(densities.map((density) => Math.log(density.mass()))) - resolution.cutoff;
    const rows = first.panels.map((panel) => {
      if (this.weightsUsed > MOST_WEIGHTS) throw cannotIntegrateCopula();
      return sum(this.marginalWeights(0, panel));
    });
    this.mass = sum(rows);
  }

  /**
   * The weights of a panel of insurer k's loss, with the other insurer's loss integrated out. A block is left
   * out if it is below the largest in the panel's row by more than the rule's cutoff.
   */
  marginalWeights(k: number, panel: PanelNodes): readonly number[] {
    if (panel.marginalWeights) return panel.marginalWeights;
    const { order } = this;
    const others = this.axes[1 - k].panels;
    const blocks = others.map((other) => this.blockOf(panel, other));
    const least = Math.max(...blocks.map(({ logCorner }) => logCorner)) - this.cutoff;
    const totals = panel.amounts.map(() => 0);
    for (let b = 0; b < blocks.length; b++) {
      if (!(blocks[b].logCorner > least)) continue;
      const { weights, first, second } = this.filled(blocks[b], panel, others[b]);
      for (let i = 0; i < order; i++) for (let j = 0; j < order; j++) totals[i] += weights[i * first + j * second];
      this.weightsUsed += order * order;
    }
    return (panel.marginalWeights = totals);
  }

  /** The weights of two panels against each other, or nothing if they are negligible even times e^`logFactor`. */
  jointWeights(first: PanelNodes, second: PanelNodes, logFactor: number): StridedWeights | undefined {
    const block = this.blockOf(first, second);
    if (block.logCorner + CORNER_SLACK + logFactor < this.logNegligible) return undefined;
    const weights = this.filled(block, first, second);
    return block.logLargest + logFactor < this.logNegligible ? undefined : weights;
  }

  /** The copulas are exchangeable, so this is the same with the two nodes swapped. */
  private logWeight(first: PanelNodes, i: number, second: PanelNodes, j: number): number {
    return first.logWeights[i] + second.logWeights[j] + logJoint(this.models, first.scores[i], second.scores[j], 2);
  }

  /** A block is kept by the later of its panels, so that it is forgotten when a divided panel is. */
  private blockOf(first: PanelNodes, second: PanelNodes): Block {
    if (first.serial < second.serial) return this.blockOf(second, first);
    return first.blocks.get(second.serial) ?? this.newBlock(first, second);
  }

  private newBlock(first: PanelNodes, second: PanelNodes): Block {
    const last = this.order - 1;
    const corners = (i: number): number =>
      Math.max(this.logWeight(first, i, second, 0), this.logWeight(first, i, second, last));
    const block = { logCorner: Math.max(corners(0), corners(last)), weights: undefined, logLargest: NaN };
    first.blocks.set(second.serial, block);
    return block;
  }

  private filled(block: Block, first: PanelNodes, second: PanelNodes): StridedWeights {
    const isSwapped = first.serial < second.serial;
    const weights = block.weights ?? (isSwapped ? this.fill(block, second, first) : this.fill(block, first, second));
    return { weights, first: isSwapped ? 1 : this.order, second: isSwapped ? this.order : 1 };
  }

  private fill(block: Block, first: PanelNodes, second: PanelNodes): number[] {
    const { order, models } = this;
    const logs = this.blank.slice();
    for (let i = 0; i < order; i++)
      for (let j = 0; j < order; j++) logs[i * order + j] = first.logWeights[i] + second.logWeights[j];
    for (let m = 0; m < models.length; m++) {
      const { copula, weight } = models[m];
      for (let i = 0, at = 0; i < order; i++) {
        const score = first.scores[i][m];
        for (let j = 0; j < order; j++) logs[at++] += weight * copula.jointOfPair(score, second.scores[j][m]);
      }
    }
    let largest = -Infinity;
    for (let at = 0; at < logs.length; at++) {
      if (logs[at] > largest) largest = logs[at];
      logs[at] = Math.exp(logs[at]);
    }
    block.logLargest = largest;
    return (block.weights = logs);
  }
}
