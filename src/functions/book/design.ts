import { bound, defineReport, FIELD } from "../../cells/declaration";
import { RULE_NAMES, RULES } from "../../cells/design-rules";
import { prices } from "../../cells/price-parameters";
import { number } from "../../cells/value-parameters";
import { design } from "../../core/buying/design/design";
import { boundsIn } from "../../core/buying/design/rules";
import type { PriceCurve } from "../../core/contracts/price-curve";
import { FRACTION } from "../../core/domains";
import { makeBook, type Book, type Line } from "../../core/year/book";
import { costOfPosition } from "../../core/year/capital";
import { sourceOf } from "../../core/year/sources/source";
import { shortAmount } from "../../wording/amounts";
import {
  designSentence,
  designWarnings,
  expectedReinstatementPremium,
  reinstatementsText,
  type Designed,
} from "../../wording/design";
import { NOTES, oneToALine, type Noted } from "../shared";
import {
  LAYER_COLUMNS,
  layersOf,
  OPTION_COLUMNS,
  optionsOf,
  RULE_COLUMNS,
  ruleCostsOf,
  treatiesOf,
  TREATY_COLUMNS,
} from "./design-tables";
import { AT_LEVEL, EXAMPLE_BOOK, keyOf, remembering, SAMPLING, TABLED, TABLES, withLosses } from "./shared";

interface Result extends Designed, Noted {
  /** Those on the inputs. */
  readonly warnings: readonly string[];
}

/** Designs are remembered with their book, which the other functions of a sheet must not push out. */
const books = remembering<Book>();

function notesOnPrices({ lines }: Book, general: PriceCurve): string[] {
  const curves = lines.map((line) => line.prices ?? general);
  const isUnchecked = curves.some(({ lowest, highest }) => lowest === undefined && highest === undefined);
  return [
    ...(lines.every((line) => line.prices)
      ? ["Every line has prices of its own, so the argument prices was not used."]
      : []),
    ...(isUnchecked
      ? [
          "A curve that does not come from PRICE_CURVE does not say where its quotes lie, so no layer on it was set beside them.",
        ]
      : []),
  ];
}

function rulesInWords({ rules, unit }: Result): string {
  const bounds = boundsIn(rules).map((rule) => `${RULE_NAMES[rule]} ${shortAmount(unit * (rules[rule] as number), 6)}`);
  const terms = rules.reinstatements ? [`reinstatements ${reinstatementsText(rules.reinstatements)}`] : [];
  return [...bounds, ...terms].join("; ") || "none";
}

const zeroWarning = (rule: string): string =>
  `The rule ${rule} is 0, which was taken for an empty cell, so it does not apply.`;

function onLinesWith({ lines }: Book, has: (line: Line) => unknown, sentence: (names: string) => string): string[] {
  const names = lines.filter(has).map(({ name }) => name);
  return names.length > 0 ? [sentence(names.join(" and "))] : [];
}

/** What a table of losses holds that the layers take no account of. */
function warningsOnClauses(book: Book): string[] {
  return [
    ...onLinesWith(
      book,
      (line) => sourceOf(line).table?.claims.events,
      (names) =>
        `The layers on ${names} are per risk: each row of losses is a claim, whatever its event. For cover per event, give each event one row.`,
    ),
    ...onLinesWith(
      book,
      (line) => sourceOf(line).table?.claims.expenses,
      (names) =>
        `The layers on ${names} exclude allocated expenses, and the retention is before them. For layers that include them, add them to the amounts.`,
    ),
  ];
}

const notesOnPayments = (book: Book): string[] =>
  onLinesWith(
    book,
    ({ payments }) => payments,
    (names) => `The payments of ${names} were not used, since the layers have no index clause.`,
  );

const notesOnThresholds = (book: Book): string[] =>
  onLinesWith(
    book,
    ({ threshold }) => threshold,
    (names) => `On ${names}, no tower was tried that starts below the threshold.`,
  );

function warningOf(result: Result): string {
  return oneToALine([...result.warnings, ...designWarnings(result)]);
}

