import { factor } from "../../core/papers/excess-of-loss/factor";
import { defineModel, slot, type ModelSpec } from "../model";

export const ENVIRONMENTS: readonly ModelSpec<"environment">[] = [
  defineModel(
    {
      name: "factor",
      kind: "environment",
      summary: "A factor y that moves at random through time t, and the claims and income that depend on it.",
      slots: {
        drift: slot("varying_number", "The drift of y a year: a number, or an expression in t and y."),
        vol: slot("varying_number", "The volatility of y over a year: a number, or an expression in t and y."),
        intensity: slot("varying_number", "Claims a year: a number, or an expression in t and y."),
        severity: slot("varying_loss", "The size of a claim: model text whose parameters may hold t and y, or data."),
        income: slot(
          "varying_number",
          "The premium income a year before reinsurance: a number, or an expression in t and y.",
        ),
      },
      example: [0.3, 0.3, "0.1*exp(y/2)", "exponential(rate=exp(y)+1)", 1],
    },
    factor,
  ),
];
