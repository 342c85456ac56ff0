import { compound } from "../../aggregate/compound";
import type { Arrivals } from "../../arrivals/arrivals";
import { layer } from "../../contracts/contracts";
import { meanOf, varianceOf } from "../../contracts/moments";
import { check, LIMIT, NON_NEGATIVE, type Domain } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { badInput } from "../../refusal";

export const REINSTATEMENTS: Domain = {
  wording: 'a whole number, 0 or more, or the word "unlimited"',
  contains: (count) => count === Infinity || (Number.isInteger(count) && count >= 0),
};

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

export interface LayerPrice {
  expectedLoss(): number;
  sd(): number;
  /** The premium up front that, with the reinstatement premiums, equals the expected loss. */
  purePremium(): number;
  attachProbability(): number;
  exhaustProbability(): number;
}

export function priceLayer(total: Loss, limit: number, terms: AggregateTerms): LayerPrice {
  const deductible = check("aggregateDeductible", terms.aggregateDeductible, NON_NEGATIVE);
  const rate = check("reinstatementRate", terms.reinstatementRate, NON_NEGATIVE);
  const reinstatements = check("reinstatements", terms.reinstatements, REINSTATEMENTS);
  if (limit === Infinity && rate > 0)
    throw badInput("An unlimited layer is never reinstated. Give a limit, or leave this out.", "reinstatementRate");
  const cover = Math.min(check("aggregateLimit", terms.aggregateLimit, LIMIT), (reinstatements + 1) * limit);
  const plain = deductible === 0 && cover === Infinity;
  const expected = (width: number): number => {
    if (width === Infinity) requireMoment(total, 1, "severity", "an unlimited layer has no price");
    // Refuses a deductible beyond where the total is resolved.
    if (deductible > 0) total.survival(deductible);
    return deductible === 0 && width === Infinity
      ? total.mean
      : width > 0
        ? meanOf(total, layer(deductible, width))
        : 0;
  };
  // A multiple of the limit is an atom, which rounding must not put on the wrong side of a bound.
  const exceeds = (amount: number, nudge: number): number => total.survival(amount * (1 + nudge * 1e-12));

  return {
    expectedLoss: () => expected(cover),
    sd() {
      if (cover === Infinity) requireMoment(total, 2, "severity", "an unlimited layer has no sd");
      if (deductible > 0) total.survival(deductible);
      return Math.sqrt(plain ? total.variance : varianceOf(total, layer(deductible, cover)));
    },
    // The last limit of the cover is not reinstated.
    purePremium: () => expected(cover) / (rate > 0 ? 1 + (rate * expected(cover - limit)) / limit : 1),
    attachProbability: () => exceeds(deductible, 1),
    exhaustProbability: () => (cover === Infinity ? 0 : exceeds(deductible + cover, -1)),
  };
}
