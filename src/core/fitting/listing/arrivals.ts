// The arrivals of an ordinary next year. Their mean is the listing's own rate, raised for the claims that a deductible
// or an earlier year's higher threshold kept out of it. Their kind is the simplest that the dates and counts allow.
import {
  hawkes,
  negativeBinomial,
  poisson,
  type Hawkes,
  type NegativeBinomial,
  type Poisson,
} from "../../arrivals/arrivals";
import type { Loss } from "../../losses/loss";
import { perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { caught, Refusal } from "../../refusal";
import type { Calendar } from "../clustering/calendar";
import { fitClustering } from "../clustering/fit";
import { historyOf } from "../clustering/history";
import { otherCauseSuspected } from "../clustering/doubts";
import { seasonPValue } from "../clustering/trend";
import { fitCounts, type CountFit } from "../counts";
import { meanOf } from "../sample";
import { chiSquareTail, SIGNIFICANCE, WARNING_SIGNIFICANCE } from "../significance";
import type { Claim, Experience } from "./experience";
import { yearsOf, type Period, type Year } from "./period";
import type { SeverityEstimate } from "./severity-shape";

/** The kinds of arrivals that a listing can be given. */
export type ListingArrivals = Poisson | NegativeBinomial | Hawkes;

/** One year of a listing's claims. */
export interface YearCount extends Year {
  /** The number of its claims that were fitted. */
  readonly count: number;
  /** Their total, at next year's prices. */
  readonly total: number;
  /** Its length, times the chance that a claim of the model would have reached that year's threshold. */
  readonly exposure: number;
}

/** How the claims of a year depend on each other, whatever their rate. */
export type Pattern =
  | { readonly kind: "poisson" }
  | { readonly kind: "negbin"; readonly size: number }
  | { readonly kind: "hawkes"; readonly decay: number; readonly branchingRatio: number; readonly linearShare: number };

/** Clustering is tested only if at least this share of the claims have a day. */
const LEAST_SHARE_DATED = 0.9;

/** Above this branching ratio a year's count depends on it too sharply, and a drifting rate is the likelier cause. */
export const MOST_BRANCHING = 0.9;

/** The claims of each calendar year. It is empty if the claims' years are not known. */
export function yearlyCounts({ claims, period, thresholdAt }: Experience, severity: SeverityEstimate): YearCount[] {
  if (!period?.byYear) return [];
  const years = yearsOf(period).map((year) => ({
    ...year,
    count: 0,
    total: 0,
    exposure: year.length * severity.reaches(thresholdAt(year.middle)),
  }));
  for (const { time, amount } of claims) {
    if (time === undefined) continue;
    const year = years[Math.floor(time) - years[0].year];
    year.count++;
    year.total += amount;
  }
  return years;
}

const hasDeductibles = perObject((claims: Experience["claims"]) =>
  claims.some(({ entry, threshold }) => entry > threshold),
);

/** For each claim, how many claims above its threshold it stands for, given that those below its deductible are unseen. */
export function claimsRepresented(
  { claims }: Experience,
  { reaches }: SeverityEstimate,
  weights: Float64Array,
): Float64Array {
  if (!hasDeductibles(claims)) return weights;
  return weights.map((weight, i) => {
    const { threshold, entry } = claims[i];
    return entry > threshold ? (weight * reaches(threshold)) / reaches(entry) : weight;
  });
}

/** The expected number of the model's claims in a year (Horvitz and Thompson 1952). */
export function claimsAYear(
  { thresholdAt }: Experience,
  period: Period,
  { reaches }: SeverityEstimate,
  represented: Float64Array,
): number {
  const exposure = period.dated
    ? sum(yearsOf(period).map(({ length, middle }) => length * reaches(thresholdAt(middle))))
    : period.years;
  return (meanOf(represented) * represented.length) / exposure;
}

/** The fit of the yearly counts, if there are enough years for one. */
export function fitYears(years: readonly YearCount[]): CountFit | undefined {
  const fit = caught(() =>
    fitCounts(
      years.map(({ count }) => count),
      years.map(({ exposure }) => exposure),
      1,
    ),
  );
  return fit instanceof Refusal ? undefined : fit;
}

/** @param evenDay Moves a claim's day to a clock on which the expected rate is steady, where it is not on the calendar. */
export function choosePattern(
  experience: Experience,
  loss: Loss,
  calendar: Calendar,
  counts?: CountFit,
  evenDay?: (claim: Claim) => number,
): Pattern {
  const byCounts: Pattern =
    counts?.family === "negbin"
      ? { kind: "negbin", size: counts.mean ** 2 / (counts.variance - counts.mean) }
      : { kind: "poisson" };
  if (counts && counts.trend().pValue < SIGNIFICANCE) return byCounts;
  const clustered = caught(() => clusterPattern(experience, loss, calendar, evenDay));
  if (!clustered || clustered instanceof Refusal) return byCounts;
  if (counts?.family !== "negbin") return clustered;
  // Short clusters cannot explain years that differ by much more than the clusters imply.
  const freedom = counts.periods - 1;
  const scatter = freedom * counts.dispersion * (1 - clustered.branchingRatio) ** 2;
  return chiSquareTail(scatter, freedom) < SIGNIFICANCE ? byCounts : clustered;
}

/** The Hawkes pattern, if the days of the claims show clustering that no trend or season explains. */
function clusterPattern(
  { claims, period, completeFrom }: Experience,
  loss: Loss,
  calendar: Calendar,
  evenDay?: (claim: Claim) => number,
): (Pattern & { kind: "hawkes" }) | undefined {
  // Under inflation only the claims above the highest threshold were recorded evenly through the period.
  const comparable = claims.filter(({ amount }) => amount >= completeFrom);
  const dated = comparable.filter(({ date }) => date !== undefined);
  if (!period?.dated || dated.length < LEAST_SHARE_DATED * comparable.length) return undefined;
  const dates = dated.map(({ date }) => date as number);
  // A lift by size needs the amounts to be the model's own, and a variance, without which no layer could be priced.
  const bySize =
    loss.tail.index > 2 && claims.every(({ entry, limit }) => entry === completeFrom && limit === Infinity);
  const amounts = bySize ? dated.map(({ amount }) => amount) : undefined;
  const fit = fitClustering(historyOf(evenDay ? dated.map(evenDay) : dates, calendar, amounts));
  if (fit.pValue >= WARNING_SIGNIFICANCE || fit.edge || otherCauseSuspected(fit)) return undefined;
  // Another clock hides the seasons.
  if (evenDay && seasonPValue(historyOf(dates, calendar)) < WARNING_SIGNIFICANCE) return undefined;
  const { decay, constant, branchingRatio } = fit.parameters();
  if (branchingRatio > MOST_BRANCHING) return undefined;
  return {
    kind: "hawkes",
    decay,
    branchingRatio,
    linearShare: fit.parameters().linear > 0 ? 1 - constant / decay / branchingRatio : 0,
  };
}

/** The arrivals with this pattern and this long-run rate. A Hawkes process starts from that rate. */
export function arrivalsOf(pattern: Pattern, rate: number, loss: () => Loss): ListingArrivals {
  if (pattern.kind === "poisson") return poisson(rate);
  if (pattern.kind === "negbin") return negativeBinomial(rate, rate * (1 + rate / pattern.size));
  const { decay, branchingRatio, linearShare } = pattern;
  const lift = decay * branchingRatio;
  const linear = linearShare > 0 && loss().tail.index > 2 ? linearShare * lift : 0;
  return hawkes(rate * (1 - branchingRatio), decay, linear && linear / loss().mean, lift - linear, rate);
}

/** The squared relative error of the rate that the pattern adds to a Poisson's, from `count` claims in `years`. */
export function extraRateVariance(pattern: Pattern, count: number, years: number): number {
  if (pattern.kind === "poisson") return 0;
  return pattern.kind === "negbin" ? 1 / (pattern.size * years) : ((1 - pattern.branchingRatio) ** -2 - 1) / count;
}
