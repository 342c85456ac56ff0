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
import { STACKELBERG_FUNCTIONS } from "./stackelberg";
import { STOP_LOSS_FUNCTIONS } from "./stop-loss";
import { TREATY_FUNCTIONS } from "./treaties";
import { UNCERTAINTY_FUNCTIONS } from "./uncertainty";
import { WORDING_FUNCTIONS } from "./wording";

/** Every worksheet function, by topic, in the order in which the help lists them. */
export const TOPICS = {
  "One period": [...ONE_PERIOD_FUNCTIONS, ...THEORY_FUNCTIONS],
  "Clustered losses": CLUSTERED_FUNCTIONS,
  "Excess of loss": [...EXCESS_OF_LOSS_FUNCTIONS, ...FACTOR_FUNCTIONS],
  "Reinsurer's game": STACKELBERG_FUNCTIONS,
  "Stop loss in mid-term": STOP_LOSS_FUNCTIONS,
  "From data": FITTING_FUNCTIONS,
  Rating: RATING_FUNCTIONS,
  "Which cover to buy": ADVICE_FUNCTIONS,
  Programmes: PROGRAMME_FUNCTIONS,
  "The book and its treaties": BOOK_FUNCTIONS,
  Treaties: TREATY_FUNCTIONS,
  Uncertainty: UNCERTAINTY_FUNCTIONS,
  "In words": WORDING_FUNCTIONS,
  Losses: LOSS_FUNCTIONS,
  Models: CONSTRUCTORS,
} satisfies Record<string, readonly Declaration[]>;

export type Topic = keyof typeof TOPICS;

export const CATALOGUE: ReadonlyMap<string, Declaration> = new Map(
  Object.values(TOPICS).flatMap((declarations) => declarations.map((each) => [each.name, each] as const)),
);
