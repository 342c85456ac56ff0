import { bound, defineReport, FIELD, type Field, type Table } from "../../cells/declaration";
import { sentences } from "../../cells/listing/names";
import type { Parameter } from "../../cells/parameter";
import type { Line } from "../../core/year/book";
import { curveText } from "../book/price-curve";
import { EXAMPLE_BOOK, findRow, mention, type Mention } from "../book/shared";
import { warningsOn } from "../book/status";
import { NONE } from "../fitting/shared";
import { oneToALine } from "../shared";
import { readRenewal, RENEWAL_PARAMETERS, type ReadRenewal } from "./arguments";
import { expiringOn, premiumOn, quotesOn, recoveriesOn, towerLayersOn, towerOn } from "./line-cover";
import { annualLossText, arrivalsText, claimsAYear, isTotalTabulated, severityText } from "./line-model";
import type { RenewalLine } from "./lines";
import { hasPrice, pricesOf } from "./prices";

interface Result {
  readonly renewal: ReadRenewal;
  readonly position: number;
  readonly line: Line;
  readonly given: RenewalLine;
}

const LINE = {
  ...mention("The line, by its name or its number in the book."),
  fallback: undefined,
} as Parameter<Mention>;

const figure = (help: string, value: (result: Result) => number | string | undefined): Field<Result> => [
  help,
  (result) => value(result) ?? NONE,
];

/** What the line pays for some of its expiring treaties, and what they pay it. */
function termsOf({ renewal, position }: Result, treatiesOn: typeof expiringOn) {
  const prices = treatiesOn(renewal, position);
  const premium = premiumOn(renewal, position, prices);
  const recoveries = recoveriesOn(renewal, position, prices);
  return { premium, recoveries, loading: premium !== undefined && recoveries ? premium / recoveries - 1 : undefined };
}

function limitOf({ renewal, position }: Result): number | string | undefined {
  const tower = towerOn(renewal, position);
  return tower && bound(tower.top - tower.retention);
}

/** The renewal's warnings, without those that stand under the name of another line. */
function ownRemarks({ renewal, given }: Result, remarks: readonly string[]): string[] {
  const others = renewal.lines.filter((line) => line !== given).map(({ name }) => name);
  return remarks.filter(
    (remark) => !others.some((name) => remark.startsWith(`${name}: `) || remark.startsWith(`${name} has only `)),
  );
}

function warningsOf(result: Result): string[] {
  const { renewal, position } = result;
  const slips = expiringOn(renewal, position).flatMap((price) =>
    warningsOn(renewal.book, price).map((slip) => `${price.row.treaty.name}, in the expiring programme: ${slip}`),
  );
  return [...ownRemarks(result, renewal.warnings), ...slips];
}

function notesOf(result: Result): string[] {
  const { renewal, position, line } = result;
  const prices = expiringOn(renewal, position);
  const tower = towerOn(renewal, position);
  const unquoted = prices.filter(({ row }) => row.quote === undefined);
  return sentences(
    ...ownRemarks(result, renewal.notes),
    line.losses && "The arrivals and the severity are those of the year table's events, each with all its losses.",
    isTotalTabulated(line) && "The annual loss is written as a table of amounts, which keeps the mean.",
    tower?.isPerEvent && "The retention and the limit are those of a cover for each event.",
    tower?.isNet &&
      "The expiring tower applies net of other treaties. Its retention and limit are given as gross claims, unless those treaties have annual terms.",
    tower &&
      !tower.isSolid &&
      "The expiring tower has gaps or is not placed in full. Its limit runs from its bottom to its top.",
    prices.some(({ row }) => row.lines.length > 1) &&
      "A treaty on several lines is shared out by their expected losses to its cover, and a quota share's premium by their premiums.",
    unquoted.length > 0 &&
      (unquoted.every(hasPrice)
        ? "An expiring treaty with no premium is priced on the curve."
        : "An expiring treaty has no premium, and there is no curve to price it."),
  );
}

function quotesTable({ renewal, position }: Result): Table {
  const rows = quotesOn(renewal, position).map(({ name, premium, expectedLoss }) => [
    name,
    premium,
    expectedLoss,
    premium / expectedLoss - 1,
  ]);
  return [["treaty", "premium", "expected_loss", "loading"], ...rows];
}

