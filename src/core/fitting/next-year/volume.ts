// How much business each past year stands for, and how many of its claims are still to come.
import { sum } from "../../numerics/elementary";
import type { YearCount } from "../listing/arrivals";
import { yearsOf, type Period, type Year } from "../listing/period";
import type { Development, Pattern } from "./development";
import type { LossRunClaim } from "./loss-run";
import type { Frame } from "./years";

/** What sets the number of a year's claims, apart from the level and the threshold. */
export interface Volume {
  /** The year's share of a year, times its exposure as a multiple of next year's. */
  exposed(year: Year): number;
  /** The same, for the claims that are known by now. */
  known(year: Year, pattern: Pattern): number;
  /** The factor of a trend that was given, from next year back to the year. */
  trended(year: Year): number;
}

export function volumeOf(
  frame: Frame,
  { trend = 0, knownUntil = Infinity }: { trend?: number; knownUntil?: number },
  claims: readonly LossRunClaim[],
  development?: Development,
): Volume {
  const latest = claims.reduce((most, { time = 0, date }) => Math.max(most, date ? time : Math.floor(time)), -Infinity);
  const asAt = development?.diagonals.asAt ?? (claims.length > 0 && knownUntil > latest ? knownUntil : Infinity);
  /** The part of a year that lies before the listing was drawn up. */
  const passed = ({ length, middle }: Year): number => Math.max(0, Math.min(length, asAt - middle + length / 2));
  return {
    exposed: (year) => passed(year) * frame.exposureIn(year.year),
    known(year, pattern) {
      // The share of a year that is still running allows for the months that are to come.
      const elapsed = development ? Math.min(1, asAt - year.year) : 1;
      return passed(year) > 0 ? (passed(year) * frame.exposureIn(year.year) * pattern.shareOf(year.year)) / elapsed : 0;
    },
    trended: ({ middle }) => (1 + trend) ** (middle - frame.target),
  };
}

/** The period's claims that have yet to reach the threshold, by Bornhuetter and Ferguson's rule on the expected counts. */
export function unreportedOf(
  years: readonly YearCount[],
  expected: readonly number[],
  development: Development,
  volume: Volume,
): number {
  let listed = 0;
  let expectedListed = 0;
  let toCome = 0;
  years.forEach((year, i) => {
    const known = volume.known(year, development);
    if (known === 0) return;
    const final = (expected[i] * volume.exposed(year)) / known;
    const { count, share } = development.listedIn(year.year);
    const soFar = Math.min(1, share / Math.min(1, development.diagonals.asAt - year.year));
    listed += count;
    expectedListed += final * soFar;
    toCome += final * (1 - soFar);
  });
  return toCome > 0 ? (toCome * listed) / expectedListed : 0;
}

/** The sum over the period's years. */
export const overYears = (period: Period, of: (year: Year) => number): number => sum(yearsOf(period).map(of));
