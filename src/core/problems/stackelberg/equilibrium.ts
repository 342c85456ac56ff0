import { lazy } from "../../memo";
import { sum } from "../../numerics/elementary";
import { badInput, brief, noAnswer } from "../../refusal";
import { climb } from "./climb";
import { demandOf, loadingOverflows } from "./demand";
import { checkCost, checkPremium } from "./existence";
import { Penalty, type Cover, type Exposure } from "./exposure";
import { forEachAlike, ownView, pooledRate, trusted, type Game } from "./market";
import { Account, Objective, type Point } from "./objective";
import { search } from "./search";
import { checkDependence, NO_EXPOSURE, pooledDensity, systemicExposure } from "./systemic";

/** What the adaptive rules in one dimension are good for. */
const ADAPTIVE_ERROR = 1e-10;

/** Two rules must agree this closely, and a sample's standard error must be below the other figure. */
const MOST_RULE_ERROR = 1e-8;
const MOST_SAMPLE_ERROR = 0.05;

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
  let objective = new Objective(accounts, rate > 0 ? systemicExposure(game, penalty) : NO_EXPOSURE, rate);
  let point = solve(objective);
  let error = 0;
  while (objective.exposure.finer) {
    const finer = new Objective(accounts, objective.exposure.finer(), rate);
    error = discrepancy(objective, point, finer.exposure);
    if (error <= MOST_RULE_ERROR && !finer.isRough) break;
    objective = finer;
    point = error < (finer.isRough ? 0.5 : 0.01) ? climb(finer, finer.at(point.retentions)) : solve(finer);
  }
  if (objective.isRough) error = standardError(objective, point);

  // Past the end of its grid, an insurer's premium is too small to count.
  const retentions = accounts.map(({ top, demand }, k) => {
    if (point.retentions[k] === top && demand.end === "overflow") throw loadingOverflows(insurers[k]);
    return point.retentions[k] < top ? point.retentions[k] : demand.leastCover;
  });
  const { value, systemic } = objective.at(retentions, point);
  const { exposure } = objective;
  const covers = objective.covers(retentions);
  const systemicRate = rate * exposure.mass() + ambiguity * systemic.value;
  const compensator = lazy(() => exposure.compensator(covers));
  return {
    treaties: accounts.map((account, k) => treatyOf(account, retentions[k])),
    systemicRate,
    gain: value,
    integrationError: Math.max(error, ADAPTIVE_ERROR),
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

/** The largest relative difference that another rule makes to the systemic rate, the cost, or a first-order condition. */
function discrepancy(objective: Objective, point: Point, other: Pick<Exposure, "mass" | "cost">): number {
  return Math.max(...deviations(objective, point, other).map(Math.abs));
}

function deviations(objective: Objective, point: Point, other: Pick<Exposure, "mass" | "cost">): number[] {
  const { exposure, rate, accounts } = objective;
  const { retentions, margins, systemic } = point;
  const cost = other.cost(objective.covers(retentions));
  if (cost.value === Infinity) return [Infinity];
  const relative = (value: number, known: number, size: number): number =>
    value === known ? 0 : (value - known) / size;
  return [
    relative(other.mass(), exposure.mass(), exposure.mass()),
    relative(rate * cost.value, systemic.value, Math.max(systemic.value, 1e8 * point.noise)),
    ...accounts.map(({ top }, k) => {
      const size = Math.max(systemic.savings[k], Math.abs(margins[k].slope), margins[k].premium / top);
      return retentions[k] < top ? relative(rate * cost.savings[k], systemic.savings[k], size) : 0;
    }),
  ];
}

/** The largest standard error among the same quantities, from the spread of a sample's batches. */
function standardError(objective: Objective, point: Point): number {
  const batches = (objective.exposure.batches?.() ?? []).map((batch) => deviations(objective, point, batch));
  const variances = batches[0].map((_, i) => sum(batches.map((each) => each[i] ** 2)) / (batches.length - 1));
  const error = Math.sqrt(Math.max(...variances) / batches.length);
  if (error <= MOST_SAMPLE_ERROR) return error;
  throw noAnswer(
    `The cost lies so far in the copula's tail that its integral has a relative error of ${brief(Number(error.toPrecision(2)) || Infinity)}. ` +
      "Lower the ambiguity, set limits, or use comonotonic or independent.",
    "dependence",
  );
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
