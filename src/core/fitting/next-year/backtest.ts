// Forecasts each past year from what was known before it, and sets the forecast beside what happened. Every year is at
// its own exposure and at next year's prices, so that one contract means the same in all of them.
import { compound } from "../../aggregate/compound";
import type { Contract } from "../../contracts/contracts";
import { sum } from "../../numerics/elementary";
import { normalQuantile } from "../../numerics/normal";
import { badInput, caught, noAnswer, Refusal } from "../../refusal";
import type { Calendar } from "../clustering/calendar";
import { binomialAtMost, SIGNIFICANCE, WARNING_SIGNIFICANCE } from "../significance";
import { totalOn } from "./bridge";
import { forecastListing, type Forecast } from "./fit";
import { amountAt, isRevalued, reportedAmount, SAME_DATE, type LossRunClaim } from "./loss-run";
import { overYears } from "./volume";
import { isWhole } from "./years";

/** One past year's total to a contract, and its forecast from the years before. */
export interface TestedYear {
  /** The calendar year in which it starts. */
  readonly year: number;
  /** What its claims cost the contract, as they stand today. */
  readonly actual: number;
  /** The mean of the forecast. */
  readonly forecast: number;
  /** The forecast's 5% point. */
  readonly low: number;
  /** Its 95% point. */
  readonly high: number;
  /** The forecast's chance of less than `actual`, and half its chance of exactly that. */
  readonly percentile: number;
  /** The mean of the years before, as they stood then, at this year's exposure. */
  readonly burningCost: number;
  /** Whether `actual` may still move too far for the forecast to be judged by it. */
  readonly developing: boolean;
}

/** A reason to think a record poor, or to think little of a good one. */
export type RecordDoubt = Readonly<
  | { kind: "no claim" }
  | { kind: "often outside"; held: number; judged: number; above: number }
  // The years lie to one side of the middle of their forecasts more than chance explains.
  | { kind: "one-sided"; side: "above" | "below"; percentile: number; actual: number; forecast: number }
>;

export interface PastRecord {
  readonly years: readonly TestedYear[];
  /** How many years are no longer developing, and in how many of those the range held. */
  readonly judged: number;
  readonly held: number;
  /** The years that have enough before them, but no forecast, with the reason. */
  readonly skipped: readonly { readonly year: number; readonly reason: string }[];
  readonly doubts: readonly RecordDoubt[];
}

/** A year is forecast if it has this many before it. */
const YEARS_BEFORE = 5;

/** The chance outside the range, on each side. */
const OUTSIDE = 0.05;

/** A year is still developing if the change to come is above this share of its forecast, and this share of that forecast's standard deviation. */
const [SHARE_OF_MEAN, SHARE_OF_SPREAD] = [0.05, 1 / 3];

/** It also is if more than this share of its cost is to come, however wide the forecast. */
const MOST_TO_COME = 0.25;

/** Without valuations, a year is still developing if open claims make up more than this share of its cost. */
const MOST_OPEN = 0.5;

export const isInRange = ({ actual, low, high }: TestedYear): boolean => low <= actual && actual <= high;

export function backtestOf(whole: Forecast, calendar: Calendar, contract: Contract): PastRecord {
  const results = startsOf(whole).map((start) => ({
    start,
    tested: caught(() => testYear(whole, calendar, contract, start)),
  }));
  const years = results.flatMap(({ tested }) => (tested instanceof Refusal ? [] : tested));
  const skipped = results.flatMap(({ start, tested }) =>
    tested instanceof Refusal ? { year: Math.floor(start), reason: tested.message } : [],
  );
  if (years.length === 0)
    throw noAnswer(`No year can be forecast from those before it. ${skipped.at(-1)?.reason}`, "listing");
  const judged = years.filter(({ developing }) => !developing);
  return { years, skipped, judged: judged.length, held: judged.filter(isInRange).length, doubts: recordDoubts(judged) };
}

/** The starts of the whole years that can be tested. They are the listing's own years, if its claims have days. */
function startsOf({ experience: { period, claims } }: Forecast): number[] {
  if (!period?.byYear)
    throw badInput("A backtest needs the year of each claim. Add a column of dates or years.", "listing");
  const isOwn = isWhole(period.years) && claims.every(({ time, date }) => time === undefined || date !== undefined);
  const first = (isOwn ? period.from : Math.ceil(period.from)) + YEARS_BEFORE;
  const count = Math.floor(period.to - first + SAME_DATE);
  if (count < 1)
    throw badInput(
      `A backtest needs ${YEARS_BEFORE + 1} whole years, and the period has ${count + YEARS_BEFORE}. Use a longer listing.`,
      "listing",
    );
  return Array.from({ length: count }, (_, i) => first + i);
}

