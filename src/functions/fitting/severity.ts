import { defineFunction, FIELD, type Field, type Table, type Value } from "../../cells/declaration";
import { claims, type Claims } from "../../cells/listing-parameters";
import { caught, optional } from "../../cells/parameter";
import { choice } from "../../cells/value-parameters";
import { observe } from "../../core/fitting/sample";
import {
  FITTED_FAMILIES,
  fitSeverity,
  rankFamilies,
  type FittedFamily,
  type SeverityFit,
} from "../../core/fitting/severity";
import { BoundedCache, perObject } from "../../core/memo";
import { badInput, Refusal } from "../../core/refusal";
import { specFor } from "../../notation/read";
import { EXAMPLE_CLAIMS, groundUpModel, LEFT_OUT, POLICY_LIMIT, reportedModel, THRESHOLD } from "./shared";

interface Solution extends SeverityFit {
  readonly listing: Claims;
}

type Fields = Record<string, Field<Solution>>;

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
    ({ listing, sample }) => listing.amounts.length - sample.count,
  ],
  ...LEFT_OUT,
};

/** Each parameter is followed by its standard error, which is 0 for one that the threshold sets. */
function fieldsOf(family: FittedFamily): Fields {
  const parameters = Object.entries(specFor(family, "loss").slots).flatMap(
    ([name, { help }], i): [string, Field<Solution>][] => [
      [name, [help, (fit) => fit.parameters[i]]],
      [`${name}_se`, ["Its standard error.", (fit) => (i < fit.free ? fit.errors()[i] : 0)]],
    ],
  );
  return {
    model: ["The loss given that it reaches the threshold, as text.", (fit) => reportedModel(fit).text()],
    ...Object.fromEntries(parameters),
    ...STATISTICS,
    ...COUNTS,
    ground_up_model: ["The family alone, not conditioned on the threshold.", (fit) => groundUpModel(fit).text()],
  };
}

const FIELDS = Object.fromEntries(FITTED_FAMILIES.map((family) => [family, fieldsOf(family)]));
const FIELD_NAMES = [...new Set(Object.values(FIELDS).flatMap(Object.keys))];

/** A grid of fields asks for the same fit once for each cell. The size of an entry is its number of claims. */
const fitsOf = perObject<Claims, BoundedCache<Solution | Refusal>>(() => new BoundedCache(2_000_000));

function solve(listing: Claims, family: FittedFamily, threshold: number, limit: number): Solution {
  const key = `${family} ${threshold} ${limit}`;
  const fit =
    fitsOf(listing).get(key) ??
    caught(() => ({ ...fitSeverity(observe(listing.amounts, threshold, limit), family), listing }));
  fitsOf(listing).set(key, fit, listing.amounts.length);
  if (fit instanceof Refusal) throw fit;
  return fit;
}

export const FIT = defineFunction({
  name: "FIT",
  summary:
    "Fits a family to claims by maximum likelihood. Fields: model, each parameter, its standard error (as mu_se), loglik, aic, bic, ks, anderson_darling, count, censored, below_threshold, zeros_left_out, totals_left_out, ground_up_model.",
  parameters: {
    claims: claims(),
    family: choice(
      FITTED_FAMILIES,
      "The family, such as lognormal.",
      (key) => key === "pareto" && specFor(key, "loss"),
    ),
    field: { ...optional(choice(FIELD_NAMES, FIELD.help)), kind: "field" },
    threshold: THRESHOLD,
    limit: POLICY_LIMIT,
  },
  solve({ claims, family, field, threshold, limit }): Value | Table {
    const fields = FIELDS[family];
    if (field !== undefined && !(field in fields))
      throw badInput(`A fit of ${family} has no such field. Use one of: ${Object.keys(fields).join(", ")}.`, "field");
    const fit = solve(claims, family, threshold, limit);
    if (field !== undefined) return fields[field][1](fit);
    return Object.entries(fields).map(([name, [, read]]) => [name, caught(() => read(fit))]);
  },
  example: [EXAMPLE_CLAIMS, "lognormal"],
});

export const FIT_RANK = defineFunction({
  name: "FIT_RANK",
  summary:
    "Fits every unbounded family, and lists them best first by AIC. One with no fit comes last, with the reason.",
  parameters: { claims: claims(), threshold: THRESHOLD, limit: POLICY_LIMIT },
  solve({ claims, threshold, limit }) {
    const { fits, failures } = rankFamilies(observe(claims.amounts, threshold, limit));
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
  example: [EXAMPLE_CLAIMS],
});

/** Solvers need these moments, and a bounded fit puts no price on cover above its end. */
function statusOf({ loss }: SeverityFit): string {
  if (loss.tail.index <= 2) return `fitted, with an infinite ${loss.tail.index <= 1 ? "mean" : "variance"}`;
  return loss.max < Infinity ? "fitted, with a largest possible loss" : "fitted";
}
