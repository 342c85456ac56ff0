import { defineReport, FIELD, type Table } from "../../cells/declaration";
import { asKey } from "../../cells/value-parameters";
import { premiumOf } from "../../core/treaties/subject";
import type { NetCost } from "../../core/year/net-cost";
import { beatenBy, capitalFreed, costOfCapitalFreed, type CapitalMeasure } from "../../core/year/capital";
import type { TreatyPrice } from "../../core/year/pricing/treaty-price";
import { badInputAt, caught } from "../../core/refusal";
import { CAPITAL_MEASURE } from "../capital-measure";
import { NOTES, type Noted } from "../shared";
import {
  AT_LEVEL,
  EXAMPLE_BOOK,
  EXAMPLE_TREATIES,
  findRow,
  inOneUnit,
  mention,
  PRICING,
  renewalOf,
  rowFields,
  rowTable,
  SAMPLING,
  TABLED,
  TABLES,
  type RowColumns,
  type Rows,
} from "./shared";
import { thresholdWarnings, warningOnProgramme, withWarnings } from "./status";

interface Row {
  readonly name: string;
  readonly net: NetCost;
  readonly prices: readonly TreatyPrice[];
  /** Every position, with the gross one first. */
  readonly all: readonly NetCost[];
  readonly names: readonly string[];
  /** The book's gross premium, if every line has one. */
  readonly income?: number;
  readonly measure: CapitalMeasure;
  /** Those on the losses. They stand in the first row shown. */
  readonly warnings: readonly string[];
  /** Those on its layers that start below a threshold. */
  readonly low: readonly string[];
}

export const RETURN_PERIODS = [2, 5, 10, 20, 50, 100, 200, 500, 1000];

function incomeOf({ income }: Row): number {
  if (income !== undefined) return income;
  throw badInputAt("book", "does not give every line a premium, so there is no result. Add a premium column.");
}

const COLUMNS: RowColumns<Row> = {
  programme: ['The programme, or "gross" for no cover.', ({ name }) => name],
  premium: ["Its premiums, before commissions and reinstatement premiums.", ({ net }) => net.premium()],
  mean: [
    "The mean of the year's net cost: claims less recoveries, plus all premiums, less commissions.",
    ({ net }) => net.mean(),
  ],
  sd: ["Its standard deviation.", ({ net }) => net.sd()],
  var: ["Its VaR.", ({ net }) => net.valueAtRisk().value],
  tvar: ["Its TVaR.", ({ net }) => net.tailValueAtRisk().value],
  capital_freed: [
    "The fall from the gross position in capital: the VaR less the mean, or the TVaR if that is the measure.",
    ({ all, net, measure }) => capitalFreed(all[0], net, measure),
  ],
  cost_of_capital: [
    "The rise in the mean for each unit of capital freed. It is blank if none is.",
    ({ all, net, measure }) => costOfCapitalFreed(all[0], net, measure) ?? "",
  ],
  efficient: [
    '"no" if another row is as good in mean, VaR and TVaR, and better in one.',
    ({ all, net }) => (beatenBy(all, net) < 0 ? "yes" : "no"),
  ],
  beaten_by: ["Such a row, if there is one.", ({ all, names, net }) => names[beatenBy(all, net)] ?? ""],
  var_error: ["The standard error of the VaR, in money: 0 if it is exact.", ({ net }) => net.valueAtRisk().error],
  tvar_error: ["The standard error of the TVaR.", ({ net }) => net.tailValueAtRisk().error],
  expected_result: [
    "The lines' premiums less the mean net cost, before expenses.",
    (row) => incomeOf(row) - row.net.mean(),
  ],
  loss_probability: [
    "The probability that the net cost exceeds the lines' premiums.",
    (row) => row.net.survival(incomeOf(row)),
  ],
};

const warningOf = ({ prices, low, warnings }: Row): string =>
  withWarnings(warningOnProgramme(prices), [...low, ...warnings]);

const DOUBTS: RowColumns<Row> = {
  warning: [
    'What flatters the programme, such as a cover with no quote that is priced at cost, or "none". The whole table ends in this column if there is any.',
    warningOf,
  ],
};

function tableOf(rows: readonly Row[]): Table {
  const figures = Object.keys(COLUMNS).slice(0, rows[0].income === undefined ? -2 : undefined);
  const isInDoubt = rows.some((row) => warningOf(row) !== "none");
  return rowTable({ ...COLUMNS, ...DOUBTS }, isInDoubt ? [...figures, "warning"] : figures, rows);
}

function curveOf(rows: readonly Row[]): Table {
  return [
    ["return_period", ...rows.map(({ name }) => name)],
    ...RETURN_PERIODS.map((period) => [period, ...rows.map(({ net }) => caught(() => net.exceeded(1 / period)))]),
  ];
}

export const PROGRAMME = defineReport({
  name: "PROGRAMME",
  summary:
    "Whole programmes side by side, after the gross position: the year's net cost on a book of several lines, with annual terms, the capital that each frees and its cost, and whether another beats it.",
  parameters: {
    ...TABLES,
    field: FIELD,
    programme: mention('One programme, by its name or its number, or "gross". Leave it out for all.'),
    ...PRICING,
    level: AT_LEVEL,
    ...SAMPLING,
    ...TABLED,
    measure: CAPITAL_MEASURE,
  },
  solve(given): Rows<Row> & { shown: readonly Row[] } & Noted {
    const args = inOneUnit(given);
    const renewal = renewalOf(args);
    const all = renewal.netCosts(args.level);
    const names = ["gross", ...renewal.programmes.map(({ name }) => name)];
    const prices = [[], ...renewal.prices()];
    const low = prices.map((each) =>
      thresholdWarnings(
        renewal.book,
        each.map(({ row }) => row),
      ),
    );
    const rows = all.map((net, i) => ({
      name: names[i],
      net,
      prices: prices[i],
      all,
      names,
      income: premiumOf(renewal.book.lines),
      measure: args.measure,
      low: low[i],
      warnings: i === 0 ? args.warnings : [],
    }));
    const { notes, warnings } = args;
    if (!args.programme)
      return { rows, notes, shown: rows, chosen: rows.length === 2 ? { ...rows[1], warnings } : undefined };
    const chosen =
      rows[asKey(String(args.programme.entry)) === "gross" ? 0 : 1 + findRow(names.slice(1), args.programme)];
    return { rows, notes, shown: [{ ...chosen, warnings }], chosen: { ...chosen, warnings } };
  },
  fields: {
    ...rowFields(COLUMNS),
    curve: [
      "The net cost at return periods from 2 to 1,000 years.",
      ({ shown }) => curveOf(shown),
      "table",
      {
        return_period: "One over the probability that the cost is exceeded in a year.",
        N: "That cost, with no cover and under each programme.",
      },
    ],
    notes: NOTES,
    ...rowFields(DOUBTS),
  },
  whole: ({ shown }) => tableOf(shown),
  example: [EXAMPLE_BOOK, EXAMPLE_TREATIES],
});
