// The worker fetches a topic's solvers when one of its functions is first called, so the first answer waits for less.
import type { Declaration } from "../cells/declaration";
import type { Topic } from "../functions/catalogue";
import { CONSTRUCTORS } from "../functions/constructors";
import { LOSS_FUNCTIONS } from "../functions/losses";

/** Every topic builds on the losses and the models, so those two are part of the worker itself. */
export const TOPIC_LOADERS: Readonly<Record<Topic, () => Promise<readonly Declaration[]>>> = {
  "Optimal contracts for one period": async () => [
    ...(await import(/* webpackChunkName: "one-period" */ "../functions/one-period")).ONE_PERIOD_FUNCTIONS,
    ...(await import(/* webpackChunkName: "one-period" */ "../functions/one-period-theory")).THEORY_FUNCTIONS,
  ],
  "Optimal contracts for clustered losses": async () =>
    (await import(/* webpackChunkName: "clustered" */ "../functions/clustered")).CLUSTERED_FUNCTIONS,
  "Optimal retentions through time": async () => [
    ...(await import(/* webpackChunkName: "excess-of-loss" */ "../functions/excess-of-loss")).EXCESS_OF_LOSS_FUNCTIONS,
    ...(await import(/* webpackChunkName: "excess-of-loss" */ "../functions/factor")).FACTOR_FUNCTIONS,
  ],
  "The reinsurer's game": async () =>
    (await import(/* webpackChunkName: "stackelberg" */ "../functions/stackelberg")).STACKELBERG_FUNCTIONS,
  "A stop loss in mid-term": async () =>
    (await import(/* webpackChunkName: "stop-loss" */ "../functions/stop-loss")).STOP_LOSS_FUNCTIONS,
  "Reading and fitting claims": async () =>
    (await import(/* webpackChunkName: "fitting" */ "../functions/fitting")).FITTING_FUNCTIONS,
  "Rating a layer": async () => (await import(/* webpackChunkName: "rating" */ "../functions/rating")).RATING_FUNCTIONS,
  "A whole renewal": async () =>
    (await import(/* webpackChunkName: "renewal" */ "../functions/renewal")).RENEWAL_FUNCTIONS,
  "Which cover to buy": async () =>
    (await import(/* webpackChunkName: "advice" */ "../functions/advice")).ADVICE_FUNCTIONS,
  "Comparing covers on one line": async () =>
    (await import(/* webpackChunkName: "programme" */ "../functions/programme")).PROGRAMME_FUNCTIONS,
  "Programmes of treaties": async () =>
    (await import(/* webpackChunkName: "book" */ "../functions/book")).BOOK_FUNCTIONS,
  "The price of one cover": async () =>
    (await import(/* webpackChunkName: "treaties" */ "../functions/treaties")).TREATY_FUNCTIONS,
  "Uncertainty and ruin": async () =>
    (await import(/* webpackChunkName: "uncertainty" */ "../functions/uncertainty")).UNCERTAINTY_FUNCTIONS,
  "In words": async () => (await import(/* webpackChunkName: "wording" */ "../functions/wording")).WORDING_FUNCTIONS,
  Losses: async () => LOSS_FUNCTIONS,
  Models: async () => CONSTRUCTORS,
};
