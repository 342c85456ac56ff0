// The rest of a stop loss's term for a line as it is: with its own arrivals, and with small claims beside the large.
import { compound } from "../../aggregate/compound";
import { poisson, type Arrivals } from "../../arrivals/arrivals";
import { claimMoments } from "../../arrivals/claim-moments";
import type { ClaimsModel } from "../../arrivals/claims-model";
import { between, contractOf, roundShares, roundTop, roundTotals, type Placeable } from "../../buying/placeable";
import { meanOf } from "../../contracts/moments";
import { check, NON_NEGATIVE } from "../../domains";
import { shifted } from "../../losses/built";
import { fixed } from "../../losses/discrete";
import { gamma } from "../../losses/families/gamma";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { independentSum } from "../../year/exact/independent-sum";
import { risksLeft } from "./hedge";
import type { MidTerm } from "./position";

/** A sum is resolved as far as its terms pass with this probability. */
const RAREST = 1e-8;
/** The placeable stop loss ends at the total that is passed once in this many terms. */
const TOP_RETURN_PERIOD = 200;

/** What is still to come in `timeLeft` years. The attritional loss of part of a year is gamma, with that part of its mean and variance. */
export function restOfTerm(
  { arrivals, severity }: ClaimsModel,
  timeLeft: number,
  attritional?: Loss,
): Omit<MidTerm, "paid"> {
  if (check("timeLeft", timeLeft, NON_NEGATIVE) === 0) return { severity, count: 0, remaining: fixed(0) };
  const within = arrivalsWithin(arrivals, timeLeft);
  const { count } = claimMoments(within, severity, timeLeft);
  const large = compound(within, severity, timeLeft);
  if (!attritional || attritional.max === 0) return { severity, count, remaining: large };
  requireMoment(attritional, 2, "attritional");
  requireMoment(severity, 2, "severity", "its sum with the attritional loss cannot be tabulated");
  const { mean, variance } = attritional;
  if (variance === 0) return { severity, count, remaining: shifted(large, timeLeft * mean) };
  const small = gamma((timeLeft * mean * mean) / variance, variance / mean);
  if (severity.max === 0) return { severity, count, remaining: small };
  const terms = [large, small];
  const top = terms.reduce((total, term) => total + term.quantile(1 - RAREST, RAREST), 0);
  return { severity, count, remaining: independentSum(terms, 0).upTo(top) };
}

/** A binomial count has no meaning for part of a year, so its claims are then Poisson. */
function arrivalsWithin(arrivals: Arrivals, timeLeft: number): Arrivals {
  const isSplit = arrivals.kind === "binomial" && !Number.isInteger(timeLeft);
  return isSplit ? poisson(arrivals.trials * arrivals.probability) : arrivals;
}

/**
 * The stop loss in round amounts, with a limit. Its premium is its expected recoveries, as in the paper. Its cost is the
 * standard deviation that it leaves, at a yearly rate, beyond that left by the best hedge. The priority is rounded up,
 * since a lower one would be another cover, with a best hedge of its own.
 */
export function placeableStopLoss(
  state: MidTerm,
  rate: number,
  priority: number,
  share: number,
): Placeable & { risk: number } {
  const total = shifted(state.remaining, state.paid);
  const rounding = roundTotals(Math.sqrt(state.remaining.variance));
  const [, attachment] = rounding(priority);
  const top = roundTop({ loss: total, count: 1, rounding }, TOP_RETURN_PERIOD, attachment);
  const [below, above] = roundShares(share);
  const terms = between(attachment, top, share - below < above - share ? below : above);
  const { hedged, placed } = risksLeft(state, rate, priority, terms);
  return { ...terms, premium: meanOf(total, contractOf(terms)), cost: Math.max(0, placed - hedged), risk: placed };
}
