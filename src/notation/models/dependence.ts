import { clayton, COMONOTONIC, gaussian, gumbel, INDEPENDENT } from "../../core/dependence/copulas";
import { defineModel, numberSlot, type ModelSpec } from "../model";

export const DEPENDENCES: readonly ModelSpec<"dependence">[] = [
  defineModel(
    {
      name: "comonotonic",
      kind: "dependence",
      summary: "Systemic losses that rise and fall together: every insurer's loss has the same rank.",
      slots: {},
      example: [],
    },
    () => COMONOTONIC,
  ),
  defineModel(
    {
      name: "independent",
      kind: "dependence",
      summary: "Systemic losses that come at the same time, with independent sizes.",
      slots: {},
      example: [],
    },
    () => INDEPENDENT,
  ),
  defineModel(
    {
      name: "gumbel",
      kind: "dependence",
      summary: "The Gumbel copula, in which large losses come together.",
      slots: { theta: numberSlot("1 or more. Kendall's tau is 1 − 1/theta.") },
      example: [2],
    },
    ({ theta }) => gumbel(theta),
  ),
  defineModel(
    {
      name: "clayton",
      kind: "dependence",
      summary: "The Clayton copula, in which small losses come together.",
      slots: { theta: numberSlot("0 or more. Kendall's tau is theta / (theta + 2).") },
      example: [2],
    },
    ({ theta }) => clayton(theta),
  ),
  defineModel(
    {
      name: "gaussian",
      kind: "dependence",
      summary: "The Gaussian copula, with one correlation for every pair of insurers.",
      slots: { rho: numberSlot("The correlation of the normal scores, between −1 and 1.") },
      example: [0.5],
    },
    ({ rho }) => gaussian(rho),
  ),
];
