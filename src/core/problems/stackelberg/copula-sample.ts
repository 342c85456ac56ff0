import { lazy } from "../../memo";
import { clamp, logSumExp, runningTotals, sum } from "../../numerics/elementary";
import { DEFAULT_SEED, seededRandom, type Random } from "../../numerics/random";
import { shiftedSobol } from "../../numerics/sobol";
import { countAtMost } from "../../numerics/sorted";
import { notConverged } from "../../refusal";
import { logJoint, logSingles, scoresOf, type CopulaModel } from "./copula-models";
import type { Copula } from "./dependence";
import { ceded, infiniteCost, relief, type Cost, type Cover, type Exposure, type Penalty } from "./exposure";
import { amountsOf, partsOf, visitNodes, type PooledDensity } from "./pooled";

export const MOST_COPULA_INSURERS = 10;

const BATCHES = 16;

/** About how many points a search, an answer and a density use. */
const POINTS = { search: 2 ** 13, answer: 2 ** 17, density: 2 ** 13 };

/** Losses whose survival probability is below e to minus this are left out. */
const DEEPEST = 500;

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

  /** The amount at this rank. Its scores are written to `scores`. */
  read(logOdds: number, scores: Float64Array): number {
    const i = clamp(countAtMost(this.logOdds, logOdds), 1, this.rows.length - 1);
    const share = clamp((logOdds - this.logOdds[i - 1]) / (this.logOdds[i] - this.logOdds[i - 1]) || 0, 0, 1);
    const [low, high] = [this.rows[i - 1], this.rows[i]];
    for (let j = 0; j < scores.length; j++) scores[j] = low[j + 1] + share * (high[j + 1] - low[j + 1]);
    return Math.exp(low[0] + share * (high[0] - low[0]));
  }
}

export interface Sampling {
  readonly tables: readonly RankTable[];
  readonly models: readonly CopulaModel[];
  /** The copulas that ranks are drawn from. */
  readonly proposals: readonly Copula[];
}

/**
 * Visits about `count` events. One insurer, in turn, has its rank drawn with a heavy tail, so that rare and costly
 * events are met, and the others follow it under a proposal. The weight lacks only each model's `joint` term.
 */
function draw(
  { tables, models, proposals }: Sampling,
  count: number,
  random: Random,
  visit: (amounts: Float64Array, totals: Float64Array, logWeight: number) => void,
): void {
  const n = tables.length;
  const strata = n * proposals.length;
  const each = 2 ** Math.round(Math.log2(count / strata));
  const logScale = sum(tables.map(({ density }) => Math.log(density.mass()))) - Math.log(each);
  const [amounts, scores, totals] = [n, models.length, models.length].map((size) => new Float64Array(size));
  for (let stratum = 0; stratum < strata; stratum++) {
    const source = proposals[Math.floor(stratum / n)];
    const nextPoint = shiftedSobol(n, random);
    for (let i = 0; i < each; i++) {
      const point = nextPoint();
      const depth = 4 * (point[0] ** (-1 / 3) - 1);
      if (depth > DEEPEST) continue;
      const drawn = proposals.map(() => ({ total: 0, logDensity: 0 }));
      let [logWeight, oversampling, total] = [logScale, 0, 0];
      for (let place = 0; place < n; place++) {
        const k = (stratum + place) % n;
        const score = place
          ? source.next(total, place, point[place])
          : source.score(Math.log1p(-Math.exp(-depth)), -depth);
        total = place ? source.combine(total, score) : score;
        const [logBelow, logAbove] = source.logTails(score).map((value) => Math.max(value, -690));
        oversampling += (0.75 * Math.exp(-logAbove)) / (1 - logAbove / 4) ** 4;
        proposals.forEach((copula, p) => {
          const own = copula === source ? score : copula.score(logBelow, logAbove);
          drawn[p].total = place ? copula.combine(drawn[p].total, own) : own;
          drawn[p].logDensity += copula.single(own);
        });
        amounts[k] = tables[k].read(logBelow - logAbove, scores);
        logWeight += logSingles(models, scores);
        for (let j = 0; j < models.length; j++)
          totals[j] = place ? models[j].copula.combine(totals[j], scores[j]) : scores[j];
      }
      const proposed = logSumExp(drawn.map((each, p) => each.logDensity + proposals[p].joint(each.total, n)));
      visit(amounts, totals, logWeight - proposed - Math.log(oversampling));
    }
  }
}

