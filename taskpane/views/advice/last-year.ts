// The fields that ask for last year's layers and premiums, from which the market's prices are taken.
import type { Field, Rows, Values } from "../../form/fields";
import { choiceField, numberField } from "../shared-fields";

const SOURCES = { typed: "Typed here", range: "In a range", none: "None: assume the prices" };

/** The loading of the price curve, which the layers do not tell. It is PRICE_CURVE's own default. */
const CURVE_LOADING = 0.1;

const hasTypedLayers = ({ layers }: Values): boolean => (layers as Rows).flat().some((entry) => entry !== "");

/** Whether the prices are to come from last year's layers. */
export function hasLastYear(values: Values): boolean {
  const { lastYear, layerRange } = values;
  return lastYear === "typed" ? hasTypedLayers(values) : lastYear === "range" && String(layerRange).trim() !== "";
}

/** Layers that were typed for another listing take long to type again, so they are only set aside. */
function sourceForNewListing(values: Values): string {
  return values.lastYear === "typed" && values.listing !== "" && hasTypedLayers(values)
    ? "none"
    : String(values.lastYear);
}

export const lastYearFields = (group: string): Field[] => [
  choiceField("lastYear", "Last year’s programme", SOURCES, {
    group,
    hint: "Its premiums show what your market charges. Without them the prices are assumed.",
    shapes: true,
    wide: true,
    picked: sourceForNewListing,
  }),
  {
    kind: "rows",
    key: "layers",
    label: "Last year’s layers",
    noun: "layer",
    optional: true,
    when: ({ lastYear }) => lastYear === "typed",
    columns: [
      { key: "cover", label: "Layer", hint: "Such as 5m xs 5m." },
      { key: "premium", label: "Premium for 100%", format: "money" },
      { key: "aad", label: "Annual deductible", format: "money", optional: true },
      {
        key: "reinstatements",
        label: "Reinstatements",
        hint: "Such as 2@100%. Empty is unlimited and free.",
        optional: true,
        suggestions: ["1@100%", "2@100%", "3 free"],
      },
    ],
    initial: [["", "", "", ""]],
    added: () => ["", "", "", ""],
  },
  {
    kind: "text",
    key: "layerRange",
    label: "Range of layers",
    initial: "",
    range: "only",
    optional: true,
    grows: true,
    hint: "A row for each layer, under headers such as cover, premium and reinstatements.",
    when: ({ lastYear }) => lastYear === "range",
  },
];

export const CURVE_FIELDS: readonly Field[] = [
  numberField("curveLoading", "Loading in the curve", "percent", "", {
    assumed: CURVE_LOADING,
    hint: "Brokerage and expenses.",
    more: true,
    when: hasLastYear,
  }),
  numberField("subjectPremium", "Subject premium", "money", "", {
    optional: true,
    hint: "For layers quoted as a rate.",
    more: true,
    when: (values) => values.lastYear === "range" && hasLastYear(values),
  }),
];
