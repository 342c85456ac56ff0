import type { ModelSpec } from "../model";
import { ARRIVALS } from "./arrivals";
import { BUILT_LOSSES, DISCRETE, LISTING } from "./built-losses";
import { CONTRACTS } from "./contracts";
import { FAMILIES } from "./families";

export { POISSON } from "./arrivals";

export const MODELS: readonly ModelSpec[] = [
  ...FAMILIES,
  ...BUILT_LOSSES,
  LISTING,
  DISCRETE,
  ...ARRIVALS,
  ...CONTRACTS,
];

const BY_NAME = new Map(MODELS.map((spec) => [spec.name, spec]));

export function modelNamed(name: string): ModelSpec | undefined {
  return BY_NAME.get(name);
}
