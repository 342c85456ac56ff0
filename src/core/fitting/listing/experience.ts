// Turns the rows of a listing into the experience that is fitted: the claims of the period that reach the threshold,
// at next year's prices, each with the amount from which it could be seen and the amount at which it was cut off.
import { indexFactors } from "../../indexation";
import { badInput, brief } from "../../refusal";
import { requireModestRange } from "../sample";
import { findFloor } from "./floor";
import type { Span } from "./own-years";
import { periodOf, type Period } from "./period";

/** One claim of a listing. Its amounts are from the ground up, in the money of its own time. */
export interface ListedClaim {
  /** The size of the claim, which must be above 0. */
  readonly amount: number;
  /** When it happened, as a calendar year with a fraction. The middle of a year stands for an unknown day of it. */
  readonly time?: number;
  /** Its day in Excel's numbering, if that is known. */
  readonly date?: number;
  /** The run of years in which it happened, if no more is known. Its `time` is then their middle. */
  readonly span?: Span;
  /** The policy's deductible, below which the claim would not have been listed. */
  readonly deductible?: number;
  /** The amount from the ground up at which the policy stops paying. */
  readonly limit?: number;
  /** Whether it is known only to have reached its amount. A claim at or above its limit always is. */
  readonly censored?: boolean;
}

/** What the claims cannot tell, or what is to be used in place of what they suggest. */
export interface ListingOptions {
  /** The largest possible claim, at next year's prices. */
  readonly maxClaim?: number;
  /** The reporting threshold, in the money of the listing. It is looked for if left out, and 0 means that there is none. */
  readonly threshold?: number;
  /** A threshold that the listing's title states. It is used if the amounts bear it out. */
  readonly statedThreshold?: number;
  /** The start of the period, as a calendar year with a fraction. */
  readonly from?: number;
  /** The end of the period, in the same way: from 2016 to 2026 is ten whole years. */
  readonly to?: number;
  /** A period that the listing states, with `inYears` if it names only years. It is used as far as it holds the claims. */
  readonly statedPeriod?: Partial<Span> & { readonly inYears?: boolean };
  /** The time at which the listing was drawn up. The period ends no later, unless `to` says so. */
  readonly knownUntil?: number;
  /** The length of the period, for claims with no times. */
  readonly years?: number;
  /** The rate a year that brings amounts to the middle of the year after the period. */
  readonly inflation?: number;
}

/** A claim as it is fitted, at next year's prices. */
export interface Claim {
  /** Its place among the listed claims, from 0. */
  readonly index: number;
  /** When it happened, as a calendar year with a fraction. */
  readonly time?: number;
  /** Its day, in the numbering in which it was given. */
  readonly date?: number;
  /** The amount, cut off at its limit and at the largest possible claim. */
  readonly amount: number;
  /** Whether it is known only to have reached `amount`. */
  readonly censored: boolean;
  /** The reporting threshold that applied to it. */
  readonly threshold: number;
  /** Its policy's deductible, or 0. */
  readonly deductible: number;
  /** The amount from the ground up at which its policy stops paying, or Infinity. */
  readonly limit: number;
  /** The greater of its threshold and its deductible. A smaller claim would not have been listed. */
  readonly entry: number;
}

/** The claims of a listing that were fitted, and a count of those that were left out. */
export interface Experience {
  /** The claims that were fitted, in ascending order of amount. */
  readonly claims: readonly Claim[];
  /** The time that the listing covers, if that is known. */
  readonly period?: Period;
  /** The reporting threshold, in the money of the listing. */
  readonly threshold: number;
  /** Whether the threshold was given, was found from the amounts, or does not exist. */
  readonly thresholdSource: "given" | "found" | "none";
  /** The threshold of a time in the period, at next year's prices. */
  thresholdAt(time?: number): number;
  /** The highest threshold of any claim. A layer that starts lower has claims missing from its burning cost. */
  readonly completeFrom: number;
  /** The largest possible claim, or Infinity. */
  readonly maxClaim: number;
  /** The largest claim at next year's prices, before any limit. */
  readonly largest: number;
  /** The amount at which the largest claims pile up, if they do although no limit was given. They count as cut off there. */
  readonly impliedLimit?: number;
  /** How many claims were left out because they are not in the period. */
  readonly outsidePeriod: number;
  /** How many claims of the period were left out because they are below the threshold. */
  readonly belowThreshold: number;
  /** How many more were left out because they are below their deductibles. */
  readonly belowDeductible: number;
  /** The claims with no time, in a listing that has times. They are left out if other claims lie outside the period. */
  readonly undated: number;
  /** Whether the `undated` claims were left out. */
  readonly undatedLeftOut: boolean;
}

