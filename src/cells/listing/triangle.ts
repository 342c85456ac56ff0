// Refuses a triangle of yearly totals, which has the shape of a listing with a column for each valuation.
import { badInputAt, type Refusal } from "../../core/refusal";
import { isFigure } from "./header";
import type { Source } from "./sources";
import type { Structure } from "./structure";

export function triangleRefusal(reason: string): Refusal {
  return badInputAt(
    "listing",
    `looks like a triangle of yearly totals and not a list of claims: ${reason}. Select the claims themselves, with their numbers.`,
  );
}

/** A longer table is no triangle. */
const MOST_ROWS = 2000;

/** Whether most rows have fewer figures than the row above by one steady number, or more by it. */
export function refuseStaircase({ sheet: { range, first }, roles }: Structure): void {
  if (roles.claim || range.length > MOST_ROWS) return;
  const counts = range.slice(first).flatMap((cells) => cells.filter(isFigure).length || []);
  const steps = counts.slice(1).map((count, i) => count - counts[i]);
  const isSteady = (step: number): boolean => {
    const matching = steps.filter((each) => each === step).length;
    return step !== 0 && matching >= (roles.runs.length > 0 ? 2 : 3) && matching >= 0.6 * steps.length;
  };
  if ([...new Set(steps)].some(isSteady)) throw triangleRefusal("each row is a step shorter or longer than the last");
}

/** A run of valuations needs something beside it that tells claims from years. */
export function refuseBareRun({ sheet, roles }: Structure, sources: readonly Source[]): void {
  if (roles.claim || roles.date || !sources.some(({ valuations }) => valuations)) return;
  const years = roles.year?.sample ?? [];
  if (new Set(years).size < years.length) return;
  const isName = (cell: unknown): boolean => typeof cell === "string" && /\p{L}{4}/u.test(cell);
  if (!roles.year && sheet.columns.some(({ sample }) => sample.filter(isName).length > 2)) return;
  throw triangleRefusal("it has a column for each year or age, and no claim numbers or dates of loss");
}
