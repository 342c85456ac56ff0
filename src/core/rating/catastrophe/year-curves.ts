// The exceedance curves of a year-event loss table, counted as the vendors of catastrophe models count them. The k-th
// largest of N years has the return period N ÷ k, and its TVaR is the mean of the top k. Between two such return periods
// the loss is a straight line in the return period, and the TVaR is the mean of that loss and the years beyond it, as in
// Oasis.
import { quota, retention, type Contract } from "../../contracts/contracts";
import { check, finiteDomain } from "../../domains";
import { lazy, perObject } from "../../memo";
import { runningTotals, sum, varianceOfColumn } from "../../numerics/elementary";
import { packed, packedValue } from "../../treaties/columns";
import { EventFinder } from "../../treaties/event-finder";
import type { LossTable } from "../../treaties/loss-table";
import { requireWithinTable } from "../../year/exact/tabled-years";

/** The figures of a table of years, over all its lines. Amounts include any allocated expenses. */
export interface YearCurves {
  /** The average annual loss. */
  readonly aal: number;
  /** The standard deviation of the year's total, with the number of years as the divisor. */
  readonly sd: number;
  /** The loss of each event, which is the sum of its claims, in the order of the years. */
  readonly events: Float64Array;
  /** The variance of the number of events in a year. */
  readonly countVariance: number;
  /** The year's largest event at a return period. One beyond the number of years is refused. */
  occurrence(returnPeriod: number): number;
  /** The year's total at a return period. */
  aggregate(returnPeriod: number): number;
  /** The mean largest event in the years at and beyond that return period. */
  occurrenceTvar(returnPeriod: number): number;
  /** The mean total in the years at and beyond that return period. */
  aggregateTvar(returnPeriod: number): number;
}

export const TABLE_RETURN_PERIOD = finiteDomain("1 or more", (years) => years >= 1);

/** @param contract It applies to each event, with no annual terms. The amounts are then net of it. */
export function yearCurves(losses: LossTable, contract: Contract = NO_CONTRACT): YearCurves {
  return known(losses)(contract);
}

const NO_CONTRACT = quota(0);

const known = perObject((losses: LossTable) => perObject((contract: Contract) => curvesOf(losses, contract)));

function curvesOf(losses: LossTable, contract: Contract): YearCurves {
  const { totals, largest, counts, events } = eventsOf(losses, contract);
  const occurrence = lazy(() => curveOf(largest));
  const aggregate = lazy(() => curveOf(totals));
  return {
    aal: sum(totals) / losses.years,
    sd: Math.sqrt(varianceOfColumn(totals)),
    events,
    countVariance: varianceOfColumn(counts),
    occurrence: (returnPeriod) => occurrence().loss(returnPeriod),
    aggregate: (returnPeriod) => aggregate().loss(returnPeriod),
    occurrenceTvar: (returnPeriod) => occurrence().tvar(returnPeriod),
    aggregateTvar: (returnPeriod) => aggregate().tvar(returnPeriod),
  };
}

/** Each event's loss, and each year's total, largest event and number of events. */
function eventsOf({ years, year, amount, event, expense }: LossTable, contract: Contract) {
  const kept = packed(retention(contract));
  const totals = new Float64Array(years);
  const largest = new Float64Array(years);
  const counts = new Float64Array(years);
  // An event's loss is gathered at the position of its first claim.
  const gathered = new Float64Array(amount.length);
  const finder = new EventFinder();
  for (let start = 0, end = 0; start < amount.length; start = end) {
    const own = year[start];
    while (end < amount.length && year[end] === own) end++;
    if (event) finder.open(start, end - start);
    for (let i = start; i < end; i++) {
      const first = event && event[i] >= 0 ? finder.firstOf(event[i], i) : i;
      gathered[first] += expense ? amount[i] + expense[i] : amount[i];
    }
    for (let i = start; i < end; i++) {
      const loss = (gathered[i] = packedValue(kept, gathered[i]));
      counts[own] += Number(loss > 0);
      totals[own] += loss;
      largest[own] = Math.max(largest[own], loss);
    }
  }
  let count = 0;
  for (const loss of gathered) if (loss > 0) gathered[count++] = loss;
  return { totals, largest, counts, events: gathered.subarray(0, count) };
}

/** A rank this near a whole number, as a share of it, is that number. */
const ROUNDING = 1e-9;

function curveOf(byYear: Float64Array): Record<"loss" | "tvar", (returnPeriod: number) => number> {
  const years = byYear.length;
  const sorted = byYear.slice().sort().reverse();
  const above = runningTotals(sorted);
  /** The loss at a return period, and how many years have a longer one. */
  const at = (returnPeriod: number): { loss: number; rarer: number } => {
    check("returnPeriod", returnPeriod, TABLE_RETURN_PERIOD);
    requireWithinTable(years, 1 / returnPeriod, "returnPeriod");
    const rarer = Math.ceil((years / returnPeriod) * (1 - ROUNDING)) - 1;
    if (rarer === 0) return { loss: sorted[0], rarer };
    const shorter = years / (rarer + 1);
    const share = Math.max(0, returnPeriod - shorter) / (years / rarer - shorter);
    return { loss: sorted[rarer] + share * (sorted[rarer - 1] - sorted[rarer]), rarer };
  };
  return {
    loss: (returnPeriod) => at(returnPeriod).loss,
    tvar(returnPeriod) {
      const { loss, rarer } = at(returnPeriod);
      return (above[rarer] + loss) / (rarer + 1);
    },
  };
}
