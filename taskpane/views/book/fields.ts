import type { Field, Values } from "../../form/fields";
import { rangeField } from "../rating/shared";
import { ASSUMED, choiceField, levelField, loadingFields, numberField, principleFields } from "../shared-fields";

const isTyped = ({ lineSource }: Values): boolean => lineSource === "typed";
const comparesProgrammes = ({ question }: Values): boolean => question === "programmes";

/** An invented quote sheet. */
const QUOTES = `programme | cover | lines | aad | reinstatements | premium
Expiring | 3m xs 2m | all | | 4 free | 4.2m
Expiring | 15m xs 5m | all | | 2@100% | 2.5m
Higher | 15m xs 5m | all | | 2@100% | 2.5m
Higher | 40m xs 20m | Property | | 1@100% | 750k
Full | 3m xs 2m | all | 3m | 4 free | 1.65m
Full | 15m xs 5m | all | | 2@100% | 2.5m
Full | 40m xs 20m | Property | | 1@100% | 750k`;

export const FIELDS: readonly Field[] = [
  {
    kind: "text",
    key: "treaties",
    label: "Quote sheet",
    initial: QUOTES,
    lines: true,
    grows: true,
    range: "allowed",
    hint:
      "A row for each treaty, under headers. Paste it, pick its range, or type it with | between cells. " +
      "Other columns: name, share, aal, rol, commission, profit_commission, margin, corridor, per, event_limit, alae, index_clause.",
  },
  choiceField(
    "question",
    "Its rows are",
    { programmes: "Programmes to compare", quotes: "Rival quotes to take shares of" },
    { shapes: true, wide: true },
  ),
  choiceField("lineSource", "Lines from", { typed: "This pane", range: "A range" }, { shapes: true, wide: true }),
  {
    kind: "rows",
    key: "lines",
    label: "Lines of business",
    noun: "line",
    when: isTyped,
    columns: [
      { key: "line", label: "Name" },
      {
        key: "arrivals",
        label: "Large claims a year",
        hint: "A Poisson rate, or a model.",
        optional: true,
        suggestions: ["poisson(6)", "negbin(mean=6, variance=10)", "hawkes(base=4, decay=10, constant=3)"],
      },
      {
        key: "severity",
        label: "Size of a large claim",
        optional: true,
        suggestions: ["pareto1(shape=2, min=1000000)", "lognormal(mean=2000000, cv=1.5)"],
      },
      {
        key: "attritional",
        label: "Attritional loss",
        hint: "The year’s small claims: an amount, or a model.",
        optional: true,
        suggestions: ["lognormal(mean=20000000, cv=0.1)"],
      },
      { key: "premium", label: "Gross premium", format: "money", optional: true },
      {
        key: "payments",
        label: "Payment pattern",
        hint: "The share of a claim paid in each year. Only an index clause needs it.",
        optional: true,
        suggestions: ["pattern(10%, 20%, 30%, 25%, 15%)"],
      },
      {
        key: "simulated_years",
        label: "Simulated years",
        hint: "In place of large claims, if the line is in the year table.",
        format: "count",
        optional: true,
      },
    ],
    initial: [
      [
        "Property",
        "6",
        "truncated(pareto1(1.6, 1000000), 1000000, 60000000)",
        "lognormal(mean=24000000, cv=0.12)",
        52e6,
      ],
      ["Motor", "3", "pareto1(2.5, 1000000)", "lognormal(mean=30000000, cv=0.07)", 44e6],
    ],
    added: (rows) => [`Line ${rows.length + 1}`, "2", "pareto1(shape=2.5, min=1000000)", "", ""],
  },
  {
    kind: "text",
    key: "lineRange",
    grows: true,
    label: "Range of lines",
    initial: "",
    range: "only",
    hint: "A table headed line, arrivals and severity (or simulated_years), and if wanted attritional, premium and prices.",
    when: (values) => !isTyped(values),
  },
  rangeField(
    "losses",
    "Year table",
    "A catastrophe model’s losses by year, with headers, for the lines that have simulated years.",
    { placeholder: "None", grows: true },
  ),
  numberField("costOfCapital", "Cost of capital", "percent", 0.08, {
    assumed: ASSUMED.costOfCapital,
    hint: "A year, on TVaR less the mean.",
  }),
  levelField("Level of the VaR"),
  numberField("budget", "Budget for the shares", "money", "", {
    optional: true,
    limit: true,
    placeholder: "unlimited",
    more: true,
  }),
  {
    kind: "text",
    key: "dependence",
    label: "Dependence between lines",
    initial: "independent",
    isConvention: true,
    hint: "A copula of their yearly gross totals.",
    suggestions: ["independent", "gaussian(0.3)", "gumbel(1.5)", "clayton(1)", "comonotonic"],
    more: true,
  },
  ...principleFields({ label: "Principle, where there is no quote", more: true, when: comparesProgrammes }),
  ...loadingFields(0.3, { more: true, when: comparesProgrammes }),
];
