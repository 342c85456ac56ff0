// The market of Kroell, Jaimungal and Pesenti, "Optimal robust reinsurance with multiple insurers" (2024), section 2.
// Each insurer has a model of every insurer's losses, and the reinsurer gives each model a weight.
import { check, LIMIT, NON_NEGATIVE, POSITIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { badInput, badInputAt, brief, within } from "../../refusal";
import type { Dependence } from "../../dependence/copulas";

/** A compound Poisson process of losses. Its severity may be missing only where its rate is 0. */
export interface LossProcess {
  /** The expected number of losses a year. */
  readonly rate: number;
  /** The size of each loss. */
  readonly severity?: Loss;
}

/** An insurer in the reinsurer's game, with its model of every insurer's losses. */
export interface Insurer {
  /** Its name in results and refusals. */
  readonly name: string;
  /** γ, the aversion in its exponential utility, for each unit of money. */
  readonly riskAversion: number;
  /** π, the weight that the reinsurer gives to this insurer's model. The weights sum to 1. */
  readonly weight: number;
  /** ℓ, the limit of its excess of loss, or Infinity. */
  readonly limit: number;
  /** The highest loading that it may be charged, or Infinity. */
  readonly maxLoading: number;
  /** Its model of each insurer's loss in a systemic event, in the insurers' order. They all have the same rate. */
  readonly systemic: readonly LossProcess[];
  /** Its model of each insurer's own (idiosyncratic) losses, in the same order. */
  readonly own: readonly LossProcess[];
  /** Its model of how the losses in one systemic event depend on each other. */
  readonly dependence: Dependence;
}

/** What the insurers may buy: a quota share, or an excess of loss. */
export type ContractForm = "quota" | "xol";

/** A systemic event gives every insurer a loss, and an own loss hits one insurer. */
export type Source = "systemic" | "own";

/** What a refusal calls each of an insurer's inputs when it names a remedy. */
export interface InputNames {
  /** The name of the risk aversion. */
  readonly riskAversion: string;
  /** The name of the highest loading. */
  readonly maxLoading: string;
  /** The name of the rate of each source of losses. */
  readonly rate: Readonly<Record<Source, string>>;
  /** The name of the severity of each source of losses. */
  readonly severity: Readonly<Record<Source, string>>;
}

/** The insurers that buy from one reinsurer. */
export interface StackelbergMarket {
  /** The insurers, in the order that their models and the results follow. */
  readonly insurers: readonly Insurer[];
  /** The kind of contract that they all buy. */
  readonly form: ContractForm;
  /** For a caller whose users know the inputs by other names than those of `Insurer`. */
  readonly inputNames?: InputNames;
}

/** A market, with the reinsurer's attitude to ambiguity and to risk. */
export interface StackelbergGame extends StackelbergMarket {
  /** ε, the reinsurer's aversion to ambiguity, for each unit of money. */
  readonly ambiguity: number;
  /** m, the reinsurer's aversion to risk, for each unit of money (section 6). */
  readonly reinsurerAversion: number;
}

const FIELD_NAMES: InputNames = {
  riskAversion: "riskAversion",
  maxLoading: "maxLoading",
  rate: { systemic: "systemic rate", own: "own rate" },
  severity: { systemic: "systemic severity", own: "own severity" },
};

export const inputNamesOf = (market: StackelbergMarket): InputNames => market.inputNames ?? FIELD_NAMES;

/** One model's severity, with its exponent in a geometric mean. */
export interface WeightedSeverity {
  readonly severity: Loss;
  readonly weight: number;
}

/** The insurers to whose models the reinsurer gives any weight. */
export const weightedModels = ({ insurers }: StackelbergMarket): Insurer[] =>
  insurers.filter(({ weight }) => weight > 0);

/** The weighted geometric mean of the models' rates for insurer k's losses. */
export function pooledRate(market: StackelbergMarket, source: Source, k: number): number {
  return weightedModels(market).reduce((product, model) => product * model[source][k].rate ** model.weight, 1);
}

/** The distinct severities that the models give to insurer k's losses, each with its total weight. */
export function weightedSeverities(market: StackelbergMarket, source: Source, k: number): WeightedSeverity[] {
  const weights = new Map<Loss, number>();
  for (const model of weightedModels(market)) {
    const { severity } = model[source][k];
    if (severity) weights.set(severity, (weights.get(severity) ?? 0) + model.weight);
  }
  return Array.from(weights, ([severity, weight]) => ({ severity, weight }));
}

/** Whether every model with weight gives insurers k and l the same severity. */
export function haveSameSeverity({ insurers }: StackelbergMarket, source: Source, k: number, l: number): boolean {
  return insurers.every((model) => model.weight === 0 || model[source][k].severity === model[source][l].severity);
}

/** A value for each insurer. It is computed only once for insurers that have the same severity. */
export function perSeverity<T>(market: StackelbergMarket, source: Source, compute: (k: number) => T): T[] {
  const values: T[] = [];
  market.insurers.forEach((_, k) => {
    const first = values.findIndex((_, l) => haveSameSeverity(market, source, k, l));
    values.push(first < 0 ? compute(k) : values[first]);
  });
  return values;
}

/** The losses that insurer k expects under its own model: equation (3). */
export function expectedProcesses({ insurers }: StackelbergMarket, k: number): Required<LossProcess>[] {
  return [insurers[k].systemic[k], insurers[k].own[k]].flatMap(({ rate, severity }) =>
    rate > 0 && severity ? [{ rate, severity }] : [],
  );
}

/** Weights that were divided by their total may still miss 1 by rounding. */
const WEIGHT_ROUNDING = 1e-9;

/** Refuses a market that does not have the shape that `Market` describes. */
export function checkMarket({ insurers, form }: StackelbergMarket): void {
  if (form !== "quota" && form !== "xol") throw badInputAt("form", `is ${String(form)}, but must be quota or xol.`);
  for (const insurer of insurers) {
    within(
      () => insurer.name,
      () => checkInsurer(insurer, insurers.length),
    );
  }
  const total = sum(insurers.map(({ weight }) => weight));
  if (!(Math.abs(total - 1) <= WEIGHT_ROUNDING))
    throw badInputAt("insurers", `has weights that sum to ${brief(total)}, but they must sum to 1.`);
}

function checkInsurer(insurer: Insurer, count: number): void {
  check("riskAversion", insurer.riskAversion, POSITIVE);
  check("weight", insurer.weight, NON_NEGATIVE);
  check("limit", insurer.limit, LIMIT);
  check("maxLoading", insurer.maxLoading, LIMIT);
  for (const source of ["systemic", "own"] as const) {
    if (insurer[source].length !== count) throw badInputAt(source, `must have an entry for each of ${count} insurers.`);
    for (const { rate, severity } of insurer[source]) {
      check(FIELD_NAMES.rate[source], rate, NON_NEGATIVE);
      if (rate > 0 && !severity) throw badInputAt(source, "has a rate above 0 without a severity. Give one.");
      if (severity && !hasDensity(severity)) throw badInputAt(source, "has a severity without a density. Fit a model.");
    }
  }
  if (insurer.systemic.some(({ rate }) => rate !== insurer.systemic[0].rate))
    throw badInput("A systemic event hits every insurer, so its model must give them all the same systemic rate.");
}

const hasDensity = perObject((severity: Loss) => severity.parts().atoms.probabilities.every((p) => !(p > 0)));
