import { compound } from "../../core/aggregate/compound";
import { ceded, mixture, retained, scaled, shifted, splice, truncated } from "../../core/losses/built";
import { discrete, listing } from "../../core/losses/discrete";
import { defineModel, defineRepeatingModel, numberSlot, slot, type ModelSpec } from "../model";

const LOSS = slot("loss", "The loss to build on.");
const CONTRACT = slot("contract", "The contract that applies to it.");

export const BUILT_LOSSES: readonly ModelSpec<"loss">[] = [
  defineRepeatingModel(
    {
      name: "mixture",
      kind: "loss",
      summary: "One of several losses, each with its weight as its probability.",
      slots: { weight: numberSlot("A probability; together they sum to 1."), loss: LOSS },
      example: [0.9, "gamma(2, 1000)", 0.1, "lomax(2.5, 50000)"],
    },
    ({ weight, loss }) => mixture(weight, loss),
  ),
  defineModel(
    {
      name: "splice",
      kind: "loss",
      summary: "One loss up to an amount, and another above it.",
      slots: {
        body: slot("loss", "The loss up to and including at, conditioned to lie there."),
        tail: slot("loss", "The loss above at, conditioned to lie there. It is not shifted."),
        at: numberSlot("The amount at which they join."),
        tail_probability: numberSlot("The probability of a loss above at."),
      },
      example: ["lognormal(0.8, 0.7)", "gpd(0.4, 7, 10)", 10, 0.05],
    },
    ({ body, tail, at, tail_probability }) => splice(body, tail, at, tail_probability),
  ),
  defineModel(
    {
      name: "truncated",
      kind: "loss",
      summary: "A loss given that it lies from min to max. Amounts outside are taken away, not capped.",
      slots: {
        loss: LOSS,
        min: numberSlot("The smallest amount kept.", 0),
        max: slot("limit", "The largest amount kept.", Infinity),
      },
      example: ["pareto1(1.2, 100)", 100, 50000],
    },
    ({ loss, min, max }) => truncated(loss, min, max),
  ),
  defineModel(
    {
      name: "scaled",
      kind: "loss",
      summary: "A loss multiplied by a factor, for inflation, a currency or a sum insured.",
      slots: { loss: LOSS, factor: numberSlot("The factor, above 0.") },
      example: ["swissre(3)", 5000000],
    },
    ({ loss, factor }) => scaled(loss, factor),
  ),
  defineModel(
    {
      name: "shifted",
      kind: "loss",
      summary: "A loss with a fixed amount added.",
      slots: { loss: LOSS, amount: numberSlot("The amount added; it may be negative.") },
      example: ["exponential(1000)", 250],
    },
    ({ loss, amount }) => shifted(loss, amount),
  ),
  defineModel(
    {
      name: "ceded",
      kind: "loss",
      summary: "What the reinsurer pays of a loss, zeros included.",
      slots: { loss: LOSS, contract: CONTRACT },
      example: ["pareto1(2, 1000)", "layer(2000, 8000)"],
    },
    ({ loss, contract }) => ceded(loss, contract),
  ),
  defineModel(
    {
      name: "retained",
      kind: "loss",
      summary: "What the insurer keeps of a loss.",
      slots: { loss: LOSS, contract: CONTRACT },
      example: ["pareto1(2, 1000)", "layer(2000, 8000)"],
    },
    ({ loss, contract }) => retained(loss, contract),
  ),
  defineModel(
    {
      name: "compound",
      kind: "loss",
      summary: "The total of the claims that arrive within a horizon.",
      slots: {
        arrivals: slot("arrivals", "How claims arrive: a Poisson rate a year, or model text."),
        severity: slot("loss", "The size of a claim."),
        horizon: numberSlot("The length of the period, in years.", 1),
      },
      example: ["poisson(10)", "gamma(2, 1)"],
    },
    ({ arrivals, severity, horizon }) => compound(arrivals, severity, horizon),
  ),
];

// These two are how a range of data is written inside another model's text.

export const LISTING = defineRepeatingModel(
  {
    name: "listing",
    kind: "loss",
    summary: "Amounts that are equally likely.",
    slots: { amount: numberSlot("An amount.") },
    example: [120, 450, 3000],
  },
  ({ amount }) => listing(amount),
);

export const DISCRETE = defineRepeatingModel(
  {
    name: "discrete",
    kind: "loss",
    summary: "Amounts, each with its probability.",
    slots: { amount: numberSlot("An amount."), probability: numberSlot("Its probability; together they sum to 1.") },
    example: [0, 0.9, 1000, 0.1],
  },
  ({ amount, probability }) => discrete(amount, probability),
);
