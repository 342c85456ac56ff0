// The kind of next year's arrivals: the scatter of a year about its level, the error of the forecast, and any clustering.
import type { Loss } from "../../losses/loss";
import { runningTotals, sum } from "../../numerics/elementary";
import type { Calendar } from "../clustering/calendar";
import { DAYS_A_YEAR } from "../clustering/history";
import { choosePattern, fitYears, MOST_BRANCHING, type Pattern, type YearCount } from "../listing/arrivals";
import type { Claim, Experience } from "../listing/experience";

export type Clusters = Pattern & { kind: "hawkes" };

/** What each year's count would be without chance: its exposure, times the rate of all the years or of those beside it. */
export function expectedCounts(years: readonly YearCount[], isSteady: boolean): number[] {
  return years.map(({ exposure }, i) => {
    const near = isSteady ? years : years.slice(Math.max(0, i - 1), i + 2);
    return exposure > 0
      ? (exposure * (sum(near.map(({ count }) => count)) || 1)) / sum(near.map((year) => year.exposure))
      : 0;
  });
}

/** Rates that differ by less than this factor do not pass for clustering. */
const EVEN_ENOUGH = 1.1;

/** Clustering is fitted to at most this many of the latest claims, which are enough to fix it. */
const MOST_CLUSTERED = 2500;

function latestOf(experience: Experience): Experience {
  const claims = experience.claims.filter(({ amount }) => amount >= experience.completeFrom);
  const latest = claims.sort((a, b) => (b.time ?? 0) - (a.time ?? 0)).slice(0, MOST_CLUSTERED);
  return claims.length > MOST_CLUSTERED ? { ...experience, claims: latest } : experience;
}

/** Clustering is looked for on a clock that runs with the expected number of claims, so that growth does not hide it. */
export function clustersOf(
  experience: Experience,
  loss: Loss,
  calendar: Calendar,
  years: readonly YearCount[],
  expected: readonly number[],
): Clusters | undefined {
  const judged = years.map((year, i) => ({ ...year, exposure: expected[i] })).filter(({ exposure }) => exposure > 0);
  // Clustering is tested on the claims that reach the highest threshold, which a lower one does not add to.
  const rates = years.map(({ length, middle }, i) => {
    const threshold = experience.thresholdAt(middle);
    return expected[i] / length / (threshold > loss.min ? loss.survival(threshold) : 1);
  });
  const passed = runningTotals(years.map(({ length }, i) => length * rates[i]));
  const days = (DAYS_A_YEAR * sum(years.map(({ length }) => length))) / passed[years.length];
  const firstDay = experience.claims.reduce((least, { date = Infinity }) => Math.min(least, date), Infinity);
  const evenDay = ({ time = 0 }: Claim): number => {
    const i = Math.floor(time) - years[0].year;
    return Math.round(firstDay + days * (passed[i] + rates[i] * (time - years[i].middle + years[i].length / 2)));
  };
  const isEven = years.length === 0 || Math.max(...rates) < EVEN_ENOUGH * Math.min(...rates);
  const pattern = choosePattern(latestOf(experience), loss, calendar, fitYears(judged), isEven ? undefined : evenDay);
  return pattern.kind === "hawkes" ? pattern : undefined;
}

/**
 * Arrivals whose yearly rate has this squared relative scatter and error. Clusters stand in for the scatter. They
 * have no place for an uncertain rate, so their branching ratio is raised until the count has the variance that it adds.
 */
export function patternWith(rate: number, scatter: number, error: number, clusters?: Clusters): Pattern {
  if (!clusters) {
    const variance = scatter + error + scatter * error;
    return variance > 0 ? { kind: "negbin", size: 1 / variance } : { kind: "poisson" };
  }
  const dispersion = (1 - clusters.branchingRatio) ** -2 + rate * error;
  const branchingRatio = 1 - dispersion ** -0.5;
  return branchingRatio > MOST_BRANCHING
    ? { kind: "negbin", size: rate / (dispersion - 1) }
    : { ...clusters, branchingRatio };
}
