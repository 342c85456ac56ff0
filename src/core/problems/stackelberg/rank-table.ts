import { clamp, runningTotals } from "../../numerics/elementary";
import { countAtMost, firstIndex } from "../../numerics/sorted";
import { notConverged } from "../../refusal";
import { scoresOf, type CopulaModel } from "./copula-models";
import { amountsOf, partsOf, visitNodes, type PooledDensity } from "./pooled";

/** Losses whose survival probability is below e to minus this are left out. */
export const DEEPEST = 500;

/** One insurer's pooled loss, and each model's score for it, against the log-odds of its rank. */
export class RankTable {
  private readonly logOdds: number[] = [];
  /** The logarithm of the amount, then the scores. */
  private readonly rows: number[][] = [];

  constructor(
    readonly density: PooledDensity,
    models: readonly CopulaModel[],
    k: number,
  ) {
    const whole = density.panels(0, Infinity, undefined, DEEPEST + 20);
    if (!whole) throw notConverged("The systemic loss");
    const steps = whole.flatMap((panel) => partsOf({ ...panel, order: 4 }, panel.depth < 12 ? 128 : 16));
    const masses = steps.map((step) => {
      let mass = 0;
      visitNodes(step, (_, logWeight) => (mass += Math.exp(logWeight)));
      return mass;
    });
    const [below, above] = [runningTotals(masses), runningTotals(masses.toReversed()).reverse()];
    const add = (i: number, amount: number): void => {
      if (!(below[i] > 0 && above[i] > 0)) return;
      this.logOdds.push(Math.log(below[i]) - Math.log(above[i]));
      this.rows.push([Math.log(amount), ...scoresOf(models, k, amount)]);
    };
    steps.forEach((step, i) => {
      const [from, to] = amountsOf(step);
      if (step.cell.stretch !== steps[i - 1]?.cell.stretch) add(i, from);
      add(i + 1, to);
    });
  }

  /** The log-odds of about the rank of an amount. */
  rankOf(amount: number): number {
    const { rows } = this;
    return this.logOdds[firstIndex(rows.length - 1, (i) => rows[i][0] >= Math.log(amount))];
  }

  /** The amount at this rank. Its scores are written to `scores`. */
  read(logOdds: number, scores: Float64Array): number {
    const i = clamp(countAtMost(this.logOdds, logOdds), 1, this.rows.length - 1);
    const share = clamp((logOdds - this.logOdds[i - 1]) / (this.logOdds[i] - this.logOdds[i - 1]) || 0, 0, 1);
    const [low, high] = [this.rows[i - 1], this.rows[i]];
    for (let j = 0; j < scores.length; j++) scores[j] = low[j + 1] + share * (high[j + 1] - low[j + 1]);
    return Math.exp(low[0] + share * (high[0] - low[0]));
  }
}
