import { isoDate } from "../../cells/date-text";
import { defineReport, FIELD, type Table, type Value } from "../../cells/declaration";
import { BASIS, type Basis } from "../../cells/listing/basis";
import type { ReadClaim } from "../../cells/listing/claims";
import { sentences } from "../../cells/listing/names";
import { listing, type Reading } from "../../cells/listing/parameter";
import { Question } from "../../cells/listing/question";
import type { Column } from "../../cells/listing/sheet";
import { datesOf, lastDayBefore } from "../../cells/listing/times";
import { scaled, statedUnit } from "../../cells/listing/units";
import { usesOf } from "../../cells/listing/uses";
import { maybeEmpty } from "../../cells/range";
import { selectClaims } from "../../core/fitting/listing/experience";
import { counted } from "../../wording/amounts";
import { lazy } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import { badInputAt, caught, Refusal } from "../../core/refusal";
import { oneToALine } from "../shared";
import { EXAMPLE_LOSS_RUN } from "./listing-example";
import {
  claimsTimes,
  emptyEndWarning,
  endOf,
  settledNotes,
  statedOptions,
  titleWarnings,
  unitNotes,
  unitOf,
  unitWarnings,
  type Settled,
} from "./listing-settings";
import { NONE } from "./shared";

interface Selected extends Settled {
  readonly unit: number;
  /** In the currency: all that were read, and those in the period that reach the threshold. */
  readonly all: readonly ReadClaim[];
  readonly claims: readonly ReadClaim[];
  readonly belowThreshold: number;
}

interface Solution {
  readonly basis: Basis;
  readonly reading: Reading;
  selected(): Selected;
}

function select(reading: Reading, basis: Basis): Selected {
  const read = reading.claims();
  const unit = unitOf(read, basis);
  const all = claimsTimes(read.claims, unit);
  const options = {
    ...statedOptions(read, unit, basis.from?.value, basis.to?.value),
    threshold: basis.threshold?.value,
    years: basis.years?.value,
  };
  const { inPeriod, reported, ...selection } = selectClaims(all, options);
  if (reported.length === 0) {
    const setting = all.length === 0 ? basis.as_at : inPeriod.length > 0 ? basis.threshold : (basis.from ?? basis.to);
    if (setting) throw badInputAt(setting.place, "leaves no claim. Change it, or leave it out.");
    throw badInputAt(
      "listing",
      "holds no claim above 0 in the rows that are read. Check its amounts, and where in basis.",
    );
  }
  return {
    ...selection,
    read,
    options,
    unit,
    all,
    claims: reported.map((i) => all[i]),
    outsidePeriod: all.length - inPeriod.length,
    belowThreshold: inPeriod.length - reported.length,
  };
}

const largestOf = ({ claims }: Selected): number => claims.reduce((most, { amount }) => Math.max(most, amount), 0);

/** The settings that only a fit uses. */
const FOR_THE_FIT = ["max_claim", "family", "inflation", "trend"] as const;

function notesOf({ basis, selected }: Solution): string[] {
  const { read, unit, belowThreshold } = selected();
  const unused = FOR_THE_FIT.filter((name) => basis[name]);
  return sentences(
    ...read.notes,
    ...unitNotes(read, unit),
    ...settledNotes(selected()),
    belowThreshold > 0 && `${counted(belowThreshold, "claim is", "claims are")} below the threshold and left out.`,
    read.totalsLeftOut > 0 && `${counted(read.totalsLeftOut, "total is", "totals are")} left out.`,
    unused.length > 0 && `The claims are shown as listed, so these settings are not used: ${unused.join(", ")}.`,
  );
}

function warningsOf({ basis, selected }: Solution): string[] {
  const { read, unit, all } = selected();
  return [
    ...read.warnings,
    ...titleWarnings(selected(), all),
    ...sentences(emptyEndWarning(selected(), selected().claims)),
    ...unitWarnings(read, unit, largestOf(selected()), basis.max_claim?.value),
  ];
}

/** A user's cell as a value of a result. */
const asValue = (cell: unknown): Value =>
  maybeEmpty(cell) ? "" : typeof cell === "number" ? cell : String(cell).slice(0, 255);

