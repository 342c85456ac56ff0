import { defineReport, FIELD } from "../../cells/declaration";
import { arrivals, contract, severity } from "../../cells/model-parameters";
import { optional } from "../../cells/parameter";
import { wholeTable } from "../../cells/table-cells";
import { number } from "../../cells/value-parameters";
import type { Arrivals } from "../../core/arrivals/arrivals";
import { quota, type Contract } from "../../core/contracts/contracts";
import type { Loss } from "../../core/losses/loss";
import { perObject } from "../../core/memo";
import type { EventSeverity } from "../../core/rating/catastrophe/event-table";
import { exceedanceCurves, RETURN_PERIOD } from "../../core/rating/catastrophe/exceedance";
import { brief } from "../../core/refusal";
import { statusFrom } from "../shared";
import { readEvents, type EventTable } from "./events";
import { CURRENCY_HELP, currencyCode, UNIT_HELP } from "./money-fields";
import { call, groupsText, mixtureText, poissonText } from "./severity-text";

function severityText(table: EventTable): string {
  if (table.unbounded) throw table.unbounded;
  return eventSeverityText(table.description());
}

export function eventSeverityText(description: EventSeverity): string {
  if ("groups" in description) return groupsText(description.groups);
  return mixtureText(
    description.events.map(({ probability, loss }) => [
      probability,
      typeof loss === "number" ? loss : call("beta", loss.shape1, loss.shape2, loss.scale),
    ]),
  );
}

function statusOf({ notes, description, unbounded }: EventTable): string {
  const severity = unbounded ? undefined : description();
  const narrowedTo = severity && "groups" in severity ? severity.narrowedTo : undefined;
  if (!narrowedTo) return statusFrom(notes);
  return statusFrom([
    ...notes,
    `The losses span so wide a range that the severity keeps the occurrence curve to 0.5% only above ${brief(narrowedTo)}.`,
  ]);
}

export const ELT = defineReport({
  name: "ELT",
  summary: "A catastrophe model's event loss table as arrivals and a severity, with its average annual loss.",
  parameters: {
    events: wholeTable(
      "events",
      "A table of rate and mean, and for secondary uncertainty sd and exposure. Vendors' own headers work.",
      readEvents,
    ),
    field: FIELD,
  },
  solve: ({ events }) => events,
  fields: {
    rate: ["Events a year that cause a loss.", ({ rate }) => rate],
    aal: ["The average annual loss.", ({ aal }) => aal],
    sd: ["The standard deviation of the year's total.", ({ sd }) => sd],
    arrivals: ["The events, as model text.", ({ rate }) => poissonText(rate)],
    severity: ["The loss from one event, as model text.", severityText],
    count: ["How many events were used.", ({ count }) => count],
    zeros_left_out: ["How many had a rate or a loss of 0.", ({ zeros }) => zeros],
    status: ['"ok", or what in the table was not used or should be checked.', statusOf],
    unit: [UNIT_HELP, ({ unit }) => unit, "table"],
    currency: [CURRENCY_HELP, ({ currency }) => currencyCode(currency), "table"],
  },
  example: [
    [
      ["rate", "mean", "sd", "exposure"],
      [0.2, 1000, 800, 20000],
      [0.05, 6000, 3500, 50000],
      [0.01, 30000, 12000, 120000],
    ],
  ],
});

const NO_CONTRACT = quota(0);

/** A column of return periods shares one computation of the year's total. */
const curvesOf = perObject((claim: Loss) =>
  perObject((count: Arrivals) =>
    perObject((cover: Contract) => exceedanceCurves(count, claim, cover === NO_CONTRACT ? undefined : cover)),
  ),
);

export const EP_CURVE = defineReport({
  name: "EP_CURVE",
  summary: "The year's largest claim and its total at a return period, gross or net of a per-claim contract.",
  parameters: {
    arrivals: arrivals(),
    severity: severity(),
    returnPeriod: number(RETURN_PERIOD, "The return period in years, which is 1 ÷ the probability of being exceeded."),
    field: FIELD,
    contract: optional(contract("A contract on each claim. The amounts are then net of it, before its premium.")),
  },
  solve: ({ arrivals, severity, returnPeriod, contract = NO_CONTRACT }) => ({
    curves: curvesOf(severity.value)(arrivals)(contract),
    returnPeriod,
  }),
  fields: {
    return_period: ["The return period, as given.", ({ returnPeriod }) => returnPeriod],
    oep: ["The occurrence curve: the year's largest claim.", (at) => at.curves.occurrence(at.returnPeriod)],
    aep: ["The aggregate curve: the year's total.", (at) => at.curves.aggregate(at.returnPeriod)],
    oep_tvar: [
      "The mean largest claim in the years at and beyond oep.",
      (at) => at.curves.occurrenceTvar(at.returnPeriod),
    ],
    aep_tvar: ["The mean total in the years at and beyond aep.", (at) => at.curves.aggregateTvar(at.returnPeriod)],
  },
  example: [1.5, "lognormal(mean=1000, cv=3)", [[10], [100], [250]]],
});
