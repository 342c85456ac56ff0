// A programme's net cost on a book of tabled lines alone. It is settled in every year of the table, so nothing is estimated.
import { lazy, perObject } from "../memo";
import { sum, varianceOfColumn } from "../numerics/elementary";
import { selected } from "../numerics/sorted";
import type { Structure } from "../treaties/structure";
import type { Years } from "../treaties/years";
import { requireWithinTable } from "./exact/tabled-years";
import type { NetCost } from "./net-cost";
import type { Pricing } from "./pricing/pricing";
import { netCostsIn } from "./sampled-cost";
import { grossMean } from "./sources/source";

/** A number of years this near a whole one, as 10,000 × (1 − 0.995) is, is that whole number. */
const ROUNDING = 1e-9;

/** The least of these costs that no more than this share of them exceed. They are reordered. */
export function exceededAmong(costs: Float64Array, probability: number): number {
  const above = Math.floor(costs.length * probability * (1 + ROUNDING));
  return selected(costs, Math.max(0, costs.length - 1 - above));
}

/** All programmes reorder their costs in the same column. */
const scratchOf = perObject(({ count }: Years) => new Float64Array(count));

function excessOver(costs: Float64Array, amount: number): number {
  let total = 0;
  for (let year = 0; year < costs.length; year++) if (costs[year] > amount) total += costs[year] - amount;
  return total;
}

export function tabledCost(pricing: Pricing, structure: Structure, years: Years, level: number): NetCost {
  const { count } = years;
  const tail = 1 - level;
  const prices = structure.rows.map((row) => pricing.of(row));
  const costs = lazy(() => netCostsIn(pricing, structure, years));
  // By way of the margins, a cover at cost leaves the mean exactly as it is.
  const mean = lazy(() =>
    prices.reduce((total, price) => total + price.margin(), sum(pricing.book.lines.map(grossMean))),
  );
  const exceeded = (probability: number, argument?: string): number => {
    requireWithinTable(count, probability, argument);
    const copy = scratchOf(years);
    copy.set(costs());
    return exceededAmong(copy, probability);
  };
  const quantile = lazy(() => exceeded(tail, "level"));
  const tvar = lazy(() => quantile() + excessOver(costs(), quantile()) / (count * tail));
  return {
    premium: () => sum(prices.map((price) => price.expected("premium"))),
    mean,
    sd: () => Math.sqrt(varianceOfColumn(costs())),
    valueAtRisk: () => ({ value: quantile(), error: 0 }),
    tailValueAtRisk: () => ({ value: tvar(), error: 0 }),
    exceeded: (probability) => exceeded(probability),
    survival: (amount) => costs().reduce((above, cost) => above + Number(cost > amount), 0) / count,
  };
}
