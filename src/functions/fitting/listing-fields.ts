// The fields of a listing's model, which FIT_LISTING and NEXT_YEAR share.
import type { Field, Table } from "../../cells/declaration";
import type { ListingClaims, ReadClaim } from "../../cells/listing/claims";
import type { Reading } from "../../cells/listing/parameter";
import type { Column } from "../../cells/listing/sheet";
import type { Roles } from "../../cells/listing/structure";
import type { Claim, ListingOptions } from "../../core/fitting/listing/experience";
import type { ListingFit, ListingModel } from "../../core/fitting/listing/fit";
import type { ListingWarnings } from "../../wording/listing-warnings";
import { oneToALine } from "../shared";
import { endOf, settledNotes, titleWarnings, unitNotes, unitWarnings, type Settled } from "./listing-settings";
import { descriptionOf, insuredText, severityText } from "./listing-text";
import { arrivalsText, NONE } from "./shared";

/** The claims and the settings in the unit of the fit. */
export interface Given {
  readonly claims: readonly ReadClaim[];
  readonly options: ListingOptions;
}

export interface Solution {
  readonly reading: Reading;
  /** These are put off, so that the columns can be shown although the amount is not settled. */
  read(): ListingClaims;
  given(): Given;
  fit(): ListingFit;
  /** What was assumed in making the model, after what was done in reading the listing. */
  modelNotes(): string[];
  modelWarnings(): ListingWarnings;
  /** What the listing's amounts were multiplied by. */
  unit(): number;
}

function settledOf({ read, given, fit }: Solution): Settled {
  const { claims, period, threshold, thresholdSource, outsidePeriod, undated, undatedLeftOut } = fit().experience;
  const options = {
    ...given().options,
    threshold: thresholdSource === "given" ? threshold : given().options.threshold,
  };
  const wasLower = claims.some(({ index }) => given().claims[index].amount < threshold);
  return { read: read(), options, period, threshold, wasLower, outsidePeriod, undated, undatedLeftOut };
}

export function allNotes(solution: Solution): string[] {
  const { read, unit, modelNotes } = solution;
  return [...read().notes, ...unitNotes(read(), unit()), ...settledNotes(settledOf(solution)), ...modelNotes()];
}

export function warningsOf(solution: Solution): ListingWarnings {
  const { read, given, fit, unit, modelWarnings } = solution;
  const { noCap, burningCost, fewClaims, trend, incompleteYears, data } = modelWarnings();
  const { largest, maxClaim } = fit().experience;
  const ofReading = [
    ...read().warnings,
    ...titleWarnings(settledOf(solution), given().claims),
    ...unitWarnings(read(), unit(), largest, maxClaim),
  ];
  return { noCap, burningCost, fewClaims, trend, incompleteYears, data: [...ofReading, ...data] };
}

function warning(kind: keyof ListingWarnings, about: string): Field<Solution> {
  return [`The warnings ${about}, or "none".`, (solution) => oneToALine(warningsOf(solution)[kind])];
}

function column(of: string, pick: (roles: Roles) => Column | undefined): Field<Solution> {
  return [
    `The header of the column of ${of}, or "none".`,
    ({ reading }) => pick(reading.structure().roles)?.name ?? NONE,
  ];
}

const asListed = ({ experience }: ListingFit): Claim[] => experience.claims.toSorted((a, b) => a.index - b.index);

function draws(help: string, text: (model: ListingModel, maxClaim: number) => string): Field<Solution> {
  const table = ({ fit }: Solution): Table =>
    fit()
      .draws()
      .map((model) => [arrivalsText(model.arrivals()), text(model, fit().experience.maxClaim)]);
  return [help, table, "table", { arrivals: "The arrivals, as text.", severity: "The severity that goes with them." }];
}

