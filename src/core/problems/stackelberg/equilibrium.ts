import { lazy } from "../../memo";
import { badInput, noAnswer } from "../../refusal";
import { refine } from "./accuracy";
import { demandOf, loadingOverflows, NEGLIGIBLE } from "./demand";
import { checkCost, checkPremium } from "./existence";
import { Penalty, type Cover } from "./exposure";
import { forEachAlike, ownView, pooledRate, trusted, type Game } from "./market";
import { Account, Objective, type Point } from "./objective";
import { search } from "./search";
import { checkDependence, NO_EXPOSURE, pooledDensity, systemicExposure } from "./systemic";

/** What one insurer buys. */
export interface Treaty {
  readonly name: string;
  /** α: the share kept, or the amount. An insurer that buys no excess of loss keeps an infinite amount. */
  readonly retention: number;
  readonly cover: Cover;
  /** η. Where the insurer buys nothing, the least loading at which it does so. */
  readonly loading: number;
  readonly premium: number;
  readonly expectedCeded: number;
  /** The rate of its own losses under the reinsurer's model. */
  readonly ownRate: number;
  readonly status: string;
}

export interface Equilibrium {
  readonly treaties: readonly Treaty[];
  /** Λ, under the reinsurer's model. */
  readonly systemicRate: number;
  readonly gain: number;
  /** The estimated relative error of the integrals over systemic losses. */
  readonly integrationError: number;
  /** The reinsurer's density of the first insurer's systemic loss, or of the first two insurers'. */
  density(amounts: readonly number[]): number;
}

/** The loadings that maximise the reinsurer's robust objective, and what the insurers then buy (Theorems 4.4, 6.2). */
export function stackelberg(game: Game): Equilibrium {
  const { insurers, ambiguity, reinsurerAversion } = game;
  const penalty = new Penalty(ambiguity, reinsurerAversion);
  const rate = pooledRate(game, "systemic", 0);
  if (rate > 0) checkDependence(game);
  const accounts = accountsOf(game, penalty);
  const leastCover = accounts.map(({ demand }) => demand.leastCover);
  checkCost(
    game,
    accounts.map((account, k) => account.cover(leastCover[k])),
  );

  const solve = (objective: Objective): Point => {
    const start = objective.at(leastCover);
    if (Number.isFinite(start.value))
      return search(objective, start, ambiguity + reinsurerAversion === 0 || rate === 0);
    throw noAnswer(
      "Even at max_loading, the reinsurer's cost of the cover is beyond the range of numbers. Check that ambiguity " +
        "and reinsurerAversion are for each unit of money, or lower the limits.",
      ambiguity > 0 ? "ambiguity" : "reinsurerAversion",
    );
  };
  const first = new Objective(accounts, rate > 0 ? systemicExposure(game, penalty) : NO_EXPOSURE, rate);
  const { objective, point, error } = refine(game, first, solve);

  const retentions = accounts.map((account, k) => finalRetention(account, point.retentions[k]));
  const { value, systemic } = objective.at(retentions, point);
  const { exposure } = objective;
  const covers = objective.covers(retentions);
  const systemicRate = rate * exposure.mass() + ambiguity * systemic.value;
  const compensator = lazy(() => exposure.compensator(covers));
  return {
    treaties: accounts.map((account, k) => treatyOf(account, retentions[k])),
    systemicRate,
    gain: value,
    integrationError: error,
    density(amounts) {
      if (amounts.length > insurers.length) throw badInput("There is only one insurer. Leave y out.", "y");
      if (systemicRate === 0) {
        throw noAnswer("The reinsurer's model has no systemic losses. Give each a systemic_rate above 0.", "insurers");
      }
      return (rate / systemicRate) * densityAt(game, compensator(), amounts);
    },
  };
}

function accountsOf(game: Game, penalty: Penalty): Account[] {
  game.insurers.forEach(({ name }, k) => {
    if (ownView(game, k).length > 0) return checkPremium(game, k);
    throw badInput(`${name} expects no losses. Give it a systemic_rate or an own_rate above 0.`, "insurers");
  });
  const densities = forEachAlike(game, "own", (k) => lazy(() => pooledDensity(game, "own", k)));
  return game.insurers.map((_, k) => {
    const rate = pooledRate(game, "own", k);
    return new Account(game, k, demandOf(game, k), penalty, rate > 0 ? { rate, density: densities[k]() } : undefined);
  });
}

/** A retention whose premium is too small to count stands for buying nothing. */
function finalRetention(account: Account, retention: number): number {
  const { top, demand, game, k } = account;
  if (retention === top && demand.end === "overflow") throw loadingOverflows(game.insurers[k]);
  if (retention >= top) return demand.leastCover;
  const peak = Math.max(...demand.grid.map((each) => account.margin(each).premium));
  const { premium } = account.margin(retention);
  return demand.end !== "max_loading" && premium < NEGLIGIBLE * peak ? demand.leastCover : retention;
}

function treatyOf(account: Account, retention: number): Treaty {
  const { game, k, demand, own } = account;
  const { loading, premium, expectedCeded } = demand.quote(retention);
  const corner = demand.end === "max_loading" ? "max_loading binds" : "buys nothing";
  const kind =
    retention === demand.leastCover ? corner : retention === 0 ? "full cover at no loading" : "interior optimum";
  // One model without a source of loss takes it out of the geometric mean, which is easily overlooked.
  const warnings = (["systemic", "own"] as const).flatMap((origin) => {
    const denier = trusted(game).find((model) => model[origin][k].rate === 0);
    const isExpected = game.insurers.some((model) => model[origin][k].rate > 0);
    return denier && isExpected
      ? [`its ${origin} losses are priced at 0, as the model of ${denier.name} has none`]
      : [];
  });
  return {
    name: game.insurers[k].name,
    retention,
    cover: account.cover(retention),
    loading,
    premium,
    expectedCeded,
    ownRate: own ? own.rate * own.density.mass() + game.ambiguity * account.margin(retention).ownCost : 0,
    status: [kind, ...warnings].join("; "),
  };
}

function densityAt(
  game: Game,
  compensator: (amounts: readonly number[]) => number,
  amounts: readonly number[],
): number {
  const logs = amounts.flatMap((amount, k) =>
    trusted(game).map(({ systemic }) => (amount < 0 ? -Infinity : systemic[k].severity?.logDensity(amount))),
  );
  if (logs.includes(Infinity)) {
    throw noAnswer("A severity's density is infinite at this very amount. Use an amount just beside it.", "x");
  }
  const value = compensator(amounts);
  return logs.includes(-Infinity) ? 0 : value;
}