/** Less than a day, in years. */
const SHORTEST_TIME = 1e-4;

/** Fewer claims of known size than this determine no tail. */
const FEWEST_CLAIMS = 5;

/** So many claims at exactly the largest amount show a limit. */
const FEWEST_AT_A_LIMIT = 3;

/** The claims that lie in the period and reach the threshold, by their places in the list. */
export interface Selection {
  readonly period?: Period;
  /** In the money of the listing. */
  readonly threshold: number;
  readonly inPeriod: readonly number[];
  readonly reported: readonly number[];
  /** The claims with no time, in a listing that has times. They are left out if other claims lie outside the period. */
  readonly undated: number;
  readonly undatedLeftOut: boolean;
}

/** What takes the place of one rate of inflation, one threshold and final amounts, where more than that is known. */
export interface Restatement {
  readonly period?: Period;
  /** The factor that brings a time's amounts to next year's prices. */
  factorAt(time?: number): number;
  /** The threshold of a time, in the money of the listing. */
  listedFrom(time?: number): number;
  /** The final amount that an amount at next year's prices stands for. */
  develop(amount: number, time?: number): number;
}

export function selectClaims(
  listed: readonly ListedClaim[],
  options: ListingOptions,
  restated?: Restatement,
): Selection {
  const period = restated ? restated.period : periodOf(listed, options);
  const isOutside = (claim: ListedClaim): boolean => period?.excludes(claim) ?? false;
  const anyOutside = listed.some(isOutside);
  const undated = period?.dated ? listed.filter(({ time }) => time === undefined).length : 0;
  const inPeriod = [...listed.keys()].filter(
    (i) => !isOutside(listed[i]) && !(anyOutside && listed[i].time === undefined),
  );
  const threshold =
    restated?.listedFrom(period && period.to - SHORTEST_TIME) ??
    options.threshold ??
    findFloor(
      inPeriod.map((i) => listed[i]),
      options.statedThreshold,
    );
  const reported = inPeriod.filter((i) => listed[i].amount >= (restated?.listedFrom(listed[i].time) ?? threshold));
  return { period, threshold, inPeriod, reported, undated, undatedLeftOut: anyOutside && undated > 0 };
}

