// The period that a listing states, in a title or by the treaty years that stand beside its dates.
import type { ListedClaim } from "../../core/fitting/listing/experience";
import { startOfMonth, START_MONTHS } from "../../core/fitting/listing/own-years";
import type { StatedPeriod, Titles } from "./titles";

export interface FoundPeriod extends StatedPeriod {
  /** What states it, as the subject of a sentence. */
  readonly source: string;
}

/** Of the periods in the titles, the one that holds the most claims. @param labels Each claim's year, as it is labelled. */
export function statedPeriodOf(
  { periods: dated, length }: Titles,
  claims: readonly ListedClaim[],
  labelled?: { readonly name: string; readonly years: readonly (number | undefined)[] },
): FoundPeriod | undefined {
  const counted = dated.some(({ from }) => from !== undefined) ? undefined : periodOfLength(length, claims);
  const periods = counted ? [counted] : dated;
  const held = ({ from = 0, to = Infinity }: StatedPeriod): number =>
    claims.filter(({ time }) => time === undefined || (time >= Math.floor(from) && time < Math.ceil(to))).length;
  const [titled] = periods.filter((period) => held(period) > claims.length / 2).sort((a, b) => held(b) - held(a));
  if (titled) return { ...(asTreatyYears(titled, claims) ?? titled), source: "The title" };
  const own = labelled && treatyYearsOf(claims, labelled.years);
  return own && { ...own, source: `The column ${labelled.name}` };
}

/** With no stated end, "the last 10 years" end with the last claim's. They matter only if the claims touch fewer. */
function periodOfLength(length: Titles["length"], claims: readonly ListedClaim[]): StatedPeriod | undefined {
  if (length?.to !== undefined) return { from: length.to - length.years, to: length.to };
  const years = claims.flatMap(({ time }) => (time === undefined ? [] : Math.floor(time)));
  if (!length || years.length === 0) return undefined;
  const to = years.reduce((a, b) => Math.max(a, b)) + 1;
  const from = to - length.years;
  return years.every((year) => year > from) ? { from, to, inYears: true } : undefined;
}

/** "2015/16 to 2023/24", or "2015 to 2023", may be years that start with a quarter. */
function asTreatyYears({ from, to, inYears }: StatedPeriod, claims: readonly ListedClaim[]): StatedPeriod | undefined {
  const times = claims.flatMap(({ time, date }) => (date === undefined || time === undefined ? [] : time));
  if (!inYears || from === undefined || to === undefined || times.every((time) => time < to)) return undefined;
  return START_MONTHS.slice(0, 3)
    .map((month) => ({ from: startOfMonth(from, month), to: startOfMonth(to, month) }))
    .find((shifted) => times.every((time) => time >= shifted.from && time < shifted.to));
}

/** So many dates must lie outside the calendar year that labels them. */
const FEWEST_ACROSS = 3;

/** Whole years from the month in which every labelled year starts, whether it is labelled by its start or by its end. */
function treatyYearsOf(
  claims: readonly ListedClaim[],
  years: readonly (number | undefined)[],
): StatedPeriod | undefined {
  const dated = claims.flatMap(({ time, date }, i) => {
    const year = years[i];
    return time === undefined || date === undefined || year === undefined ? [] : { time, year };
  });
  if (dated.filter(({ time, year }) => Math.floor(time) !== year).length < Math.max(FEWEST_ACROSS, dated.length / 20))
    return undefined;
  const first = dated.reduce((least, { year }) => Math.min(least, year), Infinity);
  const last = dated.reduce((most, { year }) => Math.max(most, year), 0);
  for (const month of START_MONTHS) {
    for (const shift of [0, -1]) {
      const startOf = (year: number): number => startOfMonth(year + shift, month);
      if (dated.every(({ time, year }) => time >= startOf(year) && time < startOf(year + 1)))
        return { from: startOf(first), to: startOf(last + 1) };
    }
  }
  return undefined;
}
