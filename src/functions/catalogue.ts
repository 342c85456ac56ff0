import type { Declaration } from "../cells/declaration";
import { ADVICE_FUNCTIONS } from "./advice";
import { BOOK_FUNCTIONS } from "./book";
import { CLUSTERED_FUNCTIONS } from "./clustered";
import { CONSTRUCTORS } from "./constructors";
import { EXCESS_OF_LOSS_FUNCTIONS } from "./excess-of-loss";
import { FACTOR_FUNCTIONS } from "./factor";
import { FITTING_FUNCTIONS } from "./fitting";
import { LOSS_FUNCTIONS } from "./losses";
import { ONE_PERIOD_FUNCTIONS } from "./one-period";
import { THEORY_FUNCTIONS } from "./one-period-theory";
import { PROGRAMME_FUNCTIONS } from "./programme";
import { RATING_FUNCTIONS } from "./rating";
import { RENEWAL_FUNCTIONS } from "./renewal";
import { STACKELBERG_FUNCTIONS } from "./stackelberg";
import { STOP_LOSS_FUNCTIONS } from "./stop-loss";
import { TREATY_FUNCTIONS } from "./treaties";
import { UNCERTAINTY_FUNCTIONS } from "./uncertainty";
import { WORDING_FUNCTIONS } from "./wording";

/** Every worksheet function, by what a user wants to do, in the order in which the help lists them. */
export const TOPICS = {
  "A whole renewal": RENEWAL_FUNCTIONS,
  "Which cover to buy": ADVICE_FUNCTIONS,
  "Reading and fitting claims": FITTING_FUNCTIONS,
  "Programmes of treaties": BOOK_FUNCTIONS,
  "The price of one cover": TREATY_FUNCTIONS,
  "Rating a layer": RATING_FUNCTIONS,
  "Comparing covers on one line": PROGRAMME_FUNCTIONS,
  "Uncertainty and ruin": UNCERTAINTY_FUNCTIONS,
  "Optimal contracts for one period": [...ONE_PERIOD_FUNCTIONS, ...THEORY_FUNCTIONS],
  "Optimal contracts for clustered losses": CLUSTERED_FUNCTIONS,
  "Optimal retentions through time": [...EXCESS_OF_LOSS_FUNCTIONS, ...FACTOR_FUNCTIONS],
  "A stop loss in mid-term": STOP_LOSS_FUNCTIONS,
  "The reinsurer's game": STACKELBERG_FUNCTIONS,
  Losses: LOSS_FUNCTIONS,
  Models: CONSTRUCTORS,
  "In words": WORDING_FUNCTIONS,
} satisfies Record<string, readonly Declaration[]>;

export type Topic = keyof typeof TOPICS;

export const CATALOGUE: ReadonlyMap<string, Declaration> = new Map(
  Object.values(TOPICS).flatMap((declarations) => declarations.map((each) => [each.name, each] as const)),
);
