// Finds that a listing's years start in another month than January, as treaty years from July to June do.
//
// Such a listing touches one calendar year more than it has years, and the two ends of those calendar years are empty.
// Under Poisson arrivals, the two empty ends together last a year or more with the chance (1 + λ) exp(−λ).
import type { ListedClaim } from "./experience";

/** A stretch of time, in calendar years with a fraction. */
export interface Span {
  /** When the stretch starts. */
  readonly from: number;
  /** When the stretch ends. */
  readonly to: number;
}

export interface OwnYears extends Span {
  /** The chance that a listing of calendar years would leave its ends so empty. */
  readonly chance: number;
}

/** The months in which a year may start, from 0, with the commonest first. */
export const START_MONTHS = [6, 3, 9, 4, 5, 8, 2, 7, 10, 1, 11];

/** The start of a month, from 0, as a calendar year with a fraction. */
export function startOfMonth(year: number, month: number): number {
  const newYear = Date.UTC(year, 0);
  return year + (Date.UTC(year, month) - newYear) / (Date.UTC(year + 1, 0) - newYear);
}

/** Whole years that hold all the claims, if they are one fewer than the calendar years from `first` to `last`. */
export function ownYearsOf(claims: readonly ListedClaim[], first: number, last: number): OwnYears | undefined {
  const firstYear = Math.floor(first);
  const lastYear = Math.floor(last);
  const hasOnlyYear = ({ time, date }: ListedClaim): boolean =>
    time !== undefined && date === undefined && (time < firstYear + 1 || time >= lastYear);
  const month = START_MONTHS.find(
    (each) => startOfMonth(firstYear, each) <= first && last < startOfMonth(lastYear, each),
  );
  if (month === undefined || claims.some(hasOnlyYear)) return undefined;
  const rate = claims.length / (lastYear - firstYear);
  return {
    from: startOfMonth(firstYear, month),
    to: startOfMonth(lastYear, month),
    chance: (1 + rate) * Math.exp(-rate),
  };
}
