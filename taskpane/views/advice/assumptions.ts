// What the flow takes for granted. Each is a formula, so that on the sheet it changes when its input does.
import { shortPercent } from "../../../src/wording/amounts";
import { sentence } from "../../calculation/answer";
import { builtIn, equals, valueOf, type Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Fitted } from "./listing";

const PRICES = {
  loading: "a loading",
  minRateOnLine: "a least rate on line",
  costOfCapital: "a cost of capital",
  curveLoading: "a loading in the curve",
};

const when = (test: Expression, text: Expression, otherwise: Expression): Expression =>
  builtIn("IF", test, text, otherwise);

/** The prices that Cedant chose because their fields are empty. */
export function assumedPrices({ cells, values }: Inputs, keys = Object.keys(PRICES)): Expression[] {
  const assumed = Object.entries(PRICES)
    .filter(([key]) => keys.includes(key) && cells[key] && values[key] === "")
    .map(([key, name]) => ({ cell: cells[key], name, value: Number(valueOf(cells[key])) }));
  if (assumed.length === 0) return [];
  const listed = new Intl.ListFormat("en-GB").format(
    assumed.map(({ name, value }) => `${name} of ${shortPercent(value)}`),
  );
  const areUnchanged = builtIn("AND", ...assumed.map(({ cell, value }) => equals(cell, value)));
  const otherwise = "An input marked as assumed is Cedant’s own figure unless you have changed it.";
  return [when(areUnchanged, `Assumed, since you gave none: ${listed}.`, otherwise)];
}

/** @param cover What is assumed of the cover's terms. */
export function assumptionsOf(inputs: Inputs, { model }: Fitted, cover: string): Expression[] {
  return [
    ...assumedPrices(inputs),
    cover,
    when(
      equals(model.complete_from, 0),
      "A year’s cost includes the premium.",
      sentence("A year’s cost includes the premium, but no claim below {money}.", model.complete_from),
    ),
    model.notes,
  ];
}
