// Programmes side by side: the capital that each frees, what that costs, and whether another beats it.
import { caught, Refusal } from "../refusal";
import type { CapitalMeasure } from "./capital";
import type { NetCost } from "./net-cost";
import type { Estimate } from "./simulation/tally";

/** Exact figures this close are equal, as in the comparison of per-claim contracts. */
const TIE = 1e-6;
/** A simulated figure is better only by more than this many standard errors of their difference. */
const SIGNIFICANT = 2;
/** Programmes share their years, so most of that error cancels. A figure counts as no worse only within this many. */
const NO_WORSE = 0.5;

function marginBetween(first: Estimate, second: Estimate, errors = SIGNIFICANT): number {
  return Math.max(TIE * Math.abs(second.value), errors * Math.hypot(first.error, second.error));
}

const riskOf = (net: NetCost, measure: CapitalMeasure): Estimate =>
  measure === "var" ? net.valueAtRisk() : net.tailValueAtRisk();

/** The fall from the gross position in capital, which is the VaR or the TVaR less the mean. */
export function capitalFreed(gross: NetCost, net: NetCost, measure: CapitalMeasure = "var"): number {
  return riskOf(gross, measure).value - gross.mean() - (riskOf(net, measure).value - net.mean());
}

/** The rise in the mean cost for each unit of capital freed, or undefined unless some is clearly freed. */
export function costOfCapital(gross: NetCost, net: NetCost, measure: CapitalMeasure = "var"): number | undefined {
  const freed = capitalFreed(gross, net, measure);
  return freed > marginBetween(riskOf(net, measure), riskOf(gross, measure))
    ? (net.mean() - gross.mean()) / freed
    : undefined;
}

function scoresOf(net: NetCost): Estimate[] {
  return [{ value: net.mean(), error: 0 }, net.valueAtRisk(), net.tailValueAtRisk()];
}

/** The index of a position that is no worse than `net` in mean, VaR and TVaR, and better in one, or −1 if none is. */
export function beatenBy(all: readonly NetCost[], net: NetCost): number {
  const own = scoresOf(net);
  return all.findIndex((other) => {
    const scores = caught(() => scoresOf(other));
    if (scores instanceof Refusal) return false;
    return (
      scores.every((score, i) => score.value <= own[i].value + marginBetween(score, own[i], NO_WORSE)) &&
      scores.some((score, i) => score.value < own[i].value - marginBetween(score, own[i]))
    );
  });
}
