// The past claims as if they had happened next year, in a table of bounded length that a renewal can settle treaties on.
import type { Field, Table } from "../../cells/declaration";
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

/** The period's own years if it is a whole number of them and every claim has its day, and otherwise calendar years. */
function yearsOfPast(period: Period, claims: readonly Claim[]): { years: YearOfPast[]; start: number } {
  const first = Math.floor(period.from);
  const hasOwnYears = isWhole(period.years) && period.years > 0.5 && !isWhole(period.from);
  if (!hasOwnYears || claims.some(({ time, date }) => time !== undefined && date === undefined))
    return { years: yearsOf(period).map(({ year, length }) => ({ year, length, straddles: false })), start: first };
  const years = Array.from({ length: Math.round(period.years) }, (_, i) => ({
    year: first + i,
    length: 1,
    straddles: true,
  }));
  return { years, start: period.from };
}

/** A day of the year is up to this much earlier or later in a leap year. */
const LEAP = 1 / 366 - 1e-5;

function asIf({ fit }: Forecasting): Table {
  const { period, claims: all } = fit().undeveloped();
  if (!period?.byYear) return [[...PAST_HEADERS]];
  const claims = all.filter((claim) => paid(claim) > 0);
  const { years, start } = yearsOfPast(period, claims);
  const from = years[0].straddles ? start - LEAP / 2 : start;
  const ofYear = years.map((): Claim[] => []);
  for (const claim of claims)
    if (claim.time !== undefined) ofYear[clamp(Math.floor(claim.time - from), 0, years.length - 1)].push(claim);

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
