// The Stackelberg equilibrium of Kroell, Jaimungal and Pesenti (2024), Theorems 4.4 and 6.2. The steps, by folder:
//
//   demand/   turns each insurer's best response into the premium that the reinsurer earns at each retention;
//   pooling/  forms the weighted geometric mean of the models' densities;
//   cost/     integrates the reinsurer's penalty against it, with copula/ for dependent systemic losses;
//   search/   maximises premiums less costs over the retentions, and checks the accuracy of the result.
import { check, NON_NEGATIVE } from "../../domains";
import { lazy } from "../../memo";
import { badInput, noAnswer } from "../../refusal";
import { checkNotNegative } from "./best-response";
import type { Cover } from "./cost/cover";
import { Penalty } from "./cost/penalty";
import { checkDependence, NO_SYSTEMIC_LOSSES, systemicIntegrals } from "./cost/systemic";
import { loadingOverflows, NEGLIGIBLE_PREMIUM } from "./demand/demand";
import { excessOfLossDemand } from "./demand/excess-of-loss";
import { quotaShareDemand } from "./demand/quota-share";
import { checkCost, checkPremium } from "./existence";
import {
  checkMarket,
  expectedProcesses,
  inputNamesOf,
  perSeverity,
  pooledRate,
  weightedModels,
  type StackelbergGame,
  type StackelbergMarket,
  type Source,
} from "./market";
import { roundedPoint } from "./placeable";
import { pooledDensity } from "./pooling/pooled-density";
import { pricingModel, type PricingModel } from "./pricing-model";
import { Account, type AccountTerms } from "./search/account";
import { maximiseAccurately } from "./search/accuracy";
import { globalMaximum } from "./search/global-maximum";
import { Objective, type Point } from "./search/objective";

/** Whether the first-order condition holds for an insurer, or else which bound its retention is at. */
export type TreatyOptimum = "interior" | "highest loading" | "no cover" | "full cover";

/** What one insurer buys. */
export interface StackelbergTreaty {
  /** The insurer's name. */
  readonly name: string;
  /** α: the share kept, or the amount. An insurer that buys no excess of loss keeps an infinite amount. */
  readonly retention: number;
  /** What it cedes of each loss. */
  readonly cover: Cover;
  /** η. Where the insurer buys nothing, it is the least loading at which it does so. */
  readonly loading: number;
  /** The premium a year. */
  readonly premium: number;
  /** The recoveries a year that the insurer's own model expects. */
  readonly expectedCeded: number;
  /** The rate of its own losses under the reinsurer's model. */
  readonly ownRate: number;
  /** Whether the retention is an interior optimum, or else which bound it is at. */
  readonly optimum: TreatyOptimum;
  /** The sources of its losses that are priced at 0, because the named insurer's model gives them a rate of 0. */
  readonly unpriced: readonly { readonly source: Source; readonly model: string }[];
}

/** The reinsurer's best prices, what each insurer buys at them, and the model by which the reinsurer prices. */
export interface Equilibrium extends PricingModel {
  /** What each insurer buys, in the insurers' order. */
  readonly treaties: readonly StackelbergTreaty[];
  /** Λ, the rate of systemic events under the reinsurer's model. */
  readonly systemicRate: number;
  /** The reinsurer's objective a year, less its value with nothing ceded. */
  readonly gain: number;
  /** The estimated relative error of the integrals over systemic losses. */
  readonly integrationError: number;
  /** Whether the systemic losses of two insurers have a joint density. @internal */
  readonly hasJointDensity: boolean;
  /** The treaties at round retentions, and the gain that the reinsurer gives up for them. @internal */
  placeable(): { readonly treaties: readonly StackelbergTreaty[]; readonly cost: number };
}

/** The loadings that maximise the reinsurer's robust objective, what the insurers then buy, and its pricing model. */
export function stackelberg(game: StackelbergGame): Equilibrium {
  return stackelbergSolver(game)(game.ambiguity, game.reinsurerAversion);
}

/** The equilibrium of one market, for any aversion of the reinsurer to ambiguity and to risk. */
export type StackelbergSolver = (ambiguity: number, reinsurerAversion?: number) => Equilibrium;

/**
 * Solves one market at any number of aversions. The demands, the pooled densities and the weights of the integration
 * rules do not depend on the aversions, and are shared. Each result is exactly what `stackelberg` gives alone.
 */
