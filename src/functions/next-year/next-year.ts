import { defineReport, FIELD, type Field, type Table } from "../../cells/declaration";
import { BASIS } from "../../cells/listing/basis";
import { listing } from "../../cells/listing/parameter";
import { bridgeOf, type Bridge } from "../../core/fitting/next-year/bridge";
import type { Forecast } from "../../core/fitting/next-year/fit";
import { LISTING_FIELDS } from "../fitting/listing-fields";
import { AS_IF } from "./as-if";
import { YEARS } from "./book-years";
import { EXAMPLE_BASIS, EXAMPLE_VALUATIONS } from "./example";
import { COVER, forecasting, type Forecasting } from "./forecast";

const bridge = ({ fit, cover }: Forecasting): Bridge => bridgeOf(fit(), cover().contract);

const STEPS = {
  "burning cost": "listed",
  index: "indexed",
  exposure: "exposed",
  development: "developed",
  "fitted severity": "fitted",
  trend: "forecast",
} as const;

function bridgeTable(solution: Forecasting): Table {
  const costs = Object.values(STEPS).map((key) => bridge(solution)[key]);
  // Steps that change nothing can still differ in their last digits.
  const changeAt = (i: number): number =>
    Math.abs(costs[i] - costs[i - 1]) < 1e-9 * costs[i] ? 0 : costs[i] - (costs[i - 1] ?? 0);
  const { name } = solution.cover();
  return [
    ["step", "cost", "change", "layer"],
    ...Object.keys(STEPS).map((step, i) => [step, costs[i], changeAt(i), name]),
  ];
}

/** Only the claims that every year lists are counted. */
function equivalentYears(forecast: Forecast): number {
  const { claims, completeFrom } = forecast.experience;
  const count = claims.filter(({ amount }) => amount > completeFrom).length;
  const expected = forecast.claimsAYear() * forecast.severity().survival(completeFrom);
  return count > 0 && expected > 0 ? count / expected : claims.length / forecast.claimsAYear();
}

/** A field of FIT_LISTING with the help that is true of a forecast. */
const reworded = (name: string, help: string): Field<Forecasting> =>
  LISTING_FIELDS[name].with(0, help) as unknown as Field<Forecasting>;

export const NEXT_YEAR = defineReport({
  name: "NEXT_YEAR",
  summary:
    "A model of the year after a listing's period, allowing for exposure, prices, late and open claims, and trend.",
  parameters: {
    listing: listing("The whole listing, with any report dates and earlier valuations."),
    field: FIELD,
    basis: BASIS,
    years: YEARS,
    contract: COVER,
  },
  solve: forecasting,
  fields: {
    ...LISTING_FIELDS,
    arrivals: reworded(
      "arrivals",
      "How next year's claims arrive, as text. Its variance includes the error of the forecast.",
    ),
    severity: reworded("severity", "A claim's final amount from the ground up, capped at max_claim, as text."),
    threshold: reworded("threshold", "The last year's reporting threshold, in that year's money, or 0."),
    warning_trend: reworded(
      "warning_trend",
      'The warning of a trend that more than doubles the highest year, or "none".',
    ),
    warning_incomplete_years: reworded(
      "warning_incomplete_years",
      'The warnings of years that look incomplete, and of development that is assumed, or "none".',
    ),
    claims: reworded(
      "claims",
      "The claims that were fitted, at next year's prices. Those of a young year are moved to the final amounts of their rank.",
    ),
    exposures: [
      "Each calendar year's exposure as a multiple of next year's, times the share of its claims that are known, as BURNING_COST takes it.",
      ({ fit }) => {
        const { yearly, known } = fit();
        return [["year", "exposure"], ...yearly.map((year) => [year.year, known(year)])];
      },
      "table",
      { year: "The calendar year.", exposure: "1 for a whole year that is fully developed and as large as next year." },
    ],
    trend: [
      "The rate a year at which the number of claims changes, after exposure and prices.",
      ({ fit }) => fit().trend(),
    ],
    unreported: ["How many claims of the period have yet to reach the listing.", ({ fit }) => fit().unreported()],
    layer: ["The contract that the costs and the bridge are for.", ({ cover }) => cover().name],
    burning_cost: ["What the claims cost it a year, as they are listed.", (solution) => bridge(solution).listed],
    undeveloped_cost: [
      "That at next year's prices and exposure, with no development or trend.",
      (solution) => bridge(solution).exposed,
    ],
    cost: ["What the model expects it to cost next year.", (solution) => bridge(solution).forecast],
    bridge: [
      "The contract's cost a year, step by step from the burning cost to the forecast.",
      bridgeTable,
      "table",
      {
        step: "burning cost, index, exposure, development, fitted severity and trend, in that order.",
        cost: "The cost after the step. That after exposure is the undeveloped figure, and the last is next year's.",
        change: "What the step adds. The column adds up to next year's cost.",
        layer: "The contract.",
      },
    ],
    equivalent_years: [
      "How many years like next year would have as many claims as were fitted. COVER_CHECK takes it as its years.",
      ({ fit }) => equivalentYears(fit()),
    ],
    as_if: AS_IF,
  },
  example: [EXAMPLE_VALUATIONS, null, EXAMPLE_BASIS],
});
