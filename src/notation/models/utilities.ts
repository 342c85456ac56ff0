import { cara, crra, quadratic } from "../../core/papers/one-period/utility";
import { defineModel, numberSlot, type ModelSpec } from "../model";

export const UTILITIES: readonly ModelSpec<"utility">[] = [
  defineModel(
    {
      name: "cara",
      kind: "utility",
      summary: "The exponential utility −exp(−aversion × wealth).",
      slots: { aversion: numberSlot("The absolute risk aversion, for each unit of money.") },
      example: [0.02],
    },
    ({ aversion }) => cara(aversion),
  ),
  defineModel(
    {
      name: "crra",
      kind: "utility",
      summary: "The power utility wealth^(1 − aversion) / (1 − aversion), which is the logarithm at 1.",
      slots: { aversion: numberSlot("The relative risk aversion.") },
      example: [2],
    },
    ({ aversion }) => crra(aversion),
  ),
  defineModel(
    {
      name: "quadratic",
      kind: "utility",
      summary: "The utility wealth − wealth² / (2 × bliss).",
      slots: { bliss: numberSlot("The wealth at which the utility stops rising.") },
      example: [1000],
    },
    ({ bliss }) => quadratic(bliss),
  ),
];
