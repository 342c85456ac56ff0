// Forecasts the rate of claims from yearly counts. The rate has a level, which may drift at a steady pace, wander from
// year to year, or jump once, and each year's own rate scatters about that level. Every mix of these, over a grid of
// sizes, is a dynamic Poisson model that is filtered with gamma priors (West, Harrison and Migon 1985). The forecast is
// their average, each weighted by how well it foretold each year from the years before.
import gammaln from "@stdlib/math-base-special-gammaln";
import { gamma } from "../../losses/families";
import { clamp, logSumExp, runningTotals, sum } from "../../numerics/elementary";
import type { Random } from "../../numerics/random";
import { countAtMost } from "../../numerics/sorted";
import { rateOf } from "../listing/doubts";

/** A year's claims, and how many there would be at a rate of 1. */
export interface Observed {
  readonly time: number;
  readonly count: number;
  readonly exposure: number;
}

/** One way in which the rate may behave. Its sizes are variances of the logarithm. */
export interface Behaviour {
  readonly scatter: number;
  readonly wander: number;
  readonly drift: number;
  /** The place of the first year after a jump. */
  readonly jumpAt?: number;
  readonly prior: number;
}

export interface Filtered {
  readonly behaviour: Behaviour;
  readonly loglik: number;
  /** The level at the target, its squared relative error, and its drift a year in logarithms. */
  readonly rate: number;
  readonly error: number;
  readonly slope: number;
}

export interface Level {
  /** The forecast rate. */
  readonly rate: number;
  /** The drift of the level: 0.05 is a rise of 5% a year. */
  readonly trend: number;
  /** Whether the counts give no reason to depart from the average. */
  readonly isSteady: boolean;
  /** The squared relative error of the forecast level, and the squared relative scatter of a year about its level. */
  readonly error: number;
  readonly scatter: number;
  /** One behaviour, with the chance that the counts give it. */
  pick(random: Random): Filtered;
}

/** The standard deviations on the grid, each with its prior probability. */
const SCATTERS = [
  [0, 0.3],
  [0.05, 0.15],
  [0.1, 0.15],
  [0.18, 0.15],
  [0.3, 0.12],
  [0.5, 0.08],
  [0.9, 0.05],
];
const WANDERS = [
  [0.04, 0.3],
  [0.08, 0.3],
  [0.16, 0.25],
  [0.32, 0.15],
];
const DRIFTS = [
  [0.04, 0.5],
  [0.1, 0.5],
];
const JUMP = 0.5;

/** The prior probabilities of the kinds of behaviour. */
const PRIOR = { steady: 0.4, drifts: 0.25, wanders: 0.2, both: 0.08, jumps: 0.07 };

/** The level starts at the average, with the weight of half a claim. */
const FIRST_VARIANCE = 2;

/** Fewer years than this cannot tell a change of level from the scatter of single years. */
export const FEWEST_YEARS = 4;

/** A long record has at most this many places for a jump. The last years are always among them. */
const MOST_JUMPS = 20;

/** The forecast leaves the average as the chance that the level moves rises from its prior value to the second of these. */
const [STEADY_UP_TO, MOVING_FROM] = [1 - PRIOR.steady, 0.7];

function behavioursOf(years: number, mayMove: boolean): Behaviour[] {
  const steady = { wander: 0, drift: 0, prior: PRIOR.steady };
  const jumps = Math.min(MOST_JUMPS, years - 1);
  const moving = [
    ...DRIFTS.map(([sd, chance]) => ({ wander: 0, drift: sd ** 2, prior: PRIOR.drifts * chance })),
    ...WANDERS.map(([sd, chance]) => ({ wander: sd ** 2, drift: 0, prior: PRIOR.wanders * chance })),
    ...WANDERS.map(([sd, chance]) => ({ wander: sd ** 2, drift: 0.06 ** 2, prior: PRIOR.both * chance })),
    ...Array.from({ length: jumps }, (_, i) => ({ ...steady, jumpAt: years - 1 - i, prior: PRIOR.jumps / jumps })),
  ];
  const levels = mayMove && years >= FEWEST_YEARS ? [steady, ...moving] : [steady];
  const scatters = years > 1 ? SCATTERS : SCATTERS.slice(0, 1);
  return levels.flatMap((level) =>
    scatters.map(([sd, chance]) => ({ ...level, scatter: sd ** 2, prior: level.prior * chance })),
  );
}

