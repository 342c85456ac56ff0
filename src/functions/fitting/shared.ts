import type { Field } from "../../cells/declaration";
import type { Claims } from "../../cells/listing-parameters";
import { optional } from "../../cells/parameter";
import { limit, money } from "../../cells/value-parameters";
import type { Hawkes, NegativeBinomial, Poisson } from "../../core/arrivals/arrivals";
import { NON_NEGATIVE } from "../../core/domains";
import type { SeverityDraw } from "../../core/fitting/draws";
import { contradictionOf } from "../../core/fitting/largest-claims";
import type { SeverityFit } from "../../core/fitting/severity";
import { noAnswer } from "../../core/refusal";
import { shortAmount } from "../../wording/amounts";
import { instantiate, type Model } from "../../notation/model";
import { HAWKES, NEGBIN, POISSON } from "../../notation/models/arrivals";
import { specFor } from "../../notation/read";

export const THRESHOLD = optional(
  money(NON_NEGATIVE, "The reporting threshold. Claims below it are left out, and the rest are conditional on it."),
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

/** What a field holds when there is nothing to report. */
export const NONE = "none";

/** A figure that depends on the number of claims, which a table of amounts and probabilities does not give. */
export function sampled<T>({ fromTable }: Claims, compute: () => T): T {
  if (!fromTable) return compute();
  throw noAnswer(
    "A table of probabilities has no sample size, so no standard errors or draws. Give the claims.",
    "claims",
  );
}

/** The field `draws` of a fit: a column of model text. */
export function drawsField<R>(sameAs: string, models: (result: R) => string[]): Field<R> {
  return [
    `A column of 200 models, each fitted to a seeded sample from this one with the same ${sameAs}.`,
    (result) => models(result).map((text) => [text]),
    "table",
  ];
}

/** The fitted family, not conditioned on the threshold. */
export function groundUpModel({ family, parameters }: SeverityDraw): Model<"loss"> {
  return instantiate(specFor(family, "loss"), parameters);
}

/** The loss that the claims fitted come from, so it starts at the threshold. */
export function reportedModel(fit: SeverityDraw): Model<"loss"> {
  return conditionedModel(groundUpModel(fit), fit.sample.threshold);
}

export function conditionedModel(model: Model<"loss">, threshold: number): Model<"loss"> {
  return threshold > Math.max(0, model.value.min)
    ? instantiate(specFor("truncated", "loss"), [model, threshold])
    : model;
}

export function arrivalsText(arrivals: Poisson | NegativeBinomial | Hawkes): string {
  if (arrivals.kind === "poisson") return instantiate(POISSON, [arrivals.rate]).text();
  if (arrivals.kind === "negbin") return instantiate(NEGBIN, [arrivals.mean, arrivals.variance]).text();
  const { base, decay, linear, constant, start } = arrivals;
  return instantiate(HAWKES, [base, decay, linear, constant, start]).text();
}

/** What a user must know before pricing with a fit. Solvers need its moments, and a bounded fit gives away the cover above its end. */
export function statusOf(fit: SeverityFit): string {
  const { tail, max } = fit.loss;
  const ending =
    tail.index <= 2
      ? `, with an infinite ${tail.index <= 1 ? "mean" : "variance"}`
      : max < Infinity
        ? ", with a largest possible loss"
        : "";
  const contradiction = contradictionOf(fit);
  if (!contradiction) return `fitted${ending}`;
  const { observed, expected } = contradiction;
  return (
    `fitted${ending}, but it contradicts the largest claims: its tail is too ${expected < observed ? "light" : "heavy"}. ` +
    `It expects ${shortAmount(expected, 2)} claims as large as the largest${observed > 1 ? ` ${observed}` : ""}`
  );
}
