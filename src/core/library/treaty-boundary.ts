// The checks of a treaty, a programme, a book, a design's rules and a line's payments, as a program gives them.
import { FRACTION, LIMIT, NON_NEGATIVE, POSITIVE, POSITIVE_FRACTION } from "../domains";
import { within } from "../refusal";
import { checkPattern } from "../treaties/clauses";
import type { Corridor, IndexClause, SlidingScale, Swing } from "../treaties/treaty";
import {
  CONTRACT,
  listOf,
  NUMBER,
  numberIn,
  oneOf,
  optional,
  record,
  resultOf,
  TEXT,
  typeCheck,
  type TypeCheck,
} from "./boundary";

/** Both checks, in turn. */
const both =
  (first: TypeCheck, second: TypeCheck): TypeCheck =>
  (name, value) => {
    first(name, value);
    second(name, value);
  };
const numberOr = (other: TypeCheck): TypeCheck =>
  optional((name, value) => (typeof value === "object" ? other : NUMBER)(name, value));

export const PAYMENTS = both(listOf(NUMBER), (name, value) =>
  within(
    () => name,
    () => checkPattern(value as number[]),
  ),
);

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
const REINSTATEMENTS = optional(listOf(record({ count: numberIn(LIMIT), rate: numberIn(NON_NEGATIVE) })));
export const TREATY = record({
  name: TEXT,
  cover: CONTRACT,
  basis: optional(oneOf(["claim", "year", "loss-ratio"])),
  lines: optional(listOf(NUMBER)),
  share: optional(numberIn(FRACTION)),
  aggregateDeductible: optional(NUMBER),
  aggregateLimit: optional(NUMBER),
  reinstatements: REINSTATEMENTS,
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

export const BOOK = resultOf("makeBook", "lines");
export const PROGRAMME = record({ name: TEXT, treaties: listOf(TREATY) });
export const DESIGN_RULES = optional(
  record({
    maxVar: optional(NUMBER),
    budget: optional(NUMBER),
    maxRetention: optional(NUMBER),
    minAttachment: optional(NUMBER),
    reinstatements: REINSTATEMENTS,
  }),
);
