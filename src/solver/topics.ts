// The worker fetches a topic's solvers when one of its functions is first called, so the first answer waits for less.
import type { Declaration } from "../cells/declaration";
import type { Topic } from "../functions/catalogue";
import { CONSTRUCTORS } from "../functions/constructors";
import { LOSS_FUNCTIONS } from "../functions/losses";

/** Every topic builds on the losses and the models, so those two are part of the worker itself. */
export const TOPIC_LOADERS: Readonly<Record<Topic, () => Promise<readonly Declaration[]>>> = {
  "One period": async () => [
    ...(await import(/* webpackChunkName: "one-period" */ "../functions/one-period")).ONE_PERIOD_FUNCTIONS,
    ...(await import(/* webpackChunkName: "one-period" */ "../functions/one-period-theory")).THEORY_FUNCTIONS,
  ],
  "Clustered losses": async () =>
    (await import(/* webpackChunkName: "clustered" */ "../functions/clustered")).CLUSTERED_FUNCTIONS,
  "Excess of loss": async () => [
    ...(await import(/* webpackChunkName: "excess-of-loss" */ "../functions/excess-of-loss")).EXCESS_OF_LOSS_FUNCTIONS,
    ...(await import(/* webpackChunkName: "excess-of-loss" */ "../functions/factor")).FACTOR_FUNCTIONS,
  ],
  "Reinsurer's game": async () =>
    (await import(/* webpackChunkName: "stackelberg" */ "../functions/stackelberg")).STACKELBERG_FUNCTIONS,
  "Stop loss in mid-term": async () =>
    (await import(/* webpackChunkName: "stop-loss" */ "../functions/stop-loss")).STOP_LOSS_FUNCTIONS,
  "From data": async () => (await import(/* webpackChunkName: "fitting" */ "../functions/fitting")).FITTING_FUNCTIONS,
  Rating: async () => (await import(/* webpackChunkName: "rating" */ "../functions/rating")).RATING_FUNCTIONS,
  "Which cover to buy": async () =>
    (await import(/* webpackChunkName: "advice" */ "../functions/advice")).ADVICE_FUNCTIONS,
  Programmes: async () =>
    (await import(/* webpackChunkName: "programme" */ "../functions/programme")).PROGRAMME_FUNCTIONS,
  "The book and its treaties": async () =>
    (await import(/* webpackChunkName: "book" */ "../functions/book")).BOOK_FUNCTIONS,
  Treaties: async () => (await import(/* webpackChunkName: "treaties" */ "../functions/treaties")).TREATY_FUNCTIONS,
  Uncertainty: async () =>
    (await import(/* webpackChunkName: "uncertainty" */ "../functions/uncertainty")).UNCERTAINTY_FUNCTIONS,
  "In words": async () => (await import(/* webpackChunkName: "wording" */ "../functions/wording")).WORDING_FUNCTIONS,
  Losses: async () => LOSS_FUNCTIONS,
  Models: async () => CONSTRUCTORS,
};
