import { defineReport, FIELD, type Field, type Table } from "../../cells/declaration";
import { BASIS } from "../../cells/listing/basis";
import { sentences } from "../../cells/listing/names";
import { listing } from "../../cells/listing/parameter";
import { attachmentOf } from "../../core/contracts/bounds";
import { backtestOf, type PastRecord } from "../../core/fitting/next-year/backtest";
import type { Forecast } from "../../core/fitting/next-year/fit";
import { isInRange, type TestedYear } from "../../core/fitting/next-year/record";
import { BoundedCache, lazy, perObject } from "../../core/memo";
import { caught, noAnswer, Refusal } from "../../core/refusal";
import { shortAmount } from "../../wording/amounts";
import { recordSentence, recordWarnings } from "../../wording/backtest";
import { calendarDate } from "../../wording/dates";
import { allNotes } from "../fitting/listing-fields";
import { oneToALine } from "../shared";
import { YEARS } from "./book-years";
import { EXAMPLE_BASIS, EXAMPLE_VALUATIONS } from "./example";
import { COVER, forecasting, type Forecasting } from "./forecast";

interface Solution extends Forecasting {
  record(): PastRecord;
}

const RECORDS_KEPT = 4;
const recordsOf = perObject<Forecast, BoundedCache<PastRecord>>(() => new BoundedCache(RECORDS_KEPT));

function statusOf(year: TestedYear): string {
  if (year.developing) return "developing";
  return isInRange(year) ? "within" : year.actual > year.high ? "above" : "below";
}

const COLUMNS: Record<string, readonly [help: string, value: (year: TestedYear) => number | string]> = {
  year: ["Each year that has five before it.", ({ year }) => year],
  actual: ["What its claims cost the contract, as they stand today, at next year's prices.", ({ actual }) => actual],
  forecast: [
    "The mean that NEXT_YEAR gave on what was known before the year, at the year's own exposure.",
    ({ forecast }) => forecast,
  ],
  low: ["The forecast's 5% point.", ({ low }) => low],
  high: ["The forecast's 95% point.", ({ high }) => high],
  percentile: ["Where the actual cost lies in the forecast, from 0 to 1.", ({ percentile }) => percentile],
  burning_cost: [
    "The mean of the years before, undeveloped, at the same prices and exposure.",
    ({ burningCost }) => burningCost,
  ],
  status: ['"within", "above" or "below" the range, or "developing" if it is too early to say.', statusOf],
};

function table({ record }: Solution): Table {
  const columns = Object.values(COLUMNS);
  return [Object.keys(COLUMNS), ...record().years.map((year) => columns.map(([, value]) => value(year)))];
}

const HEADINGS = Object.fromEntries(Object.entries(COLUMNS).map(([name, [help]]) => [name, help]));

function notesOf(solution: Solution): string[] {
  const { record, cover, fit } = solution;
  const { completeFrom } = fit().experience;
  return sentences(
    `Each year's total to ${cover().name} is at next year's prices and at the year's own exposure.`,
    attachmentOf(cover().contract) < completeFrom &&
      `Claims below ${shortAmount(completeFrom)} are not listed in every year, so neither figure has all that the contract would pay.`,
    ...record().skipped.map(({ year, reason }) => `${year} has no forecast. ${reason}`),
    ...allNotes(solution),
  );
}

/** A listing that cannot be fitted at all is refused, as in every other field. */
function whyUntested({ cover, fit, record }: Solution): string {
  fit();
  cover();
  const result = caught(record);
  if (!(result instanceof Refusal)) return "none";
  if (result.argument !== "listing") throw result;
  return result.message;
}

export const BACKTEST = defineReport({
  name: "BACKTEST",
  summary: "How NEXT_YEAR would have done: each past year's forecast from the years before it, beside what happened.",
  parameters: {
    listing: listing("The whole listing, of six years or more."),
    field: FIELD,
    basis: BASIS,
    years: YEARS,
    contract: COVER,
  },
  solve(args): Solution {
    const solution = forecasting(args);
    const record = lazy(() => {
      const known = recordsOf(solution.fit());
      const key = args.contract?.text() ?? "";
      const result = known.get(key) ?? backtestOf(solution.fit(), calendarDate, solution.cover().contract);
      known.set(key, result);
      return result;
    });
    return { ...solution, record };
  },
  whole: table,
  columns: HEADINGS,
  fields: {
    ...Object.fromEntries(
      Object.entries(COLUMNS).map(([name, [help, value]]): [string, Field<Solution>] => [
        name,
        [`${help} It is a column.`, ({ record }) => record().years.map((year) => [value(year)]), "table"],
      ]),
    ),
    covered: [
      "The share of the years in which the 90% range held, of those that are no longer developing.",
      ({ record }) => {
        if (record().judged > 0) return record().held / record().judged;
        throw noAnswer(
          "Every year that was forecast is still developing, so none can be judged. Use a longer listing.",
          "listing",
        );
      },
    ],
    held: ["In how many years the range held.", ({ record }) => record().held],
    judged: ["How many years are no longer developing.", ({ record }) => record().judged],
    sentence: ["The record in words.", ({ record }) => recordSentence(record())],
    warning: [
      'The reasons to think the record poor, and to doubt how the listing was read, or "none".',
      ({ record, read }) => oneToALine([...recordWarnings(record()), ...read().warnings]),
    ],
    record_warning: [
      'Only the reasons to think the record poor, or "none".',
      ({ record }) => oneToALine(recordWarnings(record())),
    ],
    layer: ["The contract.", ({ cover }) => cover().name],
    notes: ["What was assumed or left out, one item to a line.", (solution) => oneToALine(notesOf(solution))],
    years: ["A row for each year, which is also the result without a field.", table, "table", HEADINGS],
    untested: ['Why no year can be tested, as when the listing is too short or has no dates, or "none".', whyUntested],
  },
  example: [EXAMPLE_VALUATIONS, null, EXAMPLE_BASIS, null, "1000 xs 300"],
});
