import type { Field } from "../cells/declaration";
import type { LossModel } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE } from "../core/domains";
import { DEFAULT_SEED, SEEDS } from "../core/numerics/random";

export const SEED = optional(number(SEEDS, "The seed of the random numbers, a whole number."), DEFAULT_SEED);
export const HORIZON = number(POSITIVE, "The length of the contract, in years.");
export const LOADING = number(NON_NEGATIVE, "The reinsurer's loading on expected recoveries: 0.2 is 20%.");

/** The last field of every report whose severity may be a claims list. */
export const ZEROS_LEFT_OUT: Field<{ severity: LossModel }> = [
  "How many zeros in the list of claims were left out.",
  ({ severity }) => severity.zerosLeftOut ?? 0,
];
