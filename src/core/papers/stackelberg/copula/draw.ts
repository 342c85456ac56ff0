// Draws systemic events by randomised quasi-Monte Carlo with importance sampling. One insurer, the leader, has its rank
// drawn with a heavy tail, so that rare and costly events are met. The others follow, one after another, by inverting
// a proposal copula's conditional distribution. Each insurer leads in turn under each proposal, and an event is
// weighted against the mixture of all these ways of drawing it (the balance heuristic of Veach and Guibas, 1995).
//
// A rank is handled as its cumulative hazard, −ln of its survival probability, which has a unit exponential distribution.
import { logSumExp, softplus, sum, wholePower } from "../../../numerics/elementary";
import type { Random } from "../../../numerics/random";
import { shiftedSobol } from "../../../numerics/sobol";
import type { Copula } from "../../../dependence/copulas";
import { logSingles, type CopulaModel } from "./models";
import { LARGEST_HAZARD, type RankTable } from "./rank-table";

export interface Sampling {
  /** One for each insurer whose loss is drawn. */
  readonly tables: readonly RankTable[];
  readonly models: readonly CopulaModel[];
  /** The copulas that ranks are drawn from. */
  readonly proposals: readonly Copula[];
  /** If given, then in half of the events each follower's conditional hazard is drawn with this mean instead of 1. */
  readonly followerMeans?: readonly number[];
}

/** The leader's hazard has a Lomax distribution with this shape and scale. Its mean is 2, and its tail is heavy. */
const LEADER = { shape: 3, scale: 4 };

/** Beyond this hazard a conditional probability is too near 1 to invert. */
const LARGEST_FOLLOWER_HAZARD = 25;

/** The floor on the logarithm of a rank, which keeps its reciprocal finite. */
const LEAST_LOG_RANK = -690;

/** The quantile of the leader's hazard with this probability above it. */
const leaderHazard = (above: number): number => LEADER.scale * (above ** (-1 / LEADER.shape) - 1);

/** How many times likelier leading makes a hazard than its unit exponential distribution does. */
const leaderRatio = (hazard: number): number =>
  ((LEADER.shape / LEADER.scale) * Math.exp(hazard)) / wholePower(1 + hazard / LEADER.scale, LEADER.shape + 1);

/** An exponential distribution for a follower's hazard, truncated at the largest that can be inverted. */
class FollowerHazard {
  private readonly mass: number;
  private readonly logScale: number;

  constructor(private readonly mean: number) {
    this.mass = -Math.expm1(-LARGEST_FOLLOWER_HAZARD / mean);
    this.logScale = Math.log(mean * this.mass);
  }

  quantile(p: number): number {
    return -this.mean * Math.log1p(-p * this.mass);
  }

  /** The logarithm of how many times likelier it makes a hazard than a unit exponential distribution does. */
  logRatio(hazard: number): number {
    return hazard * (1 - 1 / this.mean) - this.logScale;
  }
}

const PLAIN_FOLLOWER = new FollowerHazard(1);

/** One systemic event. Its arrays are overwritten by the next. */
export interface SampledEvent {
  readonly amounts: Float64Array;
  /** Each follower's conditional hazard, and 0 for the leader. */
  readonly hazards: Float64Array;
  /** Each model's total score. */
  readonly totals: Float64Array;
  /** The logarithm of the event's weight, without the models' `joint` terms. */
  logWeight: number;
}

/**
 * Visits about `count` events.
 * @param given The log-odds of the ranks of further losses. If there are any, they lead and all the rest follow.
 */
export function drawEvents(
  sampling: Sampling,
  count: number,
  random: Random,
  visit: (event: SampledEvent) => void,
  given: readonly number[] = [],
): void {
  const { tables, proposals, followerMeans } = sampling;
  const leaders = given.length > 0 ? 1 : tables.length;
  const strata = leaders * proposals.length * (followerMeans ? 2 : 1);
  const perStratum = 2 ** Math.round(Math.log2(count / strata));
  const logScale = sum(tables.map(({ density }) => Math.log(density.mass()))) - Math.log(perStratum);
  const eventAt = eventMaker(sampling, given, logScale);
  for (let i = 0; i < strata; i++) {
    const stratum = {
      leader: i % leaders,
      proposal: Math.floor(i / leaders) % proposals.length,
      isShifted: followerMeans !== undefined && i >= strata / 2,
    };
    const nextPoint = shiftedSobol(tables.length, random);
    for (let drawn = 0; drawn < perStratum; drawn++) {
      const event = eventAt(nextPoint(), stratum);
      if (event) visit(event);
    }
  }
}

