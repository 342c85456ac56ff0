import { logSumExp, softplus, sum } from "../../numerics/elementary";
import type { Random } from "../../numerics/random";
import { shiftedSobol } from "../../numerics/sobol";
import { logSingles, type CopulaModel } from "./copula-models";
import type { Copula } from "./dependence";
import { DEEPEST, type RankTable } from "./rank-table";

export interface Sampling {
  readonly tables: readonly RankTable[];
  readonly models: readonly CopulaModel[];
  /** The copulas that ranks are drawn from. */
  readonly proposals: readonly Copula[];
  /** In half of the events, how many times deeper into its conditional tail each insurer follows. */
  readonly stretches?: readonly number[];
}

/** Deeper than this, a conditional probability is too near 1 to invert. */
const DEEPEST_FOLLOWER = 25;

/** The quantile `p` of an exponential depth with this mean. */
function followerDepth(p: number, stretch = 1): number {
  return -stretch * Math.log1p(p * Math.expm1(-DEEPEST_FOLLOWER / stretch));
}

/** The logarithm of how many times likelier that makes a depth. */
function logStretchRatio(depth: number, stretch: number): number {
  return depth * (1 - 1 / stretch) - Math.log(-stretch * Math.expm1(-DEEPEST_FOLLOWER / stretch));
}

/** One systemic event. Its arrays are overwritten by the next. */
export interface SampledEvent {
  readonly amounts: Float64Array;
  /** −ln of each follower's conditional survival probability, and 0 for the leader. */
  readonly depths: Float64Array;
  /** Each model's total score. */
  readonly totals: Float64Array;
  /** It lacks only each model's `joint` term. */
  readonly logWeight: number;
}

/**
 * Visits about `count` events. One insurer, in turn, has its rank drawn with a heavy tail, so that rare and costly
 * events are met, and the others follow it under a proposal.
 * @param given The log-odds of the ranks of further losses. If there are any, they lead and all the rest follow.
 */
export function draw(
  { tables, models, proposals, stretches }: Sampling,
  count: number,
  random: Random,
  visit: (event: SampledEvent) => void,
  given: readonly number[] = [],
): void {
  const n = tables.length;
  const leaders = given.length > 0 ? 1 : n;
  const strata = leaders * proposals.length * (stretches ? 2 : 1);
  const each = 2 ** Math.round(Math.log2(count / strata));
  const logScale = sum(tables.map(({ density }) => Math.log(density.mass()))) - Math.log(each);
  const [amounts, depths, scores, totals] = [n, n, models.length, models.length].map((size) => new Float64Array(size));
  const starts = proposals.map((copula) => {
    if (given.length === 0) return { total: 0, logDensity: 0 };
    const total = given.map((odds) => copula.score(-softplus(-odds), -softplus(odds))).reduce(copula.combine);
    return { total, logDensity: -copula.joint(total, given.length) };
  });

  for (let stratum = 0; stratum < strata; stratum++) {
    const chosen = Math.floor(stratum / leaders) % proposals.length;
    const source = proposals[chosen];
    const stretched = stratum >= strata / 2 ? stretches : undefined;
    const nextPoint = shiftedSobol(n, random);
    for (let i = 0; i < each; i++) {
      const point = nextPoint();
      const lead = given.length > 0 ? 0 : 4 * (point[0] ** (-1 / 3) - 1);
      if (lead > DEEPEST) continue;
      const drawn = starts.map(({ total, logDensity }) => ({ total, logDensity }));
      let [logWeight, oversampling, logStretching] = [logScale, 0, 0];
      for (let place = 0; place < n; place++) {
        const k = ((stratum % leaders) + place) % n;
        const before = given.length + place;
        depths[k] = before && followerDepth(point[place], stretched?.[k]);
        if (before && stretches) logStretching += logStretchRatio(depths[k], stretches[k]);
        const score = before
          ? source.next(drawn[chosen].total, before, -Math.expm1(-depths[k]))
          : source.score(Math.log1p(-Math.exp(-lead)), -lead);
        const tails = source.logTails(score);
        const [logBelow, logAbove] = [Math.max(tails[0], -690), Math.max(tails[1], -690)];
        oversampling += (0.75 * Math.exp(-logAbove)) / (1 - logAbove / 4) ** 4;
        proposals.forEach((copula, p) => {
          const own = copula === source ? score : copula.score(logBelow, logAbove);
          drawn[p].total = before ? copula.combine(drawn[p].total, own) : own;
          drawn[p].logDensity += copula.single(own);
        });
        amounts[k] = tables[k].read(logBelow - logAbove, scores);
        logWeight += logSingles(models, scores);
        for (let j = 0; j < models.length; j++)
          totals[j] = place ? models[j].copula.combine(totals[j], scores[j]) : scores[j];
      }
      logWeight -= logSumExp(
        drawn.map((each, p) => each.logDensity + proposals[p].joint(each.total, given.length + n)),
      );
      if (given.length === 0) logWeight -= Math.log(oversampling);
      if (stretches) logWeight -= softplus(logStretching);
      visit({ amounts, depths, totals, logWeight });
    }
  }
}
