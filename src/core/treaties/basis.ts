// What a treaty's cover applies to. Losses are gathered in steps, from each claim through its event to the year's total.
// The cover acts at one step, and at the others the loss passes whole. Code that takes claims on their own, or the year's
// total, asks `coverOn` for what the treaty does there, and so treats all kinds of treaty alike.
import { layer, quota, type Contract } from "../contracts/contracts";
import { compose } from "../numerics/piecewise-linear";
import type { Treaty } from "./treaty";

/** The units of loss, from the finest to the coarsest. */
const UNITS = ["claim", "event", "year"] as const;
export type Unit = (typeof UNITS)[number];

export const WHOLE = quota(1);

/** The unit of loss that a treaty's cover applies to. A share of each event is the same share of each claim. */
export function unitOf({ basis, per, cover }: Treaty): Unit {
  if ((basis ?? "claim") !== "claim") return "year";
  return per === "event" && !isProportional(cover) ? "event" : "claim";
}

/**
 * What a treaty takes of a claim that is an event of its own, or of the year's total of those parts, before its annual
 * terms.
 */
export function coverOn(unit: "claim" | "year", treaty: Treaty): Contract {
  const { cover, eventLimit = Infinity } = treaty;
  if ((unitOf(treaty) === "year") !== (unit === "year")) return WHOLE;
  return eventLimit < Infinity ? compose(layer(0, eventLimit), cover) : cover;
}

/**
 * Whether a treaty can apply net of another. What is recovered on a sum of losses cannot be traced to each of them, though
 * a quota share may take its part of what is left of an event.
 */
export function canStandUnder(treaty: Treaty, above: Treaty): boolean {
  if (isQuotaShare(treaty) && unitOf(above) === "event") return true;
  return UNITS.indexOf(unitOf(treaty)) >= UNITS.indexOf(unitOf(above));
}

/** Any cover of a claim or an event other than a quota share counts as an excess of loss. */
export type Kind = "quota share" | "excess of loss" | "stop loss";

export function kindOf(treaty: Treaty): Kind {
  switch (unitOf(treaty)) {
    case "claim":
      return isProportional(treaty.cover) ? "quota share" : "excess of loss";
    case "event":
      return "excess of loss";
    case "year":
      return "stop loss";
  }
}

export function isQuotaShare(treaty: Treaty): boolean {
  return kindOf(treaty) === "quota share";
}

/** Whether two neighbours see the same loss, as excesses of loss do if both are per risk or both per event. */
export function formTower(first: Treaty, second: Treaty): boolean {
  return [first, second].every((each) => kindOf(each) === "excess of loss") && unitOf(first) === unitOf(second);
}

function isProportional(cover: Contract): boolean {
  return cover.every(({ anchor, value, slope }) => slope === cover[0].slope && value === slope * anchor);
}