export function stackelbergSolver(market: StackelbergMarket): StackelbergSolver {
  checkMarket(market);
  for (const { systemic, own } of market.insurers)
    for (const { severity } of [...systemic, ...own]) if (severity) checkNotNegative(severity, "insurers");
  const rate = pooledRate(market, "systemic", 0);
  if (rate > 0) checkDependence(market);
  const terms = accountTerms(market);
  const integrals = lazy(() => (rate > 0 ? systemicIntegrals(market) : () => NO_SYSTEMIC_LOSSES));

  return (ambiguity, reinsurerAversion = 0) => {
    check("ambiguity", ambiguity, NON_NEGATIVE);
    check("reinsurerAversion", reinsurerAversion, NON_NEGATIVE);
    const game = { ...market, ambiguity, reinsurerAversion };
    const penalty = new Penalty(ambiguity, reinsurerAversion);
    const accounts = terms.map((each, k) => new Account(market, k, each, penalty));
    checkCost(
      game,
      accounts.map((account) => account.cover(account.demand.leastCover)),
    );
    const first = new Objective(accounts, integrals()(penalty), rate);
    const { objective, point, error } = maximiseAccurately(game, first, (each) => maximise(game, each));

    const retentions = accounts.map((account, k) => reportedRetention(account, point.retentions[k]));
    const optimum = objective.at(retentions, point);
    const { value, systemic } = optimum;
    const treaties = accounts.map((account, k) => treatyOf(game, account, retentions[k]));
    // The reinsurer's model is the pooled one times 1 + εφ, and the cost is the integral of φ.
    const systemicRate = rate * objective.integral.mass() + ambiguity * systemic.value;
    return {
      treaties,
      systemicRate,
      gain: value,
      integrationError: error,
      hasJointDensity: accounts.length > 1 && weightedModels(market)[0].dependence.kind !== "comonotonic",
      placeable: lazy(() => {
        const rounded = roundedPoint(objective, optimum, market.form === "quota");
        return {
          treaties: accounts.map((account, k) => treatyOf(game, account, rounded.retentions[k])),
          cost: value - rounded.value > optimum.noise ? value - rounded.value : 0,
        };
      }),
      ...pricingModel(market, { penalty, integral: objective.integral, treaties, systemicRate }),
    };
  };
}

function accountTerms(market: StackelbergMarket): AccountTerms[] {
  const { rate: rateName } = inputNamesOf(market);
  market.insurers.forEach(({ name }, k) => {
    if (expectedProcesses(market, k).length > 0) return checkPremium(market, k);
    throw badInput(
      `${name} expects no losses. Give it a ${rateName.systemic} or an ${rateName.own} above 0.`,
      "insurers",
    );
  });
  const densities = perSeverity(market, "own", (k) => lazy(() => pooledDensity(market, "own", k)));
  const demandOf = market.form === "quota" ? quotaShareDemand : excessOfLossDemand;
  return market.insurers.map((_, k) => {
    const rate = pooledRate(market, "own", k);
    return { demand: demandOf(market, k), own: rate > 0 ? { rate, density: densities[k]() } : undefined };
  });
}

function maximise(game: StackelbergGame, objective: Objective): Point {
  const start = objective.at(objective.accounts.map(({ demand }) => demand.leastCover));
  const isSeparable = game.ambiguity + game.reinsurerAversion === 0 || objective.rate === 0;
  if (Number.isFinite(start.value)) return globalMaximum(objective, start, isSeparable);
  throw noAnswer(
    `Even at ${inputNamesOf(game).maxLoading}, the reinsurer's cost of the cover is beyond the range of numbers. ` +
      "Check that ambiguity and reinsurerAversion are for each unit of money, or lower the limits.",
    game.ambiguity > 0 ? "ambiguity" : "reinsurerAversion",
  );
}

/** The retention that was found, except that one whose premium is too small to count stands for buying nothing. */
function reportedRetention(account: Account, retention: number): number {
  const { highestRetention, demand, market, k } = account;
  if (retention === highestRetention && demand.endsAt === "overflow") throw loadingOverflows(market, k);
  if (retention >= highestRetention) return demand.leastCover;
  const peak = Math.max(...demand.grid.map((each) => account.margin(each).premium));
  const isNegligible = account.margin(retention).premium < NEGLIGIBLE_PREMIUM * peak;
  return isNegligible && demand.endsAt !== "highest loading" ? demand.leastCover : retention;
}

function treatyOf(game: StackelbergGame, account: Account, retention: number): StackelbergTreaty {
  const { k, demand, own } = account;
  const { loading, premium, expectedCeded } = demand.quote(retention);
  const upperCorner = demand.endsAt === "highest loading" ? "highest loading" : "no cover";
  return {
    name: game.insurers[k].name,
    retention,
    cover: account.cover(retention),
    loading,
    premium,
    expectedCeded,
    ownRate: own ? own.rate * own.density.mass() + game.ambiguity * account.margin(retention).ownCost : 0,
    optimum: retention === demand.leastCover ? upperCorner : retention === 0 ? "full cover" : "interior",
    unpriced: (["systemic", "own"] as const).flatMap((source) => {
      const without = weightedModels(game).find((model) => model[source][k].rate === 0);
      const isExpected = game.insurers.some((model) => model[source][k].rate > 0);
      return without && isExpected ? [{ source, model: without.name }] : [];
    }),
  };
}
