import { defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { model, severity } from "../cells/model-parameters";
import { mapParameter, optional } from "../cells/parameter";
import { money, number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import { lazy } from "../core/memo";
import { aversionAt, checkPlace, premiumAt, retentionAt } from "../core/papers/excess-of-loss/insurer";
import { LEAST_STEPS, PATH_STEPS, simulatePath } from "../core/papers/excess-of-loss/path";
import { logPhi } from "../core/papers/excess-of-loss/phi";
import { placeableRetention } from "../core/papers/excess-of-loss/placeable";
import { HALF_LIFE, reversionFor, SWING, SWING_YEARS } from "../core/papers/excess-of-loss/swing";
import { brief, noAnswer } from "../core/refusal";
import { steadyLoss, steadyNumber } from "../notation/expression";
import { instantiate } from "../notation/model";
import { LAYER, solvedContract } from "../notation/models/contracts";
import { ENVIRONMENTS } from "../notation/models/environment";
import { readVaryingNumber } from "../notation/read";
import { PRINCIPLE, RATE, RISK_AVERSION, XOL_LOADING } from "./excess-of-loss";
import { placeableFields } from "./placeable";
import { SEED } from "./shared";

const [FACTOR] = ENVIRONMENTS;

const PROBLEM = {
  factor: mapParameter(
    model("environment", "The model, as factor(drift, vol, intensity, severity, income) with expressions in t and y."),
    ({ value }) => value,
  ),
  riskAversion: RISK_AVERSION,
  loading: XOL_LOADING,
  rate: RATE,
  horizon: number(POSITIVE, "T: the years from t = 0 to the date at which wealth is judged."),
  wealth: money(REAL, "The insurer's wealth at the start."),
  y: number(REAL, "The factor's level at the start."),
};

const PAPER = "factor(drift=0.3, vol=0.3, intensity=0.1*exp(y/2), severity=exponential(rate=exp(y)+1), income=1)";

/** eˣ, refused where it would overflow or lose its digits on the way to 0. */
function exponentiate(name: string, logarithm: number): number {
  if (Math.abs(logarithm) < 708) return Math.exp(logarithm);
  throw noAnswer(
    `${name} is beyond the range of numbers${Number.isFinite(logarithm) ? `: its logarithm is ${brief(logarithm)}` : ""}. ` +
      "Use certainty_equivalent or log_phi, and check that riskAversion is for each unit of money.",
  );
}

export const FACTOR_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "XOL_VALUE",
    summary: "The insurer's value under the best excess of loss, when a random factor drives its claims and income.",
    parameters: {
      ...PROBLEM,
      field: FIELD,
      principle: PRINCIPLE,
      time: optional(number(NON_NEGATIVE, "t: the time at which wealth and y hold, in years, up to the horizon."), 0),
    },
    solve({ wealth, y, time, ...insurer }) {
      checkPlace(insurer, time, y);
      const phi = lazy(() => logPhi(insurer, time, y));
      const logValue = (): number => phi().value - aversionAt(insurer, time) * wealth;
      return {
        insurer,
        time,
        y,
        phi,
        logValue,
        retention: lazy(() => retentionAt(insurer, time, y)),
        placeable: lazy(() => placeableRetention(insurer, time, y)),
      };
    },
    fields: {
      value: [
        "v, the least E exp(−η × final wealth). Lower is better.",
        ({ logValue }) => exponentiate("value", logValue()),
      ],
      phi: ["φ, the value at a wealth of 0.", ({ phi }) => exponentiate("phi", phi().value)],
      certainty_equivalent: [
        "−ln v / η: the sure wealth at the horizon that is as good.",
        ({ insurer, logValue }) => -logValue() / insurer.riskAversion,
      ],
      retention: ["The best retention at this time and level.", ({ retention }) => retention()],
      premium: [
        "The reinsurance premium a year at that retention.",
        ({ insurer, time, y, retention }) => premiumAt(insurer, time, y, retention()),
      ],
      log_phi: ["ln φ, which stays in range where φ does not.", ({ phi }) => phi().value],
      relative_error: ["The estimated relative error of φ and of v.", ({ phi }) => phi().error],
      status: [
        "What kind of optimum the retention is.",
        ({ insurer, time, y, retention }) => {
          const isUsed = retention() < insurer.factor.severity.at(time, y).max;
          return !isUsed ? "no claim exceeds the retention" : retention() > 0 ? "interior optimum" : "full cover";
        },
      ],
      contract: [
        "The cover at this time and level, as text.",
        ({ retention }) => solvedContract(LAYER, [retention()]).text(),
      ],
      ...placeableFields("Its premium a year.", "The rise in Ψ: the sure amount a year that the insurer loses by it."),
      claims_above: [
        "The share of claims that exceed the retention.",
        ({ insurer, time, y, retention }) => insurer.factor.severity.at(time, y).survival(retention()),
        "table",
      ],
    },
    example: [PAPER, 0.5, 0.1, 0.05, 5, 2, 1],
  }),
  defineFunction({
    name: "XOL_FACTOR",
    summary:
      "The factor model in which the frequency of claims swings as stated, as model text. Its level y is the logarithm of the frequency over its mean.",
    parameters: {
      rate: number(POSITIVE, "The mean number of claims a year."),
      severity: severity(),
      swing: number(SWING, "How far above its mean the frequency is over a bad year, such as 30%."),
      returnPeriod: number(SWING_YEARS, "One year in this many is as bad or worse."),
      halfLife: number(HALF_LIFE, "The years in which a swing fades by half."),
      income: optional(money(REAL, "The premium income a year before reinsurance."), 0),
    },
    solve({ rate, severity, swing, returnPeriod, halfLife, income }) {
      const { speed, centre, vol, highest } = reversionFor(swing, returnPeriod, halfLife);
      return instantiate(FACTOR, [
        readVaryingNumber(`${speed} * (${centre} - y)`),
        steadyNumber(vol),
        readVaryingNumber(`${rate} * exp(min(y, ${highest}))`),
        steadyLoss(severity),
        steadyNumber(income),
      ]).text();
    },
    example: [20, "lognormal(mean=100, cv=2)", 0.3, 10, 2],
  }),
  defineFunction({
    name: "XOL_PATH",
    summary: "One simulated history of the factor, the best retention and the insurer's wealth, under a header.",
    parameters: {
      ...PROBLEM,
      principle: PRINCIPLE,
      steps: optional(number(PATH_STEPS, "How many equal steps of time to show."), LEAST_STEPS),
      seed: SEED,
    },
    solve: ({ wealth, y, steps, seed, ...insurer }) => [
      ["time", "factor", "retention", "wealth"],
      ...simulatePath(insurer, wealth, y, steps, seed).map((at) => [at.time, at.level, at.retention, at.wealth]),
    ],
    columns: {
      time: "The years from the start.",
      factor: "The factor's level at that time.",
      retention: "The best retention at that time and level.",
      wealth: "The insurer's wealth, after income, premiums, retained claims and interest.",
    },
    example: [PAPER, 0.5, 0.1, 0.05, 5, 2, 1, "expected", 5],
  }),
];