const MOST_RUNS = 40;

/** Rows from 1, such as "2 to 5, 9". One row is a number. */
function rowsInWords(rows: readonly number[]): Value {
  if (rows.length === 1) return rows[0] + 1;
  const starts = rows.filter((row, i) => row !== rows[i - 1] + 1);
  const ends = rows.filter((row, i) => row !== rows[i + 1] - 1);
  const runs = starts
    .slice(0, MOST_RUNS)
    .map((start, i) => (start === ends[i] ? `${start + 1}` : `${start + 1} to ${ends[i] + 1}`));
  return runs.join(", ") + (starts.length > MOST_RUNS ? " and more" : "");
}

function tableOf({ reading, selected }: Solution, claims: readonly ReadClaim[]): Table {
  const { sheet, roles } = reading.structure();
  const { read, unit, claims: all } = selected();
  const reportedOn =
    roles.reported &&
    datesOf(
      sheet,
      roles.reported,
      claims.map(({ rows }) => rows[0]),
    );
  const reportOf = ({ rows: [row] }: ReadClaim): Value => {
    const when = caught(() => reportedOn?.(row));
    if (when instanceof Refusal) return asValue(sheet.range[row][roles.reported?.index ?? 0]);
    return when?.date === undefined ? Math.floor(when?.time ?? 0) || "" : isoDate(when.date);
  };
  const expensesOf = (claim: ReadClaim): Value => caught(() => scaled(read.expensesOf(claim.counted), unit));
  const finite = (amount = Infinity): Value => (amount < Infinity ? amount : "");
  const columns: [name: string, value: (claim: ReadClaim) => Value, isShown?: boolean][] = [
    ["claim", ({ number }) => asValue(number)],
    ["year", ({ time, span }) => (span ? `${span.from}-${span.to - 1}` : time === undefined ? "" : Math.floor(time))],
    ["date", ({ date }) => (date === undefined ? "" : isoDate(date))],
    ["amount", ({ amount }) => amount],
    ["rows", ({ rows }) => rowsInWords(rows)],
    ["deductible", ({ deductible }) => finite(deductible), all.some(({ deductible }) => deductible)],
    ["limit", ({ limit }) => finite(limit), all.some(({ limit }) => finite(limit))],
    ["censored", ({ censored }) => Number(censored), all.some(({ censored }) => censored)],
    [
      "alae",
      expensesOf,
      roles.alae !== undefined && !reading.sources().some((each) => each.columns.includes(roles.alae as Column)),
    ],
    ["reported", reportOf, roles.reported !== undefined && roles.reported !== roles.date],
    ["event", ({ event }) => asValue(event), roles.event !== undefined],
  ];
  const shown = columns.filter(([, , isShown = true]) => isShown);
  return [shown.map(([name]) => name), ...claims.map((claim) => shown.map(([, value]) => value(claim)))];
}

const CLAIM_COLUMNS = {
  claim: "The claim's number, or the event's code.",
  year: "Its calendar year, if that is known.",
  date: "Its day, as text, if that is known.",
  amount: "Its amount from the ground up, in the currency.",
  rows: "The rows of the range that it came from.",
  deductible: "Its deductible. This column and the next are there only if the listing has them.",
  limit: "Its limit.",
  censored: "1 if it was cut off at a limit.",
  alae: "Its allocated expenses, which are not in its amount.",
  reported: "The day or year of its report.",
  event: "Its event code.",
};

const SAMPLE_SIZE = 5;

function columnsOf({ basis, reading }: Solution): Table {
  const sources = caught(reading.sources);
  const uses = usesOf(reading.structure(), basis, sources instanceof Refusal ? [] : sources);
  return [
    ["header", "taken_for", "column", "example"],
    ...uses.map(({ column, use }) => [column.name, use, column.index + 1, asValue(column.sample[0])]),
  ];
}

function questionOf({ reading }: Solution): Question | undefined {
  const read = caught(reading.claims);
  return read instanceof Question ? read : undefined;
}

