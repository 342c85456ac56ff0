// From a loss run to its triangle, to a model of the year to come, and to that model's record on past years.
import { recordSentence, recordWarnings } from "../../wording/backtest";
import { calendarDate } from "../../wording/dates";
import { forecastWarnings } from "../../wording/forecast-warnings";
import type { Contract } from "../contracts/contracts";
import { NON_NEGATIVE, wholeNumbers } from "../domains";
import { backtestOf } from "../fitting/next-year/backtest";
import { bridgeOf, workingLayer, type Bridge } from "../fitting/next-year/bridge";
import { forecastListing, type NextYearOptions } from "../fitting/next-year/fit";
import type { LossRunClaim } from "../fitting/next-year/loss-run";
import type { TestedYear } from "../fitting/next-year/record";
import { INFLATION } from "../indexation";
import { lazy } from "../memo";
import {
  chainLadder as uncheckedChainLadder,
  type ChainLadder,
  type Triangle,
} from "../rating/development/chain-ladder";
import { triangleOf, type TriangleOptions } from "../rating/development/triangle";
import { badInputAt } from "../refusal";
import { checked, CONTRACT, listOf, numberIn, optional, record, type TypeCheck } from "./boundary";
import { AMOUNT, CALENDAR_TIME, CLAIM_FIELDS, FLAG, OPTION_FIELDS, THRESHOLD, TIME } from "./listing-checks";
import type { ListingFit } from "./listing-shapes";

export type { TestedYear } from "../fitting/next-year/record";
export type { Bridge } from "../fitting/next-year/bridge";
export type { NextYearOptions } from "../fitting/next-year/fit";
export type { LossRunClaim, Valuation } from "../fitting/next-year/loss-run";
export type { BookYear } from "../fitting/next-year/years";
export type { ChainLadder, DevelopedYear, Triangle } from "../rating/development/chain-ladder";
export type { TriangleOptions, YearsByAge } from "../rating/development/triangle";

/** A model of the year after a listing's period, at its exposure and prices, with claims at their final amounts. */
export interface NextYear extends ListingFit {
  /** The rate a year at which the number of claims changes, after exposure and prices. */
  trend(): number;
  /** How many claims of the period have yet to reach the listing. */
  unreported(): number;
  /** A contract's cost, step by step from the listing to the forecast. The contract is by default a working layer. */
  bridge(contract?: Contract): Bridge;
}

/** How the forecasts of past years compare with what happened. */
export interface Backtest {
  /** The contract whose yearly total was forecast. */
  readonly contract: Contract;
  /** Each year that has five before it. */
  readonly years: readonly TestedYear[];
  /** How many of them are no longer developing. */
  readonly judged: number;
  /** In how many of those the 90% range held. */
  readonly held: number;
  /** The record in words. */
  readonly sentence: string;
  /** The reasons to think it poor, as sentences. */
  readonly warnings: readonly string[];
}

const NOT_NEGATIVE = numberIn(NON_NEGATIVE);
const CLAIM = record({
  ...CLAIM_FIELDS,
  amount: NOT_NEGATIVE,
  valuations: optional(listOf(record({ at: CALENDAR_TIME, amount: NOT_NEGATIVE }))),
  reported: TIME,
  open: FLAG,
});

const LOSS_RUN = listOf((name, value) => {
  CLAIM(name, value);
  const { time = -Infinity, date, reported, valuations } = value as LossRunClaim;
  const start = date === undefined ? Math.floor(time) : time;
  if ((reported ?? Infinity) < start)
    throw badInputAt(`${name}.reported`, "is before the loss. Correct one of the two.");
  valuations?.forEach(({ at, amount }, i) => {
    const place = `${name}.valuations[${i}]`;
    if (i > 0 && at <= valuations[i - 1].at)
      throw badInputAt(place, "is not after the one before. Put them in order of time.");
    if (amount > 0 && at < Math.max(start, reported ?? start))
      throw badInputAt(place, "is before the loss or its report. Correct its time.");
  });
});