/** @param years In order of time, with exposures above 0 and at least one claim among them. */
export function filterLevel(years: readonly Observed[], behaviour: Behaviour, target: number): Filtered {
  const { scatter, wander, drift, jumpAt } = behaviour;
  let level = Math.log(rateOf(years));
  let slope = 0;
  let levelVariance = FIRST_VARIANCE;
  let covariance = 0;
  let slopeVariance = drift;
  let now = years[0].time;
  const advanceTo = (time: number): void => {
    const step = time - now;
    level += slope * step;
    levelVariance += step * (2 * covariance + step * slopeVariance + wander);
    covariance += step * slopeVariance;
    now = time;
  };

  let loglik = 0;
  years.forEach(({ time, count, exposure }, i) => {
    advanceTo(time);
    if (i === jumpAt) levelVariance += JUMP ** 2;
    const size = 1 / (levelVariance + scatter);
    const mean = exposure * Math.exp(level);
    loglik += gammaln(size + count) - gammaln(size) - size * Math.log1p(mean / size) - count * Math.log1p(size / mean);
    // The level takes its share of the year's surprise on the scale of the rate, where that is unbiased.
    const share = levelVariance * size;
    const change = Math.log1p((share * (count - mean)) / (size + mean));
    const learnt = (share * count) / (size + count);
    slope += (change * covariance) / levelVariance;
    level += change;
    slopeVariance -= (learnt * covariance ** 2) / levelVariance;
    covariance *= 1 - learnt;
    levelVariance *= 1 - learnt;
  });
  advanceTo(target);
  return { behaviour, loglik, rate: Math.exp(level), error: levelVariance, slope };
}

const moves = ({ behaviour: { wander, drift, jumpAt } }: Filtered): boolean =>
  wander + drift > 0 || jumpAt !== undefined;

/** @param mayMove Whether the level may be anything but steady. */
export function forecastLevel(years: readonly Observed[], target: number, mayMove: boolean): Level {
  const models = behavioursOf(years.length, mayMove).map((behaviour) => filterLevel(years, behaviour, target));
  const heights = models.map(({ loglik, behaviour }) => loglik + Math.log(behaviour.prior));
  const total = logSumExp(heights);
  const chances = heights.map((height) => Math.exp(height - total));
  const meanOf = (read: (model: Filtered) => number): number => sum(models.map((model, i) => chances[i] * read(model)));

  const average = rateOf(years);
  const moving = meanOf((model) => Number(moves(model)));
  const belief = clamp((moving - STEADY_UP_TO) / (MOVING_FROM - STEADY_UP_TO), 0, 1);
  const rate = average + belief * meanOf((model) => (moves(model) ? model.rate - average : 0));
  const totals = runningTotals(chances);
  return {
    rate,
    trend: belief > 0 ? Math.expm1(belief * meanOf(({ slope }) => slope)) : 0,
    isSteady: belief === 0,
    error: meanOf((model) => model.error * model.rate ** 2 + (model.rate - rate) ** 2) / rate ** 2,
    scatter: meanOf(({ behaviour }) => behaviour.scatter),
    pick: (random) => models[countAtMost(totals, random() * totals[models.length]) - 1],
  };
}

/** A level that is as likely as the forecast. */
export function drawLevel({ rate, error }: Filtered, random: Random): number {
  return rate * gamma(1 / error, error).quantile(random());
}
