import { logSurvival } from "../../losses/far-tail";
import type { Loss } from "../../losses/loss";
import { clamp, logComplement } from "../../numerics/elementary";
import { noAnswer } from "../../refusal";
import type { Copula } from "./dependence";
import { trusted, type Game } from "./market";

/** One model's factor in the geometric mean: its copula's density at its own ranks, to the power of its weight. */
export interface CopulaModel {
  readonly copula: Copula;
  readonly marginals: readonly Loss[];
  weight: number;
}

/** The models with such a factor. Equal ones are joined. */
export function copulaModels(game: Game): CopulaModel[] {
  const models: CopulaModel[] = [];
  for (const { dependence: copula, systemic, weight } of trusted(game)) {
    if (copula.kind === "comonotonic" || copula.kind === "independent") continue;
    const marginals = systemic.map(({ severity }) => severity as Loss);
    const same = models.find((each) => each.copula === copula && each.marginals.every((m, k) => m === marginals[k]));
    if (same) same.weight += weight;
    else models.push({ copula, marginals, weight });
  }
  return models;
}

/** Refuses a marginal with so steep a pole that a part of its losses round to one amount, and so have no rank. */
export function checkRanks(models: readonly CopulaModel[]): void {
  for (const loss of new Set(models.flatMap(({ marginals }) => marginals))) {
    const unranked = loss.cdf(Math.max(loss.min * (1 + 1e-15), 1e-300)) + loss.survival(loss.max * (1 - 1e-15));
    if (unranked < 1e-4) continue;
    throw noAnswer(
      "A systemic_severity has so much probability at one end of its range that a copula cannot be integrated over " +
        "it. Give it a larger shape, or use comonotonic or independent.",
      "insurers",
    );
  }
}

/** A copula has no density at the very ends of a loss's range, so this is the nearest amount just inside them. */
export function justInside(models: readonly CopulaModel[], k: number, amount: number): number {
  return models.reduce((x, { marginals }) => {
    const { min, max } = marginals[k];
    const inner = clamp(x, min * (1 + 1e-9), max * (1 - 1e-9));
    return marginals[k].cdf(inner) < 1e-30 ? Math.max(inner, marginals[k].quantile(1e-30)) : inner;
  }, amount);
}

/** Whether a loss is at an end of its range, or beyond. */
export function isAtEnd(models: readonly CopulaModel[], k: number, amount: number): boolean {
  return models.some(({ marginals }) => amount <= marginals[k].min || amount >= marginals[k].max);
}

/** Each model's score for a loss of insurer k. */
export function scoresOf(models: readonly CopulaModel[], k: number, amount: number): number[] {
  return models.map(({ copula, marginals }) => {
    const below = Math.max(marginals[k].cdf(amount), 1e-300);
    if (below < 0.5) return copula.score(Math.log(below), Math.log1p(-below));
    const logAbove = Math.max(logSurvival(marginals[k], amount), -1e9);
    return copula.score(logComplement(Math.exp(logAbove), below), logAbove);
  });
}

/** The part of the factors' logarithm that belongs to one loss alone. */
export function logSingles(models: readonly CopulaModel[], scores: ArrayLike<number>): number {
  return models.reduce((total, { copula, weight }, j) => total + weight * copula.single(scores[j]), 0);
}

/** The rest of it, for `count` losses in two groups with these totals. */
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
