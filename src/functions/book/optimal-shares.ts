import { defineReport, FIELD } from "../../cells/declaration";
import { optional } from "../../cells/parameter";
import { limit, number } from "../../cells/value-parameters";
import { FRACTION } from "../../core/domains";
import { sum } from "../../core/numerics/elementary";
import { optimalShares, type BestShares } from "../../core/buying/shares/optimal-shares";
import { costOfPosition } from "../../core/year/capital";
import { NOTES, type Noted } from "../shared";
import { quoteSheetOf } from "./quote-sheet";
import {
  AT_LEVEL,
  bookOf,
  EXAMPLE_BOOK,
  EXAMPLE_TREATIES,
  findRow,
  inOneUnit,
  keyOf,
  mention,
  remembering,
  SAMPLING,
  TABLED,
  TABLES,
} from "./shared";
import { placementOf, statusOf, warningOf, type SharesOfSheet } from "./shares-wording";
import { thresholdWarnings, withWarnings } from "./status";
import { notesOnTables } from "./tabled";

interface Result extends SharesOfSheet, Noted {
  readonly costOfCapital: number;
  readonly warnings: readonly string[];
  /** How any tables of years were used. */
  readonly onTables: readonly string[];
  /** The quotes' figures for each row of the table. A repeated quote is bought, if at all, in its first row. */
  readonly byRow: (figures: readonly number[]) => number[];
  /** The row of the one treaty that was asked for. */
  readonly chosen?: number;
}

const solved = remembering<BestShares>();

export const OPTIMAL_SHARES = defineReport({
  name: "OPTIMAL_SHARES",
  summary:
    "How much of each quote to buy: the shares with the least mean net cost plus the cost of capital on its TVaR, within a budget. They are never dearer than a programme on the sheet. A column of costs of capital, or of budgets, gives the frontier.",
  parameters: {
    ...TABLES,
    costOfCapital: number(FRACTION, "The yearly cost of holding TVaR less the mean as capital, such as 8%."),
    field: FIELD,
    treaty: mention("One quote, by its name or its number in the table, for its share or its premium."),
    budget: optional(limit("The most that may be spent on premiums up front."), Infinity),
    level: AT_LEVEL,
    ...SAMPLING,
    ...TABLED,
  },
  solve(given): Result {
    const args = inOneUnit(given);
    const { costOfCapital, budget, level, seed } = args;
    const { rows } = args.treaties;
    const names = rows.map(({ treaty }) => treaty.name);
    const chosen = args.treaty && findRow(names, args.treaty);
    const sheet = quoteSheetOf(args.book.rows, rows);
    const programmes = sheet.programmes.map(({ positions }) => positions);
    const best = solved([...keyOf(args), costOfCapital, budget, level], () =>
      optimalShares({ book: bookOf(args), quotes: sheet.quotes, costOfCapital, budget, level, seed, programmes }),
    );
    const byRow: Result["byRow"] = (figures) => rows.map((_, row) => figures[sheet.rows.indexOf(row)] ?? 0);
    const lines = args.book.rows;
    const low = thresholdWarnings(
      { lines },
      sheet.quotes.map((treaty) => ({ treaty, lines: treaty.lines ?? [...lines.keys()] })),
    );
    return {
      ...best,
      sheet,
      budget,
      costOfCapital,
      byRow,
      chosen,
      notes: [...low, ...args.notes],
      warnings: [...low, ...args.warnings],
      onTables: notesOnTables(args.book.rows, args.dependence?.value),
    };
  },
  fields: {
    share: [
      "The share of each quote to buy, or of the one named.",
      ({ shares, byRow, chosen }) =>
        chosen === undefined ? byRow(shares).map((share) => [share]) : byRow(shares)[chosen],
      "table",
    ],
    placement: ["The shares to buy, in words.", (result: Result) => placementOf(result)],
    cost: [
      "The least mean + costOfCapital × (TVaR − mean) of the year's net cost.",
      ({ net, costOfCapital }) => costOfPosition(net, costOfCapital),
    ],
    gross_cost: ["The same with no cover.", ({ gross, costOfCapital }) => costOfPosition(gross, costOfCapital)],
    premium: [
      "The premiums up front at those shares, or the named quote's.",
      ({ premiums, byRow, chosen }) => (chosen === undefined ? sum(premiums) : byRow(premiums)[chosen]),
    ],
    mean: ["The mean of the net cost.", ({ net }) => net.mean()],
    tvar: ["Its TVaR.", ({ net }) => net.tailValueAtRisk().value],
    cost_error: [
      "The standard error of the cost.",
      ({ net, costOfCapital }) => costOfCapital * net.tailValueAtRisk().error,
    ],
    status: [
      "What was proved of these shares, and what was not, in words.",
      (result: Result) => [statusOf(result), ...result.onTables].join(" "),
    ],
    warning: [
      'Anything that should make you doubt the shares, or "none".',
      (result: Result) => withWarnings(warningOf(result), result.warnings),
    ],
    quotes: [
      "Every quote at its best share. One that several programmes repeat is listed once.",
      ({ sheet, shares, premiums, expectedLosses }) => [
        ["treaty", "share", "premium", "expected_loss"],
        ...sheet.names.map((name, j) => [name, shares[j], premiums[j], expectedLosses[j]]),
      ],
      "table",
      {
        treaty: "The quote's name, or else its cover.",
        share: "The share to buy.",
        premium: "Its premium at that share.",
        expected_loss: "Its mean recoveries at that share.",
      },
    ],
    notes: NOTES,
  },
  example: [EXAMPLE_BOOK, EXAMPLE_TREATIES, 0.08],
});
