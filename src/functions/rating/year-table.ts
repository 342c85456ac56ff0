import { defineReport, FIELD, type Field, type Table } from "../../cells/declaration";
import { sentences } from "../../cells/listing/names";
import type { ReadLosses } from "../../cells/losses/over-years";
import { losses } from "../../cells/losses/parameter";
import { contract } from "../../cells/model-parameters";
import { mapParameter, optional } from "../../cells/parameter";
import { number } from "../../cells/value-parameters";
import { wholeNumbers } from "../../core/domains";
import { TABLE_RETURN_PERIOD, yearCurves, type YearCurves } from "../../core/rating/catastrophe/year-curves";
import { badInputAt, placeOf } from "../../core/refusal";
import { MOST_YEARS } from "../../core/treaties/loss-table";
import { counted } from "../../wording/amounts";
import { statusFrom } from "../shared";
import { arrivalsOfTable, rateOfTable, severityOfTable } from "./year-model";
import { CURRENCY_HELP, currencyCode } from "./money-fields";

interface Result {
  readonly read: ReadLosses;
  readonly curves: YearCurves;
  readonly returnPeriod?: number;
  readonly unit?: number;
  readonly currency?: string;
}

const CURVES = { oep: "occurrence", aep: "aggregate", oep_tvar: "occurrenceTvar", aep_tvar: "aggregateTvar" } as const;
type Curve = keyof typeof CURVES;

const HELP: Record<Curve, string> = {
  oep: "The occurrence curve: the year's largest event at the return period.",
  aep: "The aggregate curve: the year's total at the return period.",
  oep_tvar: "The mean largest event in the years at and beyond oep.",
  aep_tvar: "The mean total in the years at and beyond aep.",
};

function curveField(name: Curve): Field<Result> {
  return [
    HELP[name],
    ({ curves, returnPeriod }: Result): number => {
      if (returnPeriod !== undefined) return curves[CURVES[name]](returnPeriod);
      throw badInputAt(
        "returnPeriod",
        `is empty, but ${name} needs one. Give it in years, such as 200, or ask for the field curve.`,
      );
    },
  ];
}

const RETURN_PERIODS = [2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 5000, 10_000];

function curveTable({ read: { table }, curves }: Result): Table {
  const periods = RETURN_PERIODS.filter((period) => period <= table.years);
  return [
    ["return_period", ...Object.keys(CURVES)],
    ...periods.map((period) => [period, ...Object.values(CURVES).map((curve) => curves[curve](period))]),
  ];
}

function notesOf({ read: { table, notes } }: Result): string[] {
  const lines = table.lines?.length ?? 1;
  const { length } = yearCurves(table).events;
  return sentences(
    ...notes,
    lines > 1 && `The ${lines} lines are added up.`,
    table.expense && "Each loss includes its expenses.",
    length < table.amount.length &&
      `The losses of one event in one year are added up, so ${table.amount.length.toLocaleString("en")} losses are ${counted(length, "event", "events")}.`,
  );
}

const YEARS = wholeNumbers(1, MOST_YEARS);

export const YELT = defineReport({
  name: "YELT",
  summary:
    "A year-event loss table's average annual loss and exceedance curves, counted as the vendors count them, and the table as arrivals and a severity.",
  parameters: {
    losses: losses(
      "A table with a year and an amount for each loss. The headers of Oasis and Verisk work, and so does a listing.",
    ),
    field: FIELD,
    // Some Excel builds send an empty cell as 0.
    years: optional(
      mapParameter(
        number(
          { ...YEARS, contains: (years) => years === 0 || YEARS.contains(years) },
          "The number of years, counting those with no loss. Leave it out if the table has a PeriodWeight.",
        ),
        (years) => years || undefined,
      ),
    ),
    returnPeriod: optional(
      number(TABLE_RETURN_PERIOD, "The return period in years, up to the number of years in the table."),
    ),
    contract: optional(contract("A contract on each event. The amounts are then net of it, before its premium.")),
  },
  solve({ losses, years, returnPeriod, contract }): Result {
    const read = losses.read(years === undefined ? undefined : { years, place: placeOf("years") });
    const { unit, currency } = losses;
    if (read.areYearsKnown) return { read, curves: yearCurves(read.table, contract), returnPeriod, unit, currency };
    throw badInputAt(
      "years",
      "is empty, and losses does not say how many years it covers. Years with no loss have no rows, so give their number. " +
        `The rows run from year ${read.labelOf(0)} to year ${read.labelOf(read.table.years - 1)}.`,
    );
  },
  fields: {
    years: [
      "The number of years. Where a model was sampled several times, it counts those of all samples.",
      ({ read }) => read.table.years,
    ],
    rate: ["Events a year that cause a loss.", ({ read, curves }) => rateOfTable(curves, read.table.years)],
    aal: ["The average annual loss.", ({ curves }) => curves.aal],
    sd: ["The standard deviation of the year's total.", ({ curves }) => curves.sd],
    oep: curveField("oep"),
    aep: curveField("aep"),
    oep_tvar: curveField("oep_tvar"),
    aep_tvar: curveField("aep_tvar"),
    arrivals: [
      "The events as model text: Poisson, or negative binomial if their number varies clearly more.",
      ({ read, curves }) => arrivalsOfTable(curves, read.table.years),
    ],
    severity: ["The loss from one event, as model text.", ({ curves }) => severityOfTable(curves)],
    curve: [
      "The four curves at the usual return periods that the table reaches.",
      curveTable,
      "table",
      { return_period: "The return period in years.", ...HELP },
    ],
    warning: ['What in the table should be checked, or "none".', ({ read }) => read.warnings.join(" ") || "none"],
    notes: [
      'What was done with the table and what of it was not used, or "none".',
      (result: Result) => notesOf(result).join(" ") || "none",
      "table",
    ],
    status: [
      '"ok", or the warning and the notes together.',
      (result: Result) => statusFrom([...result.read.warnings, ...notesOf(result)]),
    ],
    unit: [
      "What the amounts were multiplied by, since a header or a title states their unit, or else 1.",
      ({ unit = 1 }) => unit,
      "table",
    ],
    currency: [CURRENCY_HELP, ({ currency }) => currencyCode(currency), "table"],
  },
  lacks: ({ returnPeriod }, field) => returnPeriod === undefined && field in CURVES,
  example: [
    [
      ["year", "event", "amount"],
      [2, 101, 4000],
      [2, 102, 1000],
      [7, 103, 9000],
      [11, 104, 2500],
      [19, 105, 30000],
    ],
    null,
    20,
    10,
  ],
});
