// How far the advice depends on the fitted model: the same decision is taken again under each of several equally
// plausible models, such as the fits to samples drawn from the fitted one (a parametric bootstrap).
import { expectedRecoveries, type ClaimsModel } from "../../arrivals/claims-model";
import { attachmentOf } from "../../contracts/bounds";
import { sum } from "../../numerics/elementary";
import { badInput } from "../../refusal";
import type { Advice } from "./advise";
import { premiumOf, swapsMoney } from "./decision";
import { Search } from "./search";

/** The ends of a 90% range. */
const RANGE = [0.05, 0.95];
/** The most models under which the search is repeated, evenly spread. Clustered claims take several times as long. */
const MOST_SEARCHED = { counted: 100, clustered: 40 };

/** The two ends of a range. */
export type Interval = readonly [low: number, high: number];

/** How advice varies over equally plausible models. Each interval is a 90% range. */
export interface AdviceRange {
  /** The advised option's premium. A quoted premium is the same under every model. */
  readonly premium: Interval;
  /** The advised option's expected recoveries. */
  readonly recoveries: Interval;
  /** Under how many of the models the search was repeated. `retention`, `stillBest` and `beatsNone` are about these. */
  readonly searched: number;
  /** Where the best option under each starts. It is infinite where that is no cover. */
  readonly retention: Interval;
  /** In how many of the models searched the advised option is the best. */
  readonly stillBest: number;
  /** In how many of the models searched the advised option is better than no cover. */
  readonly beatsNone: number;
  /** What the advised option costs a year beyond the best one, on average over the models searched. */
  readonly meanLoss: number;
}

/** A decision with its options, and which of them was advised. */
export type Advised = Pick<Advice, "decision" | "menu" | "choice" | "leastCostly">;

function intervalOf(values: readonly number[]): Interval {
  const sorted = values.toSorted((a, b) => (a === b ? 0 : a - b));
  const [low, high] = RANGE.map((share) => sorted[Math.ceil(share * sorted.length - 1e-9) - 1]);
  return [low, high];
}

/**
 * The 90% ranges of the advice's price and retention over the models, and how often it stays the best. Under each model
 * the best option is the one reached from the advised one, a step at a time, or no cover if that is better.
 */
export function rangeOfAdvice(advice: Advised, models: readonly ClaimsModel[]): AdviceRange {
  const { decision, menu, choice, leastCostly: start } = advice;
  const best = menu.options[choice];
  if (models.length < 2) throw badInput("A range needs at least two. Give a row for each plausible model.", "models");
  const decisions = models.map((model) => ({ ...decision, ...model }));
  const most = decision.arrivals.kind === "hawkes" ? MOST_SEARCHED.clustered : MOST_SEARCHED.counted;
  const count = Math.min(most, models.length);
  const isBarred = (option: number): boolean => swapsMoney(decision, menu.options[option]);
  const searched = Array.from({ length: count }, (_, i) => {
    // The layers on offer are those of the advice's own model, so that the advised one is always among them.
    const search = new Search(decisions[Math.floor((i * models.length) / count)], menu, isBarred);
    const least = search.bestNear(start);
    const chosen = decision.quotes || search.isNoticeable(least) ? least : 0;
    // Under a model with no mean both costs may be infinite, and then nothing is lost.
    const loss = search.cost(choice) > search.cost(chosen) ? search.cost(choice) - search.cost(chosen) : 0;
    return { chosen, loss, beatsNone: search.cost(choice) < search.cost(0) };
  });
  return {
    premium: intervalOf(decisions.map((each) => premiumOf(each, best))),
    recoveries: intervalOf(models.map((model) => expectedRecoveries(model, best.contract))),
    searched: count,
    retention: intervalOf(searched.map(({ chosen }) => attachmentOf(menu.options[chosen].contract))),
    stillBest: searched.filter(({ chosen }) => chosen === choice).length,
    beatsNone: searched.filter(({ beatsNone }) => beatsNone).length,
    meanLoss: sum(searched.map(({ loss }) => loss)) / count,
  };
}