export const DESIGN = defineReport({
  name: "DESIGN",
  summary:
    "The programme to ask the market for: a tower of round layers for each line, or nothing, with the least mean net cost plus the cost of capital on its TVaR, within a risk appetite and a budget. A column of limits gives the frontier.",
  parameters: {
    book: TABLES.book,
    prices: prices("The market's price of cover, as the pricecurve(…) that PRICE_CURVE fits to your quotes."),
    costOfCapital: number(FRACTION, "The yearly cost of holding TVaR less the mean as capital, such as 8%."),
    field: FIELD,
    rules: RULES,
    level: AT_LEVEL,
    ...SAMPLING,
    ...TABLED,
  },
  solve(args): Result {
    const { costOfCapital, level, seed } = args;
    const { book: table, notes, warnings } = withLosses(args);
    const { unit = 1 } = table;
    const book = books(keyOf({ ...args, book: table }), () => makeBook(table.rows, args.dependence?.value));
    const rules = args.rules?.inUnit(unit) ?? {};
    // Several zeros are the empty cells of a build of Excel that sends them so, but one alone may have been typed.
    const zeros = (args.rules?.zeros ?? []).map(zeroWarning);
    return {
      design: design({ book, prices: args.prices, costOfCapital, rules, level, seed }),
      lines: book.lines,
      rules,
      costOfCapital,
      level,
      unit,
      warnings: [...(zeros.length === 1 ? zeros : []), ...warnings, ...warningsOnClauses(book)],
      notes: [
        ...zeros,
        ...notes,
        ...notesOnPrices(book, args.prices),
        ...notesOnPayments(book),
        ...notesOnThresholds(book),
      ],
    };
  },
  fields: {
    sentence: [
      "The design in words, with each rule that binds and what it costs a year.",
      (result: Result) => designSentence(result),
    ],
    rules: ['The rules as they were read, or "none".', rulesInWords],
    cost: [
      "The least mean + costOfCapital × (TVaR − mean) of the year's net cost that keeps the rules.",
      ({ design: { net }, costOfCapital }) => costOfPosition(net, costOfCapital),
    ],
    gross_cost: [
      "The same with no cover.",
      ({ design: { gross }, costOfCapital }) => costOfPosition(gross, costOfCapital),
    ],
    premium: ["The premiums, before reinstatement premiums.", ({ design: { net } }) => net.premium()],
    reinstatement_premium: [
      "The mean of the reinstatement premiums.",
      (result) => expectedReinstatementPremium(result.design),
    ],
    mean: ["The mean of the net cost, premiums included.", ({ design: { net } }) => net.mean()],
    var: ["Its VaR.", ({ design: { net } }) => net.valueAtRisk().value],
    tvar: ["Its TVaR.", ({ design: { net } }) => net.tailValueAtRisk().value],
    gross_var: ["The VaR with no cover.", ({ design: { gross } }) => gross.valueAtRisk().value],
    retention: [
      "The most that is kept of one claim, above the towers as well as below them.",
      ({ design: { retention } }) => bound(retention),
    ],
    binding: [
      'The rules that bind, or "none".',
      (result) =>
        result.design
          .ruleCosts()
          .flatMap(({ rule, binds }) => (binds ? RULE_NAMES[rule] : []))
          .join(", ") || "none",
    ],
    binding_cost: ["What those rules together add to the cost, each year.", (result) => result.design.costOfRules()],
    cost_error: [
      "The standard error of the cost: 0 if it is exact.",
      ({ design: { net }, costOfCapital }) => costOfCapital * net.tailValueAtRisk().error,
    ],
    var_error: ["The standard error of the VaR.", ({ design: { net } }) => net.valueAtRisk().error],
    warning: ['Anything that should make you doubt the design, one on each line, or "none".', warningOf],
    treaties: ["The design as a table that PROGRAMME and TREATY_PRICE take.", treatiesOf, "table", TREATY_COLUMNS],
    layers: ["Each layer's terms and figures, to take to the market.", layersOf, "table", LAYER_COLUMNS],
    options: [
      "The design beside its near rivals, the design without each rule that binds, and no cover.",
      optionsOf,
      "table",
      OPTION_COLUMNS,
    ],
    rule_costs: ["Each rule, whether it binds, and what it costs a year.", ruleCostsOf, "table", RULE_COLUMNS],
    notes: NOTES,
  },
  example: [
    [EXAMPLE_BOOK[0], ["Fire", 4, "retained(lomax(3, 4000000), layer(50000000))", "14m"]],
    "pricecurve(0.1, 0.08, 0.5)",
    0.1,
  ],
});