export const LISTING_FIELDS: Record<string, Field<Solution>> = {
  arrivals: ["How claims arrive in an ordinary next year, as text.", ({ fit }) => arrivalsText(fit().arrivals())],
  severity: [
    "A claim from the ground up, capped at maxClaim, as text.",
    ({ fit }) => severityText(fit(), fit().experience.maxClaim),
  ],
  count: ["How many claims were fitted.", ({ fit }) => fit().experience.claims.length],
  years: ["The length of the period.", ({ fit }) => fit().period().years],
  threshold: ["The reporting threshold, in the money of the listing, or 0.", ({ fit }) => fit().experience.threshold],
  largest: ["The largest claim, at next year's prices.", ({ fit }) => fit().experience.largest],
  tail_index: [
    'The Pareto index of the tail before any cap, or "none" for a light tail.',
    ({ fit }) => (fit().tailIndex < Infinity ? fit().tailIndex : NONE),
  ],
  warning: [
    'Every reason to doubt the model, one to a line, or "none".',
    (solution) => oneToALine(Object.values(warningsOf(solution)).flat()),
  ],
  insured_severity: [
    "What the policies pay of a claim after their deductibles and limits, as text. Without such columns it is severity.",
    ({ fit }) => insuredText(fit(), fit().experience.maxClaim),
  ],
  description: ["The model in words.", ({ fit }) => descriptionOf(fit())],
  notes: ["What was assumed or left out, one item to a line.", (solution) => oneToALine(allNotes(solution))],
  amount_column: ["The header of the column of amounts.", ({ read }) => read().amountName],
  date_column: column("dates or years", ({ date, year }) => date ?? year),
  deductible_column: column("deductibles", ({ deductible }) => deductible),
  limit_column: column("limits", ({ limit }) => limit),
  currency: ['The currency that the listing names, or "none".', ({ read }) => read().currency ?? NONE],
  from: ['The first day of the period, as text, or "none".', ({ fit }) => endOf(fit().experience.period, "from")],
  to: ['Its last day, as text, or "none".', ({ fit }) => endOf(fit().experience.period, "to")],
  claims_a_year: ["The mean of the arrivals.", ({ fit }) => fit().claimsAYear()],
  threshold_source: ['"given", "found" or "none".', ({ fit }) => fit().experience.thresholdSource],
  complete_from: [
    "The highest threshold at next year's prices. A burning cost that starts below it lacks claims.",
    ({ fit }) => fit().experience.completeFrom,
  ],
  tail_from: ["The amount at which the tail starts.", ({ fit }) => fit().tailFrom],
  tail_count: ["How many claims the tail was fitted to.", ({ fit }) => fit().tailCount],
  censored: [
    "How many claims were cut off at a limit.",
    ({ fit }) => fit().experience.claims.filter(({ censored }) => censored).length,
  ],
  undated: ["How many have no date or year, in a listing that has them.", ({ fit }) => fit().experience.undated],
  below_threshold: [
    "How many were left out as below the threshold or their deductible.",
    ({ fit }) => fit().experience.belowThreshold + fit().experience.belowDeductible,
  ],
  outside_period: ["How many were left out as outside the period.", ({ fit }) => fit().experience.outsidePeriod],
  negatives_left_out: ["How many negative amounts were left out.", ({ read }) => read().negativesLeftOut],
  zeros_left_out: ["How many nil claims were left out.", ({ read }) => read().zerosLeftOut],
  totals_left_out: ["How many totals and subtotals were left out.", ({ read }) => read().totalsLeftOut],
  rows_skipped: ["How many titles, headers, notes and empty rows were skipped.", ({ read }) => read().rowsSkipped],
  warning_trend: warning("trend", "of a trend in the number of claims"),
  warning_few_claims: warning("fewClaims", "of too few claims"),
  warning_incomplete_years: warning("incompleteYears", "of years that look incomplete"),
  warning_no_cap: warning("noCap", "of a heavy tail with no largest possible claim"),
  warning_burning_cost: warning("burningCost", "of a model far from the burning cost"),
  warning_data: warning("data", "about the rows themselves"),
  amount_columns: [
    "The headers of the columns that could be the amount, in a column.",
    ({ reading }) => {
      const { amounts, runs } = reading.structure().roles;
      const columns = [...amounts, ...runs.flatMap((run) => run.columns)].sort((a, b) => a.index - b.index);
      return columns.length > 0 ? columns.map(({ name }) => [name]) : NONE;
    },
    "table",
  ],
  checks: [
    "The model's cost beside the burning cost, for layers through the upper range of the claims from the ground up.",
    ({ fit }) => [
      ["attachment", "limit", "claims", "burning_cost", "low", "high", "model_cost", "verdict"],
      ...fit()
        .checks()
        .map((row) => [
          row.attachment,
          row.limit,
          row.claims,
          row.burningCost,
          row.low,
          row.high,
          row.modelCost,
          row.verdict,
        ]),
    ],
    "table",
    {
      attachment: "Where the layer starts.",
      limit: "The most that it pays on one claim.",
      claims: "How many listed claims enter it.",
      burning_cost: "What the listed claims cost it a year, or in all if the number of years is not known.",
      low: "The lower end of the burning cost's 90% sampling range.",
      high: "The upper end of that range.",
      model_cost: "What the model expects of as many claims under the same terms.",
      verdict: 'Whether the model\'s cost is "within", "above" or "below" the range.',
    },
  ],
  claims: [
    "The claims that were fitted, at next year's prices, in the order of the listing.",
    ({ read, fit }) => [
      ["row", "year", "amount", "insured"],
      ...asListed(fit()).map(({ index, time, amount, deductible }) => [
        read().claims[index].counted[0] + 1,
        time === undefined ? "" : Math.floor(time),
        amount,
        amount - deductible,
      ]),
    ],
    "table",
    {
      row: "The claim's row in the range, which is that of its latest valuation if it has several.",
      year: "Its calendar year, if that is known.",
      amount: "Its amount from the ground up, cut off at its limit and at maxClaim.",
      insured: "That amount less its deductible.",
    },
  ],
  yearly: [
    "The claims of each calendar year.",
    ({ fit }) => [["year", "count", "total"], ...fit().yearly.map(({ year, count, total }) => [year, count, total])],
    "table",
    { year: "The calendar year.", count: "How many claims it has.", total: "Their total, at next year's prices." },
  ],
  draws: draws("200 equally likely models, from which any figure gets its sampling range.", severityText),
  insured_draws: draws("The same draws, with insured_severity in place of severity.", insuredText),
  insured_amounts: [
    "The column insured of claims alone, with no header.",
    ({ fit }) => asListed(fit()).map(({ amount, deductible }) => [amount - deductible]),
    "table",
  ],
  exposures: [
    "The share of each calendar year that lies in the period, as BURNING_COST takes it.",
    ({ fit }) => [["year", "exposure"], ...fit().yearly.map(({ year, length }) => [year, length])],
    "table",
    { year: "The calendar year.", exposure: "1 for a whole year." },
  ],
};
