// The past claims as if they had happened next year, in a table of bounded length that a renewal can settle treaties on.
import { isoDate } from "../../cells/date-text";
import type { Field, Table } from "../../cells/declaration";
import { dateOfTime } from "../../cells/listing/times";
import { PAST_HEADERS, UNDATED } from "../../cells/renewal/past-claims";
import type { YearOfPast } from "../../core/buying/as-if";
import type { Claim } from "../../core/fitting/listing/experience";
import { yearsOf, type Period } from "../../core/fitting/listing/period";
import { isWhole } from "../../core/fitting/next-year/years";
import { clamp, sum } from "../../core/numerics/elementary";
import { labelOfYear } from "../../wording/past-year";
import type { Forecasting } from "./forecast";

const MOST_LISTED = 1000;
/** With the header, the claims and a row for those with no date, the table then has 1,100 rows. */
const MOST_YEARS = 98;

const paid = ({ amount, deductible }: Claim): number => amount - deductible;

/** The month and the day, as text that sorts as they do. */
const dayInYear = (time: number): string => isoDate(dateOfTime(time)).slice(5);

/** The period's own years if it is a whole number of them and every claim has its day, and otherwise calendar years. */
function yearsOfPast(period: Period, claims: readonly Claim[]): YearOfPast[] {
  const count = Math.round(period.years);
  const hasOwnYears = isWhole(period.years) && count > 0 && !Number.isInteger(period.from);
  if (!hasOwnYears || claims.some(({ time, date }) => time !== undefined && date === undefined))
    return yearsOf(period).map(({ year, length }) => ({ year, length, straddles: false }));
  return Array.from({ length: count }, (_, i) => ({ year: Math.floor(period.from) + i, length: 1, straddles: true }));
}

function asIf({ fit }: Forecasting): Table {
  const { period, claims: all } = fit().undeveloped();
  if (!period?.byYear) return [[...PAST_HEADERS]];
  const claims = all.filter((claim) => paid(claim) > 0);
  const years = yearsOfPast(period, claims);
  const [first] = years;
  const anniversary = dayInYear(period.from);
  const yearOf = (time: number): number => Math.floor(time) - Number(first.straddles && dayInYear(time) < anniversary);
  const ofYear = years.map((): Claim[] => []);
  for (const claim of claims)
    if (claim.time !== undefined) ofYear[clamp(yearOf(claim.time) - first.year, 0, years.length - 1)].push(claim);

  const latest = ofYear.slice(-MOST_YEARS);
  const largestFirst = latest.flat().sort((a, b) => paid(b) - paid(a));
  const listed = new Set(largestFirst.slice(0, MOST_LISTED));
  const rows = years.slice(-MOST_YEARS).flatMap((year, i): Table => {
    const label = labelOfYear(year);
    const singly = latest[i].filter((claim) => listed.has(claim));
    const small = latest[i].filter((claim) => !listed.has(claim));
    singly.sort((a, b) => (a.time ?? 0) - (b.time ?? 0) || a.index - b.index);
    return [...singly.map((claim) => [label, paid(claim), ""]), [label, "", sum(small.map(paid))]];
  });
  const undated = claims.filter(({ time }) => time === undefined);
  return [[...PAST_HEADERS], ...rows, ...(undated.length > 0 ? [[UNDATED, "", sum(undated.map(paid))]] : [])];
}

export const AS_IF: Field<Forecasting> = [
  "What the policies paid on the claims that were fitted, at next year's prices but undeveloped, as RENEWAL takes them. A listing that does not tell its years apart gives only the header.",
  asIf,
  "table",
  {
    year: 'The year, such as 2021, or 2021/22 if the period does not start in January, or "2025 (6 months)". Claims with none are "undated".',
    amount: "One of the 1,000 largest claims, after its deductible and limit.",
    small: "The total of the year's other claims. Every year of the period has this row, even if it had no claim.",
  },
];
