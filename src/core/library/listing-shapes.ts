// A listing's fit in its public shape, in which the solver's reasons to doubt it are sentences.
// The shape is written out, since it is permanent and the solver's may change.
import { calendarDate } from "../../wording/dates";
import { listingWarnings, type ListingWarnings } from "../../wording/listing-warnings";
import type { YearCount } from "../fitting/listing/arrivals";
import type { LayerCheck } from "../fitting/listing/checks";
import type { Experience, ListedClaim, ListingOptions } from "../fitting/listing/experience";
import { fitListing, type ListingModel } from "../fitting/listing/fit";
import type { Period } from "../fitting/listing/period";
import type { FittedFamily } from "../fitting/severity";
import { lazy } from "../memo";

/** A model of next year's claims, with the evidence for it and the reasons to doubt it. */
export interface ListingFit extends ListingModel {
  /** The claims as they were fitted, at next year's prices. */
  readonly experience: Experience;
  /** The amount from which the tail is fitted. */
  readonly tailFrom: number;
  /** How many claims the tail is fitted to. */
  readonly tailCount: number;
  /** The moments of the uncapped severity are finite below this order. It is infinite for a light tail. */
  readonly tailIndex: number;
  /** The number of claims in each year. */
  readonly yearly: readonly YearCount[];
  /** The period that the listing covers. It is refused if its length is not known. */
  period(): Period;
  /** The model's cost of some layers beside their burning cost. */
  checks(): LayerCheck[];
  /** The reasons to doubt the model, as sentences. */
  warnings(): ListingWarnings;
  /** 200 equally likely models, which show how far the claims leave the model open. They come from a fixed seed. */
  draws(): ListingModel[];
}

/** The fit of a listing, with its warnings in words. */
export function wordedFit(
  listed: readonly ListedClaim[],
  options?: ListingOptions & { family?: FittedFamily },
): ListingFit {
  const { doubts, draws, ...fit } = fitListing(listed, calendarDate, options);
  return { ...fit, warnings: lazy(() => listingWarnings(doubts())), draws };
}
