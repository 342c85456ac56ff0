import { MOST_CELLS } from "../cells/broadcast";
import { bound, defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { arrivals, data, loss, severity } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { choice, limit, money, number } from "../cells/value-parameters";
import { compound } from "../core/aggregate/compound";
import { tabulate } from "../core/aggregate/table";
import { roundClaims, roundTop, roundTotals } from "../core/buying/placeable";
import { finiteDomain, FRACTION, NON_NEGATIVE, POSITIVE, REAL, wholeNumbers } from "../core/domains";
import { listing } from "../core/losses/discrete";
import type { Atoms, Loss } from "../core/losses/loss";
import { MATCHED_FAMILIES, matchMoments } from "../core/losses/match-moments";
import { density, limitedMoment, requireMoment, sample, tailValueAtRisk } from "../core/losses/measures";
import { badInput, badInputAt, noAnswer, within } from "../core/refusal";
import { instantiate } from "../notation/model";
import { specFor } from "../notation/read";
import { SEED } from "./shared";

const AMOUNT = money(REAL, "The amount.");
const LEVEL = number(FRACTION, "The probability, such as 99.5%.");

const withMoment =
  (order: number, value: (loss: Loss) => number) =>
  (loss: Loss): number => {
    requireMoment(loss, order, "loss");
    return value(loss);
  };

const TOP_YEARS = finiteDomain("from 1 to 1000000 years", (years) => years >= 1 && years <= 1e6);

export const LOSS_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "CDF",
    summary: "The probability that the loss is at most x.",
    parameters: { loss: loss(), x: AMOUNT },
    solve: ({ loss, x }) => loss.cdf(x),
    example: ["lognormal(mean=1000, cv=2)", 5000],
  }),
  defineFunction({
    name: "SURVIVAL",
    summary: "The probability that the loss exceeds x, accurate far into the tail.",
    parameters: { loss: loss(), x: AMOUNT },
    solve: ({ loss, x }) => loss.survival(x),
    example: ["gamma(2, 1)", 50],
  }),
  defineFunction({
    name: "DENSITY",
    summary: "The density of the loss at x. An amount with a probability of its own has none.",
    parameters: { loss: loss(), x: AMOUNT },
    solve: ({ loss, x }) => density(loss, x),
    example: ["weibull(0.6, 1000)", 179],
  }),
  defineFunction({
    name: "QUANTILE",
    summary: "The value at risk: the least amount x with F(x) ≥ p.",
    parameters: { loss: loss(), p: LEVEL },
    solve({ loss, p }) {
      if (p === 0 && loss.min === -Infinity) throw noAnswer("This loss has no least amount. Use a p above 0.", "p");
      return p === 1 ? bound(loss.max) : loss.quantile(p);
    },
    example: ["lomax(2.5, 1000)", 0.995],
  }),
  defineFunction({
    name: "TVAR",
    summary: "The tail value at risk: the mean of the quantiles above p.",
    parameters: { loss: loss(), p: LEVEL },
    solve: ({ loss, p }) => (p === 1 ? bound(loss.max) : tailValueAtRisk(loss, p)),
    example: [
      [
        [0, 0.9],
        [10, 0.08],
        [100, 0.02],
      ],
      0.95,
    ],
  }),
  defineFunction({
    name: "LEV",
    summary: "The limited expected value: the mean of min(loss, limit), raised to a power.",
    parameters: {
      loss: loss(),
      limit: limit('The cap on the loss, or "unlimited".'),
      order: optional(number(POSITIVE, "The power."), 1),
    },
    solve: ({ loss, limit, order }) => limitedMoment(loss, limit, order),
    example: ["pareto1(1.3, 1000)", 58900],
  }),
  defineReport({
    name: "DESCRIBE",
    summary: "The moments of a loss.",
    parameters: { loss: loss(), field: FIELD },
    solve: ({ loss }) => loss,
    fields: {
      mean: ["The mean.", withMoment(1, (loss) => loss.mean)],
      variance: ["The variance. For a list it divides by n, not n − 1.", withMoment(2, (loss) => loss.variance)],
      sd: ["The standard deviation.", withMoment(2, (loss) => Math.sqrt(loss.variance))],
      cv: ["The coefficient of variation, sd / mean.", withMoment(2, coefficientOfVariation)],
      skewness: ["The third central moment over sd³.", withMoment(3, skewness)],
      median: ["The quantile at 50%.", (loss) => loss.quantile(0.5)],
    },
    example: ["lognormal(mean=1000, cv=2)"],
  }),
  defineFunction({
    name: "ROUND_TOP",
    summary:
      "The round amount that is passed at most once in so many years, as the top of a cover. It is no higher than the largest loss, to three digits.",
    parameters: {
      loss: loss(),
      returnPeriod: number(TOP_YEARS, "The number of years, such as 200."),
      rate: optional(number(POSITIVE, "How many such losses there are in a year. Leave it out for a year's total.")),
    },
    solve({ loss, returnPeriod, rate }) {
      const rounding = rate === undefined ? roundTotals(Math.sqrt(loss.variance)) : roundClaims;
      return roundTop({ loss, count: rate ?? 1, rounding }, returnPeriod);
    },
    example: ["pareto1(1.5, 1e6)", 200, 3],
  }),
  defineFunction({
    name: "SAMPLE",
    summary: "A column of independent draws from a loss. The same seed always gives the same draws.",
    parameters: { loss: loss(), count: number(wholeNumbers(1, MOST_CELLS), "How many draws."), seed: SEED },
    solve: ({ loss, count, seed }) => sample(loss, count, seed).map((amount) => [amount]),
    example: ["lognormal(10, 1.2)", 3, 7],
  }),
  defineFunction({
    name: "AGGREGATE",
    summary:
      "The total of the claims within a horizon, as a table of amounts and probabilities that any function takes as a loss.",
    parameters: {
      arrivals: arrivals(),
      severity: severity(),
      horizon: optional(number(POSITIVE, "The length of the period, in years."), 1),
      step: optional(
        money(NON_NEGATIVE, "The distance between amounts. Leave it out, or give 0, to have the amounts chosen."),
      ),
    },
    solve({ arrivals, severity, horizon, step }) {
      return rowsOf(tabulate(compound(arrivals, severity.value, horizon), step || undefined));
    },
    columns: { amount: "A total of the claims, in ascending order.", probability: "Its probability." },
    example: [
      "binomial(3, 0.04)",
      [
        [500, 0.75],
        [200000, 0.25],
      ],
    ],
  }),
  defineFunction({
    name: "EMPIRICAL",
    summary: "A list of amounts as a table of amounts and probabilities, which any function takes as a loss.",
    parameters: {
      range: data("The amounts, in a column or a row."),
      zeros: optional(
        choice(
          ["keep", "drop"],
          '"keep" if a 0 is a real loss of 0, "drop" if it is an empty cell. Needed if there is one.',
        ),
      ),
    },
    solve({ range: { amounts, probabilities, where }, zeros }) {
      if (probabilities)
        throw badInput("It is already a table of amounts and probabilities. Pass it on as it is.", "range");
      if (!zeros && amounts.includes(0)) {
        throw badInputAt(
          where(amounts.indexOf(0)),
          `is 0, which may be a loss of 0 or an empty cell. Set zeros to "keep" or "drop".`,
        );
      }
      const { atoms } = within(
        () => "range",
        () => listing(amounts.filter((amount) => amount !== 0 || zeros === "keep")),
      );
      return rowsOf(atoms);
    },
    columns: { amount: "Each distinct amount, in ascending order.", probability: "Its share of the list." },
    example: [[[0], [120], [0], [450]], "keep"],
  }),
  defineFunction({
    name: "MATCH_MOMENTS",
    summary: "The text of the member of a family that has this mean and coefficient of variation.",
    parameters: {
      family: choice(
        [...MATCHED_FAMILIES, "exponential"],
        "The family, such as lognormal.",
        (key) => key === "pareto" && specFor(key, "loss"),
      ),
      mean: money(POSITIVE, "The mean."),
      cv: number(POSITIVE, "The coefficient of variation, sd / mean."),
    },
    solve({ family, mean, cv }) {
      if (family === "exponential" && cv !== 1) throw badInput("An exponential always has a cv of 1. Use gamma.", "cv");
      const parameters = family === "exponential" ? [mean] : matchMoments(family, mean, cv);
      return instantiate(specFor(family, "loss"), parameters).text();
    },
    example: ["gamma", 1000, 0.5],
  }),
];

function rowsOf({ amounts, probabilities }: Atoms): number[][] {
  return Array.from(amounts, (amount, i) => [amount, probabilities[i]]);
}

function coefficientOfVariation(loss: Loss): number {
  if (loss.mean === 0) throw noAnswer("Its mean is 0, so it has no cv. Use sd.", "loss");
  return Math.sqrt(loss.variance) / loss.mean;
}

function skewness(loss: Loss): number {
  if (loss.variance === 0)
    throw noAnswer("It is always the same amount, so it has no skewness. Leave this field out.", "loss");
  return loss.centralMoment(3) / loss.variance / Math.sqrt(loss.variance);
}
