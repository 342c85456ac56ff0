import { binomial, hawkes, negativeBinomial, poisson } from "../../core/arrivals/arrivals";
import { defineModel, numberSlot, type ModelSpec } from "../model";

export const POISSON = defineModel(
  {
    name: "poisson",
    kind: "arrivals",
    summary: "Claims that arrive independently at a steady rate. A plain number means the same.",
    slots: { rate: numberSlot("Claims a year.") },
    example: [20],
  },
  ({ rate }) => poisson(rate),
);

export const NEGBIN = defineModel(
  {
    name: "negbin",
    kind: "arrivals",
    summary: "Poisson claims at an uncertain rate, which is gamma distributed and stays the same over the horizon.",
    slots: {
      mean: numberSlot("The mean number of claims in a year."),
      variance: numberSlot("Its variance, at least the mean."),
    },
    example: [20, 50],
  },
  ({ mean, variance }) => negativeBinomial(mean, variance),
);

const BINOMIAL = defineModel(
  {
    name: "binomial",
    kind: "arrivals",
    summary: "A number of independent risks a year, each with one claim or none.",
    slots: {
      trials: numberSlot("The number of risks a year."),
      probability: numberSlot("The probability that one has a claim."),
    },
    example: [3, 0.04],
  },
  ({ trials, probability }) => binomial(trials, probability),
);

export const HAWKES = defineModel(
  {
    name: "hawkes",
    kind: "arrivals",
    summary: "Claims that cluster: one of size z lifts the intensity by constant + linear × z, and the lift decays.",
    slots: {
      base: numberSlot("The intensity when no claim is recent, a year."),
      decay: numberSlot("The rate at which a lift fades, a year: 12 means that it lasts about a month."),
      linear: numberSlot("The lift for each unit of money in a claim.", 0),
      constant: numberSlot("The lift from any claim, whatever its size.", 0),
      start: numberSlot("The intensity today.", "base"),
    },
    example: [2, 3, 1.5],
  },
  ({ base, decay, linear, constant, start }) => hawkes(base, decay, linear, constant, start),
);

export const ARRIVALS: readonly ModelSpec<"arrivals">[] = [POISSON, NEGBIN, BINOMIAL, HAWKES];
