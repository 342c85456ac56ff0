import { defineReport, FIELD, type Field } from "../../cells/declaration";
import type { Option } from "../../core/buying/decision/option";
import { Refusal } from "../../core/refusal";
import { appetiteOf } from "../../wording/decision/appetite";
import { detailsOf } from "../../wording/decision/details";
import { decisionSentence, isUndecided } from "../../wording/decision/sentence";
import { EXAMPLE_BOOK } from "../book/shared";
import { NOTES } from "../shared";
import { readRenewal, RENEWAL_PARAMETERS, type Assumptions, type ReadRenewal } from "./arguments";
import { decidedOf, type DecidedRenewal } from "./decided";
import { assumptionsOf, designOf, rangeOf, warningsOf } from "./decision-remarks";
import {
  CURVE_COLUMNS,
  curveTable,
  EFFECT_COLUMNS,
  effectTable,
  inCurrency,
  LAYER_COLUMNS,
  layersTable,
  LINE_COLUMNS,
  linesTable,
  OPTION_COLUMNS,
  optionsInOrder,
  optionsTable,
  RANGE_COLUMNS,
  rangeTable,
  savingOf,
} from "./decision-tables";
import { PAST_YEAR_COLUMNS } from "./past-years";

/** The decision is made only for a field that needs it. */
const of =
  <T>(value: (decided: DecidedRenewal) => T) =>
  (renewal: ReadRenewal): T =>
    value(decidedOf(renewal));

const statements = (list: (decided: DecidedRenewal) => readonly string[]) =>
  of((decided) => list(decided).join("\n") || "none");

const amount = (help: string, figure: (option: Option, decided: DecidedRenewal) => number): Field<ReadRenewal> => [
  help,
  of((decided) => inCurrency(decided, figure(decided.decision.recommended, decided))),
];

const setting = (help: string, name: Exclude<keyof Assumptions, "dependence" | "prices">): Field<ReadRenewal> => [
  help,
  ({ assumptions }) => assumptions[name],
];

function designedOf({ decision }: DecidedRenewal): Option | undefined {
  const found = decision.designed();
  return found && !(found instanceof Refusal) && found.design.layers.length > 0 ? found.option : undefined;
}

const { book, treaties, assumptions, sources } = RENEWAL_PARAMETERS;

export const RENEWAL = defineReport({
  name: "RENEWAL",
  summary:
    "The decision of a renewal: one recommendation among no cover, the quoted programmes and the best shares of the quotes, beside the expiring programme and the design, within a risk appetite, with its past years and how it fares under other plausible models.",
  parameters: { book, treaties, field: FIELD, assumptions, sources },
  solve: readRenewal,
  fields: {
    sentence: ["The one recommendation, in words.", of(decisionSentence)],
    recommended: [
      'Its name, or "none" if no cover has a price.',
      of((decided) => (isUndecided(decided) ? "none" : decided.decision.recommended.name)),
    ],
    details: [
      'The recommendation beside the expiring programme and no cover, any close call, and the appetite, one on each line, or "none".',
      statements(detailsOf),
    ],
    past: ['What it would have paid in past years, in words, or "none".', of(({ past }) => past().sentence)],
    close_call: [
      '"yes" if another option costs the same to within 1% of the premium, in which a quota share counts at its margin, or if sampling error could change the choice.',
      of(({ decision }) => (decision.closeCall ? "yes" : "no")),
    ],
    appetite: [
      'Whether it keeps the risk appetite: "kept", "broken" or "none set".',
      of((decided) => appetiteOf(decided, decided.decision.recommended)),
    ],
    warning: ['Anything that should make you doubt it, one on each line, or "none".', statements(warningsOf)],
    assumptions: ["What its terms mean and what it assumes, one on each line.", statements(assumptionsOf)],
    notes: NOTES,
    premium: amount("Its premiums, before commissions and reinstatement premiums.", ({ premium }) => premium),
    mean: amount("The mean of the year's net cost under it.", ({ mean }) => mean),
    var: amount("The VaR of that cost.", ({ valueAtRisk }) => valueAtRisk.value),
    capital: amount("Its TVaR less its mean.", ({ capital }) => capital),
    cost: amount("The mean plus the cost of that capital.", ({ cost }) => cost),
    saving: amount(
      "By how much that is less than under the expiring programme, or with no cover if there is none.",
      (option, decided) => savingOf(decided, option),
    ),
    company: setting("The company, as it was read.", "company"),
    treaty_year: setting("The treaty year.", "treatyYear"),
    currency: [
      "The currency of every amount.",
      ({ assumptions, table }) => assumptions.currency || (table.currency ?? ""),
    ],
    author: setting("The author.", "author"),
    level: setting("The probability of the VaR and TVaR.", "level"),
    cost_of_capital: setting("The yearly cost of capital.", "costOfCapital"),
    options: [
      "Every option with its figures. The design is among them only if nothing is quoted.",
      of((decided) => optionsTable(decided, optionsInOrder(decided))),
      "table",
      OPTION_COLUMNS,
    ],
    layers: [
      "The treaties of the recommendation, and then those of the expiring programme.",
      of((decided) =>
        layersTable(decided, { recommended: decided.decision.recommended, expiring: decided.decision.expiring }),
      ),
      "table",
      LAYER_COLUMNS,
    ],
    effect: [
      "The effect on the result and on capital, against the appetite.",
      of(effectTable),
      "table",
      EFFECT_COLUMNS,
    ],
    curve: ["The net cost at return periods from 2 to 1,000 years.", of(curveTable), "table", CURVE_COLUMNS],
    past_years: [
      "The past years, as if each programme had been in place.",
      of(({ past }) => past().table),
      "table",
      PAST_YEAR_COLUMNS,
    ],
    lines: ["Each line's source and size.", of(linesTable), "table", LINE_COLUMNS],
    design: [
      "The tower of layers to ask the market for, what it would save beside the recommendation, and its warnings, one on each line.",
      statements(designOf),
      "table",
    ],
    design_option: [
      "The design as a row of options. There is only the header if it buys nothing.",
      of((decided) => optionsTable(decided, [designedOf(decided) ?? []].flat())),
      "table",
      OPTION_COLUMNS,
    ],
    design_layers: [
      "The design's layers.",
      of((decided) => layersTable(decided, { designed: designedOf(decided) })),
      "table",
      LAYER_COLUMNS,
    ],
    range: [
      "What is lost by the recommendation under the lines' draws, and how often it holds, in words.",
      of(rangeOf),
      "table",
    ],
    range_table: [
      "The same for every option. There is only the header if no line has draws.",
      of(rangeTable),
      "table",
      RANGE_COLUMNS,
    ],
  },
  slowFields: ["design", "design_option", "design_layers", "range", "range_table"],
  example: [
    [EXAMPLE_BOOK[0], ["Fire", 4, "retained(lomax(3, 4000000), layer(50000000))", "14m"]],
    [
      ["programme", "cover", "reinstatements", "premium"],
      ["Expiring", "15m xs 5m", "2@100%", "1.5m"],
      ["Wide", "45m xs 5m", "2@100%", "2.2m"],
      ["High", "40m xs 10m", "1@100%", "1.1m"],
    ],
    "sentence",
  ],
});
