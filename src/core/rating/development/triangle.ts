// A loss run as a triangle of accident years by age, for one contract.
import { quota, type Contract } from "../../contracts/contracts";
import { periodOf, yearsOf } from "../../fitting/listing/period";
import { paidOn } from "../../fitting/next-year/bridge";
import type { NextYearOptions } from "../../fitting/next-year/fit";
import { columnsReached, diagonalsOf, SAME_DATE, type LossRunClaim } from "../../fitting/next-year/loss-run";
import { requireYears, seriesOf } from "../../fitting/next-year/years";
import { badInput } from "../../refusal";
import type { Triangle } from "./chain-ladder";

/** What a triangle is to show. */
export interface TriangleOptions extends Pick<
  NextYearOptions,
  "from" | "to" | "knownUntil" | "statedPeriod" | "inflation" | "bookYears" | "maxClaim"
> {
  /** The contract that each claim is put through. Without one the claims count in full. */
  readonly contract?: Contract;
  /** Whether to count the claims that the contract pays on, in place of adding up what it pays. */
  readonly count?: boolean;
}

/** A triangle with its accident years. */
export interface YearsByAge {
  /** The accident year of each row. */
  readonly years: readonly number[];
  /** The cumulative amounts, a year apart. */
  readonly triangle: Triangle;
}

/**
 * Each claim is indexed by its accident year to the last of `bookYears`, or without them to the year after the period.
 * @param isListed Whether a claim belongs in the triangle. The others still show when the listing was valued.
 */
export function triangleOf(
  all: readonly LossRunClaim[],
  options: TriangleOptions = {},
  isListed: (claim: LossRunClaim) => boolean = () => true,
): YearsByAge {
  const { contract = quota(1), bookYears = [], inflation = 0, maxClaim = Infinity } = options;
  const period = periodOf(all, options);
  const undated = all.filter(({ time }) => time === undefined).length;
  if (!period?.byYear || undated > 0)
    throw badInput(
      `A triangle needs the year of every claim, and ${undated || "some"} of them have none. Give their dates or years.`,
      "listing",
    );
  const claims = all.filter((claim) => !period.excludes(claim));
  const diagonals = diagonalsOf(claims, period.to, options.knownUntil);
  if (!diagonals) {
    throw badInput(
      "The claims of the period have no earlier valuations and no report dates, so they show no development. Add a row or a column for each valuation.",
      "listing",
    );
  }
  const years = yearsOf(period).flatMap(({ year }) => (columnsReached(diagonals, year) > 0 ? year : []));
  if (years.length === 0)
    throw badInput("No accident year has reached its first valuation. Use a longer period.", "listing");
  requireYears(bookYears, years[0], years[years.length - 1]);
  const index = seriesOf(bookYears, "index", years, (recent) => options.inflation ?? recent);
  const target = bookYears.length > 0 ? Math.max(...bookYears.map(({ year }) => year)) : Math.floor(period.to + 0.5);

  const totals = years.map((year) => new Array<number>(columnsReached(diagonals, year)).fill(0));
  for (const claim of claims.filter(isListed)) {
    const year = Math.floor(claim.time as number);
    const factor = index ? index.valueIn(target) / index.valueIn(year) : (1 + inflation) ** (target - year);
    const deductible = factor * (claim.deductible ?? 0);
    const limit = Math.min(maxClaim, factor * (claim.limit ?? Infinity));
    totals[year - years[0]]?.forEach((total, age, row) => {
      const amount = factor * diagonals.amountAt(claim, year + diagonals.firstAge + age);
      const paid = paidOn(contract, { amount, deductible, limit });
      row[age] = total + (options.count ? Math.sign(paid) : paid);
    });
  }
  const isShown = (year: number, age: number): boolean =>
    year + diagonals.firstAge + age + SAME_DATE >= diagonals.since;
  return {
    years,
    triangle: totals.map((row, i) => row.map((total, age) => (isShown(years[i], age) ? total : undefined))),
  };
}
