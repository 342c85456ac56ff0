// The price of cover in a renewal: the curve that is given, or else the one that its premiums show.
import type { PriceCurve } from "../../core/contracts/price-curve";
import { perObject } from "../../core/memo";
import { fitPriceCurve, type CurveFit } from "../../core/rating/prices/fit-curve";
import { caught, Refusal } from "../../core/refusal";
import type { TreatyPrice } from "../../core/year/pricing/treaty-price";
import { Renewal, type Programme } from "../../core/year/renewal";
import { curveText } from "../book/price-curve";
import { remembering } from "../book/shared";
import type { ReadRenewal } from "./arguments";

export interface RenewalPrices {
  readonly curve: PriceCurve;
  readonly text: string;
  /** The quotes behind the curve, unless it was given. */
  readonly fit?: CurveFit;
}

const fitted = remembering<CurveFit | Refusal>();

function fitOf({ book, bookKey, treaties, programmes, assumptions }: ReadRenewal): CurveFit | Refusal {
  const { loading, seed } = assumptions;
  const places = treaties.rows.map(({ where }) => where("lines").row);
  return fitted([bookKey, treaties.key, places, loading, seed], () =>
    caught(() => fitPriceCurve({ book, programmes, loading, seed })),
  );
}

/** The curve that is given, or else the one fitted to all the premiums in the treaties, or nothing if they show none. */
export function pricesOf(renewal: ReadRenewal): RenewalPrices | undefined {
  const { prices } = renewal.assumptions;
  if (prices) return { curve: prices.value, text: prices.text() };
  const fit = renewal.programmes.length > 0 ? fitOf(renewal) : undefined;
  return fit && !(fit instanceof Refusal) ? { curve: fit.curve, text: curveText(fit.curve), fit } : undefined;
}

/** Why the treaties give no curve, if there are some and one was needed. */
export function whyNoPrices(renewal: ReadRenewal): Refusal | undefined {
  const fit = renewal.programmes.length > 0 && !renewal.assumptions.prices ? fitOf(renewal) : undefined;
  return fit instanceof Refusal ? fit : undefined;
}

const priced = perObject((renewal: ReadRenewal) =>
  perObject((programme: Programme): TreatyPrice[] => {
    const { book, assumptions } = renewal;
    const { seed } = assumptions;
    const [atCost] = new Renewal(book, [programme], { seed }).prices();
    const curve = atCost.every(({ row }) => row.quote !== undefined) ? undefined : pricesOf(renewal)?.curve;
    return curve ? new Renewal(book, [programme], { principle: curve, seed }).prices()[0] : atCost;
  }),
);

/** A programme's treaties at their quotes, or else on the curve. `hasPrice` tells those that have neither. */
export const treatyPricesOf = (renewal: ReadRenewal, programme: Programme): TreatyPrice[] => priced(renewal)(programme);

export function hasPrice({ row, market }: TreatyPrice): boolean {
  if (row.quote !== undefined || row.share === 0) return true;
  const curve = caught(market.curve);
  return curve !== undefined && !(curve instanceof Refusal);
}
