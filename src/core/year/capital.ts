// Capital, and the measures by which covers are ranked. Capital is a bad year's net cost, its VaR or its TVaR, less the
// mean. Three measures follow from it:
//
// - `costWithCapital` charges a given rate for holding it. Advice, model risk and the best shares seek the least.
// - `costOfCapitalFreed` is the rate that a cover itself charges for the capital that it frees.
// - `beatenBy` takes no rate, and asks only whether another choice is better in mean, VaR and TVaR together.
import { finiteDomain } from "../domains";
import { caught, Refusal } from "../refusal";

/** The probability of the VaR and TVaR. */
export const LEVEL = finiteDomain("from 50% to 99.999%, such as 99.5%", (level) => level >= 0.5 && level <= 0.99999);

/** Capital is one of these less the mean. */
export const CAPITAL_MEASURES = ["var", "tvar"] as const;
export type CapitalMeasure = (typeof CAPITAL_MEASURES)[number];

/** A figure with its standard error, which is 0 unless it was simulated. */
export interface Estimate {
  /** The figure itself. */
  readonly value: number;
  /** Its standard error. */
  readonly error: number;
}

/** The year's net cost under one choice of cover. A figure that does not exist is refused. */
export interface NetPosition {
  /** The mean of the net cost. */
  mean(): number;
  /** The value at risk of the net cost, at the level that was asked for. */
  valueAtRisk(): Estimate;
  /** The tail value at risk of the net cost, at the same level. */
  tailValueAtRisk(): Estimate;
}

/** Exact VaRs, TVaRs and means this close are equal, since they are not computed more finely. */
const TIE = 1e-6;
/** A saving smaller than this share of the cost with capital is round-off. */
const LEAST_SAVING = 1e-9;
/** A simulated figure is better only by more than this many standard errors of their difference. */
const SIGNIFICANT = 2;
/** Programmes share their years, so most of that error cancels. A figure counts as no worse only within this many. */
const NO_WORSE = 0.5;

/** @param risk The VaR or the TVaR. */
export function capitalOf(risk: number, mean: number): number {
  return risk - mean;
}

/** The mean cost, plus the yearly charge for the capital. */
export function costWithCapital(mean: number, capital: number, costOfCapital: number): number {
  return mean + costOfCapital * capital;
}

/** A position's cost with capital up to its TVaR. */
export function costOfPosition(net: NetPosition, costOfCapital: number): number {
  const mean = net.mean();
  return costWithCapital(mean, capitalOf(net.tailValueAtRisk().value, mean), costOfCapital);
}

/** Whether one cost with capital is below another by more than round-off. */
export function isCheaper(cost: number, other: number): boolean {
  return cost < other * (1 - LEAST_SAVING);
}

/**
 * The fall in capital from the gross position.
 * @param margin The rise in the mean cost. As the premium less the expected recoveries, it may exist where the means do not.
 */
export function capitalFreed(
  gross: NetPosition,
  net: NetPosition,
  measure: CapitalMeasure,
  margin = (): number => riseInMean(gross, net),
): number {
  return riskOf(gross, measure).value - riskOf(net, measure).value + margin();
}

/** The rise in the mean cost for each unit of capital freed, or undefined unless some is clearly freed. */
export function costOfCapitalFreed(
  gross: NetPosition,
  net: NetPosition,
  measure: CapitalMeasure,
  margin = (): number => riseInMean(gross, net),
): number | undefined {
  const rise = margin();
  const freed = capitalFreed(gross, net, measure, margin);
  return freed > doubtBetween(riskOf(net, measure), riskOf(gross, measure)) ? rise / freed : undefined;
}

/** The index of a position that is no worse than `net` in mean, VaR and TVaR, and better in one, or −1 if none is. */
export function beatenBy(all: readonly NetPosition[], net: NetPosition): number {
  const own = scoresOf(net);
  return all.findIndex((other) => {
    const scores = caught(() => scoresOf(other));
    if (scores instanceof Refusal) return false;
    return (
      scores.every((score, i) => score.value <= own[i].value + doubtBetween(score, own[i], NO_WORSE)) &&
      scores.some((score, i) => score.value < own[i].value - doubtBetween(score, own[i]))
    );
  });
}

function riseInMean(gross: NetPosition, net: NetPosition): number {
  const before = gross.mean();
  return net.mean() - before;
}

function riskOf(net: NetPosition, measure: CapitalMeasure): Estimate {
  return measure === "var" ? net.valueAtRisk() : net.tailValueAtRisk();
}

function scoresOf(net: NetPosition): Estimate[] {
  return [{ value: net.mean(), error: 0 }, net.valueAtRisk(), net.tailValueAtRisk()];
}

/** How far apart two figures must be to count as different. */
function doubtBetween(first: Estimate, second: Estimate, errors = SIGNIFICANT): number {
  return Math.max(TIE * Math.abs(second.value), errors * Math.hypot(first.error, second.error));
}
