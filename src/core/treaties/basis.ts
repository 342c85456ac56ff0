// What a treaty's cover applies to. Losses are gathered in steps, from each claim to the year's total. The cover acts at
// one step, and at the others the loss passes whole. Code that works at one step asks `coverOn` for what the treaty does
// there, and so treats all kinds of treaty alike.
import { quota, type Contract } from "../contracts/contracts";
import type { Treaty } from "./treaty";

/** The units of loss, from the finest to the coarsest. */
const UNITS = ["claim", "year"] as const;
export type Unit = (typeof UNITS)[number];

const UNIT_OF_BASIS: Record<NonNullable<Treaty["basis"]>, Unit> = {
  claim: "claim",
  year: "year",
  "loss-ratio": "year",
};

const WHOLE = quota(1);

/** The unit of loss that a treaty's cover applies to. */
export function unitOf({ basis }: Treaty): Unit {
  return UNIT_OF_BASIS[basis ?? "claim"];
}

/** What a treaty takes of each claim, or of the year's total of those parts, before its annual terms. */
export function coverOn(unit: Unit, treaty: Treaty): Contract {
  return unitOf(treaty) === unit ? treaty.cover : WHOLE;
}

/** Whether a treaty can apply net of another. What is recovered on a sum of losses cannot be traced to each of them. */
export function canStandUnder(treaty: Treaty, above: Treaty): boolean {
  return UNITS.indexOf(unitOf(treaty)) >= UNITS.indexOf(unitOf(above));
}

/** Any per-claim cover other than a quota share counts as an excess of loss, and forms a tower with such neighbours. */
export type Kind = "quota share" | "excess of loss" | "stop loss";

export function kindOf(treaty: Treaty): Kind {
  switch (unitOf(treaty)) {
    case "claim":
      return isProportional(treaty.cover) ? "quota share" : "excess of loss";
    case "year":
      return "stop loss";
  }
}

export function isQuotaShare(treaty: Treaty): boolean {
  return kindOf(treaty) === "quota share";
}

/** Whether a treaty sees the same loss as a neighbour of its own kind. */
export function isInTower(treaty: Treaty): boolean {
  return kindOf(treaty) === "excess of loss";
}

function isProportional(cover: Contract): boolean {
  return cover.every(({ anchor, value, slope }) => slope === cover[0].slope && value === slope * anchor);
}
