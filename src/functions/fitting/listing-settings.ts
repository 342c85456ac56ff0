// A listing with its settings, as the fit takes them, and the words for its unit, its period and its threshold.
import { isoDate } from "../../cells/date-text";
import { checkDateSystem } from "../../cells/dates";
import { nameOfScale } from "../../cells/header-text";
import type { Basis, PeriodEnd } from "../../cells/listing/basis";
import type { ListingClaims, ReadClaim } from "../../cells/listing/claims";
import { sentences } from "../../cells/listing/names";
import { dateOfTime, lastDayBefore } from "../../cells/listing/times";
import { FARTHEST_CAP, scaled } from "../../cells/listing/units";
import type { ListingOptions } from "../../core/fitting/listing/experience";
import type { Period } from "../../core/fitting/listing/period";
import { WARNING_SIGNIFICANCE } from "../../core/fitting/significance";
import { counted, shortAmount } from "../../wording/amounts";
import { NONE } from "./shared";

/** What an amount of 1 in the listing is in the currency. */
export const unitOf = (read: ListingClaims, basis: Basis): number => basis.unit?.value ?? read.statedUnit?.size ?? 1;

/** The claims with their amounts and terms multiplied by `factor`. */
export function claimsTimes(claims: readonly ReadClaim[], factor: number): readonly ReadClaim[] {
  if (factor === 1) return claims;
  const times = (amount?: number): number | undefined => amount && scaled(amount, factor);
  return claims.map((claim) => ({
    ...claim,
    amount: scaled(claim.amount, factor),
    deductible: times(claim.deductible),
    limit: times(claim.limit),
    valuations: claim.valuations?.map(({ at, amount }) => ({ at, amount: scaled(amount, factor) })),
  }));
}

/** What the listing itself says of its threshold and its period, with the ends that the user gave. */
export function statedOptions(read: ListingClaims, factor: number, from?: PeriodEnd, to?: PeriodEnd): ListingOptions {
  const { statedThreshold, statedPeriod, knownUntil } = read;
  const dates = read.hasNumericDates && to ? read.claims.flatMap(({ date }) => date ?? []) : [];
  if (dates.length > 0) checkDateSystem(dates, from, to);
  return {
    from: from?.time,
    to: to?.time,
    statedThreshold: statedThreshold && scaled(statedThreshold, factor),
    statedPeriod,
    knownUntil,
  };
}

export function endOf(period: Period | undefined, end: "from" | "to"): string {
  if (!period?.onCalendar) return NONE;
  return end === "to" ? lastDayBefore(period.to) : isoDate(dateOfTime(period.from));
}

/** The period and the threshold that were settled on, with the settings that they came from. */
export interface Settled {
  readonly read: ListingClaims;
  readonly options: ListingOptions;
  readonly period?: Period;
  /** That of the last year. */
  readonly threshold: number;
  /** Whether claims below it were fitted, since earlier years have lower ones. */
  readonly wasLower?: boolean;
  readonly outsidePeriod: number;
  readonly undated: number;
  readonly undatedLeftOut: boolean;
}

export function settledNotes({
  read,
  options,
  period,
  threshold,
  wasLower,
  outsidePeriod,
  undated,
  undatedLeftOut,
}: Settled): string[] {
  const dates = `${endOf(period, "from")} to ${endOf(period, "to")}`;
  const stater = read.statedPeriod?.source ?? "The listing";
  const isStated = options.threshold === undefined && threshold === options.statedThreshold;
  return sentences(
    isStated && `The title gives ${shortAmount(threshold, 6)} for the reporting threshold.`,
    options.threshold === undefined &&
      threshold > 0 &&
      !isStated &&
      (wasLower
        ? `The last year's reporting threshold is taken to be ${shortAmount(threshold)}, from where the amounts start. Earlier years have lower ones.`
        : `The amounts start at ${shortAmount(threshold, 6)}, which is taken for the reporting threshold.`),
    period?.source === "stated" && `The period is ${dates}, from what ${stater.replace("The", "the")} states.`,
    period?.source === "own years" &&
      `The claims fill whole years that do not start in January, so the period is ${dates}.`,
    period?.source === "valued" && `The period ends at the valuation, so it is ${dates}.`,
    period?.dated &&
      !period.byYear &&
      "Some claims are dated only by a run of years, so the years cannot be compared, and the number of claims is taken as Poisson.",
    undated > 0 &&
      !undatedLeftOut &&
      `${counted(undated, "claim has no date, and counts", "claims have no date, and count")} as lying within the period.`,
    outsidePeriod > 0 && `${counted(outsidePeriod, "claim is", "claims are")} outside the period and left out.`,
  );
}

