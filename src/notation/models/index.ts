import type { ModelSpec } from "../model";
import { ARRIVALS } from "./arrivals";
import { BUILT_LOSSES, DISCRETE, LISTING } from "./built-losses";
import { CONTRACTS } from "./contracts";
import { DEPENDENCES } from "./dependence";
import { ENVIRONMENTS } from "./environment";
import { FAMILIES } from "./families";
import { PRICECURVE } from "./prices";
import { UTILITIES } from "./utilities";

export { POISSON } from "./arrivals";

export const MODELS: readonly ModelSpec[] = [
  ...FAMILIES,
  ...BUILT_LOSSES,
  LISTING,
  DISCRETE,
  ...ARRIVALS,
  ...CONTRACTS,
  ...UTILITIES,
  ...DEPENDENCES,
  ...ENVIRONMENTS,
  PRICECURVE,
];

const BY_NAME = new Map(MODELS.map((spec) => [spec.name, spec]));

export function modelNamed(name: string): ModelSpec | undefined {
  return BY_NAME.get(name);
}
