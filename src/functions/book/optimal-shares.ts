import { onLines } from "../../cells/book";
import { defineReport, FIELD } from "../../cells/declaration";
import { optional } from "../../cells/parameter";
import type { TreatyRow } from "../../cells/treaties";
import { limit, number } from "../../cells/value-parameters";
import { FRACTION } from "../../core/domains";
import { sum } from "../../core/numerics/elementary";
import { costWithCapital, optimalShares, type BestShares } from "../../core/problems/book/optimal-shares";
import {
  AT_LEVEL,
  bookOf,
  EXAMPLE_BOOK,
  EXAMPLE_TREATIES,
  findRow,
  keyOf,
  mention,
  remembering,
  SAMPLING,
  TABLES,
} from "./shared";

interface Result extends BestShares {
  readonly rows: readonly TreatyRow[];
  readonly costOfCapital: number;
  /** The position of the one treaty that was asked for. */
  readonly chosen?: number;
}

const solved = remembering<BestShares>();

/** A quote's name, with its programme where another quote has the same name. */
function nameOf(rows: readonly TreatyRow[], index: number): string {
  const { treaty, programme } = rows[index];
  const isShared = rows.some((other, i) => i !== index && other.treaty.name === treaty.name);
  return isShared ? `${treaty.name} (${programme || `quote ${index + 1}`})` : treaty.name;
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
  solve(args): Result {
    const { costOfCapital, budget, level, seed } = args;
    const { rows } = args.treaties;
    const names = rows.map(({ treaty }) => treaty.name);
    const chosen = args.treaty && findRow(names, args.treaty);
    const best = solved([...keyOf(args), costOfCapital, budget, level], () => {
      const book = bookOf(args);
      return optimalShares({
        book,
        quotes: rows.map((row) => onLines(book.lines, row)),
        costOfCapital,
        budget,
        level,
        seed,
      });
    });
    return { ...best, rows, costOfCapital, chosen };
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
    var: ["Its VaR.", ({ net }) => net.valueAtRisk().value],
    tvar: ["Its TVaR.", ({ net }) => net.tailValueAtRisk().value],
    cost_error: [
      "The standard error of the cost.",
      ({ net, costOfCapital }) => costOfCapital * net.tailValueAtRisk().error,
    ],
    status: ["What kind of optimum it is, in words.", statusOf],
    quotes: [
      "Every quote at its best share.",
      ({ rows, shares, premiums, expectedLosses }) => [
        ["treaty", "share", "premium", "expected_loss"],
        ...shares.map((share, i) => [nameOf(rows, i), share, premiums[i], expectedLosses[i]]),
      ],
      "table",
      {
        treaty: "The quote's name, or else its cover.",
        share: "The share to buy.",
        premium: "Its premium at that share.",
        expected_loss: "Its mean recoveries at that share.",
      },
    ],
  },
  example: [EXAMPLE_BOOK, EXAMPLE_TREATIES, 0.08],
});
