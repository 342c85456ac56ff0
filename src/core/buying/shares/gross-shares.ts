// The best shares where every quote stands on the gross loss, so that the net cost is linear in them.
import type { Inequality } from "../../numerics/cutting-planes";
import type { Random } from "../../numerics/random";
import { addTo } from "../../treaties/columns";
import { grossTotals } from "../../treaties/settle";
import { sliceConditions } from "../../treaties/slices";
import type { Years } from "../../treaties/years";
import type { Pricing } from "../../year/pricing/pricing";
import { YearSampler } from "../../year/simulation/year-sampler";
import { cheapestShares, within, type Aim } from "./cheapest-shares";
import { columnsIn, FEWEST_YEARS, searchYears } from "./search-years";

/** A rough search shows which years are the worst for the best shares, and the fine one samples those. */
const SEARCHES = [
  { years: FEWEST_YEARS, tolerance: 1e-4 },
  { years: 2 ** 16, tolerance: 1e-7 },
];

/** @param whole Its one structure has 100% of every quote, side by side. */
export function grossShares(whole: Pricing, offers: readonly number[], aim: Aim, random: Random): number[] {
  const [structure] = whole.structures;
  const prices = structure.rows.map((row) => whole.of(row));
  const margins = prices.map((price) => price.margin());
  const conditions = sliceConditions(whole.book, structure.rows).map(({ uses }): Inequality => ({
    coefficients: uses,
    bound: 1,
  }));
  if (aim.budget < Infinity)
    conditions.push({ coefficients: prices.map((price) => price.expected("premium") / aim.budget), bound: 1 });
  const costsIn = (years: Years): Float64Array[] => {
    const { addCost } = whole.settle(structure, years);
    return prices.map((_, j) => addCost(new Float64Array(years.count), j, 1));
  };

  const sampler = new YearSampler(whole.book, [structure], aim.tail);
  return SEARCHES.reduce(
    (shares, { years: wanted, tolerance }) => {
      const netIn = (years: Years): Float64Array[] => [
        costsIn(years).reduce((net, cost, j) => addTo(net, cost, shares[j]), grossTotals(years).slice()),
      ];
      const sample = searchYears(sampler, netIn, 1, wanted, random);
      const [gross, ...costs] = columnsIn(sample, (years) => [grossTotals(years), ...costsIn(years)]);
      const scenarios = { probabilities: sample.probabilities, gross, costs };
      return cheapestShares({ scenarios, margins, offers, conditions }, aim, tolerance);
    },
    within(conditions, offers),
  );
}
