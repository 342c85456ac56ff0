// A pool of quotes on a fixed sample of years, where the cost of any shares and their excess over the appetite are quick
// to find. Both come with their slopes in the shares. Only the rows whose shares are free have a column.
import { dot, type Inequality, type Tangent } from "../../numerics/cutting-planes";
import { sum } from "../../numerics/elementary";
import { valueAt } from "../../numerics/piecewise-linear";
import { addTo } from "../../treaties/columns";
import { grossTotals } from "../../treaties/settle";
import type { Pricing } from "../../year/pricing/pricing";
import type { LinearProblem } from "../shares/cheapest-shares";
import { columnsIn, type SearchYears } from "../shares/search-years";
import { kinksBelow, largestClaim, paymentsOn, rareClaim } from "./kept";
import type { Criteria } from "./option";
import type { Pool } from "./pools";

/** A claim this many times the last kink of every cover stands for the unlimited ones. */
const FAR_BEYOND = 1000;

export interface SampledPool extends LinearProblem {
  /** What the held rows add to the mean cost. */
  readonly heldMargin: number;
  readonly premium: (shares: readonly number[]) => number;
  /** For the budget and each line's retention, the excess over the limit. It is 0 or less where the limit is kept. */
  readonly excesses: readonly ((shares: readonly number[]) => Tangent)[];
  /** The shares of all the pool's rows. */
  readonly inFull: (shares: readonly number[]) => number[];
}

export function sampledPool(pool: Pool, pricing: Pricing, sample: SearchYears, criteria: Criteria): SampledPool {
  const { rows } = pool.whole;
  const free = [...rows.keys()].filter((j) => !pool.held[j]);
  const held = [...rows.keys()].filter((j) => pool.held[j]);
  const ofFree = (values: readonly number[]): number[] => free.map((j) => values[j]);
  const ofHeld = (values: readonly number[]): number => sum(held.map((j) => rows[j].share * values[j]));
  const margins = rows.map((row) => row.share && pricing.of(row).margin() / row.share);
  const premiums = rows.map((row) => row.share && pricing.of(row).expected("premium") / row.share);

  const [gross, ...costs] = columnsIn(sample, (years) => {
    const { addCost } = pricing.settle(pool.whole, years);
    const columnOf = (j: number): Float64Array => addCost(new Float64Array(years.count), j, 1);
    const bought = held.filter((j) => rows[j].share > 0);
    const base = bought.reduce<Float64Array>(
      (net, j) => addTo(net, columnOf(j), rows[j].share),
      grossTotals(years).slice(),
    );
    return [base, ...free.map(columnOf)];
  });
  const onFree = ({ coefficients, bound }: Inequality): Inequality => ({
    coefficients: ofFree(coefficients),
    bound: bound - ofHeld(coefficients),
  });
  const limits = [...onBudget(premiums, criteria), ...onRetention(pool, criteria)];
  return {
    scenarios: { probabilities: sample.probabilities, gross, costs },
    margins: ofFree(margins),
    offers: free.map((j) => rows[j].share),
    conditions: pool.conditions.map(onFree),
    heldMargin: ofHeld(margins),
    premium: (shares) => ofHeld(premiums) + dot(ofFree(premiums), shares),
    excesses: limits.map((each) => greatestExcess(each.map(onFree))),
    inFull: (shares) => rows.map(({ share }, j) => (pool.held[j] ? share : shares[free.indexOf(j)])),
  };
}

function greatestExcess(conditions: readonly Inequality[]): (shares: readonly number[]) => Tangent {
  return (shares) =>
    conditions
      .map(({ coefficients, bound }) => ({ value: dot(coefficients, shares) - bound, slopes: coefficients }))
      .reduce((most, each) => (each.value > most.value ? each : most));
}

function onBudget(premiums: readonly number[], { rules: { budget = Infinity } }: Criteria): Inequality[][] {
  if (budget === Infinity) return [];
  const unit = budget || sum(premiums);
  return [[{ coefficients: premiums.map((premium) => premium / unit), bound: budget / unit }]];
}

/**
 * What is kept of a claim is greatest at a kink or at the largest claim. Where no shares could keep the limit on that
 * claim, they come nearest by keeping it up to the level's claim.
 */
function onRetention({ whole }: Pool, { book, level, rules: { maxRetention = Infinity } }: Criteria): Inequality[][] {
  if (maxRetention === Infinity) return [];
  return book.lines.map((line, index) => {
    const payments = paymentsOn(whole, index);
    const paidOn = (claim: number): number[] => payments.map((payment) => valueAt(payment, claim));
    const far = FAR_BEYOND * Math.max(maxRetention, ...kinksBelow(payments, Infinity));
    const largest = Math.min(largestClaim(line), far);
    const offers = whole.rows.map(({ share }) => share);
    const canBeKept = largest - dot(paidOn(largest), offers) <= maxRetention;
    const reach = canBeKept ? largest : rareClaim(line, 1 - level);
    return [...kinksBelow(payments, reach), reach].map((claim) => {
      const unit = Math.max(claim, maxRetention);
      return { coefficients: paidOn(claim).map((paid) => -paid / unit), bound: (maxRetention - claim) / unit };
    });
  });
}
