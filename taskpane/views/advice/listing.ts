// The first half of the flow: from the listing to a model, asking for whatever the listing cannot tell.
import { POLICY_LIMIT } from "../../../examples/simulated-listing";
import { shortAmount } from "../../../src/wording/amounts";
import { USER_DATES } from "../../calculation/dates";
import { ask, Failure } from "../../calculation/evaluate";
import { call, down, isRefused, valueOf, type Area, type Cell, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import { textOf } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addSettings } from "../../calculation/settings";
import { readListing } from "../listing/read-listing";
import { simulatedListing } from "../listing/simulated";
import { BASIS } from "./fields";
import { forecastSettings, isForecast, nextYear, type Forecast } from "./next-year";

export const MODEL_FIELDS = {
  arrivals: ["Arrivals", "plain"],
  insured_severity: ["Severity", "plain"],
  description: ["The model in words", "plain"],
  count: ["Claims fitted", "count"],
  years: ["Years observed", "number"],
  claims_a_year: ["Claims a year", "number"],
  threshold: ["Threshold used", "money"],
  complete_from: ["All claims are listed from", "money"],
  largest: ["Largest listed claim", "money"],
  tail_index: ["Tail index", "number"],
  warning: ["Warnings of the fit", "plain"],
  notes: ["Notes on the fit", "plain"],
} as const;

const FORECAST_FIGURES = {
  trend: ["Trend in the number of claims", "percent"],
  unreported: ["Claims yet to be reported", "number"],
  equivalent_years: ["Years like next year that the claims fill", "number"],
} as const;

export interface Fitted {
  readonly model: Record<keyof typeof MODEL_FIELDS, Area>;
  /** A field of the fit. */
  field(name: Expression): Expression;
  /** The settings with which a picked listing is read. */
  readonly basis?: Area;
  readonly isDated: boolean;
  /** The number of years like the modelled one that the fitted claims stand for. */
  readonly yearsOfClaims: Area;
  /** Absent if the model is of the listed years' average. */
  readonly forecast?: Forecast;
}

export const SIMULATED = "These are simulated claims, not real data. Pick your own listing.";

const dateOrYear = (cell: Cell): string => USER_DATES.write(String(cell));
const quoted = (cell: Cell): string => `“${String(cell)}”`;

/** @param isFirst Whether the model's figures keep their place on the sheet, and do not go among its workings. */
export async function fitListing(body: Section, inputs: Inputs, { isFirst = false } = {}): Promise<Fitted> {
  const { cells, values } = inputs;
  const listing = cells.listing ?? simulatedListing(body);
  const basis = cells.listing && (await readListing(body, listing, BASIS, values));
  const { threshold, from, to, family, years, inflation } = cells;
  const maxClaim = cells.maxClaim ?? (cells.listing ? null : POLICY_LIMIT);
  const terms = [maxClaim, threshold, from, to, family, null, years, inflation, basis].map((each) => each ?? null);
  const forecast = isForecast(values)
    ? { listing, basis: await addSettings(body, basis, forecastSettings(inputs)), years: cells.yearRange ?? null }
    : undefined;
  const field = (name: Expression): Expression =>
    forecast ? nextYear(forecast, name) : call("FIT_LISTING", listing, name, ...terms);

  const section = body.workings("Fitting the claims", "The fitted model", { isFirst });
  const names = ["date_column", "from", "to", "threshold", "largest", "tail_index", "warning_no_cap"];
  const figures = await section.solve(field(down(names)));
  const found = Object.fromEntries(names.map((name, row) => [name, figures[row][0]]));

  const isDated = found.date_column !== "none";
  // A title may state the period of claims that have no dates.
  const hasPeriod = isDated || (found.from !== "none" && !isRefused(found.from));
  const period = hasPeriod && !years ? { placeholder: `${dateOrYear(found.from)} to ${dateOrYear(found.to)}` } : {};
  section.shared.found(
    isDated ? { from: {}, to: {}, inflation: {} } : { years: { hint: "The listing has no dates.", ...period } },
  );
  if (isRefused(found.largest)) throw new Failure(found.largest);
  const isIndexed = !!cells.yearRange || (inflation && valueOf(inflation) !== 0);
  const largest = shortAmount(Number(found.largest)) + (isIndexed ? " at next year’s prices" : "");
  section.shared.found({
    maxClaim: {
      placeholder: cells.listing ? "" : `${shortAmount(POLICY_LIMIT)}, assumed`,
      hint: `The largest listed is ${largest}.`,
    },
    threshold: { placeholder: found.threshold === 0 ? "none found" : `${textOf(found.threshold, "money")}, found` },
    ...(isDated && {
      from: { placeholder: String(found.from), hint: `Dated by ${quoted(found.date_column)}.` },
      to: { placeholder: String(found.to) },
    }),
  });
  if (!hasPeriod && !years)
    throw ask("years", "How many years of claims does the listing hold? It has no dates or years.");
  if (found.warning_no_cap !== "none" && Number(found.tail_index) <= 1) {
    throw ask(
      "maxClaim",
      `What is the largest possible claim? The largest listed is ${largest}, and the tail is so heavy that without a cap no cover can be valued. Give the policy limit or the maximum loss.`,
    );
  }
  if (!maxClaim && found.warning_no_cap !== "none") {
    throw ask(
      "maxClaim",
      `What is the largest possible claim? The largest listed is ${largest}, and the tail is so heavy that the advice depends on where it ends. Give the policy limit or the maximum loss, or type “unlimited”.`,
    );
  }

  const model = await addFigures(section, MODEL_FIELDS, field, { shown: [] });
  const refused = [model.arrivals, model.insured_severity].map(valueOf).find(isRefused);
  if (refused) throw new Failure(refused);
  if (!forecast) return { model, field, basis, isDated, yearsOfClaims: model.years };

  const { trend, equivalent_years: yearsOfClaims } = await addFigures(section, FORECAST_FIGURES, field, { shown: [] });
  const fitted = valueOf(trend) === 0 ? "none found" : `${textOf(valueOf(trend), "percent")}, found`;
  if (isDated) section.shared.found({ trend: { placeholder: fitted, hint: "After exposure and inflation." } });
  return { model, field, basis, isDated, yearsOfClaims, forecast };
}
