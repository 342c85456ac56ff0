// A listing's claims as losses to be settled. The shared reader finds the claims, and this gives each its treaty year.
import { periodOf } from "../../core/fitting/listing/period";
import { badInputAt, caught, Refusal } from "../../core/refusal";
import { counted } from "../../wording/amounts";
import { calendarDate, dateOfDay, isoDate } from "../date-text";
import { readHeader } from "../header-text";
import type { ListingClaims, ReadClaim } from "../listing/claims";
import { insured } from "../listing/events";
import { notUsed, sentences } from "../listing/names";
import type { Listing, Reading } from "../listing/parameter";
import type { Column } from "../listing/sheet";
import type { Structure } from "../listing/structure";
import { dateOfTime, roughYear } from "../listing/times";
import { scaled } from "../listing/units";
import { usesOf } from "../listing/uses";
import { says } from "../listing/vocabulary";
import { inOrder, type Found, type StatedCount } from "./entries";
import { eventsOn } from "./events";
import { linesOn } from "./lines";
import { lineColumn, perspectiveColumn } from "./year-columns";
import { requireOnePerspective } from "./year-rows";

/** The reader's notes that hold only for a fit, or that `unusedColumns` words afresh. */
const NOT_FOR_LOSSES = /set by to event|clustering|columns? (is|are) not used/;

/** A listing takes any dollar sign for USD, so the header of its amounts may say better. */
function currencyOfListing(named?: string, header?: string): string | undefined {
  return readHeader(header).unit.currency ?? readHeader(named).unit.currency;
}

export function readListing(listing: Listing, name: string): Found {
  const reading = listing.read();
  const read = asLosses(name, () => (reading.structure().roles.alae ? reading.claimsWithExpenses() : reading.claims()));
  const structure = reading.structure();
  const { sheet, roles } = structure;
  const { claims } = read;
  if (claims.length === 0) throw badInputAt(name, "holds no loss above 0. Check its amounts.");
  const unit = read.statedUnit?.size;
  const rows = Int32Array.from(claims, ({ counted }) => counted[0]);
  const perspective = perspectiveColumn(sheet);
  if (perspective) requireOnePerspective(sheet, perspective, Int32Array.from(claims.flatMap(({ counted }) => counted)));
  const line = lineColumn(sheet);
  const lines = line && linesOn(sheet, line, rows);
  const years = yearsOf(structure, read);
  const amountColumns = reading.sources().flatMap(({ columns }) => columns);
  const hasExpenses = roles.alae !== undefined && !amountColumns.includes(roles.alae);
  const isCut = claims.some((claim) => insured(claim) !== claim.amount);
  const entries = {
    row: rows,
    year: years.year,
    time: Float64Array.from(claims, ({ time = 0 }) => time),
    amount: Float64Array.from(claims, (claim) => scaled(insured(claim), unit ?? 1)),
    expense: hasExpenses ? expensesOf(structure, read, unit ?? 1) : undefined,
    line: lines?.line,
    event: roles.event && eventsOn(sheet, roles.event, rows),
  };
  return {
    sheet,
    entries: inOrder(entries),
    lines: lines?.lines,
    samples: [],
    numbering: years.column ? "calendar" : "none",
    stated: years.stated,
    columns: { time: years.column, line, event: roles.event, claim: roles.claim, amount: amountColumns[0] },
    unit,
    currency: currencyOfListing(read.currency, roles.currency ? undefined : amountColumns[0].name),
    notes: sentences(
      ...read.notes
        .filter((note) => !NOT_FOR_LOSSES.test(note))
        .filter((note) => !hasExpenses || !note.endsWith(`, not of ${roles.alae?.name}.`)),
      hasExpenses && `The expenses are those of ${roles.alae?.name}.`,
      roles.alae && !hasExpenses && `The amounts include the expenses in ${roles.alae.name}.`,
      isCut && "Each claim is taken after its own deductible and limit.",
      years.note,
      read.totalsLeftOut > 0 && `${counted(read.totalsLeftOut, "total is", "totals are")} left out.`,
      unusedColumns(reading, line),
    ),
    warnings: sentences(
      ...read.warnings,
      !years.column && "The losses have no year or date, so they are taken for one year's.",
    ),
  };
}

