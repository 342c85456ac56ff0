// Quotes compared over several equally likely models of the same claims, by their cost and their regret (Savage 1951).
import type { ClaimsModel } from "../arrivals/claims-model";
import { layer, quota, retention, type Contract } from "../contracts/contracts";
import { check, NON_NEGATIVE } from "../domains";
import { retained } from "../losses/built";
import type { Loss } from "../losses/loss";
import { sum } from "../numerics/elementary";
import { badInput, within } from "../refusal";
import type { PlainTreaty } from "../treaties/treaty";
import { capitalOf, costWithCapital, isCheaper } from "../year/capital";
import { netClaims, portfolio } from "../year/portfolio";

/** How one choice fares across the models. A figure is infinite where a model with no mean makes it so. */
export interface ModelComparison {
  /** The quoted premium, or 0 for no cover. */
  readonly premium: number;
  /** The average across the models of the year's net cost, with the cost of its capital. */
  readonly meanCost: number;
  /** The 5% quantile of that cost across the models. */
  readonly low: number;
  /** The 95% quantile of that cost across the models. */
  readonly high: number;
  /** The share of the models in which it costs least. Choices that tie share a model equally. */
  readonly bestShare: number;
  /** The average regret. The regret in a model is the cost less that of the model's best choice. */
  readonly meanRegret: number;
  /** The greatest regret in any model. */
  readonly worstRegret: number;
}

const RANGE = [0.05, 0.95];

/**
 * No cover, and then each quote. The cost is mean + costOfCapital × (TVaR − mean) of the year's retained claims plus
 * the premium, with the TVaR at `level`.
 */
export function compareModels(
  models: readonly ClaimsModel[],
  quotes: readonly Required<PlainTreaty>[],
  costOfCapital: number,
  level: number,
): ModelComparison[] {
  check("costOfCapital", costOfCapital, NON_NEGATIVE);
  if (models.length === 0) throw badInput("There is no model to compare under. Give at least one.");
  const choices = [{ cover: quota(0), premium: 0 }, ...quotes];
  const outcomes = models.map((model, i) =>
    within(
      () => `Model ${i + 1}`,
      () => outcomesIn(model, choices, costOfCapital, level),
    ),
  );
  return choices.map(({ premium }, choice) => {
    const over = (figure: keyof Outcome): number[] => outcomes.map((row) => row[choice][figure]);
    const mean = (values: number[]): number => (values.includes(Infinity) ? Infinity : sum(values) / values.length);
    const [low, high] = RANGE.map((p) => percentile(over("cost"), p));
    const regrets = over("regret");
    return {
      premium,
      meanCost: mean(over("cost")),
      low,
      high,
      bestShare: mean(over("credit")),
      meanRegret: mean(regrets),
      worstRegret: Math.max(...regrets),
    };
  });
}

interface Outcome {
  readonly cost: number;
  readonly regret: number;
  /** 1 for the one best choice, and 0 for one that is beaten. */
  readonly credit: number;
}

function outcomesIn(
  model: ClaimsModel,
  choices: readonly Required<PlainTreaty>[],
  costOfCapital: number,
  level: number,
) {
  const hasMean = model.severity.tail.index > 1;
  const severity = hasMean ? model.severity : cappedBeyondTheContracts(model, choices, level);
  const book = portfolio(model.arrivals, severity, "net", 0, level);
  // With no mean, keeping any share of the remotest claims costs infinitely much, and a larger share infinitely more.
  const keptShares = choices.map(({ cover }) => (hasMean ? 0 : finalSlope(cover)));
  const ranked = choices.map(({ cover, premium }, i) => {
    if (keptShares[i] > Math.min(...keptShares)) return Infinity;
    const claims = netClaims(book, cover);
    const mean = claims.mean();
    // Free capital needs no TVaR.
    const capital = costOfCapital > 0 ? capitalOf(claims.tvar(), mean) : 0;
    return costWithCapital(premium + mean, capital, costOfCapital);
  });
  const least = Math.min(...ranked);
  const isBest = (cost: number): boolean => !isCheaper(least, cost);
  return ranked.map((cost, i): Outcome => ({
    cost: keptShares[i] > 0 ? Infinity : cost,
    regret: cost - least,
    credit: isBest(cost) ? 1 / ranked.filter(isBest).length : 0,
  }));
}

const finalSlope = (contract: Contract): number => retention(contract).at(-1)?.slope ?? 1;

/**
 * A claim that passes every contract's last kink, and whose retained part alone exceeds the gross VaR, adds the same to
 * each choice that keeps the same share of it. Capping it leaves the differences between those choices as they were.
 */
function cappedBeyondTheContracts(model: ClaimsModel, choices: readonly Required<PlainTreaty>[], level: number): Loss {
  const grossVar = netClaims(portfolio(model.arrivals, model.severity, "net", 0, level), quota(0)).var();
  const caps = choices.map(({ cover }) => (cover.at(-1)?.anchor ?? 0) + grossVar / (finalSlope(cover) || 1));
  return retained(model.severity, layer(Math.max(model.severity.quantile(0.5), ...caps)));
}

/** The percentile as Excel's PERCENTILE.INC takes it: straight between the sorted values. */
export function percentile(values: readonly number[], p: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = p * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (position % 1) * (above - below);
}
