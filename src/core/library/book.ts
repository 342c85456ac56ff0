// A book of several lines under real programmes: treaty prices, net costs, their allocation and the best shares of quotes.
import type { ClaimsModel } from "../arrivals/claims-model";
import { design as uncheckedDesign } from "../buying/design/design";
import { optimalShares as uncheckedOptimalShares } from "../buying/shares/optimal-shares";
import { NON_NEGATIVE, POSITIVE } from "../domains";
import { SEEDS } from "../numerics/random";
import { fitPriceCurve as uncheckedFitPriceCurve } from "../rating/prices/fit-curve";
import { type Book, makeBook as uncheckedMakeBook } from "../year/book";
import { Renewal, type Programme, type RenewalOptions } from "../year/renewal";
import {
  ARRIVALS,
  checked,
  listOf,
  LOSS,
  NUMBER,
  numberIn,
  ofKind,
  optional,
  PRICE_CURVE,
  PRINCIPLE_OR_CURVE,
  record,
  TEXT,
} from "./boundary";
import { LOSS_TABLE } from "./table-boundary";
import { BOOK, DESIGN_RULES, PAYMENTS, PROGRAMME, TREATY } from "./treaty-boundary";

export type { Allocated } from "../year/allocation";
export type { Book, Line } from "../year/book";
export type { NetCost } from "../year/net-cost";
export type { BestShares, Consideration, SharesProblem } from "../buying/shares/optimal-shares";
export type { Design, DesignProblem, RuleCost } from "../buying/design/design";
export type { DesignDoubt } from "../buying/design/doubts";
export type { DesignLayer } from "../buying/design/placed";
export type { DesignRival, RivalTower } from "../buying/design/rivals";
export type { DesignBound, DesignRules } from "../buying/design/rules";
export type { Programme, Renewal, RenewalOptions } from "../year/renewal";
export type { CurveFit, CurveProblem, QuoteOnCurve } from "../rating/prices/fit-curve";
export type { LeftOutQuote } from "../rating/prices/quotes";
export type { Estimate } from "../year/capital";
export type { Corridor, IndexClause, Reinstatement, SlidingScale, Swing, Treaty } from "../treaties/treaty";
export type { TreatyPrice } from "../year/pricing/treaty-price";

/** The claims of a line that layers can reach. */
export type Claims = ClaimsModel;

const LINE = record({
  name: TEXT,
  claims: optional(record({ arrivals: ARRIVALS, severity: LOSS })),
  attritional: optional(LOSS),
  premium: optional(numberIn(POSITIVE)),
  payments: optional(PAYMENTS),
  prices: optional(PRICE_CURVE),
  losses: optional(LOSS_TABLE),
  threshold: optional(numberIn(NON_NEGATIVE)),
});
const DEPENDENCE = ofKind('a dependence, such as parseModel("gumbel(2)", "dependence")', [
  "independent",
  "comonotonic",
  "gaussian",
  "gumbel",
  "clayton",
]);

/** Lines of business, which are independent unless `dependence` gives a copula for their yearly gross totals. */
export const makeBook = checked(uncheckedMakeBook, { lines: listOf(LINE), dependence: optional(DEPENDENCE) });

/** Rival programmes on a book, from which come each treaty's price, each programme's net cost, and its allocation. */
export const renewal = checked(
  (book: Book, programmes: readonly Programme[], options?: RenewalOptions): Renewal =>
    new Renewal(book, programmes, options),
  {
    book: BOOK,
    programmes: listOf(PROGRAMME),
    options: optional(
      record({ principle: optional(PRINCIPLE_OR_CURVE), loading: optional(NUMBER), seed: optional(numberIn(SEEDS)) }),
    ),
  },
);

/** The shares of quotes that give the least mean + costOfCapital × (TVaR − mean) of the year's net cost. */
export const optimalShares = checked(uncheckedOptimalShares, {
  problem: record({
    book: BOOK,
    quotes: listOf(TREATY),
    costOfCapital: NUMBER,
    budget: optional(NUMBER),
    level: NUMBER,
    seed: optional(numberIn(SEEDS)),
    programmes: optional(listOf(listOf(NUMBER))),
  }),
});

/** The price curve with the least squared error in the logarithms of the quoted premiums, and each quote's place on it. */
export const fitPriceCurve = checked(uncheckedFitPriceCurve, {
  problem: record({
    book: BOOK,
    programmes: listOf(PROGRAMME),
    loading: NUMBER,
    threshold: optional(numberIn(NON_NEGATIVE)),
    seed: optional(numberIn(SEEDS)),
  }),
});

/** A tower for each line, or nothing, with the least mean + costOfCapital × (TVaR − mean) that keeps the rules. */
export const design = checked(uncheckedDesign, {
  problem: record({
    book: BOOK,
    prices: PRICE_CURVE,
    costOfCapital: NUMBER,
    rules: DESIGN_RULES,
    level: NUMBER,
    seed: optional(numberIn(SEEDS)),
  }),
});