/** One randomised rule for all the insurers' losses. */
function batch(sampling: Sampling, count: number, random: Random, penalty: Penalty): Pick<Exposure, "mass" | "cost"> {
  const { tables, models } = sampling;
  const n = tables.length;
  const losses: number[] = [];
  const logWeights: number[] = [];
  draw(sampling, count, random, (amounts, totals, logWeight) => {
    for (const amount of amounts) losses.push(amount);
    logWeights.push(
      models.reduce((all, { copula, weight }, j) => all + weight * copula.joint(totals[j], n), logWeight),
    );
  });
  return {
    mass: lazy(() => sum(logWeights.map(Math.exp))),
    cost(covers) {
      const savings = new Float64Array(n);
      let value = 0;
      for (let i = 0; i < logWeights.length; i++) {
        let paid = 0;
        for (let k = 0; k < n; k++) paid += ceded(covers[k], losses[i * n + k]);
        if (paid === 0 && !covers[0].proportional) continue;
        const weight = Math.exp(logWeights[i] + penalty.logSlope(paid));
        value += weight * penalty.ratio(paid);
        for (let k = 0; k < n; k++) savings[k] += weight * relief(covers[k], losses[i * n + k]);
      }
      return { value, savings };
    },
  };
}

/** The compensator of the first losses, with the others integrated out. */
function compensatorOf(
  sampling: Sampling,
  covers: readonly Cover[],
  penalty: Penalty,
): (amounts: readonly number[]) => number {
  const { tables, models } = sampling;
  const rests = [1, 2].map((first) =>
    lazy(() => {
      const events: { totals: number[]; logWeight: number; paid: number }[] = [];
      const rest = { ...sampling, tables: tables.slice(first) };
      draw(rest, POINTS.density, seededRandom(DEFAULT_SEED), (amounts, totals, logWeight) => {
        const paid = sum(amounts.map((amount, i) => ceded(covers[first + i], amount)));
        events.push({ totals: [...totals], logWeight, paid });
      });
      return events;
    }),
  );
  return (amounts) => {
    const scores = amounts.map((amount, k) => scoresOf(models, k, amount));
    const given = scores.reduce((totals, each) => totals.map((total, j) => models[j].copula.combine(total, each[j])));
    const logGiven = sum(amounts.map((x, k) => tables[k].density.logDensity(x) + logSingles(models, scores[k])));
    const paidOnGiven = sum(amounts.map((amount, k) => ceded(covers[k], amount)));
    let value = 0;
    for (const { totals, logWeight, paid } of rests[amounts.length - 1]()) {
      const joint = logJoint(models, given, totals, tables.length);
      value += Math.exp(logGiven + logWeight + joint + penalty.distortion(paidOnGiven + paid));
    }
    return value;
  };
}

/** Three or more insurers under copulas, by randomised quasi-Monte Carlo with importance sampling. */
export function sampledExposure(sampling: Sampling, penalty: Penalty, use: "search" | "answer" = "search"): Exposure {
  const random = seededRandom(DEFAULT_SEED);
  const count = use === "search" ? 1 : BATCHES;
  const batches = Array.from({ length: count }, () => batch(sampling, POINTS[use] / count, random, penalty));
  return {
    mass: () => sum(batches.map(({ mass }) => mass())) / count,
    cost(covers): Cost {
      const costs = batches.map(({ cost }) => cost(covers));
      const value = sum(costs.map((cost) => cost.value)) / count;
      const savings = covers.map((_, k) => sum(costs.map((cost) => cost.savings[k])) / count);
      return value + sum(savings) < Infinity ? { value, savings } : infiniteCost(covers.length);
    },
    compensator: (covers) => compensatorOf(sampling, covers, penalty),
    batches: () => batches,
    finer: use === "search" ? () => sampledExposure(sampling, penalty, "answer") : undefined,
  };
}
