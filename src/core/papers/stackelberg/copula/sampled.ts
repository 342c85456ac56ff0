// The systemic cost of three or more insurers under copulas, as a sum over sampled events. The global search runs on a
// small sample. Its result is then refined on a large one, whose independent batches give a standard error.
import { lazy } from "../../../memo";
import { sum } from "../../../numerics/elementary";
import { DEFAULT_SEED, seededRandom } from "../../../numerics/random";
import { infiniteCost, type SystemicIntegral } from "../cost/cost";
import type { Penalty } from "../cost/penalty";
import type { Copula } from "../../../dependence/copulas";
import { perSeverity, weightedModels, type StackelbergMarket } from "../market";
import type { PooledDensity } from "../pooling/pooled-density";
import { Batch } from "./batch";
import type { Sampling } from "./draw";
import type { CopulaModel } from "./models";
import { RankTable } from "./rank-table";
import { sampledCompensator } from "./sampled-compensator";

/** Beyond this many insurers, a sample that can be drawn in seconds is no longer accurate to a few percent. */
export const MOST_COPULA_INSURERS = 10;

/** The events in the small sample. They are enough to rank the local maxima, which is all that it is used for. */
const SEARCH_EVENTS = 2 ** 12;

/** The losses in the large sample, over all its events and insurers. This fixes its time and memory. */
const FINAL_LOSSES = 1_200_000;

/** The fewest batches whose spread is a usable standard error. More would make each a coarser set of Sobol points. */
const BATCHES = 8;

/**
 * Shifting the followers' hazards halves the number of plain events. It is done only if the Kullback–Leibler divergence
 * of the shifted distributions from the plain ones is above this, which is a little more than that halving's ln 2.
 */
const LEAST_DIVERGENCE = 1.2;

export function sampledIntegrals(
  market: StackelbergMarket,
  densities: readonly PooledDensity[],
  models: readonly CopulaModel[],
): (penalty: Penalty) => SystemicIntegral {
  const tables = perSeverity(market, "systemic", (k) => new RankTable(densities[k], models, k));
  // The weakest copula of each family is the widest, so with these as proposals no event has a large weight.
  const proposals = weightedModels(market)
    .map(({ dependence }) => dependence as Copula)
    .sort((a, b) => Math.abs(a.parameter) - Math.abs(b.parameter))
    .filter((copula, i, all) => all.findIndex(({ kind }) => kind === copula.kind) === i);
  const plain: Sampling = { tables, models, proposals };
  const small = new Batch(plain, SEARCH_EVENTS, seededRandom(DEFAULT_SEED));
  const plainBatches = lazy(() => largeSample(plain));

  return (penalty) => ({
    ...integralOver(plain, [small], penalty),
    refined(covers) {
      const followerMeans = small.followerMeansFor(covers, penalty);
      const divergence = sum(followerMeans.map((mean) => mean - 1 - Math.log(mean)));
      if (!(divergence > LEAST_DIVERGENCE)) return integralOver(plain, plainBatches(), penalty);
      const shifted = { ...plain, followerMeans };
      return integralOver(shifted, largeSample(shifted), penalty);
    },
  });
}

function largeSample(sampling: Sampling): Batch[] {
  const random = seededRandom(DEFAULT_SEED);
  const events = FINAL_LOSSES / sampling.tables.length / BATCHES;
  return Array.from({ length: BATCHES }, () => new Batch(sampling, events, random));
}

function integralOver(sampling: Sampling, batches: readonly Batch[], penalty: Penalty): SystemicIntegral {
  const mean = <T>(results: readonly T[], of: (result: T) => number): number =>
    results.reduce((total, result) => total + of(result), 0) / results.length;
  return {
    mass: () => mean(batches, ({ mass }) => mass),
    cost(covers) {
      const costs = batches.map((batch) => batch.cost(covers, penalty));
      const value = mean(costs, (cost) => cost.value);
      const savings = covers.map((_, k) => mean(costs, (cost) => cost.savings[k]));
      return value + sum(savings) < Infinity ? { value, savings } : infiniteCost(covers.length);
    },
    costAlong(covers, k) {
      const functions = batches.map((batch) => batch.costAlong(covers, k, penalty));
      return (cover) => {
        const costs = functions.map((costOf) => costOf(cover));
        const [value, saving] = [mean(costs, (cost) => cost[0]), mean(costs, (cost) => cost[1])];
        return value + saving < Infinity ? { value, saving } : { value: Infinity, saving: Infinity };
      };
    },
    compensator: (covers, insurers) => sampledCompensator(sampling, penalty, covers, insurers),
    batches: batches.map((batch) => ({ mass: () => batch.mass, cost: (covers) => batch.cost(covers, penalty) })),
  };
}
