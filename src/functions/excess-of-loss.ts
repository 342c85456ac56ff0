import { defineFunction, type Declaration } from "../cells/declaration";
import { severity } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { choice, number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import { aversionToday, expectedValueRetention, varianceRetention } from "../core/problems/excess-of-loss/retention";
import { badInput } from "../core/refusal";

export const EXCESS_OF_LOSS_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "XOL_RETENTION",
    summary: "The retention of an unlimited excess of loss that is best for the exponential utility of final wealth.",
    parameters: {
      riskAversion: number(POSITIVE, "η in the utility 1 − exp(−η × wealth), for each unit of money."),
      loading: number(
        NON_NEGATIVE,
        "θ: a share of the mean ceded, or under the variance principle a rate on its variance.",
      ),
      rate: optional(number(REAL, "The continuous rate of interest a year; it may be negative."), 0),
      timeLeft: optional(number(NON_NEGATIVE, "The years until the horizon."), 0),
      principle: optional(
        choice(["expected", "variance"], 'The premium principle: "expected" or "variance".'),
        "expected",
      ),
      severity: optional(severity("The size of a claim, as model text or data. Only the variance principle needs it.")),
    },
    solve({ riskAversion, loading, rate, timeLeft, principle, severity }) {
      const aversion = aversionToday(riskAversion, rate, timeLeft);
      if (principle === "expected") return expectedValueRetention(aversion, loading);
      if (!severity)
        throw badInput(
          "severity is empty, but the variance principle needs it. Give a loss model or a list of claims.",
        );
      return varianceRetention(aversion, loading, severity.value);
    },
    example: [0.5, 0.1, 0.05, 5],
  }),
];
