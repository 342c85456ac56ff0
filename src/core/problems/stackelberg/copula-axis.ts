import { BoundedCache } from "../../memo";
import { clamp, sum } from "../../numerics/elementary";
import { noAnswer, notConverged, type Refusal } from "../../refusal";
import { logSingles, scoresOf, type CopulaModel } from "./copula-models";
import { ceded, kinksOf, type Cover, type Penalty } from "./exposure";
import { logDensityIn } from "./log-density";
import { amountsOf, partsOf, visitNodes, type Panel, type PooledDensity } from "./pooled";

const MOST_STRIPS = 1000;

export function tooFarOut(): Refusal {
  return noAnswer(
    "The copula is too near comonotonic, or the reinsurer's cost lies too far in its tail, to integrate accurately. " +
      "Use comonotonic, independent or a weaker copula, or lower the limits, ambiguity or reinsurerAversion.",
    "dependence",
  );
}

/** The nodes of one panel of one insurer's loss. */
export interface Strip {
  readonly panel: Panel;
  readonly amounts: number[];
  readonly logWeights: number[];
  readonly scores: number[][];
  /** For a strip of the first insurer: its weights against strips of the second, or the logarithm of about the largest. */
  readonly blocks: WeakMap<Strip, Float64Array | number>;
}

/** One insurer's side of the rule. Only the panels that a cover bends are made anew for it. */
export class Axis {
  readonly strips: Strip[];
  private readonly recent = new BoundedCache<Strip[]>(4);

  constructor(
    readonly density: PooledDensity,
    private readonly models: readonly CopulaModel[],
    private readonly k: number,
    isCapped: boolean,
    { order, deepest }: { order: number; deepest: number },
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
    if (!(sum(counts) <= MOST_STRIPS)) throw tooFarOut();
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