/** One way of drawing an event. */
interface Stratum {
  readonly leader: number;
  readonly proposal: number;
  /** The followers' hazards have the `followerMeans`. */
  readonly isShifted: boolean;
}

/** The map from a point of the unit cube to its event. There is none where the leader's loss is too rare to count. */
function eventMaker(
  { tables, models, proposals, followerMeans }: Sampling,
  given: readonly number[],
  logScale: number,
): (point: Float64Array, stratum: Stratum) => SampledEvent | undefined {
  const n = tables.length;
  const followers = followerMeans?.map((mean) => new FollowerHazard(mean));
  const [amounts, hazards, scores, totals] = [n, n, models.length, models.length].map((size) => new Float64Array(size));
  const scoresByModel = models.map(() => new Float64Array(n));
  const event = { amounts, hazards, totals, logWeight: 0 };
  const givenTotals = proposals.map((copula) =>
    given.length > 0 ? copula.total(given.map((odds) => copula.score(-softplus(-odds), -softplus(odds)))) : 0,
  );
  const givenLogs = proposals.map((copula, p) => (given.length > 0 ? -copula.joint(givenTotals[p], given.length) : 0));
  /** Under each proposal: the total score of the ranks so far, and the logarithm of their density. */
  const [proposalTotals, proposalLogs] = [[...givenTotals], [...givenLogs]];

  return (point, { leader, proposal, isShifted }) => {
    const lead = given.length > 0 ? 0 : leaderHazard(point[0]);
    if (lead > LARGEST_HAZARD) return undefined;
    const source = proposals[proposal];
    for (let p = 0; p < proposals.length; p++) {
      proposalTotals[p] = givenTotals[p];
      proposalLogs[p] = givenLogs[p];
    }
    let logWeight = logScale;
    let leaderRatios = 0;
    let logShiftRatio = 0;
    for (let place = 0; place < n; place++) {
      const k = (leader + place) % n;
      const before = given.length + place;
      hazards[k] = before && (followers && isShifted ? followers[k] : PLAIN_FOLLOWER).quantile(point[place]);
      if (before && followers) logShiftRatio += followers[k].logRatio(hazards[k]);
      const score = before
        ? source.next(proposalTotals[proposal], before, -Math.expm1(-hazards[k]))
        : source.score(Math.log1p(-Math.exp(-lead)), -lead);
      const tails = source.logTails(score);
      const logBelow = Math.max(tails[0], LEAST_LOG_RANK);
      const logAbove = Math.max(tails[1], LEAST_LOG_RANK);
      leaderRatios += leaderRatio(-logAbove);
      for (let p = 0; p < proposals.length; p++) {
        const copula = proposals[p];
        const own = copula === source ? score : copula.score(logBelow, logAbove);
        proposalTotals[p] = before ? copula.combine(proposalTotals[p], own) : own;
        proposalLogs[p] += copula.single(own);
      }
      amounts[k] = tables[k].amountAt(logBelow - logAbove, scores);
      logWeight += logSingles(models, scores);
      for (let j = 0; j < models.length; j++) scoresByModel[j][place] = scores[j];
    }
    for (let j = 0; j < models.length; j++) totals[j] = models[j].copula.total(scoresByModel[j]);
    for (let p = 0; p < proposals.length; p++)
      proposalLogs[p] += proposals[p].joint(proposalTotals[p], given.length + n);
    logWeight -= logSumExp(proposalLogs);
    if (given.length === 0) logWeight -= Math.log(leaderRatios);
    event.logWeight = followers ? logWeight - softplus(logShiftRatio) : logWeight;
    return event;
  };
}
