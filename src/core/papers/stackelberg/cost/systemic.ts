// Chooses the rule for integrating over the systemic losses that suits their dependence.
import { badInput, brief, noAnswer } from "../../../refusal";
import { checkRanks, copulaModels } from "../copula/models";
import { pairIntegrals } from "../copula/pair";
import { MOST_COPULA_INSURERS, sampledIntegrals } from "../copula/sampled";
import { perSeverity, weightedModels, type StackelbergMarket } from "../market";
import { pooledDensity } from "../pooling/pooled-density";
import { comonotonicIntegrals } from "./comonotonic";
import type { SystemicIntegral } from "./cost";
import { independentIntegral } from "./independent";
import type { Penalty } from "./penalty";

export const NO_SYSTEMIC_LOSSES: SystemicIntegral = {
  mass: () => 0,
  cost: (covers) => ({ value: 0, savings: covers.map(() => 0) }),
  compensator: () => () => 0,
};

/** The market's rule under any penalty. The work that does not depend on the penalty is done once. */
export function systemicIntegrals(market: StackelbergMarket): (penalty: Penalty) => SystemicIntegral {
  const { insurers, form } = market;
  if (insurers.length === 1 || weightedModels(market)[0].dependence.kind === "comonotonic")
    return comonotonicIntegrals(market, pooledDensity(market, "systemic", 0));
  const densities = perSeverity(market, "systemic", (k) => pooledDensity(market, "systemic", k));
  const models = copulaModels(market);
  if (models.length === 0) return (penalty) => independentIntegral(densities, penalty);
  checkRanks(market, models);
  if (insurers.length > 2) return sampledIntegrals(market, densities, models);
  const hasLimit = insurers.map(({ limit }) => form === "xol" && limit < Infinity);
  return pairIntegrals({ densities, models, hasLimit });
}

/** Refuses dependences that do not fit each other or the number of insurers. */
export function checkDependence(market: StackelbergMarket): void {
  const count = market.insurers.length;
  if (count === 1) return;
  const models = weightedModels(market);
  const comonotonic = models.find(({ dependence }) => dependence.kind === "comonotonic");
  for (const { name, dependence } of models) {
    if (dependence.kind === "comonotonic") continue;
    if (comonotonic) {
      throw noAnswer(
        `The model of ${comonotonic.name} is comonotonic and that of ${name} is not, so no systemic event is ` +
          "possible under both. Give both a copula, such as gumbel(5), or make both comonotonic.",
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
