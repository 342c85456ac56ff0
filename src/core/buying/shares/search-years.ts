// The years on which shares are chosen.
import type { Random } from "../../numerics/random";
import { grossTotals } from "../../treaties/settle";
import type { Years } from "../../treaties/years";
import { tabledYears } from "../../year/exact/tabled-years";
import { adapt, type Figures } from "../../year/simulation/pilot";
import { batchSize } from "../../year/simulation/simulate";
import type { YearSampler } from "../../year/simulation/year-sampler";

export const FEWEST_YEARS = 2 ** 13;
/** A search is held to about this many numbers drawn, by taking fewer years. */
const MOST_WORK = 3e7;

export interface SearchYears {
  readonly batches: readonly Years[];
  /** For all the batches' years, end to end. They add up to about 1. */
  readonly probabilities: Float64Array;
}

/**
 * Years in which those that are worst without cover, and worst for each of the net costs, are all well represented. For a
 * book of tabled lines alone they are all its years.
 */
export function searchYears(
  sampler: YearSampler,
  netCosts: Figures,
  costCount: number,
  wanted: number,
  random: Random,
): SearchYears {
  const all = tabledYears(sampler.book);
  if (all) return { batches: [all], probabilities: new Float64Array(all.count).fill(1 / all.count) };
  const focuses = Array.from({ length: costCount + 1 }, () => ({ tail: sampler.tail }));
  const { proposal } = adapt(sampler, (years) => [grossTotals(years), ...netCosts(years)], focuses, random);
  const size = batchSize(sampler);
  const count = Math.max(FEWEST_YEARS, Math.min(wanted, 2 ** Math.floor(Math.log2(MOST_WORK / sampler.work))));
  const probabilities = new Float64Array(count);
  const nextBatch = sampler.run(proposal, random);
  const batches = Array.from({ length: count / size }, (_, i) => {
    const { years, weights } = nextBatch(size);
    probabilities.set(
      weights.map((weight) => weight / count),
      i * size,
    );
    return years;
  });
  return { batches, probabilities };
}

/** Each figure's values in all the years. */
export function columnsIn({ batches, probabilities }: SearchYears, figures: Figures): Float64Array[] {
  const columns: Float64Array[] = [];
  batches.forEach((years, i) =>
    figures(years).forEach((column, j) =>
      (columns[j] ??= new Float64Array(probabilities.length)).set(column, i * years.count),
    ),
  );
  return columns;
}
