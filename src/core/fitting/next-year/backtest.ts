// Forecasts each past year from what was known before it, and sets the forecast beside what happened. Every year is at
// its own exposure and at next year's prices, so that one contract means the same in all of them.
import { compound } from "../../aggregate/compound";
import type { Contract } from "../../contracts/contracts";
import { badInput, caught, noAnswer, Refusal } from "../../refusal";
import type { Calendar } from "../clustering/calendar";
import { totalOn } from "./bridge";
import { forecastListing, type Forecast } from "./fit";
import { amountAt, isRevalued, reportedAmount, SAME_DATE, type LossRunClaim } from "./loss-run";
import { isInRange, OUTSIDE, recordDoubts, type RecordDoubt, type TestedYear } from "./record";
import { overYears } from "./volume";
import { isWhole } from "./years";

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

/** A year is still developing if the change to come is above this share of its forecast, and this share of that forecast's standard deviation. */
const [SHARE_OF_MEAN, SHARE_OF_SPREAD] = [0.1, 1 / 3];

/** It also is if more than this share of its cost is to come, however wide the forecast. */
const MOST_TO_COME = 0.25;

/** Without valuations, a year is still developing if open claims make up more than this share of its cost. */
const MOST_OPEN = 0.5;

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
  const doubts = recordDoubts(years, (year) => shareDeveloped(whole, contract, year + 0.5));
  return { years, skipped, judged: judged.length, held: judged.filter(isInRange).length, doubts };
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
