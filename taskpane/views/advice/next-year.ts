// The forecast of next year: its fields in the form, the bridge from the burning cost, and its record in past years.
import { sentence } from "../../calculation/answer";
import { SPARE_ROWS } from "../../calculation/block";
import { addToAnswer } from "../../calculation/conclude";
import { builtIn, call, equals, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigures, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import { GREY } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import type { LinkedSetting } from "../../calculation/settings";
import { addReport } from "../../calculation/tables";
import type { Field, Values } from "../../form/fields";
import { choiceField, numberField } from "../shared-fields";

const NEXT_YEAR = "From the past to next year";
const BRIDGE = "From the burning cost to next year’s cost";
const RECORD = "Each past year beside its forecast";
const UNTESTED = "The model could not be tested on past years.";

export const isForecast = ({ listing, model }: Values): boolean => listing !== "" && model === "next";

/** Saved settings that have no `model` were advised on the period's average. */
export const MODEL = choiceField(
  "model",
  "Model",
  { average: "The average of the listed years", next: "Next year" },
  {
    hint: "Next year allows for growth, prices, late and open claims, and trend.",
    shapes: true,
    wide: true,
    picked: () => "next",
    when: ({ listing }) => listing !== "",
  },
);

export const FORECAST_FIELDS: readonly Field[] = [
  numberField("trend", "Trend in number a year", "percent", "", { optional: true, onDemand: true, when: isForecast }),
  {
    kind: "text",
    key: "yearRange",
    label: "Table of years",
    initial: "",
    range: "only",
    optional: true,
    grows: true,
    placeholder: "None: the book keeps its size",
    hint: "A column of years, with any of exposure or premium, index and threshold. It may end with next year.",
    when: isForecast,
  },
];

/** The fields that NEXT_YEAR takes in its basis. */
export function forecastSettings({ cells }: Inputs): Record<string, LinkedSetting> {
  const { inflation } = cells;
  return {
    max_claim: { input: cells.maxClaim, note: "The largest possible claim" },
    threshold: { input: cells.threshold, note: "The reporting threshold" },
    from: { input: cells.from, note: "The first year or day of the period" },
    to: { input: cells.to, note: "The last year or day of the period" },
    years: { input: cells.years, note: "The years that a listing with no dates covers" },
    family: { input: cells.family, note: "A family for the severity" },
    // An inflation of 0 is not given, so that an index runs on at its own rate.
    inflation: {
      input: inflation,
      formula: builtIn("IF", equals(inflation, 0), "", inflation),
      note: "Claims inflation a year",
    },
    trend: { input: cells.trend, note: "The yearly trend in the number of claims: auto, none or a rate" },
  };
}

/** What NEXT_YEAR and BACKTEST are called on. */
export interface Forecast {
  readonly listing: Area;
  readonly basis: Area;
  readonly years: Area | null;
}

export const nextYear = (
  { listing, basis, years }: Forecast,
  field: Expression,
  cover: Expression = null,
): Expression => call("NEXT_YEAR", listing, field, basis, years, cover);

/** A cover that is advised, with what the listed claims would have cost it. */
export interface AdvisedCover {
  readonly contract: Area;
  readonly burningCost: Area;
}

/** The bridge and the record, in a section of their own. */
export async function showForecast(body: Section, forecast: Forecast, advised?: AdvisedCover): Promise<void> {
  const section = body.section(NEXT_YEAR);
  await section.attempt(() => showBridge(section, forecast, advised));
  await section.attempt(() => showRecord(section, forecast));
}

/** The bridge is for the advised cover, or for a working layer if no listed claim reaches that. */
async function showBridge(section: Section, forecast: Forecast, advised?: AdvisedCover): Promise<void> {
  const chosen =
    advised && builtIn("IF", equals(advised.burningCost, 0), nextYear(forecast, "layer"), advised.contract);
  const cover = chosen ? await addWorking(section, "Cover in the bridge", "plain", chosen) : null;
  const costs = await addFigures(
    section,
    {
      layer: ["The bridge is for", "plain"],
      burning_cost: ["Burning cost as listed", "money"],
      undeveloped_cost: ["At next year’s prices and exposure", "money"],
      cost: ["Next year’s cost", "money"],
    },
    (field) => nextYear(forecast, field, cover),
    { shown: [] },
  );
  await addReport(
    section,
    BRIDGE,
    nextYear(forecast, "bridge", cover),
    { step: ["Step", "plain"], cost: ["Cost a year", "money"], change: ["Change", "money"], layer: ["Cover", "plain"] },
    { shown: ["step", "change", "cost"] },
  );
  section.show({ kind: "note", text: `The steps are for ${String(valueOf(costs.layer))}.` });
  if (!advised) return;
  const asListed = "The burning cost of {text} is {money} a year";
  const { layer, burning_cost: listed, undeveloped_cost: adjusted, cost } = costs;
  const words = builtIn(
    "IF",
    equals(sentence("{money}", listed), sentence("{money}", adjusted)),
    sentence(`${asListed}, and the model expects {money}.`, layer, listed, cost),
    sentence(
      `${asListed} as listed, and {money} at next year’s prices and exposure, undeveloped. The model expects {money}.`,
      layer,
      listed,
      adjusted,
      cost,
    ),
  );
  await addToAnswer(section, { details: [words] });
}

async function showRecord(section: Section, { listing, basis, years }: Forecast): Promise<void> {
  const backtest = (field: Expression): Expression => call("BACKTEST", listing, field, basis, years);
  const [[untested]] = await section.solve(backtest("untested"));
  if (untested !== "none") {
    section.show({ kind: "note", text: `${UNTESTED} ${String(untested)}` });
    return addToAnswer(section, { details: [UNTESTED] });
  }
  const record = await addFigures(
    section,
    {
      layer: ["Layer that was tested", "plain"],
      sentence: ["The record in words", "plain"],
      record_warning: ["Warning on the record", "plain"],
    },
    backtest,
    { shown: [] },
  );
  const { year, actual, forecast, low, high, status } = await addReport(
    section,
    RECORD,
    backtest(null),
    {
      year: ["Year", "year"],
      actual: ["Actual", "money"],
      forecast: ["Forecast", "money"],
      low: ["5% point", "money"],
      high: ["95% point", "money"],
      percentile: ["Percentile", "percent"],
      burning_cost: ["Burning cost", "money"],
      status: ["Against the range", "plain"],
    },
    { spare: SPARE_ROWS },
  );
  section.show({
    kind: "chart",
    title: RECORD,
    x: { label: "Year", format: "year" },
    y: { label: "Cost to the layer", format: "money" },
    series: [
      { name: "Actual", x: year, y: actual, stroke: "bars" },
      { name: "Forecast", x: year, y: forecast },
      { name: "95% point", x: year, y: high, stroke: "dashed", colour: GREY },
      { name: "5% point", x: year, y: low, stroke: "dotted", colour: GREY },
    ],
  });
  const young = year.values.filter((_, row) => status.values[row][0] === "developing").flat();
  const asTheyStand =
    young.length > 0
      ? ` Years that are still developing, the first of which is ${String(young[0])}, are shown as they stand.`
      : "";
  section.show({
    kind: "note",
    text: `Each year’s cost to ${String(valueOf(record.layer))}, at next year’s prices, is forecast from what was known before that year.${asTheyStand}`,
  });
  await addToAnswer(section, { details: [record.sentence], warnings: [record.record_warning] });
}
