import { defineFunction, defineReport, FIELD, type Value } from "../../cells/declaration";
import { claimsAndRecoveries, type ClaimsAndRecoveries } from "../../cells/listing-parameters";
import { choice } from "../../cells/value-parameters";
import { drawMany, refitter } from "../../core/fitting/draws";
import { observe } from "../../core/fitting/sample";
import {
  FITTED_FAMILIES,
  fitSeverity,
  rankFamilies,
  type FittedFamily,
  type SeverityFit,
} from "../../core/fitting/severity";
import { badInput, caught } from "../../core/refusal";
import { specFor } from "../../notation/read";
import {
  drawsField,
  EXAMPLE_CLAIMS,
  groundUpModel,
  LEFT_OUT,
  POLICY_LIMIT,
  reportedModel,
  sampled,
  statusOf,
  THRESHOLD,
} from "./shared";

interface Solution extends SeverityFit {
  readonly listing: ClaimsAndRecoveries;
}

type Fields = Record<string, readonly [help: string, value: (fit: Solution) => number | string]>;

const MODEL: Fields = {
  model: ["The loss given that it reaches the threshold, as text.", (fit) => reportedModel(fit).text()],
};

const STATISTICS: Fields = {
  loglik: ["The log-likelihood.", ({ loglik }) => loglik],
  aic: ["Akaike's criterion; lower is better.", ({ aic }) => aic],
  bic: ["Schwarz's criterion; lower is better.", ({ bic }) => bic],
  ks: ["The Kolmogorov–Smirnov distance.", ({ goodness }) => goodness().ks],
  anderson_darling: ["The Anderson–Darling statistic.", ({ goodness }) => goodness().andersonDarling],
};

const COUNTS: Fields = {
  count: ["How many claims were fitted, the censored ones included.", ({ sample }) => sample.count],
  censored: ["How many were at or above the limit.", ({ sample }) => sample.censored],
  below_threshold: [
    "How many were below the threshold.",
    ({ listing, sample }) => listing.amounts.length + listing.recoveries - sample.count,
  ],
  ...LEFT_OUT,
};

const OF_ANY_FAMILY: Fields = {
  ...STATISTICS,
  ...COUNTS,
  ground_up_model: ["The family alone, not conditioned on the threshold.", (fit) => groundUpModel(fit).text()],
  status: [
    "In words, whether the fit has an infinite moment or a largest possible loss, or contradicts the largest claims.",
    statusOf,
  ],
};

const parametersOf = (family: FittedFamily): string[] => Object.keys(specFor(family, "loss").slots);

/** Each parameter is followed by its standard error. */
function parameterFields(names: readonly string[]): Fields {
  const fields: Fields = {};
  for (const name of names) {
    const indexIn = ({ family }: Solution): number => {
      const own = parametersOf(family);
      if (own.includes(name)) return own.indexOf(name);
      throw badInput(`A fit of ${family} has no ${name}. Its parameters are ${own.join(", ")}.`, "field");
    };
    const owners = FITTED_FAMILIES.filter((family) => parametersOf(family).includes(name));
    fields[name] = [`A parameter of ${owners.join(", ")}.`, (fit) => fit.parameters[indexIn(fit)]];
    fields[`${name}_se`] = [
      "Its standard error, which is 0 if it is given and not fitted.",
      (fit) => (indexIn(fit) < fit.free ? sampled(fit.listing, () => fit.errors()[indexIn(fit)]) : 0),
    ];
  }
  return fields;
}

const fieldsWith = (parameters: string[]): Fields => ({ ...MODEL, ...parameterFields(parameters), ...OF_ANY_FAMILY });

export const FIT = defineReport({
  name: "FIT",
  summary: "Fits a family to claims by maximum likelihood, above a reporting threshold and censored at a limit.",
  parameters: {
    claims: claimsAndRecoveries(),
    family: choice(
      FITTED_FAMILIES,
      "The family, such as lognormal, or mbbefd or beta for damage ratios.",
      (key) => key === "pareto" && specFor(key, "loss"),
    ),
    field: FIELD,
    threshold: THRESHOLD,
    limit: POLICY_LIMIT,
  },
  solve: ({ claims, family, threshold, limit }): Solution => ({
    ...fitSeverity(observe(claims.fittedFrom(threshold), threshold, limit), family),
    listing: claims,
  }),
  fields: {
    ...fieldsWith(FITTED_FAMILIES.flatMap(parametersOf)),
    draws: drawsField<Solution>("threshold and limit", (fit) =>
      sampled(fit.listing, () => drawMany(refitter(fit)).map((draw) => reportedModel(draw).text())),
    ),
  },
  lacks: ({ family }, field) => !(field in fieldsWith(parametersOf(family))),
  example: [EXAMPLE_CLAIMS, "lognormal"],
});

const helpOf = (fields: Fields): Record<string, string> =>
  Object.fromEntries(Object.entries(fields).map(([name, [help]]) => [name, help]));

export const FIT_RANK = defineFunction({
  name: "FIT_RANK",
  summary:
    "Fits every unbounded family, and lists them best first by AIC. One with no fit comes last, with the reason.",
  parameters: { claims: claimsAndRecoveries(), threshold: THRESHOLD, limit: POLICY_LIMIT },
  solve({ claims, threshold, limit }) {
    const { fits, failures } = rankFamilies(observe(claims.fittedFrom(threshold), threshold, limit));
    const cells = (fields: Fields, fit: SeverityFit): Value[] =>
      Object.values(fields).map(([, read]) => caught(() => read({ ...fit, listing: claims })));
    const blanks = Object.keys(STATISTICS).map(() => "");
    const counts = cells(COUNTS, fits[0]);
    return [
      ["family", "model", ...Object.keys(STATISTICS), "status", ...Object.keys(COUNTS)],
      ...fits.map((fit) => [
        fit.family,
        reportedModel(fit).text(),
        ...cells(STATISTICS, fit),
        statusOf(fit),
        ...counts,
      ]),
      ...failures.map(({ family, reason }) => [family, "", ...blanks, reason.message, ...counts]),
    ];
  },
  columns: {
    family: "The family.",
    ...helpOf(MODEL),
    ...helpOf(STATISTICS),
    status: "As for FIT, or why the family has no fit.",
    ...helpOf(COUNTS),
  },
  example: [EXAMPLE_CLAIMS],
});
