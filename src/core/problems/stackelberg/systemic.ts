import { badInput, brief, noAnswer } from "../../refusal";
import { comonotonicExposure } from "./comonotonic";
import { checkRanks, copulaModels } from "./copula-models";
import { pairExposure } from "./copula-pair";
import { MOST_COPULA_INSURERS, sampledExposure } from "./copula-sample";
import type { Copula } from "./dependence";
import type { Exposure, Penalty } from "./exposure";
import { independentExposure } from "./independent";
import { forEachAlike, sharesOf, trusted, type Game, type Origin } from "./market";
import { PooledDensity } from "./pooled";
import { RankTable } from "./rank-table";

export const NO_EXPOSURE: Exposure = {
  mass: () => 0,
  cost: (covers) => ({ value: 0, savings: covers.map(() => 0) }),
  compensator: () => () => 0,
};

/** The geometric mean of the models' densities for insurer k's losses. */
export function pooledDensity(game: Game, origin: Origin, k: number): PooledDensity {
  const density = new PooledDensity(sharesOf(game, origin, k));
  if (density.mass() > 1e-250) return density;
  throw noAnswer(
    `The models have no size of ${origin} loss in common for ${game.insurers[k].name}, so the reinsurer cannot ` +
      `weigh them together. Check that every ${origin}_severity is in the same unit, and that their ranges overlap.`,
    "insurers",
  );
}

/** Refuses dependences that do not fit each other or the number of insurers. */
export function checkDependence(game: Game): void {
  const count = game.insurers.length;
  if (count === 1) return;
  const models = trusted(game);
  const onLine = models.find(({ dependence }) => dependence.kind === "comonotonic");
  for (const { name, dependence } of models) {
    if (dependence.kind === "comonotonic") continue;
    if (onLine) {
      throw noAnswer(
        `The model of ${onLine.name} is comonotonic and that of ${name} is not, so no systemic event is possible ` +
          "under both. Give both a copula, such as gumbel(5), or make both comonotonic.",
        "insurers",
      );
    }
    if (dependence.kind !== "independent" && count > MOST_COPULA_INSURERS) {
      throw badInput(
        `A ${dependence.kind} copula takes at most ${MOST_COPULA_INSURERS} insurers, and there are ${count}. ` +
          "Use comonotonic or independent, or group the insurers.",
        "insurers",
      );
    }
    if (dependence.kind === "gaussian" && 1 + (count - 1) * dependence.parameter <= 0) {
      throw badInput(
        `The dependence of ${name} has rho ${dependence.parameter}, but ${count} losses cannot all be so opposed. ` +
          `Give a rho above ${brief(-1 / (count - 1))}.`,
      );
    }
  }
}

/** The way of integrating over the systemic losses that suits their dependence. */
export function systemicExposure(game: Game, penalty: Penalty): Exposure {
  const { insurers, form } = game;
  const dependences = trusted(game).map(({ dependence }) => dependence);
  if (insurers.length === 1 || dependences[0].kind === "comonotonic") {
    return comonotonicExposure(game, pooledDensity(game, "systemic", 0), penalty);
  }
  const densities = forEachAlike(game, "systemic", (k) => pooledDensity(game, "systemic", k));
  const models = copulaModels(game);
  if (models.length === 0) return independentExposure(densities, penalty);
  checkRanks(models);
  if (insurers.length === 2) {
    const capped = insurers.map(({ limit }) => form === "xol" && limit < Infinity);
    return pairExposure(densities, models, capped, penalty);
  }
  const tables = forEachAlike(game, "systemic", (k) => new RankTable(densities[k], models, k));
  // The weakest copula of each family is the widest, so no event has a large weight.
  const proposals = (dependences as Copula[])
    .sort((a, b) => Math.abs(a.parameter) - Math.abs(b.parameter))
    .filter((copula, i, all) => all.findIndex(({ kind }) => kind === copula.kind) === i);
  return sampledExposure({ tables, models, proposals }, penalty);
}
