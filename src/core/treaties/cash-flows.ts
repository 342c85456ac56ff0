// Every payment under a treaty is a piecewise-linear function of one amount, the year's total to its cover. For a
// per-claim cover that total is the sum of what the cover gives on each claim, and for a stop loss it is the lines' losses.
import { attachmentOf, limitOf, proportionalShare } from "../contracts/bounds";
import { layer } from "../contracts/contracts";
import {
  add,
  compose,
  straightLine,
  throughKnots,
  valueAt,
  type Knot,
  type PiecewiseLinear,
} from "../numerics/piecewise-linear";
import { badInputAt } from "../refusal";
import { coverOn, isQuotaShare } from "./basis";
import { annualLimit, inMoney, placeOfTerm, quotedPremium, type SlidingScale, type Swing, type Treaty } from "./treaty";

/** The year's payments for 100% of a treaty, as functions of the year's total to its cover. */
export interface CashFlows {
  /** What the reinsurer pays, after the annual terms and any corridor. */
  readonly recoveries: PiecewiseLinear;
  /** The premium, which varies only under a swing. */
  readonly premium: PiecewiseLinear;
  /** The premiums paid to reinstate the limit. */
  readonly reinstatementPremium: PiecewiseLinear;
  /** The commission that the cedant receives, profit commission included. */
  readonly commission: PiecewiseLinear;
  /** What the treaty adds to the cedant's cost: both premiums, less commission and recoveries. */
  readonly cost: PiecewiseLinear;
}

const NOTHING = straightLine(0, 0);

export function times(factor: number, f: PiecewiseLinear): PiecewiseLinear {
  return factor === 0 ? NOTHING : add(NOTHING, f, factor);
}

/** Whether a continuous function is one straight line. */
export function isStraight(f: PiecewiseLinear): boolean {
  return f.every(({ slope }) => slope === f[0].slope);
}

export function lastSlope(f: PiecewiseLinear): number {
  return f[f.length - 1].slope;
}

/** The amount from which a continuous function is one straight line. */
export function lastKink(f: PiecewiseLinear): number {
  return f.findLast(({ slope }) => slope !== lastSlope(f))?.hi ?? 0;
}

/** The loss to the treaty after its aggregate deductible and annual limit, and before any corridor. */
export function lossToTreaty(treaty: Treaty): PiecewiseLinear {
  const [deductible, limit] = [treaty.aggregateDeductible ?? 0, annualLimit(treaty)];
  const covered = coverOn("year", treaty);
  if (limit === 0) return NOTHING;
  return deductible === 0 && limit === Infinity ? covered : compose(layer(deductible, limit), covered);
}

/** A multiple of the limit has a probability of its own, which rounding must not put on the wrong side of a bound. */
const NUDGE = 1e-12;

/** The totals to a cover above which the treaty pays, and is used up. One that is never reached is infinite. */
export function thresholdsOf(treaty: Treaty): Record<"attach" | "exhaust", number> {
  const loss = lossToTreaty(treaty);
  const isEndless = lastSlope(loss) > 0 || isStraight(loss);
  return { attach: attachmentOf(loss) * (1 + NUDGE), exhaust: isEndless ? Infinity : lastKink(loss) * (1 - NUDGE) };
}

/** The recoveries, given the premium that a corridor's loss ratios refer to. */
export function recoveriesOf(treaty: Treaty, premium: number): PiecewiseLinear {
  const { corridor } = treaty;
  const loss = lossToTreaty(treaty);
  if (!corridor || premium === 0) return loss;
  const takenBack = layer(corridor.from * premium, (corridor.to - corridor.from) * premium, corridor.share);
  return add(loss, compose(takenBack, loss), -1);
}

/** The reinstatement premiums for each unit of premium. The last limit of the year's cover is never reinstated. */
export function reinstatementFactor(treaty: Treaty): PiecewiseLinear {
  const { reinstatements = [], cover } = treaty;
  if (!reinstatements.some(({ rate }) => rate > 0)) return NOTHING;
  const limit = limitOf(cover);
  const reinstatable = annualLimit(treaty) - limit;
  const knots: Knot[] = [];
  let [used, due] = [0, 0];
  for (const { count, rate } of reinstatements) {
    const amount = Math.min(count * limit, reinstatable - used);
    if (!(amount > 0)) break;
    knots.push([used, due, rate / limit]);
    [used, due] = [used + amount, due + (rate * amount) / limit];
  }
  return compose(throughKnots([...knots, [used, due, 0]]), lossToTreaty(treaty));
}

function swingPremium({ factor, min, max }: Swing, recoveries: PiecewiseLinear): PiecewiseLinear {
  const floor = straightLine(min, 0);
  return max > min ? add(floor, compose(layer(min, max - min), times(factor, recoveries))) : floor;
}

/** The commission in money, as a function of the recoveries. */
function slidingCommission(scale: SlidingScale, premium: number): PiecewiseLinear {
  const first = scale[0][1];
  const knots = scale.map(([ratio, commission], i): Knot => {
    const next = scale[i + 1];
    return [ratio * premium, (commission - first) * premium, next ? (next[1] - commission) / (next[0] - ratio) : 0];
  });
  return add(straightLine(first * premium, 0), throughKnots(knots));
}

/** The terms apply in the order cover, aggregate deductible, annual limit, corridor. Commissions follow the corridor. */
export function cashFlows(treaty: Treaty, price: number | Swing): CashFlows {
  const { commission: terms = 0, profitCommission = 0, margin = 0 } = treaty;
  const fixed = typeof price === "number" ? price : 0;
  const recoveries = recoveriesOf(treaty, fixed);
  const premium = typeof price === "number" ? straightLine(price, 0) : swingPremium(price, recoveries);
  const reinstatementPremium = times(fixed, reinstatementFactor(treaty));

  let commission =
    typeof terms === "number" ? times(terms, premium) : compose(slidingCommission(terms, fixed), recoveries);
  if (profitCommission > 0) {
    const profit = add(add(times(1 - margin, premium), commission, -1), recoveries, -1);
    commission = add(commission, compose(layer(0), profit), profitCommission);
  }
  const cost = add(add(add(premium, reinstatementPremium), commission, -1), recoveries, -1);
  return { recoveries, premium, reinstatementPremium, commission, cost };
}

/**
 * What a treaty pays at its share in one year of a cedant's experience.
 * @param total The year's total to the cover: the sum of `cover` over the claims, or for a stop loss the claims' sum.
 * @param subjectPremium The cedant's premium in that year, which sets a stop loss in loss ratios, and the premium of a
 * treaty at a rate or of a quota share with no quote.
 */
export function recoveriesInYear(treaty: Treaty, total: number, subjectPremium: number): number {
  const stated = inMoney(treaty, subjectPremium);
  const rate = stated.rate ?? (isQuotaShare(stated) ? proportionalShare(stated.cover) : undefined);
  const premium = quotedPremium(stated) ?? (rate === undefined ? undefined : rate * subjectPremium);
  if (stated.corridor && typeof premium !== "number") {
    throw badInputAt(
      placeOfTerm(stated, "corridor"),
      "is in loss ratios of the treaty's premium, which is not given. Give premium or rol.",
    );
  }
  return (stated.share ?? 1) * valueAt(recoveriesOf(stated, typeof premium === "number" ? premium : 0), total);
}