export const RENEWAL_LINE = defineReport({
  name: "RENEWAL_LINE",
  summary:
    'One line of a renewal in the renewal\'s money, for the functions that take a single model: its arrivals and severity, its expiring cover, and the loading that the market charges on it. A figure that the renewal cannot tell is "none".',
  parameters: {
    book: RENEWAL_PARAMETERS.book,
    treaties: RENEWAL_PARAMETERS.treaties,
    line: LINE,
    field: FIELD,
    assumptions: RENEWAL_PARAMETERS.assumptions,
    sources: RENEWAL_PARAMETERS.sources,
  },
  solve(args): Result {
    const renewal = readRenewal(args);
    const position = findRow(
      renewal.lines.map(({ name }) => name),
      args.line,
    );
    return { renewal, position, line: renewal.book.lines[position], given: renewal.lines[position] };
  },
  fields: {
    arrivals: figure(
      "How its claims arrive, as model text. For a year table it is as YELT gives it.",
      ({ line, given }) => arrivalsText(line, given),
    ),
    severity: figure("The size of a claim after the line's scale, as model text.", ({ line, given }) =>
      severityText(line, given),
    ),
    claims_a_year: figure("The mean of the arrivals.", ({ line }) => claimsAYear(line)),
    attritional: figure("Its attritional loss, as model text.", ({ given }) => given.attritional?.text()),
    annual_loss: figure(
      "The year's total of its claims and its attritional loss, as model text.",
      ({ renewal, position, given }) => annualLossText(renewal.book, position, given),
    ),
    premium: figure("Its gross premium.", ({ line }) => line.premium),
    threshold: figure("The amount below which its model lacks claims, after the scale.", ({ line }) => line.threshold),
    retention: figure(
      "The claim at which the expiring tower on it starts.",
      ({ renewal, position }) => towerOn(renewal, position)?.retention,
    ),
    limit: figure("The height of that tower.", limitOf),
    expiring_premium: figure(
      "Its part of the expiring premiums, with the mean reinstatement premiums and less the commissions.",
      (result) => termsOf(result, expiringOn).premium,
    ),
    expiring_recoveries: figure(
      "Its part of the expiring programme's mean recoveries.",
      (result) => termsOf(result, expiringOn).recoveries,
    ),
    loading: figure("That premium over those recoveries, less 1.", (result) => termsOf(result, expiringOn).loading),
    tower_premium: figure(
      "The part of that premium that is for the tower.",
      (result) => termsOf(result, towerLayersOn).premium,
    ),
    tower_recoveries: figure(
      "The tower's part of those recoveries.",
      (result) => termsOf(result, towerLayersOn).recoveries,
    ),
    tower_loading: figure("The loading of the tower alone.", (result) => termsOf(result, towerLayersOn).loading),
    prices: figure("Its own price curve, or else the renewal's, as model text.", ({ renewal, line }) =>
      line.prices ? curveText(line.prices) : pricesOf(renewal)?.text,
    ),
    cost_of_capital: figure(
      "The renewal's yearly cost of capital.",
      ({ renewal }) => renewal.assumptions.costOfCapital,
    ),
    level: figure("The probability of the renewal's VaR and TVaR.", ({ renewal }) => renewal.assumptions.level),
    warning: [
      'The reasons to doubt the line and its expiring cover, one to a line, or "none".',
      (result: Result) => oneToALine(warningsOf(result)),
    ],
    notes: [
      'What was done with the tables and what was not used, one item to a line, or "none".',
      (result: Result) => oneToALine(notesOf(result)),
      "table",
    ],
    draws: [
      'Its other plausible models after the scale, with no header, or "none".',
      ({ given }: Result) => (given.hasDraws ? given.draws().map((draw) => draw.texts()) : NONE),
      "table",
      { arrivals: "The arrivals, as text.", severity: "The severity that goes with them." },
    ],
    quotes: [
      "Each layer on the line that has a premium, in any programme. Amounts are the line's part of 100% of the layer.",
      quotesTable,
      "table",
      {
        treaty: "Its name and its programme.",
        premium: "Its premium, with the mean reinstatement premiums.",
        expected_loss: "Its mean recoveries.",
        loading: "The one over the other, less 1.",
      },
    ],
  },
  example: [
    EXAMPLE_BOOK,
    [
      ["programme", "cover", "reinstatements", "premium"],
      ["Expiring", "5m xs 5m", "2@100%", "1.1m"],
      ["Expiring", "20m xs 10m", "1@100%", "1.3m"],
    ],
    "Fire",
  ],
});
