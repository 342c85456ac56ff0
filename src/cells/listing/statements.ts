// What a listing says of itself in its titles and headers: its unit, its threshold, its period and its valuation date.
import type { Basis } from "./basis";
import type { ReadClaim } from "./claims";
import { isAtMonthEdge } from "./moments";
import type { Column } from "./sheet";
import { stampsOfHeaders } from "./stamps";
import { statedPeriodOf, type FoundPeriod } from "./stated-period";
import type { Structure } from "./structure";
import { roughYear } from "./times";
import { readTitles } from "./titles";
import { scaled, statedUnit, type StatedUnit } from "./units";
import { says } from "./vocabulary";

export interface Statements {
  readonly statedUnit?: StatedUnit;
  /** In the listing's own unit. */
  readonly statedThreshold?: number;
  readonly statedPeriod?: FoundPeriod;
  /** The time of the valuation, if the listing or `as_at` gives it. */
  readonly knownUntil?: number;
}

/** @param latest The time of the latest valuation in the rows or columns, if they are on the calendar. */
export function statementsOf(
  { sheet, roles: { date, year } }: Structure,
  basis: Basis,
  amounts: Column,
  claims: readonly ReadClaim[],
  latest?: number,
): Statements {
  const titles = readTitles(sheet.titles);
  const unit = statedUnit(sheet, amounts);
  const [headed] = stampsOfHeaders([amounts.name]);
  const listedAt = latest ?? (headed?.isAge ? undefined : headed?.at);
  const valuedAt = listedAt !== undefined && isAtMonthEdge(listedAt) ? listedAt : titles.asAt;
  // A year of report also differs from the year of the date, but it is no treaty year.
  const labelled =
    date && year && !says(year, "reported")
      ? { name: year.name, years: claims.map(({ rows }) => roughYear(sheet.range[rows[0]][year.index])) }
      : undefined;
  return {
    statedUnit: unit,
    statedThreshold: inUnit(titles.threshold, unit?.size ?? basis.unit?.value ?? 1, claims),
    statedPeriod: statedPeriodOf(titles, claims, labelled),
    knownUntil: basis.as_at ? Math.min(basis.as_at.value.time, valuedAt ?? Infinity) : valuedAt,
  };
}

/** A title may give its threshold in the currency, although the amounts are in thousands. */
function inUnit(threshold: number | undefined, unit: number, claims: readonly ReadClaim[]): number | undefined {
  if (threshold === undefined || claims.length === 0) return threshold;
  const least = claims.reduce((smallest, { amount }) => Math.min(smallest, amount), Infinity);
  const converted = scaled(threshold, 1 / unit);
  return Math.abs(Math.log(converted / least)) < Math.abs(Math.log(threshold / least)) ? converted : threshold;
}