/** Runs the shared reader, whose refusals speak of the arguments of CLAIMS. */
function asLosses<T>(name: string, read: () => T): T {
  const result = caught(read);
  if (!(result instanceof Refusal)) return result;
  const remedy =
    /\bbasis\b/.test(result.message) || result.argument === "amount"
      ? ` To use a basis, give RE.CLAIMS(listing, "claims", basis) as ${name}.`
      : "";
  const { subject, row, column, message } = result;
  if (!subject) throw new Refusal(result.code, message + remedy, name);
  const renamed = subject.replace(/^listing/, name);
  throw new Refusal(result.code, renamed + message.slice(subject.length) + remedy, {
    argument: name,
    row,
    column,
    name: renamed,
  });
}

function expensesOf({ sheet, roles }: Structure, read: ListingClaims, unit: number): Float64Array {
  return Float64Array.from(read.claims, ({ counted: rows }) => {
    const expense = read.expensesOf(rows);
    if (expense >= 0) return scaled(expense, unit);
    throw badInputAt(sheet.place(rows[0], roles.alae as Column), `is ${expense}. Give an amount of 0 or more.`);
  });
}

function unusedColumns(reading: Reading, line?: Column): string | false {
  const structure = reading.structure();
  const { amounts, runs, event, alae } = structure.roles;
  const accounted = [...amounts, ...runs.flatMap(({ columns }) => columns), event, alae, line];
  const unused = usesOf(structure, {}, reading.sources())
    .filter(({ column, isUsed }) => !isUsed && column.sample.length > 0 && !accounted.includes(column))
    .map(({ column }) => column);
  return notUsed(unused);
}

interface ListedYears {
  readonly year: Int32Array;

  /** The column that gives the years. */
  readonly column?: Column;
  readonly stated?: StatedCount;
  readonly note?: string;
}

/** A period is whole years if it is within this of them, in years. */
const WHOLE = 0.01;

/** A claim's year is the one that it is labelled with, or else the year of the stated period or the calendar that holds its date. */
function yearsOf({ sheet, roles }: Structure, { claims, statedPeriod }: ListingClaims): ListedYears {
  const column = roles.date ?? roles.year;
  if (!column || claims.every(({ time }) => time === undefined)) return { year: new Int32Array(claims.length).fill(1) };
  const labels = roles.date && roles.year && !says(roles.year, "reported") ? roles.year : undefined;
  const period = periodOf(claims, { statedPeriod });
  const isStated =
    period?.source === "stated" &&
    statedPeriod?.from !== undefined &&
    statedPeriod.to !== undefined &&
    Math.abs(period.years - Math.round(period.years)) < WHOLE;
  const start = calendarDate(dateOfTime(isStated ? period.from : 2001));
  const startOf = (year: number): number => dateOfDay(year, start.getUTCMonth() + 1, start.getUTCDate());
  const yearOfDate = ({ time = 0, date }: ReadClaim): number =>
    Math.floor(time) - Number(date !== undefined && date < startOf(Math.floor(time)));

  const year = Int32Array.from(claims, (claim) => {
    const [row] = claim.counted;
    if (claim.time === undefined || claim.span) {
      const fault = claim.span ? "is a run of years" : "gives no date or year";
      throw badInputAt(
        sheet.place(row, column),
        `${fault}, so it is not known which year's cover the claim falls on. Give its date or year.`,
      );
    }
    return (labels && roughYear(sheet.range[row][labels.index])) ?? yearOfDate(claim);
  });
  const followsDates = claims.every((claim, i) => year[i] === yearOfDate(claim));
  const years = isStated ? Math.round(period.years) : 0;
  const firstDay = isoDate(startOf(year.reduce((least, each) => Math.min(least, each))));
  return {
    year,
    column: labels ?? column,
    stated: isStated
      ? {
          years,
          first: followsDates ? start.getUTCFullYear() : undefined,
          source: statedPeriod.source,
          allows: () => true,
        }
      : undefined,
    note: !followsDates
      ? `Each claim falls in its ${labels?.name}, and the dates give only the order.`
      : firstDay.endsWith("-01-01")
        ? undefined
        : `The years run from anniversaries of ${firstDay}, and each goes by the calendar year in which it starts.`,
  };
}