export function experienceOf(
  listed: readonly ListedClaim[],
  options: ListingOptions,
  restated?: Restatement,
): Experience {
  const { maxClaim = Infinity, inflation = 0 } = options;
  const { period, threshold, inPeriod, reported, undated, undatedLeftOut } = selectClaims(listed, options, restated);
  if (inPeriod.length < FEWEST_CLAIMS && inPeriod.length < listed.length) {
    const argument = options.from === undefined ? "to" : "from";
    throw tooFew(`the period holds ${inPeriod.length} of ${listed.length}. Widen it`, argument);
  }
  if (inPeriod.length < FEWEST_CLAIMS) {
    const finding =
      options.knownUntil === undefined
        ? `there are ${listed.length}. Select the whole listing`
        : `there are ${listed.length} up to the valuation date. Select the whole listing, or give a later date`;
    throw tooFew(finding, "listing");
  }

  const factorAt = restated?.factorAt ?? priceFactors(inflation, period);
  const listedFrom = restated?.listedFrom ?? (() => threshold);
  const covered = reported.filter((i) => listed[i].amount >= (listed[i].deductible ?? 0));
  const impliedLimit = pileUp(covered.map((i) => listed[i]));
  // Claims at a limit that was not stated are still cut off, but a largest possible claim says what next year's may reach.
  const usualLimit = options.maxClaim === undefined ? impliedLimit : undefined;
  let largest = 0;
  const claims = covered.map((index): Claim => {
    const { time, date, amount, deductible = 0, limit = usualLimit ?? Infinity, censored = false } = listed[index];
    const factor = factorAt(time);
    const cutOff = Math.min(limit * factor, maxClaim);
    largest = Math.max(largest, amount * factor);
    const isCutOff = censored || amount === impliedLimit || amount * factor >= cutOff;
    const entry = Math.max(listedFrom(time), deductible) * factor;
    const final = restated && !isCutOff ? Math.max(entry, restated.develop(amount * factor, time)) : amount * factor;
    return {
      index,
      time,
      date,
      amount: Math.min(final, cutOff),
      censored: isCutOff || final >= cutOff,
      threshold: listedFrom(time) * factor,
      deductible: deductible * factor,
      limit: limit * factor,
      entry,
    };
  });
  requireEnough(claims, reported.length, maxClaim);
  claims.sort((a, b) => a.amount - b.amount || Number(a.censored) - Number(b.censored));
  requireModestRange(claims[0].amount, claims[claims.length - 1].amount, "listing");
  return {
    claims,
    period,
    threshold,
    thresholdSource: threshold === 0 ? "none" : options.threshold === undefined ? "found" : "given",
    thresholdAt: (time) => listedFrom(time) * factorAt(time),
    completeFrom: claims.reduce((most, claim) => Math.max(most, claim.threshold), 0),
    maxClaim,
    largest,
    impliedLimit,
    outsidePeriod: listed.length - inPeriod.length,
    belowThreshold: inPeriod.length - reported.length,
    belowDeductible: reported.length - covered.length,
    undated,
    undatedLeftOut,
  };
}

/** The factor that brings a time's amounts to next year's prices. An unknown time is the middle of the period. */
export function priceFactors(inflation: number, period?: Period): (time?: number) => number {
  if (inflation === 0) return () => 1;
  if (!period)
    throw badInput("The claims have no dates or years, so inflation needs the number of years. Give it.", "years");
  const factorAt = indexFactors(inflation, period.to + 0.5);
  return (time = (period.from + period.to) / 2) => factorAt(time, () => "listing");
}

/** The largest amount, if several claims equal it, they are a minority, and the listing does not explain them. */
function pileUp(claims: readonly ListedClaim[]): number | undefined {
  if (claims.some(({ limit, censored }) => limit !== undefined || censored)) return undefined;
  const largest = claims.reduce((most, { amount }) => Math.max(most, amount), 0);
  const equal = claims.filter(({ amount }) => amount === largest).length;
  return equal >= FEWEST_AT_A_LIMIT && claims.length - equal >= FEWEST_CLAIMS ? largest : undefined;
}

function requireEnough(claims: readonly Claim[], reported: number, maxClaim: number): void {
  if (reported < FEWEST_CLAIMS) throw tooFew(`${reported} reach it. Lower it`, "threshold");
  if (claims.length < FEWEST_CLAIMS)
    throw tooFew(`${claims.length} reach their deductibles. Give the amounts from the ground up`, "listing");
  const known = claims.filter(({ censored }) => !censored).length;
  if (known < FEWEST_CLAIMS) {
    throw claims.some(({ amount }) => amount === maxClaim)
      ? tooFew(`${known} are below it. Give it in the unit of the claims`, "maxClaim")
      : tooFew(`${known} are below their limits. Give the limits in the unit of the claims`, "listing");
  }
  if (claims.some(({ entry }) => entry >= maxClaim))
    throw badInput(`It is not above the threshold and every deductible. Raise it from ${brief(maxClaim)}.`, "maxClaim");
}

function tooFew(finding: string, argument: string) {
  return badInput(`A model needs at least ${FEWEST_CLAIMS} claims, and ${finding}.`, argument);
}
