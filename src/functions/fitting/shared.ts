import type { Claims } from "../../cells/listing-parameters";
import { optional } from "../../cells/parameter";
import { limit, number } from "../../cells/value-parameters";
import { NON_NEGATIVE } from "../../core/domains";
import type { SeverityFit } from "../../core/fitting/severity";
import { noAnswer } from "../../core/refusal";
import { instantiate, type Model } from "../../notation/model";
import { specFor } from "../../notation/read";

export const THRESHOLD = optional(
  number(NON_NEGATIVE, "The reporting threshold. Claims below it are left out, and the rest are conditional on it."),
  0,
);
export const POLICY_LIMIT = optional(
  limit("The policy limit. A claim at or above it is known only to have reached it."),
  Infinity,
);

export const EXAMPLE_CLAIMS = [[310, 1250, 480, 95, 2700, 640, 12400, 890, 170, 5200, 1800, 420]];

interface Listed {
  readonly listing: { readonly zerosLeftOut: number; readonly totalsLeftOut: number; readonly rowsSkipped: number };
}

export const LEFT_OUT: Record<string, readonly [help: string, value: (result: Listed) => number]> = {
  zeros_left_out: ["How many claims of 0 were left out.", ({ listing }) => listing.zerosLeftOut],
  totals_left_out: ["How many totals and subtotals were left out.", ({ listing }) => listing.totalsLeftOut],
  rows_skipped: ["How many titles, headers and empty rows were.", ({ listing }) => listing.rowsSkipped],
};

/** A standard error, which a table of amounts and probabilities cannot give. */
export function sampled({ fromTable }: Claims, error: () => number): number {
  if (!fromTable) return error();
  throw noAnswer("A table of probabilities has no sample size, so no standard errors. Give the claims.", "claims");
}

/** The fitted family, not conditioned on the threshold. */
export function groundUpModel({ family, parameters }: SeverityFit): Model<"loss"> {
  return instantiate(specFor(family, "loss"), parameters);
}

/** The loss that the claims fitted come from, so it starts at the threshold. */
export function reportedModel(fit: SeverityFit): Model<"loss"> {
  const { threshold } = fit.sample;
  const model = groundUpModel(fit);
  return threshold > Math.max(0, fit.loss.min) ? instantiate(specFor("truncated", "loss"), [model, threshold]) : model;
}

/** Solvers need these moments, and a bounded fit puts no price on cover above its end. */
export function statusOf({ loss }: SeverityFit): string {
  if (loss.tail.index <= 2) return `fitted, with an infinite ${loss.tail.index <= 1 ? "mean" : "variance"}`;
  return loss.max < Infinity ? "fitted, with a largest possible loss" : "fitted";
}
