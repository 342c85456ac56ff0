import { isoDate } from "../../cells/date-text";
import { checkDateSystem } from "../../cells/dates";
import { defineReport, FIELD, type Field, type Table } from "../../cells/declaration";
import type { ListingClaims } from "../../cells/listing/claims";
import { columnName, listing, periodEnd, type Listing } from "../../cells/listing/parameter";
import type { Column } from "../../cells/listing/sheet";
import { mapParameter, optional } from "../../cells/parameter";
import { choice, money, number } from "../../cells/value-parameters";
import { dateOfTime } from "../../cells/listing/times";
import { finiteDomain, NON_NEGATIVE, type Domain } from "../../core/domains";
import type { Claim } from "../../core/fitting/listing/experience";
import { fitListing, type ListingFit, type ListingModel } from "../../core/fitting/listing/fit";
import type { ListingWarnings } from "../../core/fitting/listing/warnings";
import { FITTED_FAMILIES } from "../../core/fitting/severity";
import { INFLATION } from "../../core/indexation";
import { BoundedCache, lazy, perObject } from "../../core/memo";
import { specFor } from "../../notation/read";
import { EXAMPLE_LISTING } from "./listing-example";
import { descriptionOf, insuredText, notesOf, severityText } from "./listing-text";
import { arrivalsText, NONE } from "./shared";

interface Solution {
  readonly listing: Listing;
  readonly inflation: number;
  /** These two are put off, so that the columns can be shown although the amount is not settled. */
  read(): ListingClaims;
  fit(): ListingFit;
}

/** Each listing keeps the fits under this many sets of arguments, so that asking for another field does not fit again. */
const FITS_KEPT = 8;
const fitsOf = perObject<ListingClaims, BoundedCache<ListingFit>>(() => new BoundedCache(FITS_KEPT));

const CAP: Domain = { ...NON_NEGATIVE, contains: (amount) => amount >= 0 };
const YEARS = finiteDomain("from 0.01 to 100,000", (years) => years === 0 || (years >= 0.01 && years <= 1e5));

/** Some Excel builds send an empty cell as 0. */
const unlessZero = (value: number): number | undefined => value || undefined;

const lines = (sentences: readonly string[]): string => sentences.join("\n") || NONE;

function warningsOf({ read, fit }: Solution): ListingWarnings {
  const { noCap, burningCost, fewClaims, trend, incompleteYears, data } = fit().warnings();
  return { noCap, burningCost, fewClaims, trend, incompleteYears, data: [...read().warnings, ...data] };
}

function warning(kind: keyof ListingWarnings, about: string): Field<Solution> {
  return [`The warnings ${about}, or "none".`, (solution) => lines(warningsOf(solution)[kind])];
}

function column(of: string, pick: (roles: Listing["roles"]) => Column | undefined): Field<Solution> {
  return [`The header of the column of ${of}, or "none".`, ({ listing }) => pick(listing.roles)?.name ?? NONE];
}

function endOf({ experience: { period } }: ListingFit, end: "from" | "to"): string {
  return period?.onCalendar ? isoDate(dateOfTime(period[end]) - (end === "to" ? 1 : 0)) : NONE;
}

const asListed = ({ experience }: ListingFit): Claim[] => experience.claims.toSorted((a, b) => a.index - b.index);

function draws(help: string, text: (model: ListingModel, maxClaim: number) => string): Field<Solution> {
  const table = ({ fit }: Solution): Table =>
    fit()
      .draws()
      .map((model) => [arrivalsText(model.arrivals()), text(model, fit().experience.maxClaim)]);
  return [help, table, "table", { arrivals: "The arrivals, as text.", severity: "The severity that goes with them." }];
}

export const FIT_LISTING = defineReport({
  name: "FIT_LISTING",
  summary: "Takes a claims listing as a broker sends it, and gives a model of next year's claims with its checks.",
  parameters: {
    listing: listing("The whole listing, with its titles, header row and totals."),
    field: FIELD,
    maxClaim: optional(
      mapParameter(money(CAP, "The largest possible claim, at next year's prices. It caps the severity."), unlessZero),
    ),
    threshold: optional(money(NON_NEGATIVE, "The reporting threshold, or 0 for none. Leave it out to have it found.")),
    from: optional(
      periodEnd("first", "The first year or day of the period. Leave it out for the year of the first claim."),
    ),
    to: optional(periodEnd("last", "The last year or day of the period. Leave it out for the year of the last claim.")),
    family: optional(
      choice(
        FITTED_FAMILIES,
        "A family for the severity. Leave it out for one that is chosen for its tail.",
        (key) => key === "pareto" && specFor(key, "loss"),
      ),
    ),
    amount: optional(
      columnName('The header of the column of amounts, where several could be it. "Loss + ALAE" adds two.'),
    ),
    years: optional(
      mapParameter(
        number(YEARS, "The number of years that the listing covers, if it has no dates or years."),
        unlessZero,
      ),
    ),
    inflation: optional(
      number(INFLATION, "The rate a year that brings the claims and their terms to next year's prices: 0.04 is 4%."),
      0,
    ),
  },
  solve({ listing, amount, from, to, ...rest }): Solution {
    const read = lazy(() => listing.read(amount));
    const fit = lazy(() => {
      const { claims, statedThreshold, numericDates } = read();
      if (numericDates?.length) checkDateSystem(numericDates, from, to);
      const options = { ...rest, from: from?.time, to: to?.time, statedThreshold };
      const [known, key] = [fitsOf(read()), Object.values(options).join()];
      const result = known.get(key) ?? fitListing(claims, options);
      known.set(key, result);
      return result;
    });
    return { listing, inflation: rest.inflation, read, fit };
  },
  fields: {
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
      (solution) => lines(Object.values(warningsOf(solution)).flat()),
    ],
    insured_severity: [
      "What the policies pay of a claim after their deductibles and limits, as text. Without such columns it is severity.",
      ({ fit }) => insuredText(fit(), fit().experience.maxClaim),
    ],
    description: ["The model in words.", ({ fit }) => descriptionOf(fit())],
    notes: [
      "What was assumed or left out, one item to a line.",
      ({ read, fit, inflation }) => lines([...read().notes, ...notesOf(fit(), inflation)]),
    ],
    amount_column: ["The header of the column of amounts.", ({ read }) => read().amountName],
    date_column: column("dates or years", ({ date, year }) => date ?? year),
    deductible_column: column("deductibles", ({ deductible }) => deductible),
    limit_column: column("limits", ({ limit }) => limit),
    currency: ['The currency that the listing names, or "none".', ({ read }) => read().currency ?? NONE],
    from: ['The first day of the period, as text, or "none".', ({ fit }) => endOf(fit(), "from")],
    to: ['Its last day, as text, or "none".', ({ fit }) => endOf(fit(), "to")],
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
      ({ listing: { roles } }) => (roles.amounts.length > 0 ? roles.amounts.map(({ name }) => [name]) : NONE),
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
          read().rows[index] + 1,
          time === undefined ? "" : Math.floor(time),
          amount,
          amount - deductible,
        ]),
      ],
      "table",
      {
        row: "The claim's row in the range.",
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
  },
  example: [EXAMPLE_LISTING, null, 10_000_000],
});
