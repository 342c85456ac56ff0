// A book of several lines under real programmes: treaty prices, net costs, their allocation and the best shares of quotes.
import type { ClaimsModel } from "../arrivals/claims-model";
import { optimalShares as uncheckedOptimalShares } from "../buying/shares/optimal-shares";
import { FRACTION, LIMIT, NON_NEGATIVE, POSITIVE, POSITIVE_FRACTION } from "../domains";
import { SEEDS } from "../numerics/random";
import { fitPriceCurve as uncheckedFitPriceCurve } from "../rating/prices/fit-curve";
import { within } from "../refusal";
import { checkPattern } from "../treaties/clauses";
import type { Corridor, IndexClause, SlidingScale, Swing } from "../treaties/treaty";
import { type Book, makeBook as uncheckedMakeBook } from "../year/book";
import { Renewal, type Programme, type RenewalOptions } from "../year/renewal";
import {
  ARRIVALS,
  checked,
  CONTRACT,
  listOf,
  LOSS,
  NUMBER,
  numberIn,
  ofKind,
  oneOf,
  optional,
  PRICE_CURVE,
  PRINCIPLE_OR_CURVE,
  record,
  resultOf,
  TEXT,
  typeCheck,
  type TypeCheck,
} from "./boundary";
import { LOSS_TABLE } from "./table-boundary";

export type { Allocated } from "../year/allocation";
export type { Book, Line } from "../year/book";
export type { NetCost } from "../year/net-cost";
export type { BestShares, Consideration, SharesProblem } from "../buying/shares/optimal-shares";
export type { Programme, Renewal, RenewalOptions } from "../year/renewal";
export type { CurveFit, CurveProblem, QuoteOnCurve } from "../rating/prices/fit-curve";
export type { LeftOutQuote } from "../rating/prices/quotes";
export type { Estimate } from "../year/capital";
export type { Corridor, IndexClause, Reinstatement, SlidingScale, Swing, Treaty } from "../treaties/treaty";
export type { TreatyPrice } from "../year/pricing/treaty-price";

/** The claims of a line that layers can reach. */
export type Claims = ClaimsModel;

/** Both checks, in turn. */
const both =
  (first: TypeCheck, second: TypeCheck): TypeCheck =>
  (name, value) => {
    first(name, value);
    second(name, value);
  };
const numberOr = (other: TypeCheck): TypeCheck =>
  optional((name, value) => (typeof value === "object" ? other : NUMBER)(name, value));

const PAYMENTS = both(listOf(NUMBER), (name, value) =>
  within(
    () => name,
    () => checkPattern(value as number[]),
  ),
);

const BOOK = resultOf("makeBook", "lines");
const LINE = record({
  name: TEXT,
  claims: optional(record({ arrivals: ARRIVALS, severity: LOSS })),
  attritional: optional(LOSS),
  premium: optional(numberIn(POSITIVE)),
  payments: optional(PAYMENTS),
  prices: optional(PRICE_CURVE),
  losses: optional(LOSS_TABLE),
});
const DEPENDENCE = ofKind('a dependence, such as parseModel("gumbel(2)", "dependence")', [
  "independent",
  "comonotonic",
  "gaussian",
  "gumbel",
  "clayton",
]);
const SWING = both(
  record({ factor: numberIn(POSITIVE), min: numberIn(NON_NEGATIVE), max: NUMBER }),
  typeCheck("a swing whose max is at least its min", (value) => (value as Swing).max >= (value as Swing).min),
);
const SLIDING_SCALE = both(
  listOf(listOf(numberIn(NON_NEGATIVE))),
  typeCheck("pairs of loss ratio and commission, in ascending order of loss ratio", (value) => {
    const scale = value as SlidingScale;
    return scale.length > 0 && scale.every((point, i) => point.length === 2 && (i === 0 || point[0] > scale[i - 1][0]));
  }),
);
const CORRIDOR = both(
  record({ from: numberIn(NON_NEGATIVE), to: NUMBER, share: numberIn(POSITIVE_FRACTION) }),
  typeCheck("a corridor that ends above its start", (value) => (value as Corridor).to > (value as Corridor).from),
);
const INDEX_CLAUSE = both(
  record({ kind: oneOf(["full", "franchise", "severe"]), inflation: NUMBER, margin: optional(NUMBER) }),
  typeCheck("an index clause that has a margin unless it is full", (value) => {
    const { kind, margin } = value as IndexClause;
    return kind === "full" ? !margin : typeof margin === "number";
  }),
);
const TREATY = record({
  name: TEXT,
  cover: CONTRACT,
  basis: optional(oneOf(["claim", "year", "loss-ratio"])),
  lines: optional(listOf(NUMBER)),
  share: optional(numberIn(FRACTION)),
  aggregateDeductible: optional(NUMBER),
  aggregateLimit: optional(NUMBER),
  reinstatements: optional(listOf(record({ count: numberIn(LIMIT), rate: numberIn(NON_NEGATIVE) }))),
  premium: numberOr(SWING),
  rateOnLine: optional(NUMBER),
  commission: numberOr(SLIDING_SCALE),
  profitCommission: optional(NUMBER),
  margin: optional(NUMBER),
  corridor: optional(CORRIDOR),
  rate: optional(NUMBER),
  per: optional(oneOf(["risk", "event"])),
  eventLimit: optional(NUMBER),
  alae: optional(oneOf(["included", "pro rata", "excluded"])),
  indexClause: optional(INDEX_CLAUSE),
});

/** Lines of business, which are independent unless `dependence` gives a copula for their yearly gross totals. */
export const makeBook = checked(uncheckedMakeBook, { lines: listOf(LINE), dependence: optional(DEPENDENCE) });

/** Rival programmes on a book, from which come each treaty's price, each programme's net cost, and its allocation. */
export const renewal = checked(
  (book: Book, programmes: readonly Programme[], options?: RenewalOptions): Renewal =>
    new Renewal(book, programmes, options),
  {
    book: BOOK,
    programmes: listOf(record({ name: TEXT, treaties: listOf(TREATY) })),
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
    programmes: listOf(record({ name: TEXT, treaties: listOf(TREATY) })),
    loading: NUMBER,
    threshold: optional(numberIn(NON_NEGATIVE)),
    seed: optional(numberIn(SEEDS)),
  }),
});