const BOOK_YEARS = optional(
  listOf(
    record({
      year: numberIn(wholeNumbers(0, 9999)),
      exposure: optional(AMOUNT),
      index: optional(AMOUNT),
      threshold: THRESHOLD,
    }),
  ),
);
const OPTIONS = optional(record({ ...OPTION_FIELDS, bookYears: BOOK_YEARS, trend: optional(numberIn(INFLATION)) }));

/** Arrivals and a severity for the year after the period, allowing for exposure, prices, development and trend. */
export const nextYear = checked(
  (claims: readonly LossRunClaim[], options?: NextYearOptions): NextYear => {
    const forecast = forecastListing(claims, calendarDate, options);
    const { shape, terms, severity, insuredSeverity, claimsAYear, arrivals, experience } = forecast;
    const { tailFrom, tailCount, tailIndex, yearly, period, checks, draws, trend, unreported } = forecast;
    return {
      ...{ shape, terms, severity, insuredSeverity, claimsAYear, arrivals, experience },
      ...{ tailFrom, tailCount, tailIndex, yearly, period, checks, draws, trend, unreported },
      warnings: lazy(() => forecastWarnings(forecast)),
      bridge: checked((contract?: Contract) => bridgeOf(forecast, contract ?? workingLayer(forecast)), {
        contract: optional(CONTRACT),
      }),
    };
  },
  { claims: LOSS_RUN, options: OPTIONS },
);

/** `nextYear` for each past year with five before it, on what was known then. The contract is by default a working layer. */
export const backtest = checked(
  (claims: readonly LossRunClaim[], options?: NextYearOptions, contract?: Contract): Backtest => {
    const forecast = forecastListing(claims, calendarDate, options);
    const cover = contract ?? workingLayer(forecast);
    const result = backtestOf(forecast, calendarDate, cover);
    const { years, judged, held } = result;
    return { contract: cover, years, judged, held, sentence: recordSentence(result), warnings: recordWarnings(result) };
  },
  { claims: LOSS_RUN, options: OPTIONS, contract: optional(CONTRACT) },
);

/** Accident years by age, with each claim indexed and then put through a contract at every valuation. */
export const triangle = checked(
  (claims: readonly LossRunClaim[], options?: TriangleOptions) => triangleOf(claims, options),
  {
    claims: LOSS_RUN,
    options: optional(record({ ...OPTION_FIELDS, bookYears: BOOK_YEARS, contract: optional(CONTRACT), count: FLAG })),
  },
);

const TRIANGLE: TypeCheck = (name, value) => {
  listOf(listOf(optional(NOT_NEGATIVE)))(name, value);
  const rows = value as Triangle;
  if (rows.length === 0) throw badInputAt(name, "is empty. Give a row for each year.");
  rows.forEach((row, i) => {
    const first = row.findIndex((amount) => typeof amount === "number");
    const hole = first < 0 ? 0 : row.findIndex((amount, age) => age > first && typeof amount !== "number");
    if (hole >= 0)
      throw badInputAt(
        `${name}[${i}][${hole}]`,
        "is missing. Give every amount up to the year's latest, and end the row there.",
      );
  });
};

/** The chain ladder with Mack's errors, and the Cape Cod and Bornhuetter–Ferguson reserves. `tail` is a factor. */
export const chainLadder = checked(
  (triangle: Triangle, tail?: number): ChainLadder => {
    const ladder = uncheckedChainLadder(
      triangle.map((row) => Array.from(row, (amount) => amount ?? undefined)),
      tail,
    );
    const exposures = listOf(AMOUNT);
    return {
      ...ladder,
      capeCodRate: checked(ladder.capeCodRate, { exposures }),
      reserveAt: checked(ladder.reserveAt, { rate: NOT_NEGATIVE, exposures }),
    };
  },
  { triangle: TRIANGLE, tail: optional(AMOUNT) },
);
