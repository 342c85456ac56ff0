// What a sceptical reader checks the model against: the listing itself.
import { SPARE_ROWS } from "../../calculation/block";
import { call, valueOf, type Area, type Expression } from "../../calculation/expression";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";
import { MODEL_FIELDS, type Fitted } from "./listing";

export const EVIDENCE = "The evidence";
const CHECKS = "The model’s cost a year beside the burning cost";
const ONLY_SIZES =
  "The table and the chart test the sizes of claims, at next year’s prices and final amounts. The table keeps the listing’s number of claims, and the chart is scaled to next year’s.";
const PLOTTED_POINTS = 40;

/** The checks of the fit, and the claims of each year. */
export async function showEvidence(body: Section, fitted: Fitted, retention?: Area): Promise<void> {
  await body.optional(EVIDENCE, (section) => showChecks(section, fitted, retention));
  if (fitted.isDated) await body.optional("The years", (section) => showYears(section, fitted));
}

/** A field of COVER_CHECK, for this cover on the fitted claims. */
export const checkOf = ({ model, field, yearsOfClaims }: Fitted, cover: Expression, name: Expression): Expression =>
  call("COVER_CHECK", model.arrivals, model.insured_severity, cover, field("claims"), yearsOfClaims, name);

async function showChecks(section: Section, fitted: Fitted, retention?: Area): Promise<void> {
  const { model, field } = fitted;
  const shown = ["description", "count", "years", "claims_a_year", "largest", "tail_index"] as const;
  section.show({
    kind: "figures",
    figures: shown.map((name) => ({
      label: MODEL_FIELDS[name][0],
      format: MODEL_FIELDS[name][1],
      value: valueOf(model[name]),
    })),
  });
  await section.attempt(async () => {
    await addReport(
      section,
      CHECKS,
      field("checks"),
      {
        attachment: ["Attachment", "money"],
        limit: ["Limit", "money"],
        claims: ["Claims", "count"],
        burning_cost: ["Burning cost", "money"],
        low: ["Its range from", "money"],
        high: ["Its range to", "money"],
        model_cost: ["Model", "money"],
        verdict: ["In range?", "plain"],
      },
      { shown: ["limit", "attachment", "claims", "burning_cost", "model_cost", "verdict"], spare: SPARE_ROWS },
    );
    if (fitted.forecast) section.show({ kind: "note", text: ONLY_SIZES });
  });

  await section.attempt(async () => {
    const title = "How often each amount is reached";
    const table = await addReport(
      section,
      title,
      checkOf(fitted, "layer(0)", "exceedance"),
      { amount: ["Claim", "money"], listed: ["Listed", "number"], model: ["Model", "number"] },
      { room: PLOTTED_POINTS },
    );
    section.show({
      kind: "chart",
      title,
      x: { label: "Claim", format: "money", log: true },
      y: { label: "Claims a year", format: "number", log: true },
      series: [
        { name: "Listed", x: table.amount, y: table.listed, stroke: "points" },
        { name: "Model", x: table.amount, y: table.model },
      ],
      marks: retention && [{ name: "Advised retention", axis: "x", at: valueOf(retention) }],
    });
  });
}

async function showYears(section: Section, { field }: Fitted): Promise<void> {
  const title = "Claims in each year";
  const { year, count } = await addReport(
    section,
    title,
    field("yearly"),
    { year: ["Year", "year"], count: ["Claims", "count"], total: ["Total", "money"] },
    { spare: SPARE_ROWS },
  );
  section.show({
    kind: "chart",
    title,
    x: { label: "Year", format: "year" },
    y: { label: "Claims", format: "count" },
    series: [{ name: "Claims", x: year, y: count, stroke: "bars" }],
  });
}
