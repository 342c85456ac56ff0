// The insurer's problem of Brachetta and Ceci (2019), and the terms that it puts into the equation for φ.
import { ChebyshevTable, type Evaluation } from "../../numerics/chebyshev-table";
import { badInputAt, caught, noAnswer, Refusal } from "../../refusal";
import { checkedAt, coefficientAt, withSeverity, type Factor } from "./factor";
import { centralPath, evenTimes, ROUGH_STEPS } from "./motion";
import { bestRetention, leastCostPerClaim, premiumPerClaim, type FactorPricing } from "./premium";
import { aversionToday } from "./retention";

/** An insurer with exponential utility that buys an excess of loss in a changing environment. */
export interface FactorInsurer extends FactorPricing {
  /** The environment, from `parseModel(text, "environment")`. */
  readonly factor: Factor;
  /** The aversion in its utility of final wealth, for each unit of money. */
  readonly riskAversion: number;
  /** The rate of interest a year, compounded continuously. */
  readonly rate: number;
  /** The years from today until its wealth is judged. */
  readonly horizon: number;
}

/** The least Ψ for one claim a year, at t and y. */
export type ClaimCost = (t: number, y: number) => number;

/** The most that interpolating the cost of a claim may add to ln φ, or as a share to the cost. */
const TABLE_TOLERANCE = 5e-7;
/** The accuracy of the integrals in the cost itself. */
const NOISE = 1e-10;

export const TOO_ROUGH = noAnswer(
  "The cost of a claim changes too often or too abruptly with t and y to reach five digits. " +
    "Use smoother severity parameters, a fitted family in place of a list, or a shorter horizon.",
  "factor",
);

/** k = η·e^{r(T−t)} */
export function aversionAt({ riskAversion, rate, horizon }: FactorInsurer, t: number): number {
  return riskAversion * Math.exp(rate * (horizon - t));
}

/** Refuses terms that are out of range, or a time and a level at which the model is not valid. */
export function checkPlace(insurer: FactorInsurer, time: number, y: number): void {
  const { factor, riskAversion, rate, horizon } = insurer;
  aversionToday(riskAversion, rate, horizon, "horizon");
  if (!(time >= 0 && time <= horizon)) {
    throw badInputAt(
      "time",
      `is ${time}, but must be from 0 to the horizon (${horizon}). Give it in years from today.`,
    );
  }
  for (const name of ["drift", "vol", "intensity", "income"] as const) coefficientAt(factor, name, time, y);
  withSeverity(factor, time, y, () => undefined);
}

export function retentionAt(insurer: FactorInsurer, t: number, y: number): number {
  return withSeverity(insurer.factor, t, y, (severity) => bestRetention(insurer, severity, aversionAt(insurer, t)));
}

/** q, a year. */
export function premiumAt(insurer: FactorInsurer, t: number, y: number, retention: number): number {
  const perClaim = withSeverity(insurer.factor, t, y, (severity) => premiumPerClaim(insurer, severity, retention));
  return coefficientAt(insurer.factor, "intensity", t, y) * perClaim;
}

export function exactCost(insurer: FactorInsurer): ClaimCost {
  return (t, y) =>
    withSeverity(insurer.factor, t, y, (severity) => leastCostPerClaim(insurer, severity, aversionAt(insurer, t)));
}

/** The same from a table, for times from `start`. It is finest within `scale` of `centre`. */
export function tabulatedCost(insurer: FactorInsurer, start: number, centre: number, scale: number): ClaimCost {
  const { factor, rate, horizon } = insurer;
  const tolerance = (t: number, y: number, size: number): number => {
    const effect = aversionAt(insurer, t) * (horizon - start) * size * Math.abs(factor.intensity.at(t, y)) || 0;
    // Where only the intensity varies with y, one table serves every level, however many claims that level brings.
    return size * Math.max(factor.severity.usesLevel ? TABLE_TOLERANCE / (1 + effect) : 0, NOISE);
  };
  const { usesTime, usesLevel } = factor.severity;
  const exact = (t: number, y: number): Evaluation =>
    withSeverity(factor, t, y, (severity) => {
      const { atoms, pieces } = severity.parts();
      const work = 1 + atoms.amounts.length / 40 + pieces.length;
      return { value: leastCostPerClaim(insurer, severity, aversionAt(insurer, t)), work };
    });
  const blur = Math.min(...[centre - scale, centre, centre + scale].map((y) => spreadFrom(insurer, start, y)));
  const timeNodes = usesTime ? 17 : 7;
  const source = {
    usesTime: usesTime || rate !== 0,
    usesLevel,
    exact,
    tolerance,
    blur,
    tooRough: TOO_ROUGH,
    timeNodes,
  };
  const table = new ChebyshevTable(source, [start, horizon], centre, scale);
  return (t, y) => table.at(t, y);
}

/** The least standard deviation of the factor over the last three quarters of the time, or 0 if there is none. */
function spreadFrom({ factor, horizon }: FactorInsurer, start: number, y: number): number {
  const path = caught(() => centralPath(factor, evenTimes(start, horizon, ROUGH_STEPS), y));
  if (path instanceof Refusal) return 0;
  return Math.sqrt(Math.min(...path.slice(ROUGH_STEPS / 4).map(({ variance }) => variance))) || 0;
}

/** min Ψ − c, in money a year. Times k, it is the coefficient of φ in equation (3.5). */
export function netCost({ factor }: FactorInsurer, cost: ClaimCost, t: number, y: number): number {
  return (
    checkedAt("intensity", factor.intensity.at(t, y), t, y) * cost(t, y) -
    checkedAt("income", factor.income.at(t, y), t, y)
  );
}
