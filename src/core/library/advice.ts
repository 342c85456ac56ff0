// Which cover of one line to buy, how sure that is, and how the cover would have done on the listed claims.
import type { ClaimsModel } from "../arrivals/claims-model";
import { checkCover as uncheckedCheckCover } from "../buying/advice/cover-check";
import { rangeOfAdvice as uncheckedRangeOfAdvice, type AdviceRange } from "../buying/advice/range";
import { NON_NEGATIVE, POSITIVE } from "../domains";
import { adviceOn, advisedIn, type Advice } from "./advice-shapes";
import {
  ARRIVALS,
  checked,
  CONTRACT,
  listOf,
  LOSS,
  NUMBER,
  numberIn,
  optional,
  PRICE_CURVE,
  record,
  resultOf,
} from "./boundary";

export type { CoverCheck } from "../buying/advice/cover-check";
export type { Decision, Outcome, Quote } from "./advice-shapes";
export type { Advice, AdviceRange, ClaimsModel };

const MODEL = { arrivals: ARRIVALS, severity: LOSS };

/**
 * The cover with the least mean + costOfCapital × (TVaR − mean) of the year's net cost: among the quotes, or else among
 * layers in round amounts. It may be no cover.
 */
export const adviseCover = checked(adviceOn, {
  decision: record({
    ...MODEL,
    costOfCapital: NUMBER,
    level: NUMBER,
    quotes: optional(listOf(record({ contract: CONTRACT, premium: optional(NUMBER) }))),
    loading: optional(NUMBER),
    minRateOnLine: NUMBER,
    threshold: NUMBER,
    prices: optional(PRICE_CURVE),
  }),
});

/** The 90% ranges of an advice's price and retention over equally plausible models, and how often it stays the best. */
export const rangeOfAdvice = checked(
  (advice: Advice, models: readonly ClaimsModel[]): AdviceRange => uncheckedRangeOfAdvice(advisedIn(advice), models),
  {
    advice: resultOf("adviseCover", "menu"),
    models: listOf(record(MODEL)),
  },
);

/** A cover's recoveries a year by a model, beside its burning cost on listed claims and that cost's 90% range. */
export const checkCover = checked(uncheckedCheckCover, {
  model: record(MODEL),
  contract: CONTRACT,
  claims: listOf(numberIn(NON_NEGATIVE)),
  years: numberIn(POSITIVE),
});
