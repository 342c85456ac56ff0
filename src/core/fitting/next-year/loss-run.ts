// A listing whose claims have histories, and the dates at which they can be compared from one year to the next.
import { countAtMost, distinctAscending, firstIndex } from "../../numerics/sorted";
import type { ListedClaim } from "../listing/experience";

/** A claim's amount at one time. */
export interface Valuation {
  /** The time, as a calendar year with a fraction. The end of 2024 is 2025. */
  readonly at: number;
  /** The amount then, from the ground up. */
  readonly amount: number;
}

/** A claim with what is known of its life. Its amount is the latest, and is 0 if it has come to nothing. */
export interface LossRunClaim extends ListedClaim {
  /** Its amounts so far, in order of time. It is taken as nil before the first. */
  readonly valuations?: readonly Valuation[];
  /** When it was reported, as a calendar year with a fraction. */
  readonly reported?: number;
  /** Whether it is still open. */
  readonly open?: boolean;
}

/** The dates, a year apart, at which a triangle shows the claims. */
export interface Diagonals {
  /** What the claims' histories come from. Valuations show late reports too, so they come first. */
  readonly source: "valuations" | "reports";
  /** The time of the latest amounts. */
  readonly asAt: number;
  /** The time from the start of an accident year to its first column. It is 1 for valuations at the ends of years. */
  readonly firstAge: number;
  /** The earliest time at which the listing shows the claims as they stood. */
  readonly since: number;
  /** Whether the listing was valued at about this time. */
  isValued(time: number): boolean;
  amountAt(claim: LossRunClaim, time: number): number;
}

/** Two dates closer than this, in years, are the same valuation. It covers leap days and a first of the month. */
export const SAME_DATE = 0.006;

/** Times that are added up from years and fractions are right to this. */
const ROUNDING = 1e-9;

/** A valuation stands for any date up to this much later, which covers a listing that is valued each quarter. */
const STALEST = 0.3;

/** Report dates are used if at least this share of the claims have one. */
export const LEAST_SHARE_REPORTED = 0.8;

/** Reports have stopped if so many were to be expected between the last one and the end of the period. */
const TELLING_SILENCE = 5;

export function amountAt({ valuations = [] }: LossRunClaim, time: number): number {
  return valuations[firstIndex(valuations.length, (i) => valuations[i].at > time + SAME_DATE) - 1]?.amount ?? 0;
}

/** The most that a claim has been, which is what put it on the listing. */
export function peakOf({ amount, valuations = [] }: LossRunClaim): number {
  return valuations.reduce((most, valuation) => Math.max(most, valuation.amount), amount);
}

export const isRevalued = (claims: readonly LossRunClaim[]): boolean =>
  claims.some(({ valuations = [] }) => valuations.length > 1);

/**
 * @param claims All with a time.
 * @param end The end of the period.
 * @param knownUntil When the listing was drawn up, if it says.
 * @returns Nothing if the claims have neither earlier valuations nor report dates.
 */
export function diagonalsOf(claims: readonly LossRunClaim[], end: number, knownUntil?: number): Diagonals | undefined {
  return isRevalued(claims) ? ofValuations(claims, knownUntil) : ofReports(claims, end, knownUntil);
}

function ofValuations(claims: readonly LossRunClaim[], knownUntil = -Infinity): Diagonals {
  const valued = claims.filter(({ valuations = [] }) => valuations.length > 0);
  const all = new Set<number>();
  let latest = -Infinity;
  for (const { valuations = [] } of valued) {
    for (const { at, amount } of valuations) {
      all.add(at);
      if (amount > 0) latest = Math.max(latest, at);
    }
  }
  const times = distinctAscending(all);
  const before = (time: number): number => times[countAtMost(times, time + SAME_DATE) - 1] ?? -Infinity;
  // Claims that are valued on days of their own all stand as they are until the listing is drawn up.
  const isContinual = times.length > 13 * (latest - times[0] + 1) || !isShared(valued, times.length);
  const asAt = isContinual ? Math.max(latest, knownUntil) : latest;
  const since = startsLate(valued, times[0]) ? times[0] : -Infinity;
  const isValued = (time: number): boolean =>
    time + SAME_DATE >= since && (isContinual || time < times[0] || time - before(time) < STALEST);
  const earlier = before(asAt - STALEST);
  const hasAnniversary = isContinual || asAt - 1 - before(asAt - 1) < 2 * SAME_DATE || earlier === -Infinity;
  return {
    source: "valuations",
    asAt,
    firstAge: ageInYear(hasAnniversary ? asAt : earlier),
    since,
    isValued,
    amountAt: (claim, time) => (claim.valuations?.length ? amountAt(claim, time) : reportedAmount(claim, time)),
  };
}

/** Whether the dates of the valuations are common to the claims, so that most have more than one claim valued. */
function isShared(claims: readonly LossRunClaim[], dates: number): boolean {
  return claims.reduce((count, { valuations = [] }) => count + valuations.length, 0) >= 1.5 * dates;
}

/** So many old claims that all appear at the first valuation were there before it, even if they are of one year. */
const MANY_AT_ONCE = 10;

/** Whether the listing leaves out the early valuations of its older years, whose claims then all appear at once. */
function startsLate(claims: readonly LossRunClaim[], start: number): boolean {
  const older = claims.filter(({ time = 0 }) => Math.floor(time) + 1 + STALEST < start);
  const atOnce = older.filter(({ valuations = [] }) => valuations[0].at < start + SAME_DATE);
  const years = new Set(atOnce.map(({ time = 0 }) => Math.floor(time)));
  return 2 * atOnce.length > older.length && (years.size > 1 || atOnce.length >= MANY_AT_ONCE);
}

function ofReports(claims: readonly LossRunClaim[], end: number, knownUntil?: number): Diagonals | undefined {
  const reports = claims.flatMap(({ reported }) => reported ?? []);
  if (reports.length === 0 || reports.length < LEAST_SHARE_REPORTED * claims.length) return undefined;
  const last = reports.reduce((a, b) => Math.max(a, b));
  const lately = reports.filter((time) => time > last - 1).length;
  const hasStopped = last > end || lately * (end - last) > TELLING_SILENCE;
  const asAt = Math.max(last, knownUntil ?? (hasStopped ? last : end));
  return {
    source: "reports",
    asAt,
    firstAge: ageInYear(asAt),
    since: -Infinity,
    isValued: () => true,
    amountAt: reportedAmount,
  };
}

/** A claim with no report date is taken as known at once. */
export function reportedAmount({ amount, time = 0, reported = time }: LossRunClaim, at: number): number {
  return reported <= at + ROUNDING ? amount : 0;
}

/** The part of its year that has passed at a time. The first days of January count as the end of the year before. */
function ageInYear(time: number): number {
  const passed = time - Math.floor(time);
  return passed < 3 * SAME_DATE ? 1 + passed : passed;
}

/** How many columns of a triangle an accident year has reached. */
export function columnsReached({ asAt, firstAge }: Diagonals, year: number): number {
  return Math.max(0, Math.floor(asAt + SAME_DATE - year - firstAge) + 1);
}
