// Whether draws were made from a model. A fit's draws lie on both sides of it, in the number of claims and in their size.
import { expectedCount, type ClaimsModel } from "../../arrivals/claims-model";
import { caught, Refusal } from "../../refusal";
import { percentile } from "../compare-models";

/** Fewer models are someone's own scenarios, which may all lie to one side. */
export const FEWEST_DRAWS = 50;
/** A model's figure must not be among this share of the draws' at either end. */
const AT_END = 0.05;
/** Figures that the draws hardly vary, such as a cap or a standard settlement, may differ by this share. */
const ROUNDING = 0.01;
/** The chances with which the claims that are compared are exceeded. */
const CHANCES = [0.5, 0.1, 0.01];

/** A model's claims a year, and then the sizes of its claims from the median up. */
export type Profile = readonly number[];

/** @param factor What its claims were multiplied by, which is undone. */
export function profileOf(model: ClaimsModel, factor: number): Profile | undefined {
  const profile = caught(() => [
    expectedCount(model),
    ...CHANCES.map((chance) => model.severity.quantile(1 - chance, chance) / factor),
  ]);
  return profile instanceof Refusal ? undefined : profile;
}

const spreadOf = (draws: readonly Profile[], figure: number): number[] => draws.map((draw) => draw[figure]);

export function liesAmong(model: Profile, draws: readonly Profile[]): boolean {
  return model.every((value, figure) => {
    const spread = spreadOf(draws, figure);
    const least = (1 - ROUNDING) * percentile(spread, AT_END);
    const most = (1 + ROUNDING) * percentile(spread, 1 - AT_END);
    return value >= least && value <= most;
  });
}

/** How many times the model's median claim is that of the draws, or theirs is the model's. */
export function sizesApart(model: Profile, draws: readonly Profile[]): number {
  const ratio = model[1] / percentile(spreadOf(draws, 1), 0.5);
  return Math.max(ratio, 1 / ratio);
}
