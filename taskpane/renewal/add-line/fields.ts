// The form of a new line. A listing has the quick advice's own fields.
import type { Field, TextField, Values } from "../../form/fields";
import { BASIS, FAMILY, FIT_FIELDS, LISTING } from "../../views/advice/fields";
import { MODEL } from "../../views/advice/next-year";
import { profileFields } from "../../views/rating/profile-fields";
import { choiceField, lossField, numberField } from "../../views/shared-fields";

const SOURCES = {
  listing: "A listing of claims",
  events: "An event table, with rates",
  years: "A table of simulated years",
  profile: "A risk profile",
  typed: "A model that I type",
};

export type SourceKind = keyof typeof SOURCES;

/** Every kind of table has this one key, so that it stays picked when its kind is corrected. */
export const TABLE = LISTING.key;

const isFrom =
  (kind: SourceKind) =>
  ({ source }: Values): boolean =>
    source === kind;

const only = (kind: SourceKind, fields: readonly Field[]): Field[] =>
  fields.map((field) => ({ ...field, when: (values) => isFrom(kind)(values) && (field.when?.(values) ?? true) }));

const table = (label: string, holds: string, rest?: Partial<TextField>): TextField => ({
  ...LISTING,
  label,
  group: undefined,
  placeholder: undefined,
  room: undefined,
  hint: `Select any cell of ${holds}, then press the button.`,
  resets: [...(LISTING.resets ?? []), "unit", "currency", "exchangeRate"],
  ...rest,
});

const text = (key: string, label: string, rest?: Partial<TextField>): TextField => ({
  kind: "text",
  key,
  label,
  initial: "",
  optional: true,
  ...rest,
});

const UNITS = [
  ["", "As they stand"],
  ["1", "Whole units, as the renewal is"],
  ["1000", "Thousands"],
  ["1000000", "Millions"],
  ["1000000000", "Billions"],
  ["0.001", "Whole units, but the renewal is in thousands"],
  ["0.000001", "Whole units, but the renewal is in millions"],
] as const;

const isPicked = (values: Values): boolean => String(values[TABLE]).trim() !== "";

/** The line writes the cells of its money itself, and does so even for those that are empty. */
const OWN_CELLS = { optional: true, shapes: true };

export const FIELDS: readonly Field[] = [
  text("name", "Name", { placeholder: "Such as Property", shapes: true }),
  choiceField("source", "Its losses come from", SOURCES, { shapes: true, wide: true }),
  ...only("listing", [table("Listing", "your claims", { room: LISTING.room })]),
  ...only("events", [table("Event table", "the events")]),
  ...only("years", [table("Year table", "the years")]),
  ...only("profile", [table("Risk profile", "the profile")]),
  {
    ...choiceField("unit", "Unit of the amounts", {}, OWN_CELLS),
    options: UNITS,
    initial: "",
    onDemand: true,
    wide: true,
  },
  ...only("listing", [
    { ...BASIS, group: undefined, unitIn: "unit" },
    ...FIT_FIELDS.map((field) => ({ ...field, group: undefined, when: field.when ?? isPicked })),
    { ...MODEL, initial: "next", more: true },
    { ...FAMILY, when: isPicked },
  ]),
  ...only("years", [
    numberField("years", "Simulated years", "count", "", {
      optional: true,
      wide: true,
      hint: "Count those with no loss too.",
    }),
  ]),
  ...only("profile", profileFields({ lossRatio: "", curve: "" })),
  ...only("typed", [
    text("arrivals", "Claims a year", {
      hint: "A Poisson rate, or a model.",
      suggestions: ["poisson(4)", "negbin(mean=4, variance=6)"],
    }),
    { ...lossField("severity", "Size of a claim", ""), optional: true, range: undefined, hint: undefined },
    numberField("threshold", "It lacks claims below", "money", "", { optional: true }),
  ]),
  text("currency", "Currency", { ...OWN_CELLS, wide: false, group: "Its money" }),
  text("renewalCurrency", "The renewal’s currency", { ...OWN_CELLS, wide: false, onDemand: true }),
  numberField("exchangeRate", "Exchange rate", "plain", "", { ...OWN_CELLS, onDemand: true }),
  numberField("premium", "Gross premium", "money", "", {
    ...OWN_CELLS,
    wide: true,
    hint: "Next year’s, in the renewal’s money. A quota share needs it.",
  }),
  text("attritional", "Attritional loss", {
    ...OWN_CELLS,
    hint: "The year’s total of the claims that the model lacks, in the renewal’s money: an amount or a model.",
  }),
  choiceField(
    "differing",
    "Where the assumptions differ",
    { "": "Choose…", keep: "Keep the renewal’s", replace: "Take those of the advice" },
    { ...OWN_CELLS, onDemand: true, wide: true },
  ),
];
