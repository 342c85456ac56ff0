import { defineFunction, type Declaration } from "../cells/declaration";
import { severity, type LossModel } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { choice, money, number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { expectedValueAversion, varianceAversion } from "../core/papers/excess-of-loss/implied-aversion";
import { premiumPerClaim, PRINCIPLES } from "../core/papers/excess-of-loss/premium";
import { aversionToday, expectedValueRetention, varianceRetention } from "../core/papers/excess-of-loss/retention";
import { badInputAt } from "../core/refusal";

export const RISK_AVERSION = number(POSITIVE, "η in the utility 1 − exp(−η × wealth), for each unit of money.");
export const XOL_LOADING = number(
  NON_NEGATIVE,
  "θ: a share of the mean ceded, or under the variance principle a rate on its variance.",
);
export const RATE = number(REAL, "The continuous rate of interest a year; it may be negative.");
export const PRINCIPLE = optional(choice(PRINCIPLES, 'The premium principle: "expected" or "variance".'), "expected");

const TERMS = {
  loading: XOL_LOADING,
  rate: optional(RATE, 0),
  timeLeft: optional(number(NON_NEGATIVE, "The years until the horizon."), 0),
  principle: PRINCIPLE,
  severity: optional(severity("The size of a claim, as model text or data. Only the variance principle needs it.")),
};

function required(severity: LossModel | undefined): Loss {
  if (severity) return severity.value;
  throw badInputAt("severity", "is empty, but the variance principle needs it. Give a loss model or a list of claims.");
}

export const EXCESS_OF_LOSS_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "XOL_RETENTION",
    summary: "The retention of an unlimited excess of loss that is best for the exponential utility of final wealth.",
    parameters: { riskAversion: RISK_AVERSION, ...TERMS },
    solve({ riskAversion, loading, rate, timeLeft, principle, severity }) {
      const aversion = aversionToday(riskAversion, rate, timeLeft);
      if (principle === "expected") return expectedValueRetention(aversion, loading);
      return varianceRetention(aversion, loading, required(severity));
    },
    example: [0.5, 0.1, 0.05, 5],
  }),
  defineFunction({
    name: "XOL_IMPLIED_AVERSION",
    summary: "The risk aversion at which a given retention of an unlimited excess of loss is the best one.",
    parameters: { retention: money(POSITIVE, "The most that the insurer keeps of one claim."), ...TERMS },
    solve({ retention, loading, rate, timeLeft, principle, severity }) {
      const aversion =
        principle === "expected"
          ? expectedValueAversion(retention, loading)
          : varianceAversion(retention, loading, required(severity));
      const implied = aversion * Math.exp(-rate * timeLeft);
      if (implied > 1e-300 && implied < 1e300) return implied;
      throw badInputAt(
        "rate",
        `${rate} over timeLeft ${timeLeft} puts the risk aversion out of range. ` +
          "Give the rate as a fraction (5% or 0.05) and the time in years.",
      );
    },
    example: [0.15, 0.1, 0.05, 5],
  }),
  defineFunction({
    name: "XOL_PREMIUM",
    summary: "The premium a year for an unlimited excess of loss on each claim.",
    parameters: {
      intensity: number(NON_NEGATIVE, "The expected number of claims a year."),
      severity: severity(),
      retention: money(NON_NEGATIVE, "The most that the insurer keeps of one claim."),
      loading: XOL_LOADING,
      principle: PRINCIPLE,
    },
    solve: ({ intensity, severity, retention, loading, principle }) =>
      intensity * premiumPerClaim({ principle, loading }, severity.value, retention),
    example: [20, "lognormal(10, 1.2)", 100000, 0.3],
  }),
];
