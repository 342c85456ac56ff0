// The price of an excess-of-loss layer with an aggregate deductible and paid reinstatements (Sundt 1991).
import { compound } from "../../aggregate/compound";
import type { Arrivals } from "../../arrivals/arrivals";
import { layer } from "../../contracts/contracts";
import { meanOf, varianceOf } from "../../contracts/moments";
import { check, LIMIT, NON_NEGATIVE, type Domain } from "../../domains";
import { forIntegrals } from "../../losses/composite";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { lazy } from "../../memo";
import { badInput, brief, caught, Refusal } from "../../refusal";

export const REINSTATEMENTS: Domain = {
  wording: 'a whole number, 0 or more, or the word "unlimited"',
  contains: (count) => count === Infinity || (Number.isInteger(count) && count >= 0),
};

/** A multiple of the limit is an atom. A bound is moved by this share, so that round-off cannot put it on the wrong side. */
const PAST_ROUND_OFF = 1e-12;

/** A layer that a claim reaches with a smaller probability than this is out of reach for any practical purpose. */
const OUT_OF_REACH = 1e-15;

/** The terms of a layer that act on the year's total. */
export interface AggregateTerms {
  readonly aggregateDeductible: number;
  readonly aggregateLimit: number;
  readonly reinstatements: number;
  /** The share of the premium paid to reinstate the whole limit, pro rata to the amount. */
  readonly reinstatementRate: number;
}

/** The year's total loss to a layer, before its aggregate terms. */
export function layerTotal(arrivals: Arrivals, severity: Loss, attachment: number, limit: number): Loss {
  return compound(arrivals, severity, 1, { part: layer(attachment, limit) });
}

/** What a layer pays in a year. Each figure is computed when it is asked for, and refuses if it does not exist. */
export interface LayerPrice {
  expectedLoss(): number;
  sd(): number;
  /** The premium up front that, with the reinstatement premiums, equals the expected loss. */
  purePremium(): number;
  attachProbability(): number;
  exhaustProbability(): number;
  /** Whether a bound lies so far out that the chance of reaching it is lost in round-off, and is given as 0. */
  hasUnresolvedBound(): boolean;
}

/** @param total The year's loss to the layer, from `layerTotal`. */
export function priceLayer(total: Loss, limit: number, terms: AggregateTerms): LayerPrice {
  const deductible = check("aggregateDeductible", terms.aggregateDeductible, NON_NEGATIVE);
  const rate = check("reinstatementRate", terms.reinstatementRate, NON_NEGATIVE);
  const reinstatements = check("reinstatements", terms.reinstatements, REINSTATEMENTS);
  if (limit === Infinity && rate > 0)
    throw badInput("An unlimited layer is never reinstated. Give a limit, or leave this out.", "reinstatementRate");
  const cover = Math.min(check("aggregateLimit", terms.aggregateLimit, LIMIT), (reinstatements + 1) * limit);
  const integrable = lazy(() => forIntegrals(total));

  const expected = (width: number): number => {
    if (width === Infinity) requireMoment(total, 1, "severity", "an unlimited layer has no price");
    if (deductible === 0 && width === Infinity) return total.mean;
    return width > 0 ? meanOf(integrable(), layer(deductible, width)) : 0;
  };
  const [toAttach, toExhaust] = [deductible * (1 + PAST_ROUND_OFF), (deductible + cover) * (1 - PAST_ROUND_OFF)];
  const chanceOf = (amount: number): number => {
    const resolved = amount < Infinity ? caught(() => total.survival(amount)) : 0;
    // Far out, the partial moments count what is not resolved as 0, and still refuse what could not be computed.
    return resolved instanceof Refusal ? total.probability(amount, Infinity) : resolved;
  };

  return {
    expectedLoss: () => expected(cover),
    sd() {
      if (cover === Infinity) requireMoment(total, 2, "severity", "a layer with no annual limit has no sd");
      const isPlain = deductible === 0 && cover === Infinity;
      return Math.sqrt(isPlain ? total.variance : varianceOf(integrable(), layer(deductible, cover)));
    },
    // The last limit of the cover is not reinstated.
    purePremium: () => expected(cover) / (rate > 0 ? 1 + (rate * expected(cover - limit)) / limit : 1),
    attachProbability: () => chanceOf(toAttach),
    exhaustProbability: () => chanceOf(toExhaust),
    hasUnresolvedBound: () =>
      [toAttach, toExhaust].some((amount) => amount > 0 && amount < total.max && chanceOf(amount) === 0),
  };
}

/** A warning if no claim can reach the attachment, which is more often a slip of units than a price of 0. */
export function outOfReachWarning(severity: Loss, attachment: number): string | undefined {
  const advice = "Check that the layer and the claims are in the same unit of money";
  if (attachment >= severity.max)
    return `no claim can reach the layer, since the largest is ${brief(severity.max)}. ${advice}`;
  if (severity.survival(attachment) >= OUT_OF_REACH) return undefined;
  return `no claim can reach the layer in practice, since 99.9% of claims are below ${brief(severity.quantile(0.999))}. ${advice}`;
}
