import type { Field } from "../cells/declaration";
import type { LossModel } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { principleOrCurve } from "../cells/price-parameters";
import { number } from "../cells/value-parameters";
import { PRINCIPLES } from "../core/contracts/premium";
import { NON_NEGATIVE, POSITIVE } from "../core/domains";
import { DEFAULT_SEED, SEEDS } from "../core/numerics/random";

export const SEED = optional(number(SEEDS, "The seed of the random numbers, a whole number."), DEFAULT_SEED);
export const HORIZON = number(POSITIVE, "The length of the contract, in years.");
export const LOADING = number(NON_NEGATIVE, "The reinsurer's loading on expected recoveries: 0.2 is 20%.");
export const PRINCIPLE = principleOrCurve(`The premium principle: ${PRINCIPLES.join(", ")}. Or a pricecurve(…).`);
export const PRINCIPLE_LOADING =
  "The principle's parameter: a loading, an aversion, Wang's shift or the exponent of ph. Leave it out for net or a curve.";

/** The fields of every report whose severity may be a claims list. */
export const LEFT_OUT_OF_LIST: Record<string, Field<{ severity: LossModel }>> = {
  zeros_left_out: ["How many zeros in the list of claims were left out.", ({ severity }) => severity.zerosLeftOut ?? 0],
  totals_left_out: [
    "How many totals and subtotals in it were left out.",
    ({ severity }) => severity.totalsLeftOut ?? 0,
  ],
};

/** The 5 MB that Excel on the web passes at once, less a margin, and the rows of a path that always fit it. */
export const PAYLOAD_BYTES = 5_000_000;
export const MOST_PATH_ROWS = 75_000;

/** Statements in one cell, or "none". */
export const oneToALine = (statements: readonly string[]): string => statements.join("\n") || "none";

/** A result with a sentence on each thing in its tables that was not used. */
export interface Noted {
  readonly notes: readonly string[];
}

/** The field that gives those sentences. A whole report leaves it out. */
export const NOTES: Field<Noted> = [
  'What in the tables was not used, and what became of the units in their headers, or "none".',
  ({ notes }) => oneToALine(notes),
  "table",
];

/** A status from the sentences that the user should read. */
export function statusFrom(notes: readonly string[]): string {
  return notes.join(" ") || "ok";
}
