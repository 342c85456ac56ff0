import { onLines } from "../../cells/book";
import { defineReport, FIELD } from "../../cells/declaration";
import { optional } from "../../cells/parameter";
import type { TreatyRow } from "../../cells/treaties";
import { asKey, limit, number } from "../../cells/value-parameters";
import { FRACTION } from "../../core/domains";
import { perObject } from "../../core/memo";
import { sum } from "../../core/numerics/elementary";
import {
  costWithCapital,
  optimalShares,
  type BestShares,
  type SharesProblem,
} from "../../core/problems/book/optimal-shares";
import { overlaps } from "../../core/problems/book/structure";
import { isInTower, type Treaty } from "../../core/problems/book/treaty";
import { NOTES, type Noted } from "../shared";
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
  TABLES,
} from "./shared";
import { SUSPECT_PREMIUM } from "./status";

interface Result extends BestShares, Noted {
  readonly rows: readonly TreatyRow[];
  /** Each row's treaty, on its lines. */
  readonly quotes: readonly Treaty[];
  readonly costOfCapital: number;
  /** The position of the one treaty that was asked for. */
  readonly chosen?: number;
}

const solved = remembering<BestShares>();

/** Whether a row only repeats the quote of an earlier programme, on the same lines and terms. */
function isRepeat(rows: readonly TreatyRow[], index: number): boolean {
  const row = rows[index];
  return rows.slice(0, index).some((other) => other.programme !== row.programme && termsOf(other) === termsOf(row));
}

const termsOf = perObject(({ treaty, lines }: TreatyRow) => JSON.stringify([treaty, asKey(lines)]));

/** A quote's name, with its programme where a different quote has the same name. */
function nameOf(rows: readonly TreatyRow[], index: number): string {
  const { treaty, programme } = rows[index];
  const others = rows.filter((other, i) => i !== index && other.treaty.name === treaty.name && !isRepeat(rows, i));
  if (others.length === 0) return treaty.name;
  return `${treaty.name} (${others.some((other) => other.programme === programme) ? `quote ${index + 1}` : programme})`;
}

/** The best shares for every row. A repeated quote is bought, if at all, in its first row. */
function bestSharesOf(rows: readonly TreatyRow[], problem: Omit<SharesProblem, "quotes">): BestShares {
  const distinct = rows.filter((_, i) => !isRepeat(rows, i));
  const best = optimalShares({ ...problem, quotes: distinct.map((row) => onLines(problem.book.lines, row)) });
  const [shares, premiums, expectedLosses] = [best.shares, best.premiums, best.expectedLosses].map((values) =>
    rows.map((row) => values[distinct.indexOf(row)] ?? 0),
  );
  return { ...best, shares, premiums, expectedLosses };
}

function placementOf({ rows, shares }: Result): string {
  const bought = shares.flatMap((share, i) =>
    share > 0 ? [`${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3))}% of ${nameOf(rows, i)}`] : [],
  );
  return bought.length > 0 ? bought.join(", ") : "no cover";
}

function statusOf({ rows, shares, isBudgetSpent }: Result): string {
  const isAtOffer = rows.some(({ treaty: { share = 1 } }, i) => share < 1 && share > 0 && shares[i] === share);
  return [
    isBudgetSpent
      ? "The budget binds: it is all spent."
      : shares.some((share) => share > 0)
        ? "Optimal: no other shares of these quotes cost less."
        : "No cover is best: no quote saves as much in the cost of capital as it charges.",
    ...(isAtOffer ? ["A share is held at the most on offer, which the share column gives."] : []),
    ...(new Set(rows.map(({ programme }) => programme)).size > 1
      ? ["The quotes of all programmes were taken together, each on the gross loss."]
      : []),
  ].join(" ");
}

