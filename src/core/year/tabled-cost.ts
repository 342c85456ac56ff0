// A programme's net cost on a book of tabled lines alone. It is settled in every year of the table, so nothing is estimated.
import { lazy } from "../memo";
import { sum, varianceOfColumn } from "../numerics/elementary";
import { countAtMost } from "../numerics/sorted";
import type { Structure } from "../treaties/structure";
import type { Years } from "../treaties/years";
import { requireWithinTable } from "./exact/tabled-years";
import type { NetCost } from "./net-cost";
import type { Pricing } from "./pricing/pricing";
import { netCostsIn } from "./sampled-cost";
import { grossMean } from "./sources/source";

/** A number of years this near a whole one, as 10,000 × (1 − 0.995) is, is that whole number. */
const ROUNDING = 1e-9;

/** The least of these ascending costs that no more than this share of them exceed. */
export function exceededAmong(sorted: Float64Array, probability: number): number {
  const above = Math.floor(sorted.length * probability * (1 + ROUNDING));
  return sorted[Math.max(0, sorted.length - 1 - above)];
}

export function tabledCost(pricing: Pricing, structure: Structure, years: Years, level: number): NetCost {
  const { count } = years;
  const tail = 1 - level;
  const prices = structure.rows.map((row) => pricing.of(row));
  const sorted = lazy(() => netCostsIn(pricing, structure, years).sort());
  // By way of the margins, a cover at cost leaves the mean exactly as it is.
  const mean = lazy(() =>
    prices.reduce((total, price) => total + price.margin(), sum(pricing.book.lines.map(grossMean))),
  );
  const exceeded = (probability: number, argument?: string): number => {
    requireWithinTable(count, probability, argument);
    return exceededAmong(sorted(), probability);
  };
  const tvar = lazy(() => {
    const quantile = exceeded(tail, "level");
    const worst = sorted().subarray(countAtMost(sorted(), quantile));
    return quantile + sum(worst.map((cost) => cost - quantile)) / (count * tail);
  });
  return {
    premium: () => sum(prices.map((price) => price.expected("premium"))),
    mean,
    sd: () => Math.sqrt(varianceOfColumn(sorted())),
    valueAtRisk: () => ({ value: exceeded(tail, "level"), error: 0 }),
    tailValueAtRisk: () => ({ value: tvar(), error: 0 }),
    exceeded: (probability) => exceeded(probability),
    survival: (amount) => (count - countAtMost(sorted(), amount)) / count,
  };
}
