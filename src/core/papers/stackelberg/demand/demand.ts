// An insurer answers each loading with one retention (Proposition 3.2). The reinsurer can therefore be thought of as
// choosing the retention, and charging the loading that brings it about. That inverse is the insurer's demand.
import { noAnswer, type Refusal } from "../../../refusal";
import { inputNamesOf, type StackelbergMarket } from "../market";

/** A premium below this share of the insurer's highest premium counts as no purchase, and the search ends there. */
export const NEGLIGIBLE_PREMIUM = 1e-13;

/** The terms on which an insurer chooses a retention. */
export interface Quote {
  readonly loading: number;
  /** The recoveries a year, under the insurer's own model. */
  readonly expectedCeded: number;
  readonly premium: number;
  /** The premium's derivative in the retention. */
  readonly slope: number;
}

export interface Demand {
  /** Ascending retentions from 0 to the highest that is searched, close enough to show every turn of the premium. */
  readonly grid: Float64Array;
  /** What ends the grid: the cap on the loading, the end of the insurer's demand, or the range of numbers. */
  readonly endsAt: "highest loading" | "no cover" | "overflow";
  /** The retention with the least cover that the reinsurer can bring about. */
  readonly leastCover: number;
  quote(retention: number): Quote;
}

/** `count` equally spaced retentions from 0, stopping one step short of `top`. */
export const evenRetentions = (top: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => (top * i) / count);

export function loadingOverflows(market: StackelbergMarket, k: number): Refusal {
  const { riskAversion, maxLoading } = inputNamesOf(market);
  return noAnswer(
    `The best loading for ${market.insurers[k].name} is beyond the range of numbers, since its ${riskAversion} is so ` +
      `large beside its losses. Check that ${riskAversion} is for each unit of money, or give it a ${maxLoading}.`,
    "insurers",
  );
}
