import { clamp, runningTotals } from "../../../numerics/elementary";
import { countAtMost, firstIndex } from "../../../numerics/sorted";
import { notConverged } from "../../../refusal";
import { amountsOf, splitPanel, visitNodes } from "../pooling/panels";
import type { PooledDensity } from "../pooling/pooled-density";
import { scoresOf, type CopulaModel } from "./models";

/** Losses whose cumulative hazard, −ln P(X > x), is above this are not sampled. Their weights would near underflow. */
export const LARGEST_HAZARD = 500;

/** The table follows the density this much further, in logarithms, so that the rarest ranks are still accurate. */
const MARGIN = 20;

/** A panel within `bodyDepth` of the density's peak, in logarithms, has `inBody` rows, and the others `inTails`. */
const ROWS = { bodyDepth: 12, inBody: 128, inTails: 16 };

/** The steps between rows are so short that this many Gauss–Legendre points give their mass. */
const STEP_ORDER = 4;

/** The relative error that linear interpolation between those rows leaves in an integral. */
export const TABLE_ERROR = 1e-4;

/**
 * The quantile function of one insurer's pooled density, for sampling by inversion. It tabulates the logarithm of the
 * amount, and each model's score for it, against the log-odds of the rank, in which both are nearly linear.
 */
export class RankTable {
  private readonly logOdds: number[] = [];
  private readonly logAmounts: number[] = [];
  /** Each row's scores, one row after another. */
  private readonly scores: number[] = [];

  constructor(
    readonly density: PooledDensity,
    models: readonly CopulaModel[],
    k: number,
  ) {
    const whole = density.panels(0, Infinity, undefined, LARGEST_HAZARD + MARGIN);
    if (!whole) throw notConverged("The systemic loss");
    const steps = whole.flatMap((panel) =>
      splitPanel(panel, panel.belowPeak < ROWS.bodyDepth ? ROWS.inBody : ROWS.inTails, STEP_ORDER),
    );
    const masses = steps.map((step) => {
      let mass = 0;
      visitNodes(step, (_, logWeight) => (mass += Math.exp(logWeight)));
      return mass;
    });
    const [below, above] = [runningTotals(masses), runningTotals(masses.toReversed()).reverse()];
    const addRow = (i: number, amount: number): void => {
      if (!(below[i] > 0 && above[i] > 0)) return;
      this.logOdds.push(Math.log(below[i]) - Math.log(above[i]));
      this.logAmounts.push(Math.log(amount));
      this.scores.push(...scoresOf(models, k, amount));
    };
    steps.forEach((step, i) => {
      const [from, to] = amountsOf(step);
      if (step.segment.interval !== steps[i - 1]?.segment.interval) addRow(i, from);
      addRow(i + 1, to);
    });
  }

  /** The log-odds of about the rank of an amount. */
  logOddsOf(amount: number): number {
    const { logAmounts } = this;
    return this.logOdds[firstIndex(logAmounts.length - 1, (i) => logAmounts[i] >= Math.log(amount))];
  }

  /** The amount at this rank. Each model's score for it is written to `scores`. */
  amountAt(logOdds: number, scores: Float64Array): number {
    const i = clamp(countAtMost(this.logOdds, logOdds), 1, this.logOdds.length - 1);
    const share = clamp((logOdds - this.logOdds[i - 1]) / (this.logOdds[i] - this.logOdds[i - 1]) || 0, 0, 1);
    const width = scores.length;
    for (let j = 0, at = i * width; j < width; j++, at++)
      scores[j] = this.scores[at - width] + share * (this.scores[at] - this.scores[at - width]);
    return Math.exp(this.logAmounts[i - 1] + share * (this.logAmounts[i] - this.logAmounts[i - 1]));
  }
}
