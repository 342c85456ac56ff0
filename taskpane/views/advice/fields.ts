import { FUNCTION_LIST } from "../../../src/solver/function-list";
import type { Field, TextField, Values } from "../../form/fields";
import { basisField, LISTING_ROOM, RETIRED_AMOUNT } from "../listing/read-listing";
import { ASSUMED, choiceField, levelField, numberField } from "../shared-fields";
import { CURVE_FIELDS, hasLastYear, lastYearFields } from "./last-year";
import { FORECAST_FIELDS, MODEL } from "./next-year";
import { RULE_FIELDS } from "./rules";

const FAMILIES =
  FUNCTION_LIST.find(({ name }) => name === "FIT_LISTING")?.parameters.find(({ name }) => name === "family")?.choices ??
  [];

const period = (key: string, label: string): TextField => ({
  kind: "text",
  key,
  label,
  initial: "",
  optional: true,
  isDate: true,
  wide: false,
  onDemand: true,
});

const isAtAssumedLevel = (values: Values): boolean => values.pricing === "level" && !hasLastYear(values);

export const BASIS = basisField({ group: "3. Confirm what was read", formerly: { amount: RETIRED_AMOUNT } });

export const LISTING: TextField = {
  kind: "text",
  key: "listing",
  label: "Listing",
  group: "1. Pick the listing",
  initial: "",
  range: "only",
  optional: true,
  grows: true,
  room: LISTING_ROOM,
  placeholder: "Simulated claims",
  hint: "Select any cell of your claims, then press the button.",
  // Quotes take long to type, so they are only set aside.
  resets: [
    "amount",
    "years",
    "from",
    "to",
    "threshold",
    "maxClaim",
    "inflation",
    "family",
    "pricing",
    "quoteRange",
    "lastYear",
    "layerRange",
    "subjectPremium",
    "model",
    "trend",
    "yearRange",
  ],
};

/** What the model needs that the listing may not tell. */
export const FIT_FIELDS: readonly Field[] = [
  numberField("maxClaim", "Largest possible claim", "money", "", {
    optional: true,
    limit: true,
    group: "4. Complete the model",
  }),
  numberField("threshold", "Reporting threshold", "money", "", { optional: true }),
  numberField("years", "Years of claims", "number", "", { optional: true, onDemand: true }),
  period("from", "From year or date"),
  period("to", "To year or date"),
  numberField("inflation", "Claims inflation a year", "percent", "", { assumed: 0, onDemand: true }),
  ...FORECAST_FIELDS,
];

export const FAMILY = choiceField(
  "family",
  "Severity",
  { "": "Chosen for the tail", ...Object.fromEntries(FAMILIES.map((name) => [name, name])) },
  { more: true, optional: true },
);

export const FIELDS: readonly Field[] = [
  LISTING,
  ...lastYearFields("2. Give last year’s layers and premiums"),
  RETIRED_AMOUNT,
  BASIS,
  ...FIT_FIELDS,
  MODEL,
  choiceField(
    "pricing",
    "Choose among",
    {
      level: "Layers in round amounts",
      tower: "Towers to place, within my limits",
      quotes: "Quotes that I type here",
      range: "Quotes in a range",
    },
    { group: "5. Say how to choose", shapes: true, wide: true },
  ),
  {
    kind: "rows",
    key: "quotes",
    label: "Quotes",
    noun: "quote",
    when: ({ pricing }) => pricing === "quotes",
    columns: [
      { key: "cover", label: "Cover", hint: "Such as 5m xs 5m, or 30% QS." },
      { key: "premium", label: "Premium", format: "money" },
    ],
    initial: [["", ""]],
    added: () => ["", ""],
  },
  {
    kind: "text",
    key: "quoteRange",
    grows: true,
    label: "Range of quotes",
    initial: "",
    range: "only",
    hint: "A column of covers, such as 5m xs 5m, with their premiums beside them.",
    when: ({ pricing }) => pricing === "range",
  },
  ...RULE_FIELDS,
  numberField("loading", "Loading", "percent", "", {
    assumed: ASSUMED.loading,
    when: isAtAssumedLevel,
  }),
  numberField("minRateOnLine", "Least rate on line", "percent", "", {
    assumed: ASSUMED.minRateOnLine,
    when: isAtAssumedLevel,
  }),
  numberField("costOfCapital", "Cost of capital", "percent", "", { assumed: ASSUMED.costOfCapital }),
  levelField("Level of the capital", { more: true }),
  ...CURVE_FIELDS,
  FAMILY,
];
