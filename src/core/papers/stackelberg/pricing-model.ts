// The model under which the reinsurer prices (Kroell et al., Theorems 4.4 and 6.2). Its compensators are the weighted
// geometric means of the insurers' compensators, raised by an exponential of what is ceded. Each density here is such
// a compensator divided by its total, the reinsurer's rate of that kind of loss.
import { check, REAL, wholeNumbers } from "../../domains";
import { badInput, noAnswer } from "../../refusal";
import type { Compensator, SystemicIntegral } from "./cost/cost";
import { ceded, type Cover } from "./cost/cover";
import type { Penalty } from "./cost/penalty";
import { inputNamesOf, pooledRate, weightedSeverities, type StackelbergMarket, type Source } from "./market";
import { pooledLogDensity } from "./pooling/pooled-density";

/** Densities under the reinsurer's model. An insurer is given by its index in the market, from 0. */
export interface PricingModel {
  /** The density of the insurer's own losses at x: ϱₖ(x) over its integral. */
  ownDensity(insurer: number, x: number): number;
  /** The density of the insurer's loss in a systemic event, with the other insurers' losses integrated out. */
  systemicDensity(insurer: number, x: number): number;
  /** The joint density of two insurers' losses x and y in a systemic event, with any others integrated out. */
  jointDensity(insurer: number, secondInsurer: number, x: number, y: number): number;
}

interface Solution {
  readonly penalty: Penalty;
  readonly integral: SystemicIntegral;
  readonly treaties: readonly { readonly name: string; readonly cover: Cover; readonly ownRate: number }[];
  readonly systemicRate: number;
}

export function pricingModel(
  market: StackelbergMarket,
  { penalty, integral, treaties, systemicRate }: Solution,
): PricingModel {
  const covers = treaties.map(({ cover }) => cover);
  const indices = wholeNumbers(0, treaties.length - 1);
  const rateName = inputNamesOf(market).rate;

  /** Whether every model allows insurer k a loss of this amount. It refuses an amount at a pole of a density. */
  const isPossible = (source: Source, k: number, amount: number, argument: string): boolean => {
    if (check(argument, amount, REAL) < 0) return false;
    const logs = weightedSeverities(market, source, k).map(({ severity }) => severity.logDensity(amount));
    if (!logs.includes(Infinity)) return !logs.includes(-Infinity);
    throw noAnswer("A severity's density is infinite at this very amount. Use an amount just beside it.", argument);
  };

  const compensators = new Map<string, Compensator>();
  const systemic = (insurers: readonly number[], amounts: readonly number[]): number => {
    if (systemicRate === 0) {
      throw noAnswer(
        `The reinsurer's model has no systemic losses. Give each a ${rateName.systemic} above 0.`,
        "insurers",
      );
    }
    const possible = insurers.map((k, i) => isPossible("systemic", k, amounts[i], i === 0 ? "x" : "y"));
    const compensator = compensators.get(String(insurers)) ?? integral.compensator(covers, insurers);
    compensators.set(String(insurers), compensator);
    return possible.includes(false) ? 0 : (pooledRate(market, "systemic", 0) / systemicRate) * compensator(amounts);
  };

  return {
    ownDensity(k, x) {
      const { name, cover, ownRate } = treaties[check("insurer", k, indices)];
      if (ownRate === 0) {
        throw noAnswer(
          `The reinsurer's model has no own losses for ${name}. Every model with weight must give them an ` +
            `${rateName.own} above 0.`,
          "insurers",
        );
      }
      if (!isPossible("own", k, x, "x")) return 0;
      const logPooled = pooledLogDensity(weightedSeverities(market, "own", k), x);
      return (pooledRate(market, "own", k) / ownRate) * Math.exp(logPooled + penalty.logDistortion(ceded(cover, x)));
    },
    systemicDensity: (k, x) => systemic([check("insurer", k, indices)], [x]),
    jointDensity(k, l, x, y) {
      if (treaties.length === 1) throw badInput("There is only one insurer. Leave y out.", "y");
      if (check("insurer", k, indices) === check("secondInsurer", l, indices))
        throw badInput("A joint density needs two different insurers. Name another, or leave y out.", "secondInsurer");
      return systemic([k, l], [x, y]);
    },
  };
}
