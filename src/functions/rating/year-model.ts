// A table of years as arrivals and a severity, in model text.
import { collectAtoms } from "../../core/losses/discrete";
import { perObject } from "../../core/memo";
import { eventModel } from "../../core/rating/catastrophe/event-table";
import type { YearCurves } from "../../core/rating/catastrophe/year-curves";
import { badInputAt } from "../../core/refusal";
import { ROOM_IN_CELL } from "../../wording/room-in-cell";
import { eventSeverityText } from "./catastrophe";
import { call, poissonText } from "./severity-text";

/** The number of events is taken to vary more than a Poisson number only beyond this ratio and this many standard errors. */
const CLUSTERED = { ratio: 1.05, errors: 3 };

export function rateOfTable({ events }: YearCurves, years: number): number {
  return events.length / years;
}

export function arrivalsOfTable(curves: YearCurves, years: number): string {
  requireEvents(curves);
  const rate = rateOfTable(curves, years);
  const { countVariance } = curves;
  const error = Math.sqrt((2 + 1 / rate) / years);
  const isClustered = countVariance / rate > Math.max(CLUSTERED.ratio, 1 + CLUSTERED.errors * error);
  return isClustered ? call("negbin", rate, countVariance) : poissonText(rate);
}

function requireEvents({ events }: YearCurves): void {
  if (events.length === 0) throw badInputAt("losses", "has no loss above 0, so it gives no model. Check its amounts.");
}

export const severityOfTable = perObject((curves: YearCurves): string => {
  requireEvents(curves);
  const { amounts, probabilities: counts } = collectAtoms(curves.events);
  const years = counts.reduce((total, count, i) => total + count * amounts[i], 0) / curves.aal;
  const events = Array.from(amounts, (mean, i) => ({ mean, rate: counts[i] / years }));
  return eventSeverityText(eventModel(events, ROOM_IN_CELL).description());
});
