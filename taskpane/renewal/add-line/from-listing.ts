// A line from a listing, which is read and fitted as the quick advice does it.
import { evaluate } from "../../calculation/evaluate";
import { call, equals, isRefused, valueOf, when, type Area, type Expression } from "../../calculation/expression";
import { addFigures, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { showEvidence } from "../../views/advice/evidence";
import { fitListing, type Fitted } from "../../views/advice/listing";
import { showForecast } from "../../views/advice/next-year";
import { meanOfYear, type Source } from "./source";

/** The most rows that NEXT_YEAR's `as_if` has under its header. */
const PAST_ROWS = 1100;

const AS_READ = {
  amount: ["Amounts are taken from", "plain"],
  count: ["Claims read", "count"],
  total: ["Their total, as listed", "money"],
  from: ["First day", "plain"],
  to: ["Last day", "plain"],
  as_at: ["Valued at", "plain"],
  unit: ["Amounts are multiplied by", "count"],
  currency: ["Currency that it names", "plain"],
} as const;

export async function fromListing(body: Section, inputs: Inputs): Promise<Source> {
  const fitted = await fitListing(body, inputs, { isFirst: true });
  const { arrivals, insured_severity: severity, complete_from: threshold, ...model } = fitted.model;
  const checks = body.workings("Reading the listing", "To check against the listing", { isFirst: true });
  const claims = (field: Expression): Expression => call("CLAIMS", inputs.cells.listing, field, fitted.basis ?? null);
  const read = await addFigures(checks, AS_READ, claims, { shown: [] });
  const mean = await addWorking(checks, "The model’s mean loss a year", "money", meanOfYear(arrivals, severity));
  return {
    model: { arrivals, severity, threshold },
    noun: "claim",
    count: model.claims_a_year,
    mean,
    largest: ["The largest listed is", model.largest],
    completeFrom: threshold,
    currency: String(valueOf(read.currency)),
    unit: valueOf(read.unit) === 1 ? undefined : { size: read.unit, isApplied: true },
    // The fit's warnings begin with those of the reading.
    warnings: [model.warning, ...unlessIndexed(fitted, inputs)],
    assumptions: [model.notes],
    async complete(section) {
      if (fitted.forecast) await showForecast(section, fitted.forecast);
      await showEvidence(section, fitted);
      const tables = section.workings("Drawing other plausible models", "");
      return [await addDraws(tables, fitted), ...(await addPastClaims(tables, fitted))];
    },
  };
}

/** The line's own assumptions do not reach the decision, so an inflation of 0 that the user did not give is a warning. */
function unlessIndexed({ isDated }: Fitted, { cells, values }: Inputs): Expression[] {
  if (!isDated || cells.yearRange || values.inflation !== "") return [];
  const warning = "No claims inflation was given, so the listed amounts are taken to be at next year’s prices already.";
  return [when(equals(cells.inflation, 0), warning, "")];
}

async function addDraws(section: Section, { field }: Fitted): Promise<Area> {
  const draws = field("insured_draws");
  const values = await section.solve(draws);
  const block = section.block("Other plausible models: arrivals and severity", true);
  // The sheet's columns are not to be widened for all this model text.
  const blanks = values.map((cells) => cells.map(() => ""));
  return { ...block.formula(0, 0, draws, blanks, { across: ["plain", "plain"] }), values };
}

/** There are none if the claims have no years, or the model is of their average. */
async function addPastClaims(section: Section, { forecast, field }: Fitted): Promise<Area[]> {
  if (!forecast) return [];
  const claims = field("as_if");
  const values = await evaluate(claims, section.shared.engine);
  if (isRefused(values[0][0])) return [];
  const block = section.block("Past claims at next year’s prices", true);
  block.room = PAST_ROWS;
  const area = block.formula(0, 0, claims, values, { across: ["year", "money", "money"], header: true });
  return [{ ...area, room: 1 + PAST_ROWS }];
}
