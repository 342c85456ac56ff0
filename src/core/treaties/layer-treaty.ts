// A layer whose annual terms are given as four numbers, as LAYER_PRICE and `core.priceLayer` take them.
import { layer } from "../contracts/contracts";
import { check, LIMIT, NON_NEGATIVE, type Domain } from "../domains";
import { badInput } from "../refusal";
import type { Treaty } from "./treaty";

export const REINSTATEMENTS: Domain = {
  wording: 'a whole number, 0 or more, or the word "unlimited"',
  contains: (count) => count === Infinity || (Number.isInteger(count) && count >= 0),
};

/** The terms of a layer that act on the year's total. */
export interface AggregateTerms {
  /** The part of the year's total to the layer that the cedant keeps, or 0. */
  readonly aggregateDeductible: number;
  /** The most that the layer pays in a year, or Infinity. */
  readonly aggregateLimit: number;
  /** How many times the limit is restored, or Infinity. */
  readonly reinstatements: number;
  /** The share of the premium paid to reinstate the whole limit, pro rata to the amount. */
  readonly reinstatementRate: number;
}

/** Checks the terms, and gives the treaty that they state. It applies to the part of each claim above the attachment. */
export function layerTreaty(limit: number, terms: AggregateTerms): Treaty {
  const aggregateDeductible = check("aggregateDeductible", terms.aggregateDeductible, NON_NEGATIVE);
  const rate = check("reinstatementRate", terms.reinstatementRate, NON_NEGATIVE);
  const count = check("reinstatements", terms.reinstatements, REINSTATEMENTS);
  if (limit === Infinity && rate > 0)
    throw badInput("An unlimited layer is never reinstated. Give a limit, or leave this out.", "reinstatementRate");
  const aggregateLimit = check("aggregateLimit", terms.aggregateLimit, LIMIT);
  return {
    name: "layer",
    cover: layer(0, limit),
    aggregateDeductible,
    aggregateLimit,
    reinstatements: [{ count, rate }],
  };
}
