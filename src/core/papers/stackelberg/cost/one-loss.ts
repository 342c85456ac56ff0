import { countAtMost, distinctAscending } from "../../../numerics/sorted";
import type { PooledDensity } from "../pooling/pooled-density";
import { infiniteCost, type Cost } from "./cost";
import { kinksOf, type Cover } from "./cover";
import type { Penalty } from "./penalty";

/**
 * The cost of any number of covers that all apply to one loss. What they pay together is linear between their kinks,
 * so one pass over the amounts gives the cost and every cover's saving.
 */
export function costOfOneLoss(density: PooledDensity, covers: readonly Cover[], penalty: Penalty): Cost {
  const kinks = distinctAscending(covers.flatMap(kinksOf));
  const indexOf = (amount: number): number => (amount < Infinity ? countAtMost(kinks, amount) - 1 : kinks.length);
  const spans = covers.map((cover) => kinksOf(cover).map(indexOf));
  const slopeChanges = new Float64Array(kinks.length + 1);
  spans.forEach(([first, last], k) => {
    slopeChanges[first] += covers[k].share;
    slopeChanges[last] -= covers[k].share;
  });

  const { proportional } = covers[0];
  /** What the amounts from each kink to the next add to the saving of a cover that spans them. */
  const savings = new Float64Array(kinks.length + 1);
  let [value, paidAtStart, slope] = [0, 0, 0];
  for (let i = 0; i < kinks.length; i++) {
    const [start, end] = [kinks[i], kinks[i + 1] ?? Infinity];
    slope += slopeChanges[i];
    const paidOn = (amount: number): number => paidAtStart + slope * Math.max(0, amount - start);
    const grows = proportional || slope > 0;
    const logFactor = (amount: number): number =>
      penalty.logSlope(paidOn(amount)) + (grows ? density.logLinearFactor(amount) : 0);
    const isFinite = density.integrate(start, end, logFactor, (amount, logWeight) => {
      const paid = paidOn(amount);
      const weightedSlope = Math.exp(logWeight + penalty.logSlope(paid));
      value += weightedSlope * penalty.costOverSlope(paid);
      savings[i] += proportional ? weightedSlope * amount : weightedSlope;
    });
    if (!isFinite || !(value < Infinity)) return infiniteCost(covers.length);
    paidAtStart = paidOn(end);
  }
  for (let i = kinks.length - 1; i >= 0; i--) savings[i] += savings[i + 1];
  return { value, savings: spans.map(([first, last]) => savings[first] - savings[last]) };
}
