// Per-claim contracts on one line's year: their prices, their comparison and the best layer.
import { optimalLayer as uncheckedOptimalLayer } from "../buying/best-layer/optimal-layer";
import { compareOffers as uncheckedCompareOffers, type Comparison } from "../buying/compare";
import type { Contract } from "../contracts/contracts";
import { wholeNumbers } from "../domains";
import type { Loss } from "../losses/loss";
import { Refusal } from "../refusal";
import { layerTreaty, type AggregateTerms } from "../treaties/layer-treaty";
import { CAPITAL_MEASURES, type CapitalMeasure } from "../year/capital";
import { NET_RISKS, portfolio as uncheckedPortfolio, type Portfolio } from "../year/portfolio";
import {
  layerTotal as uncheckedLayerTotal,
  priceLayer as uncheckedPriceLayer,
  type LayerPrice,
} from "../year/pricing/layer-price";
import { simulateYears as uncheckedSimulateYears } from "../year/simulate-years";
import {
  ARRIVALS,
  checked,
  CONTRACT,
  listOf,
  LOSS,
  NUMBER,
  numberIn,
  oneOf,
  optional,
  PRINCIPLE_OR_CURVE,
  record,
  resultOf,
  type TypeCheck,
} from "./boundary";

export type { BestLayer } from "../buying/best-layer/optimal-layer";
export type { AggregateTerms, Comparison, LayerPrice, Portfolio };

/** A contract to compare. */
export interface Offer {
  /** What the cover pays on each claim. */
  readonly contract: Contract;
  /** A quoted premium, which replaces the principle. */
  readonly quote?: number;
}

/** Each year simulated is held in memory. */
const MOST_YEARS = 1e7;

const PORTFOLIO = resultOf("portfolio", "level");
const TERMS = record({
  aggregateDeductible: NUMBER,
  aggregateLimit: NUMBER,
  reinstatements: NUMBER,
  reinstatementRate: NUMBER,
});
const OFFER: TypeCheck = (name, value) => {
  if (!(value instanceof Refusal)) record({ contract: CONTRACT, quote: optional(NUMBER) })(name, value);
};

/** The year's total loss to a layer, before its aggregate terms. */
export const layerTotal = checked(uncheckedLayerTotal, {
  arrivals: ARRIVALS,
  severity: LOSS,
  attachment: NUMBER,
  limit: NUMBER,
});

/** A layer's expected loss and pure premium under its aggregate terms. `Infinity` means no bound. */
export const priceLayer = checked(
  (total: Loss, limit: number, terms: AggregateTerms): LayerPrice =>
    uncheckedPriceLayer(total, layerTreaty(limit, terms)),
  { total: LOSS, limit: NUMBER, terms: TERMS },
);

/** A year's claims, the principle or price curve that prices cover of them, and the probability of the VaR and TVaR. */
export const portfolio = checked(uncheckedPortfolio, {
  arrivals: ARRIVALS,
  severity: LOSS,
  principle: PRINCIPLE_OR_CURVE,
  loading: optional(NUMBER),
  level: NUMBER,
});

/** The year's net cost with no cover, and then with each offer. A figure that does not exist is its `Refusal`. */
export const compareOffers = checked(
  (book: Portfolio, offers: readonly (Offer | Refusal)[], measure?: CapitalMeasure): Comparison[] => {
    const treaties = offers.map((offer) =>
      offer instanceof Refusal ? offer : { cover: offer.contract, premium: offer.quote },
    );
    return uncheckedCompareOffers(book, treaties, measure);
  },
  { book: PORTFOLIO, offers: listOf(OFFER), measure: optional(oneOf(CAPITAL_MEASURES)) },
);

/** The layer whose net cost has the least risk, among those whose premium is within the budget. */
export const optimalLayer = checked(uncheckedOptimalLayer, {
  book: PORTFOLIO,
  budget: NUMBER,
  risk: oneOf(NET_RISKS),
});

/** The gross and ceded claims of simulated years. The same seed always gives the same ones. */
export const simulateYears = checked(uncheckedSimulateYears, {
  arrivals: ARRIVALS,
  severity: LOSS,
  contract: CONTRACT,
  years: numberIn(wholeNumbers(1, MOST_YEARS)),
  seed: NUMBER,
});
