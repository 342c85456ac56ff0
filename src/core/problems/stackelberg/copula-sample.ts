import { lazy } from "../../memo";
import { clamp, sum } from "../../numerics/elementary";
import { DEFAULT_SEED, seededRandom, type Random } from "../../numerics/random";
import { draw, type SampledEvent, type Sampling } from "./copula-draw";
import { isAtEnd, justInside, logJoint, logSingles, scoresOf } from "./copula-models";
import { ceded, infiniteCost, type Cost, type Cover, type Exposure, type Penalty } from "./exposure";

export const MOST_COPULA_INSURERS = 10;

const BATCHES = 8;

/** About how many points a search and a density use, and how many losses an answer does. */
const POINTS = { search: 2 ** 12, answer: 1_200_000, density: 2 ** 12 };

/** A joint density is read from one shared sample wherever that is worth this many independent points. */
const FEWEST_EFFECTIVE = 300;

interface Batch extends Pick<Exposure, "mass" | "cost"> {
  /** The `stretches` that put the points where this cover's cost is. */
  stretchesFor(covers: readonly Cover[]): number[];
}

/** One randomised rule for all the insurers' losses. */
function batch(sampling: Sampling, count: number, random: Random, penalty: Penalty): Batch {
  const { tables, models } = sampling;
  const n = tables.length;
  const losses: number[] = [];
  const logWeights: number[] = [];
  const followed: number[] = [];
  draw(sampling, count, random, ({ amounts, totals, logWeight, depths }) => {
    for (const depth of depths) followed.push(depth);
    for (const amount of amounts) losses.push(amount);
    logWeights.push(
      models.reduce((all, { copula, weight }, j) => all + weight * copula.joint(totals[j], n), logWeight),
    );
  });
  return {
    mass: lazy(() => sum(logWeights.map(Math.exp))),
    cost(covers) {
      // This loop is where a search spends its time, so `ceded` and `relief` are written out.
      const savings = new Float64Array(n);
      const [attachments, limits, shares] = (["attachment", "limit", "share"] as const).map((term) =>
        Float64Array.from(covers, (cover) => cover[term]),
      );
      const { proportional } = covers[0];
      let value = 0;
      for (let i = 0, row = 0; i < logWeights.length; i++, row += n) {
        let paid = 0;
        for (let k = 0; k < n; k++) {
          const excess = losses[row + k] - attachments[k];
          if (excess > 0) paid += shares[k] * (excess < limits[k] ? excess : limits[k]);
        }
        if (paid === 0 && !proportional) continue;
        const weight = Math.exp(logWeights[i] + penalty.logSlope(paid));
        value += weight * penalty.ratio(paid);
        for (let k = 0; k < n; k++) {
          const excess = losses[row + k] - attachments[k];
          if (excess > 0 && excess < limits[k]) savings[k] += proportional ? weight * excess : weight;
        }
      }
      return { value, savings };
    },
    stretchesFor(covers) {
      const costs = logWeights.map((logWeight, i) => {
        const paid = sum(covers.map((cover, k) => ceded(cover, losses[i * n + k])));
        return Math.exp(logWeight + penalty.logSlope(paid)) * penalty.ratio(paid);
      });
      return covers.map((_, k) => {
        const depths = costs.map((_, i) => followed[i * n + k]);
        const mean = sum(costs.map((cost, i) => cost * depths[i])) / sum(costs.filter((_, i) => depths[i] > 0));
        return clamp(mean || 1, 1, 10);
      });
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
  const others = (
    first: number,
    ranks?: readonly number[],
  ): { totals: number[]; logWeight: number; paid: number }[] => {
    const events: ReturnType<typeof others> = [];
    const rest = { ...sampling, tables: tables.slice(first), stretches: sampling.stretches?.slice(first) };
    const keep = ({ amounts, totals, logWeight }: SampledEvent): void => {
      const paid = amounts.reduce((all, amount, i) => all + ceded(covers[first + i], amount), 0);
      events.push({ totals: [...totals], logWeight, paid });
    };
    draw(rest, POINTS.density, seededRandom(DEFAULT_SEED), keep, ranks);
    return events;
  };
  const shared = lazy(() => others(2));

  return (amounts) => {
    const isJoint = amounts.length > 1;
    if (isJoint && amounts.some((amount, k) => isAtEnd(models, k, amount))) return 0;
    const inner = amounts.map((amount, k) => (isJoint ? amount : justInside(models, k, amount)));
    const scores = inner.map((amount, k) => scoresOf(models, k, amount));
    const given = scores.reduce((totals, each) => totals.map((total, j) => models[j].copula.combine(total, each[j])));
    const logGiven = sum(amounts.map((x, k) => tables[k].density.logDensity(x) + logSingles(models, scores[k])));
    const paidOnGiven = sum(amounts.map((amount, k) => ceded(covers[k], amount)));
    const termsOf = (events: ReturnType<typeof others>): number[] =>
      events.map(({ totals, logWeight, paid }) => {
        const joint = logJoint(models, given, totals, tables.length);
        return Math.exp(logGiven + logWeight + joint + penalty.distortion(paidOnGiven + paid));
      });
    const terms = isJoint ? termsOf(shared()) : [];
    if (sum(terms) ** 2 > FEWEST_EFFECTIVE * sum(terms.map((term) => term * term))) return sum(terms);
    const ranks = inner.map((amount, k) => tables[k].rankOf(amount));
    return sum(termsOf(others(amounts.length, ranks)));
  };
}

/** Three or more insurers under copulas, by randomised quasi-Monte Carlo with importance sampling. */
export function sampledExposure(sampling: Sampling, penalty: Penalty, use: "search" | "answer" = "search"): Exposure {
  const random = seededRandom(DEFAULT_SEED);
  const count = use === "search" ? 1 : BATCHES;
  const points = use === "search" ? POINTS.search : POINTS.answer / sampling.tables.length;
  const batches = Array.from({ length: count }, () => batch(sampling, points / count, random, penalty));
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
    finer:
      use === "search"
        ? (covers) => {
            const stretches = batches[0].stretchesFor(covers);
            // Their divergence from plain sampling must make up for halving the plain points.
            const isWorthIt = sum(stretches.map((stretch) => stretch - 1 - Math.log(stretch))) > 1.2;
            return sampledExposure(isWorthIt ? { ...sampling, stretches } : sampling, penalty, "answer");
          }
        : undefined,
  };
}
