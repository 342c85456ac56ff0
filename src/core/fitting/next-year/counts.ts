// The yearly counts from which the level is forecast, each with what it would be at a rate of 1.
//
// A listing's small claims often change in number for reasons that leave the large ones alone: a new reporting
// threshold, a new deductible, another way of keeping the records. So the counts are of the claims from the lowest amount
// above which the mix of sizes is the same in every year.
import { perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import type { Claim, Experience } from "../listing/experience";
import { yearsOf, type Period } from "../listing/period";
import type { SeverityEstimate } from "../listing/severity-shape";
import { chiSquareTail, WARNING_SIGNIFICANCE } from "../significance";
import type { Pattern } from "./development";
import type { Observed } from "./level";
import type { Volume } from "./volume";

export interface CountedYear extends Observed {
  readonly year: number;
}

export interface Counting {
  readonly experience: Experience;
  readonly period: Period;
  readonly volume: Volume;
  readonly pattern: Pattern;
  readonly severity: SeverityEstimate;
}

/** The claims of at least one amount. */
interface Tally {
  readonly count: number;
  /** The counts of those that have a time. */
  readonly byYear: ReadonlyMap<number, number>;
  /** Those whose deductible is above both that amount and their threshold. */
  readonly screened: readonly Claim[];
}

/** Each draw counts the same claims under another severity, so they are gone through only once. */
const talliesOf = perObject<Experience, Map<number, Tally>>(() => new Map());

function tallyOf(experience: Experience, from: number): Tally {
  const known = talliesOf(experience).get(from);
  if (known) return known;
  const counted = experience.claims.filter(({ amount }) => amount >= from);
  const byYear = new Map<number, number>();
  for (const { time } of counted)
    if (time !== undefined) byYear.set(Math.floor(time), (byYear.get(Math.floor(time)) ?? 0) + 1);
  const screened = counted.filter(({ entry, threshold }) => entry > Math.max(from, threshold));
  const tally = { count: counted.length, byYear, screened };
  talliesOf(experience).set(from, tally);
  return tally;
}

/** How many more claims above `from` and its threshold a claim stands for, given that those below its deductible are unseen. */
function unseenBeside({ threshold, entry }: Claim, from: number, { reaches }: SeverityEstimate): number {
  return reaches(Math.max(from, threshold)) / reaches(entry) - 1;
}

/** The counts of the claims of at least `from`. If the years cannot be told apart they are one count. */
export function countsFrom({ experience, period, volume, pattern, severity }: Counting, from: number): CountedYear[] {
  const { count, byYear, screened } = tallyOf(experience, from);
  const years = yearsOf(period).map((year) => ({
    year: year.year,
    time: year.middle,
    count: byYear.get(year.year) ?? 0,
    exposure:
      volume.known(year, pattern) *
      volume.trended(year) *
      severity.reaches(Math.max(from, experience.thresholdAt(period.dated ? year.middle : undefined))),
  }));
  if (!period.byYear) {
    const exposure = sum(years.map((year) => year.exposure));
    return [{ year: years[0].year, time: (period.from + period.to) / 2, count, exposure }];
  }
  // A claim under a high deductible counts for more, so that a change of deductibles does not pass for a trend.
  const unseen = screened.map((claim) => unseenBeside(claim, from, severity));
  screened.forEach(({ time }, i) => {
    if (time !== undefined) years[Math.floor(time) - years[0].year].count += unseen[i];
  });
  const meanWeight = count > 0 ? 1 + sum(unseen) / count : 1;
  return years.map((year) => ({ ...year, count: year.count / meanWeight }));
}

/**
 * How many of the model's claims each counted claim stands for. It is above 1 if some claims have no year, or if
 * deductibles kept others out of the listing.
 */
export function claimsPerCount({ experience, period, severity }: Counting, from: number): number {
  const { count, byYear, screened } = tallyOf(experience, from);
  const claims = count + sum(screened.map((claim) => unseenBeside(claim, from, severity)));
  return claims / (period.byYear ? sum([...byYear.values()]) : count);
}

/** Each amount that is tried leaves this share of the claims above the one before. */
const SHARE_LEFT = 0.6;

/** The counts keep at least this many claims a year, and this many in all. */
const [FEWEST_A_YEAR, FEWEST_IN_ALL] = [5, 50];

/** The lowest amount above which the years have one mix of sizes. It is 0 if all the claims have. */
export function comparableFrom(counting: Counting): number {
  const { claims } = counting.experience;
  const fewest = Math.max(FEWEST_IN_ALL, FEWEST_A_YEAR * counting.period.years);
  // Above a policy's limit its claims cannot be counted.
  const highest = claims.reduce(
    (least, claim) => Math.min(least, claim.censored ? claim.amount : claim.limit),
    Infinity,
  );
  let from = 0;
  let lower = countsFrom(counting, 0);
  for (let left = SHARE_LEFT * claims.length; left >= fewest && lower.length > 1; left *= SHARE_LEFT) {
    const { amount } = claims[claims.length - Math.round(left)];
    if (amount > highest) break;
    const upper = countsFrom(counting, amount);
    if (mixChanges(lower, upper)) from = amount;
    lower = upper;
  }
  return from;
}

/** Whether the share of the lower counts that is in the upper ones differs between the years, or drifts through them. */
function mixChanges(lower: readonly Observed[], upper: readonly Observed[]): boolean {
  const years = lower.flatMap(({ time, count, exposure }, i) => {
    const share = upper[i].exposure / exposure;
    const variance = count * share * (1 - share);
    return variance > 0 ? { time, variance, surplus: upper[i].count - count * share } : [];
  });
  if (years.length < 3) return false;
  const weight = sum(years.map(({ variance }) => variance));
  const common = sum(years.map(({ surplus }) => surplus)) / weight;
  const middle = sum(years.map(({ time, variance }) => time * variance)) / weight;
  const scatter = sum(years.map(({ surplus, variance }) => (surplus - common * variance) ** 2 / variance));
  const drift =
    sum(years.map(({ time, surplus }) => (time - middle) * surplus)) ** 2 /
    sum(years.map(({ time, variance }) => (time - middle) ** 2 * variance));
  return Math.min(chiSquareTail(scatter, years.length - 1), chiSquareTail(drift, 1)) < WARNING_SIGNIFICANCE / 2;
}
