// Gives each claim its time of loss, from whichever of its rows tells it best.
import { maybeEmpty } from "../range";
import type { Basis } from "./basis";
import type { Structure } from "./structure";
import { areCoarse, datesOf, readTimes, type When } from "./times";
import type { Value } from "./value";

export interface ClaimTimes {
  readonly times: readonly When[];
  /** Whether each claim had happened and been reported by `as_at`. */
  readonly isKnown: readonly boolean[];
  /** Whether the dates stand only for a week, a month or a year. */
  readonly areCoarse: boolean;
}

export function timesOf({ sheet, roles }: Structure, claims: readonly Value[], basis: Basis): ClaimTimes {
  const time = roles.date ?? roles.year;
  const changes = time !== undefined && time === roles.sequence;
  const dateOn = changes
    ? datesOf(
        sheet,
        time,
        claims.flatMap(({ rows }) => rows),
      )
    : undefined;
  const hasTime = (row: number): boolean => !time || !maybeEmpty(sheet.range[row][time.index]);
  // A date of loss is as the latest valuation gives it. A date that changes from row to row is nearest the loss at its earliest.
  const rows = claims.map(({ rows: all, counted }) => {
    if (dateOn) return all.reduce((a, b) => ((dateOn(b)?.time ?? Infinity) < (dateOn(a)?.time ?? Infinity) ? b : a));
    return (roles.measure ? undefined : counted.find(hasTime)) ?? all.find(hasTime) ?? all[0];
  });
  const times = readTimes(sheet, roles, rows);

  const asAt = basis.as_at?.value.time ?? Infinity;
  const reportedOn = basis.as_at && roles.reported && datesOf(sheet, roles.reported, rows);
  const isBefore = ({ time: at = 0, date, span }: When = {}): boolean =>
    (span?.from ?? (date === undefined ? Math.floor(at) : at)) < asAt;
  const dated = [...times.keys()].filter((i) => times[i].date !== undefined);
  return {
    times,
    isKnown: times.map((when, i) => isBefore(when) && isBefore(reportedOn?.(rows[i]))),
    areCoarse: areCoarse(
      dated.map((i) => times[i].date as number),
      (k) => roles.date && sheet.range[rows[dated[k]]][roles.date.index],
    ),
  };
}
