// The classical premium principles, with Wang's (2000) normal transform and his (1995) proportional hazards transform.
import { check, finiteDomain, NON_NEGATIVE, POSITIVE, REAL, type Domain } from "../domains";
import { distortedMean } from "../losses/distortion";
import type { Loss } from "../losses/loss";
import { requireMoment } from "../losses/measures";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { badInputAt, brief, noAnswer } from "../refusal";
import { finitePriceOnCurve, slicesOfAmount } from "./curve-price";
import { isCurve, type PriceCurve } from "./price-curve";

interface Rule {
  readonly domain: Domain;
  price(loss: Loss, loading: number, argument: string, isDraft: boolean): number;
}

/** A larger shift rests on tail probabilities that no model resolves. Market shifts are below 1. */
const MOST_WANG_SHIFT = 10;

const NO_PREMIUM = "there is no premium";

const withMoment =
  (order: number, price: (loss: Loss, loading: number, isDraft: boolean) => number): Rule["price"] =>
  (loss, loading, argument, isDraft) => {
    requireMoment(loss, loading === 0 ? 1 : order, argument, NO_PREMIUM);
    return loading === 0 ? loss.mean : price(loss, loading, isDraft);
  };

const tilted =
  (price: (cumulant: [number, number], loading: number) => number): Rule["price"] =>
  (loss, loading, argument) => {
    requireMoment(loss, 1, argument, NO_PREMIUM);
    return loading === 0 ? loss.mean : price(finiteCumulant(loss, loading, argument), loading);
  };

const RULES = {
  net: { domain: REAL, price: withMoment(1, (loss) => loss.mean) },
  expected: { domain: NON_NEGATIVE, price: withMoment(1, (loss, loading) => (1 + loading) * loss.mean) },
  variance: { domain: NON_NEGATIVE, price: withMoment(2, (loss, loading) => loss.mean + loading * loss.variance) },
  sd: { domain: NON_NEGATIVE, price: withMoment(2, (loss, loading) => loss.mean + loading * Math.sqrt(loss.variance)) },
  exponential: { domain: NON_NEGATIVE, price: tilted(([log], loading) => log / loading) },
  esscher: { domain: NON_NEGATIVE, price: tilted(([, mean]) => mean) },
  wang: {
    domain: finiteDomain(
      `from 0 to ${MOST_WANG_SHIFT} for Wang's shift`,
      (shift) => shift >= 0 && shift <= MOST_WANG_SHIFT,
    ),
    price: withMoment(1, (loss, shift, isDraft) =>
      distortedMean(loss, (beyond) => normalCdf(normalQuantile(beyond) + shift), isDraft),
    ),
  },
  ph: {
    domain: finiteDomain(
      "above 0 and at most 1 for the exponent of ph, such as 0.9",
      (power) => POSITIVE.contains(power) && power <= 1,
    ),
    price(loss, power, argument, isDraft) {
      if (power * loss.tail.index > 1) return distortedMean(loss, (beyond) => beyond ** power, isDraft);
      throw noAnswer(
        `Its tail index ${brief(loss.tail.index)} times the exponent is at most 1, so the premium is infinite. Limit the cover, or raise the exponent.`,
        argument,
      );
    },
  },
} satisfies Record<Principle, Rule>;

/** The premium principles, by name. `ph` is the proportional hazards transform, and only `net` needs no loading. */
export type Principle = "net" | "expected" | "variance" | "sd" | "exponential" | "esscher" | "wang" | "ph";

export const PRINCIPLES = Object.keys(RULES) as Principle[];

/**
 * The premium for a loss under a principle, or on a price curve with ℓ as the chance that the loss passes a slice.
 * @param loading Needed by every principle but `net`.
 * @param argument The argument to blame if the premium does not exist.
 * @param isDraft Whether the loss is a draft, whose premium only steers a search.
 */
export function premium(
  loss: Loss,
  principle: Principle | PriceCurve,
  loading?: number,
  argument = "loss",
  isDraft = false,
): number {
  const terms = pricingTerms(principle, loading);
  if (terms.prices) return finitePriceOnCurve(terms.prices, slicesOfAmount(loss), argument);
  const rule: Rule = RULES[terms.principle];
  return rule.price(loss, terms.loading, argument, isDraft);
}

function checkLoading(principle: Principle, loading: number | undefined): number {
  if (loading === undefined && principle !== "net")
    throw badInputAt("loading", `is empty, but the ${principle} principle needs it. Give it, or use "net".`);
  return check("loading", loading ?? 0, RULES[principle].domain);
}

/** How a cover with no quote is priced. Under a curve, the principle and loading are the curve's part in proportion to the loss. @internal */
export interface PricingTerms {
  readonly principle: Principle;
  readonly loading: number;
  readonly prices?: PriceCurve;
}

export function pricingTerms(principle: Principle | PriceCurve, loading: number | undefined): PricingTerms {
  if (!isCurve(principle)) return { principle, loading: checkLoading(principle, loading) };
  if (loading && loading !== principle.loading)
    throw badInputAt("loading", `is ${brief(loading)}, but a price curve has a loading of its own. Leave it empty.`);
  return { principle: "expected", loading: principle.loading, prices: principle };
}

/** `loss.cumulant(t)`, refused with the reason where it does not exist. */
export function finiteCumulant(loss: Loss, t: number, argument: string): [number, number] {
  const cumulant = loss.cumulant(t);
  if (Number.isFinite(cumulant[0] + cumulant[1])) return cumulant;
  const { rate } = loss.tail;
  const reason =
    rate === 0
      ? "its tail is heavier than exponential"
      : t >= rate
        ? `it is finite only below ${brief(rate)}`
        : "it is too large to compute";
  throw noAnswer(
    `The exponential moment at ${brief(t)} is infinite, since ${reason}, so no such premium exists. Limit the loss with layer(…) or truncated(…)${rate > 0 ? ", or lower the parameter" : ""}.`,
    argument,
  );
}

/** Whether the terms charge only the mean. */
export function chargesCost({ principle, loading, prices }: PricingTerms): boolean {
  if (prices?.margin) return false;
  return principle === "net" || loading === (principle === "ph" ? 1 : 0);
}
