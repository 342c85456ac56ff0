// Gives the lines' gross totals a copula by pairing their simulated years afresh, as Iman and Conover (1982) do for
// equally likely samples. Here the years have weights. Each line in turn leads with one of its own years, and the others
// follow with years at ranks drawn from the copula given the leader's. So every line's bad years stay over-sampled.
import type { Dependence } from "../../dependence/copulas";
import type { Random } from "../../numerics/random";
import { shiftedSobol } from "../../numerics/sobol";
import { countAtMost } from "../../numerics/sorted";
import { emptyLineYears, type LineYears } from "../../treaties/years";

/** One line's years, from the largest gross total down. */
interface Ranking {
  readonly order: Int32Array;
  /** Entry i is the probability of the first i years. */
  readonly above: Float64Array;
}

function ranking(gross: Float64Array, weights: Float64Array, random: Random): Ranking {
  const count = gross.length;
  const ties = gross.map(random);
  const order = Int32Array.from(gross.keys()).sort((a, b) => gross[b] - gross[a] || ties[a] - ties[b]);
  // The weights must add up to 1. Their error lies in the ordinary years, whose weights are large, so those absorb it.
  let [total, squares] = [0, 0];
  for (const weight of weights) [total, squares] = [total + weight, squares + weight * weight];
  const stretch = (count - total) / squares;
  const above = new Float64Array(count + 1);
  order.forEach((year, i) => (above[i + 1] = above[i] + weights[year] * Math.max(0.1, 1 + stretch * weights[year])));
  return { order, above: above.map((mass) => mass / above[count]) };
}

/** Ranks are kept this far from 0 and 1, where the copulas' scores are infinite. */
const EDGE = 1e-14;

/**
 * @param weights For each line, the weight of each of its years taken alone.
 * @returns For each line the year that it takes in each joint year, and the joint years' weights.
 */
export function pairYears(
  dependence: Dependence,
  lines: readonly Pick<LineYears, "gross">[],
  weights: readonly Float64Array[],
  random: Random,
): { picks: Int32Array[]; weights: Float64Array } {
  const count = weights[0].length;
  const rankings = lines.map(({ gross }, line) => ranking(gross, weights[line], random));
  const points = lines.map(() => shiftedSobol(lines.length - 1, random));
  const picks = lines.map(() => new Int32Array(count));
  const joint = new Float64Array(count);
  const copula = dependence.kind === "comonotonic" ? undefined : dependence;
  const firstLeader = Math.floor(random() * lines.length);

  for (let year = 0; year < count; year++) {
    const leader = (firstLeader + year) % lines.length;
    const point = points[leader]();
    const leading = rankings[leader].above;
    const rank = Math.min(1 - EDGE, Math.max(EDGE, leading[year] + random() * (leading[year + 1] - leading[year])));
    let total = copula?.score(Math.log1p(-rank), Math.log(rank)) ?? 0;
    let oversampling = 0;
    for (let before = 0; before < lines.length; before++) {
      const line = (leader + before) % lines.length;
      const { order, above } = rankings[line];
      let own = rank;
      if (copula && before > 0) {
        const score = copula.next(total, before, point[before - 1]);
        total = copula.combine(total, score);
        own = Math.exp(copula.logTails(score)[1]);
      }
      const place = before === 0 ? year : Math.max(0, Math.min(count, countAtMost(above, own)) - 1);
      picks[line][year] = order[place];
      oversampling += 1 / (count * (above[place + 1] - above[place]));
    }
    joint[year] = lines.length / oversampling;
  }
  return { picks, weights: joint };
}

/** A line's years, rearranged. */
export function picked(line: LineYears, picks: Int32Array): LineYears {
  const result = emptyLineYears(picks.length, line.claims);
  for (const column of ["from", "to", "attritional", "largest", "gross"] as const) {
    const [source, target] = [line[column], result[column]];
    for (let year = 0; year < picks.length; year++) target[year] = source[picks[year]];
  }
  return result;
}