/** Whether its programme puts a row beneath another on the same line, so that it was quoted for less than the gross loss. */
function isInured({ rows, quotes }: Result, index: number): boolean {
  const { lines } = quotes[index];
  return rows.slice(0, index).some(({ programme }, i) => {
    const shareALine = !lines || overlaps(quotes[i].lines ?? lines, lines);
    return (
      programme &&
      programme === rows[index].programme &&
      shareALine &&
      !(isInTower(quotes[i]) && isInTower(quotes[index]))
    );
  });
}

function warningOf(result: Result): string {
  const { rows, shares, premiums, expectedLosses } = result;
  const bought = (test: (index: number) => boolean): string =>
    rows.flatMap((_, i) => (shares[i] > 0 && test(i) ? [nameOf(rows, i)] : [])).join(" and ");
  const inured = bought((i) => isInured(result, i));
  const cheap = bought((i) => premiums[i] < SUSPECT_PREMIUM * expectedLosses[i]);
  const warnings = [
    inured &&
      `The best shares take ${inured} on the gross loss, not net of other treaties as quoted. Check that the price would hold.`,
    cheap && `The premium of ${cheap} is under a tenth of the expected loss. Check its unit.`,
  ];
  return warnings.filter(Boolean).join("\n") || "none";
}

export const OPTIMAL_SHARES = defineReport({
  name: "OPTIMAL_SHARES",
  summary:
    "How much of each quote to buy: the shares with the least mean net cost plus the cost of capital on its TVaR, within a budget. A column of costs of capital, or of budgets, gives the frontier.",
  parameters: {
    ...TABLES,
    costOfCapital: number(FRACTION, "The yearly cost of holding TVaR less the mean as capital, such as 8%."),
    field: FIELD,
    treaty: mention("One quote, by its name or its number in the table, for its share or its premium."),
    budget: optional(limit("The most that may be spent on premiums up front."), Infinity),
    level: AT_LEVEL,
    ...SAMPLING,
  },
  solve(given): Result {
    const args = inOneUnit(given);
    const { costOfCapital, budget, level, seed } = args;
    const { rows } = args.treaties;
    const names = rows.map(({ treaty }) => treaty.name);
    const chosen = args.treaty && findRow(names, args.treaty);
    const best = solved([...keyOf(args), costOfCapital, budget, level], () =>
      bestSharesOf(rows, { book: bookOf(args), costOfCapital, budget, level, seed }),
    );
    const quotes = rows.map((row) => onLines(args.book.rows, row));
    return { ...best, rows, quotes, costOfCapital, chosen, notes: args.notes };
  },
  fields: {
    share: [
      "The share of each quote to buy, or of the one named.",
      ({ shares, chosen }) => (chosen === undefined ? shares.map((share) => [share]) : shares[chosen]),
      "table",
    ],
    placement: ["The shares to buy, in words.", placementOf],
    cost: [
      "The least mean + costOfCapital × (TVaR − mean) of the year's net cost.",
      ({ net, costOfCapital }) => costWithCapital(net, costOfCapital),
    ],
    gross_cost: ["The same with no cover.", ({ gross, costOfCapital }) => costWithCapital(gross, costOfCapital)],
    premium: [
      "The premiums up front at those shares, or the named quote's.",
      ({ premiums, chosen }) => (chosen === undefined ? sum(premiums) : premiums[chosen]),
    ],
    mean: ["The mean of the net cost.", ({ net }) => net.mean()],
    tvar: ["Its TVaR.", ({ net }) => net.tailValueAtRisk().value],
    cost_error: [
      "The standard error of the cost.",
      ({ net, costOfCapital }) => costOfCapital * net.tailValueAtRisk().error,
    ],
    status: ["What kind of optimum it is, in words.", statusOf],
    warning: ['Anything that should make you doubt the shares, or "none".', warningOf],
    quotes: [
      "Every quote at its best share. One that several programmes repeat is listed once.",
      ({ rows, shares, premiums, expectedLosses }) => [
        ["treaty", "share", "premium", "expected_loss"],
        ...shares.flatMap((share, i) =>
          isRepeat(rows, i) ? [] : [[nameOf(rows, i), share, premiums[i], expectedLosses[i]]],
        ),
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
