// The two kinds of table that a catastrophe model gives: events with their rates, and years with their losses.
import { evaluate, Failure } from "../../calculation/evaluate";
import { call, isRefused, minus, times, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigure, addFigures } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { unlessOk } from "./shared";

/** A field of the exceedance curves, gross or net of the cover. */
export type Curve = (periods: Expression, field: Expression, cover?: Area) => Expression;

export interface EventModel {
  readonly rate: Area;
  readonly aal: Area;
  readonly arrivals: Area;
  readonly severity: Area;
  /** What the cover pays in an average year, if there is one. */
  readonly recoveries?: Area;
  readonly curve: Curve;
  /** The longest return period that the table reaches. */
  readonly longest: number;
  readonly warnings: readonly Expression[];
  readonly assumptions: readonly Expression[];
}

const FIGURES = {
  rate: ["Events a year", "number"],
  aal: ["Average annual loss", "money"],
  sd: ["Standard deviation of a year", "money"],

  arrivals: ["Arrivals", "plain"],
  severity: ["Severity", "plain"],
} as const;

const RECOVERIES = "Expected recoveries a year";

export async function ofRates(section: Section, events: Area, years?: Area, cover?: Area): Promise<EventModel> {
  const model = await addFigures(
    section,
    { count: ["Events", "count"], ...FIGURES, status: ["Status", "plain"] },
    (field) => call("ELT", events, field),
    {
      shown: ["count", "rate", "aal", "sd"],
    },
  );
  const paidBy = (contract: Area): Expression =>
    times(model.rate, call("PREMIUM", model.severity, "net", null, contract));
  return {
    ...model,
    recoveries: cover && (await addFigure(section, RECOVERIES, "money", paidBy(cover))),
    curve: (periods, field, contract) =>
      call("EP_CURVE", model.arrivals, model.severity, periods, field, contract ?? null),
    longest: Infinity,
    warnings: [
      unlessOk(model.status),
      ...(years ? ["The table gives each event a rate, so the number of simulated years is not used."] : []),
    ],
    assumptions: ["Events happen independently, each at its own steady rate."],
  };
}

/** A table that does not say how many years it has is no fault, but a question for the user. */
async function askForYears(section: Section, count: Expression): Promise<void> {
  const [[cell]] = await evaluate(count, section.shared.engine);
  if (!isRefused(cell) || cell.argument !== "years") return;
  throw new Failure({
    message: "How many years were simulated? Those with no loss have no rows, so the table does not say.",
    field: "years",
    isQuestion: true,
  });
}

export async function ofYears(section: Section, losses: Area, years?: Area, cover?: Area): Promise<EventModel> {
  const curve: Curve = (periods, field, contract) =>
    call("YELT", losses, field, years ?? null, periods, contract ?? null);

  if (!years) await askForYears(section, curve(null, "years"));
  const model = await addFigures(
    section,
    {
      years: ["Years", "count"],
      ...FIGURES,
      warning: ["Warning", "plain"],
      notes: ["Notes on the table", "plain"],
    },
    (field) => curve(null, field),
    { shown: ["years", "rate", "aal", "sd", "notes"] },
  );

  return {
    ...model,
    recoveries: cover && (await addFigure(section, RECOVERIES, "money", minus(model.aal, curve(null, "aal", cover)))),
    curve,
    longest: Number(valueOf(model.years)),
    warnings: [model.warning],
    assumptions: ["The table’s years are equally likely, and the k-th largest of N has the return period N ÷ k."],
  };
}
