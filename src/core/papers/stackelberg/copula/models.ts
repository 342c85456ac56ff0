// Under copulas, the geometric mean of the models' joint densities is the product of the insurers' pooled densities
// and of one factor for each model: its copula's density at its own ranks of the losses, to the power of its weight.
import { logSurvival } from "../../../losses/far-tail";
import type { Loss } from "../../../losses/loss";
import { clamp, logComplement } from "../../../numerics/elementary";
import { noAnswer, type Refusal } from "../../../refusal";
import type { Copula } from "../../../dependence/copulas";
import { inputNamesOf, weightedModels, type StackelbergMarket } from "../market";

/** Amounts below this, or within the second figure's share of an end of the range, round to that end. */
const LEAST_AMOUNT = 1e-300;
const ROUNDING = 1e-15;

/** The most probability that may round to an end. It is the least error that a sampled integral ever claims. */
const MOST_UNRANKED = 1e-4;

/** In place of an end of its range, a loss is moved inwards by this share, and to at least this rank. */
const JUST_INSIDE = { share: 1e-9, rank: 1e-30 };

/** Floors that keep a score finite where a rank underflows, or lies beyond a model's largest loss. */
const LEAST_RANK = 1e-300;
const LEAST_LOG_SURVIVAL = -1e9;

/** One model's factor in the geometric mean. */
export interface CopulaModel {
  readonly copula: Copula;
  readonly marginals: readonly Loss[];
  weight: number;
}

/** The models whose factor is not 1. Equal models are joined. */
export function copulaModels(market: StackelbergMarket): CopulaModel[] {
  const models: CopulaModel[] = [];
  for (const { dependence: copula, systemic, weight } of weightedModels(market)) {
    if (copula.kind === "comonotonic" || copula.kind === "independent") continue;
    const marginals = systemic.map(({ severity }) => severity as Loss);
    const same = models.find((each) => each.copula === copula && each.marginals.every((m, k) => m === marginals[k]));
    if (same) same.weight += weight;
    else models.push({ copula, marginals, weight });
  }
  return models;
}

/** Refuses a marginal with so steep a pole that a part of its losses round to one amount, and so have no rank. */
export function checkRanks(market: StackelbergMarket, models: readonly CopulaModel[]): void {
  for (const loss of new Set(models.flatMap(({ marginals }) => marginals))) {
    const atLowerEnd = loss.cdf(Math.max(loss.min * (1 + ROUNDING), LEAST_AMOUNT));
    if (atLowerEnd + loss.survival(loss.max * (1 - ROUNDING)) < MOST_UNRANKED) continue;
    throw noAnswer(
      `A ${inputNamesOf(market).severity.systemic} has so much probability at one end of its range that a copula ` +
        "cannot be integrated over it. Give it a larger shape, or use comonotonic or independent.",
      "insurers",
    );
  }
}

export function cannotIntegrateCopula(): Refusal {
  return noAnswer(
    "The copula is too near comonotonic, or the reinsurer's cost lies too far in its tail, to integrate accurately. " +
      "Use comonotonic, independent or a weaker copula, or lower the limits, ambiguity or reinsurerAversion.",
    "dependence",
  );
}

/** A copula has no density at the very ends of a loss's range, so this is the nearest amount just inside them. */
export function justInside(models: readonly CopulaModel[], k: number, amount: number): number {
  const { share, rank } = JUST_INSIDE;
  return models.reduce((x, { marginals }) => {
    const { min, max } = marginals[k];
    const inner = clamp(x, min * (1 + share), max * (1 - share));
    return marginals[k].cdf(inner) < rank ? Math.max(inner, marginals[k].quantile(rank)) : inner;
  }, amount);
}

/** Whether a loss of insurer k is at an end of its range, or beyond. */
export function isAtEnd(models: readonly CopulaModel[], k: number, amount: number): boolean {
  return models.some(({ marginals }) => amount <= marginals[k].min || amount >= marginals[k].max);
}

/** Each model's score for a loss of insurer k. */
export function scoresOf(models: readonly CopulaModel[], k: number, amount: number): number[] {
  return models.map(({ copula, marginals }) => {
    const below = Math.max(marginals[k].cdf(amount), LEAST_RANK);
    if (below < 0.5) return copula.score(Math.log(below), Math.log1p(-below));
    const logAbove = Math.max(logSurvival(marginals[k], amount), LEAST_LOG_SURVIVAL);
    return copula.score(logComplement(Math.exp(logAbove), below), logAbove);
  });
}

/** The part of the logarithm of the models' factors that depends on one loss alone, from that loss's scores. */
export function logSingles(models: readonly CopulaModel[], scores: ArrayLike<number>): number {
  let total = 0;
  for (let j = 0; j < models.length; j++) total += models[j].weight * models[j].copula.single(scores[j]);
  return total;
}

/** The rest of that logarithm, for `count` losses in two groups, from each group's total scores. */
export function logJoint(
  models: readonly CopulaModel[],
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  count: number,
): number {
  let total = 0;
  for (let j = 0; j < models.length; j++) {
    const { copula, weight } = models[j];
    total += weight * copula.joint(copula.combine(first[j], second[j]), count);
  }
  return total;
}