/** Warns of what a title states and the claims do not bear out. @param claims In the unit of `options`. */
export function titleWarnings({ read, options, period, threshold }: Settled, claims: readonly ReadClaim[]): string[] {
  const { statedThreshold: stated } = options;
  const { from = -Infinity, to = Infinity } = read.statedPeriod ?? {};
  const smaller = claims.filter(({ amount }) => amount < (stated ?? 0)).length;
  const isBeyond = ({ time, date }: ReadClaim): boolean =>
    time !== undefined &&
    !period?.excludes({ amount: 1, time, date }) &&
    (date === undefined ? time < Math.floor(from) || time >= Math.ceil(to) : time < from || time >= to);
  const beyond = period?.source === "given" ? 0 : claims.filter(isBeyond).length;
  return sentences(
    stated !== undefined &&
      options.threshold === undefined &&
      threshold !== stated &&
      `The title speaks of claims over ${shortAmount(stated, 6)}, but ${smaller > 0 ? counted(smaller, "claim is", "claims are") + " smaller" : "the claims start far above that"}, so it is not taken for the reporting threshold. Give the threshold if it is one.`,
    beyond > 0 &&
      `${counted(beyond, "claim lies", "claims lie")} outside the period that the title states, so the period is ${endOf(period, "from")} to ${endOf(period, "to")}. Give its ends if that is wrong.`,
  );
}

/** A title may be of something else than the claims, so a stated period is doubted if chance cannot explain its empty years. */
export function emptyEndWarning({ period }: Settled, claims: readonly ReadClaim[]): string | undefined {
  const years = claims.flatMap(({ time, span }) =>
    time === undefined ? [] : span ? [span.from, span.to - 1] : Math.floor(time),
  );
  if (period?.source !== "stated" || years.length === 0) return undefined;
  const first = years.reduce((a, b) => Math.min(a, b));
  const last = years.reduce((a, b) => Math.max(a, b));
  const empty = Math.max(0, first - period.from) + Math.max(0, period.to - last - 1);
  const chance = (1 - empty / period.years) ** claims.length;
  return empty >= 1 && chance < WARNING_SIGNIFICANCE
    ? `The stated period is ${endOf(period, "from")} to ${endOf(period, "to")}, but all the claims lie in ${first} to ${last}. The empty years lower the rate of claims, so give the period's ends if the listing does not cover them.`
    : undefined;
}

/** Says that the amounts were multiplied by a unit, or that a stated unit was overruled. */
export function unitNotes({ statedUnit: stated }: ListingClaims, unit: number): string[] {
  if (unit === 1) return [];
  const because = stated?.size === unit ? `${stated.source} says that the amounts are` : "The amounts are taken to be";
  return [`${because} in ${nameOfScale(unit)}, so they are multiplied by ${unit.toLocaleString("en")}.`];
}

/** @param unit What the amounts were multiplied by. */
export function unitWarnings(
  { statedUnit: stated }: ListingClaims,
  unit: number,
  largest: number,
  maxClaim = Infinity,
): string[] {
  const ratio = maxClaim / largest;
  return sentences(
    stated &&
      stated.size !== unit &&
      (unit === 1
        ? `${stated.source} says that the amounts are in ${nameOfScale(stated.size)}. They stay in that unit, and so must every amount that you give or read.`
        : `${stated.source} says that the amounts are in ${nameOfScale(stated.size)}, but the unit is set to ${unit.toLocaleString("en")}.`),
    ratio > FARTHEST_CAP &&
      ratio < Infinity &&
      `The largest possible claim, ${shortAmount(maxClaim)}, is ${shortAmount(ratio, 2)} times the largest listed, ${shortAmount(largest)}, so it is probably in another unit. If the listing is in thousands or millions, set its unit in basis.`,
  );
}