function testYear(whole: Forecast, calendar: Calendar, contract: Contract, start: number): TestedYear {
  const { listed, frame, options, development } = whole;
  const isRolledBack = isRevalued(listed);
  if (development && start + SAME_DATE < development.diagonals.since)
    throw noAnswer("The listing has no valuation from before the year.");
  const known = listed.flatMap((claim) => knownAt(claim, start, isRolledBack) ?? []);
  // Claims that were listed for what they later became would hide the threshold at an earlier date.
  const reframe = { factorAt: frame.factorAt, ...(isRolledBack && { listedFrom: frame.listedFrom }) };
  const settings = { ...options, from: whole.period().from, to: start, knownUntil: start, years: undefined };
  const past = forecastListing(known, calendar, settings, reframe);
  const total = compound(past.arrivals(), past.insuredSeverity(), 1, { part: contract, coarse: true });

  const inYear = whole.undeveloped().claims.filter(({ time = NaN }) => time >= start && time < start + 1);
  const actual = totalOn(contract, inYear);
  const open = totalOn(
    contract,
    inYear.filter(({ index }) => whole.live[index].open),
  );
  const tolerance = Math.max(SHARE_OF_MEAN * total.mean, SHARE_OF_SPREAD * Math.sqrt(total.variance));
  const toCome = Math.abs(1 - shareDeveloped(whole, contract, start + 0.5));
  const isUnsettled = toCome * total.mean > tolerance || toCome > MOST_TO_COME;
  const below = actual > 0 ? total.cdf(actual * (1 - 1e-9)) : 0;
  return {
    year: Math.floor(start),
    actual,
    forecast: total.mean,
    low: total.quantile(OUTSIDE),
    high: total.quantile(1 - OUTSIDE),
    percentile: (below + total.cdf(actual)) / 2,
    burningCost: totalOn(contract, past.undeveloped().claims) / overYears(past.period(), past.volume.exposed),
    developing: isUnsettled || (!isRolledBack && open > MOST_OPEN * actual),
  };
}

/** A claim as it stood at a time, if it had happened and was known. */
function knownAt(claim: LossRunClaim, time: number, isRolledBack: boolean): LossRunClaim | undefined {
  if (!((claim.time ?? Infinity) < time)) return undefined;
  if (!isRolledBack || !claim.valuations?.length) return reportedAmount(claim, time) > 0 ? claim : undefined;
  const valuations = claim.valuations.filter(({ at }) => at <= time + SAME_DATE);
  const amount = amountAt(claim, time);
  const censored = claim.censored && amount === claim.amount;
  return valuations.some((each) => each.amount > 0) ? { ...claim, amount, valuations, censored } : undefined;
}

/** The share of a contract's final cost that a year of this age shows. It is 0 for a year that looks incomplete. */
function shareDeveloped({ development, level, undeveloped }: Forecast, contract: Contract, time: number): number {
  if (level().leftOut.includes(Math.floor(time))) return 0;
  if (!development) return 1;
  const { claims } = undeveloped();
  const developed = claims.map((claim) => ({ ...claim, amount: development.develop(claim.amount, time) }));
  const growth = totalOn(contract, developed) / totalOn(contract, claims) || 1;
  return development.shareOf(Math.floor(time)) / growth;
}

function recordDoubts(years: readonly TestedYear[]): RecordDoubt[] {
  const doubts: RecordDoubt[] = [];
  const judged = years.length;
  if (judged === 0) return doubts;
  if (years.every(({ actual }) => actual === 0)) doubts.push({ kind: "no claim" });
  const held = years.filter(isInRange).length;
  const above = years.filter(({ actual, high }) => actual > high).length;
  if (binomialAtMost(held, judged, 1 - 2 * OUTSIDE) < SIGNIFICANCE)
    doubts.push({ kind: "often outside", held, judged, above });
  // Under a true model the percentiles are uniform, with a variance of 1/12.
  const percentile = sum(years.map((year) => year.percentile)) / judged;
  if (Math.abs(percentile - 0.5) * Math.sqrt(12 * judged) > normalQuantile(1 - WARNING_SIGNIFICANCE)) {
    const actual = sum(years.map((year) => year.actual));
    const forecast = sum(years.map((year) => year.forecast));
    doubts.push({ kind: "one-sided", side: percentile > 0.5 ? "above" : "below", percentile, actual, forecast });
  }
  return doubts;
}
