import { countAtMost, distinctAscending } from "../../numerics/sorted";
import { infiniteCost, kinksOf, type Cost, type Cover, type Penalty } from "./exposure";
import type { PooledDensity } from "./pooled";

/**
 * The cost of any number of covers that all apply to one loss. What they pay together is straight between their
 * kinks, so one pass over the amounts gives the cost and every cover's saving.
 */
export function costOfOneLoss(density: PooledDensity, covers: readonly Cover[], penalty: Penalty): Cost {
  const kinks = distinctAscending(covers.flatMap(kinksOf));
  const indexOf = (amount: number): number => (amount < Infinity ? countAtMost(kinks, amount) - 1 : kinks.length);
  const spans = covers.map((cover) => kinksOf(cover).map(indexOf));
  const turns = new Float64Array(kinks.length + 1);
  spans.forEach(([first, last], k) => {
    turns[first] += covers[k].share;
    turns[last] -= covers[k].share;
  });

  const proportional = covers[0].proportional;
  /** Each stretch's part in the saving of a cover that spans it. */
  const parts = new Float64Array(kinks.length + 1);
  let [value, paidAtStart, slope] = [0, 0, 0];
  for (let i = 0; i < kinks.length; i++) {
    const [start, end] = [kinks[i], kinks[i + 1] ?? Infinity];
    slope += turns[i];
    const paidOn = (amount: number): number => paidAtStart + slope * Math.max(0, amount - start);
    const grows = proportional || slope > 0;
    const guide = (amount: number): number => penalty.logSlope(paidOn(amount)) + (grows ? density.growth(amount) : 0);
    const isFinite = density.integrate(start, end, guide, (amount, logWeight) => {
      const paid = paidOn(amount);
      const weight = Math.exp(logWeight + penalty.logSlope(paid));
      value += weight * penalty.ratio(paid);
      parts[i] += proportional ? weight * amount : weight;
    });
    if (!isFinite || !(value < Infinity)) return infiniteCost(covers.length);
    paidAtStart = paidOn(end);
  }
  for (let i = kinks.length - 1; i >= 0; i--) parts[i] += parts[i + 1];
  return { value, savings: spans.map(([first, last]) => parts[first] - parts[last]) };
}