export const CLAIMS = defineReport({
  name: "CLAIMS",
  summary: "Shows how a loss run is read: each claim at its latest value, and what each column was taken for.",
  parameters: {
    listing: listing("The whole listing, with its titles, header row and totals."),
    field: FIELD,
    basis: BASIS,
  },
  solve({ listing, basis = {} }): Solution {
    const reading = listing.read(basis);
    return { basis, reading, selected: lazy(() => select(reading, basis)) };
  },
  fields: {
    count: ["How many claims there are above 0, or how many events.", ({ selected }) => selected().claims.length],
    total: ["Their total, in the currency.", ({ selected }) => sum(selected().claims.map(({ amount }) => amount))],
    largest: ["The largest of them.", ({ selected }) => largestOf(selected())],
    years: [
      'The length of the period, or "none" if it is not known.',
      ({ selected }) => selected().period?.years ?? NONE,
    ],
    threshold: ["The reporting threshold, in the currency, or 0.", ({ selected }) => selected().threshold],
    unit: [
      "What an amount of 1 in the listing is in the currency.",
      ({ basis, reading }) =>
        basis.unit?.value ?? statedUnit(reading.structure().sheet, reading.sources()[0].columns[0])?.size ?? 1,
    ],
    notes: ["What was assumed, added up or left out, one item to a line.", (solution) => oneToALine(notesOf(solution))],
    warning: [
      'Every reason to doubt the reading, one to a line, or "none".',
      (solution) => oneToALine(warningsOf(solution)),
    ],
    currency: ['The currency that the listing names, or "none".', ({ reading }) => reading.claims().currency ?? NONE],
    from: ['The first day of the period, as text, or "none".', ({ selected }) => endOf(selected().period, "from")],
    to: ['Its last day, as text, or "none".', ({ selected }) => endOf(selected().period, "to")],
    as_at: [
      'The valuation date, as text, or "none".',
      ({ reading }) => {
        const { knownUntil } = reading.claims();
        return knownUntil === undefined ? NONE : lastDayBefore(knownUntil);
      },
    ],
    rows: [
      'What the rows under one claim number are: "valuations", "parts", or "none" if no claim has several.',
      ({ reading }) => reading.claims().layout ?? NONE,
    ],
    amount: [
      "The headers of the columns that add up to the amount, as basis would name them.",
      ({ reading }) =>
        reading
          .sources()
          .map(({ name }) => name)
          .join(" + "),
    ],
    zeros_left_out: ["How many nil claims were left out.", ({ reading }) => reading.claims().zerosLeftOut],
    totals_left_out: ["How many totals and subtotals were left out.", ({ reading }) => reading.claims().totalsLeftOut],
    question: [
      'What must be settled before the listing can be read, or "none".',
      (solution) => questionOf(solution)?.asked ?? NONE,
    ],
    asks_for: [
      'The setting of basis that would settle it, or "none".',
      (solution) => questionOf(solution)?.setting ?? NONE,
    ],
    claims: [
      "A row for each claim. It is itself a listing.",
      (solution) => tableOf(solution, solution.selected().claims),
      "table",
      CLAIM_COLUMNS,
    ],
    columns: [
      "Each column of the listing, and what it was taken for.",
      columnsOf,
      "table",
      {
        header: "The column's header.",
        taken_for: 'The setting of basis that would name it, another role such as "currency", or "not used".',
        column: "Its number in the range.",
        example: "Its first cell.",
      },
    ],
    sample: [
      "The five largest claims, as in the table claims.",
      (solution) =>
        tableOf(
          solution,
          solution
            .selected()
            .claims.toSorted((a, b) => b.amount - a.amount)
            .slice(0, SAMPLE_SIZE),
        ),
      "table",
      CLAIM_COLUMNS,
    ],
    amounts: [
      "The claims' amounts in a column, with no header.",
      ({ selected }) => selected().claims.map(({ amount }) => [amount]),
      "table",
    ],
    dates: [
      "Their Excel dates, on the same rows. One that is not known is empty.",
      ({ selected }) => selected().claims.map(({ date }) => [date ?? ""]),
      "table",
    ],
  },
  example: [EXAMPLE_LOSS_RUN],
});
