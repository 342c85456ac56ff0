// The reasons to doubt a listing's model, each in a sentence or two that end in what to do about it.
import type { ListingDoubt } from "../core/fitting/listing/doubts";
import { counted, shortAmount, shortLayer } from "./amounts";
import { trendInWords } from "./count-trend";

/** The warnings of each kind. A kind that gives no cause for doubt is empty. */
export interface ListingWarnings {
  /** The claims show a trend that the model leaves out. */
  readonly trend: string[];
  /** The model, or its tail, rests on few claims. */
  readonly fewClaims: string[];
  /** Some years look incomplete, or have no claims. */
  readonly incompleteYears: string[];
  /** The tail needs a largest possible claim, and none was given. */
  readonly noCap: string[];
  /** The model's cost of a layer is far from the burning cost. */
  readonly burningCost: string[];
  /** Claims were left out or cut off, or their amounts look doubtful. */
  readonly data: string[];
}

export function listingWarnings(doubts: readonly ListingDoubt[]): ListingWarnings {
  const about = (...kinds: ListingDoubt["kind"][]): string[] =>
    doubts.filter(({ kind }) => kinds.includes(kind)).map(inWords);
  return {
    trend: about("trend"),
    fewClaims: about("few claims", "few in tail"),
    incompleteYears: about("empty end", "thin end", "empty years"),
    noCap: about("no cap"),
    burningCost: about("far from burning cost"),
    data: about("claim above cap", "implied limit", "below deductible", "undated"),
  };
}

function inWords(doubt: ListingDoubt): string {
  switch (doubt.kind) {
    case "trend":
      return (
        `${trendInWords(doubt.trend)}, to ${shortAmount(doubt.trend.lastRate)} in the last year, while the model has the period's ` +
        `average of ${shortAmount(doubt.averageRate)}. Allow for inflation, or start the period later. RE.NEXT_YEAR forecasts the level.`
      );
    case "few claims":
    case "few in tail":
      return (
        `The ${doubt.kind === "few claims" ? "model" : "tail"} rests on only ${doubt.count} claims, too few to fix the cost of a high layer. ` +
        "Compare it with an exposure rate or the market's prices."
      );
    case "empty end":
    case "thin end":
      return incompleteEnd(doubt, endFinding(doubt));
    case "empty years": {
      const when = doubt.to > doubt.from ? `from ${doubt.from} to ${doubt.to}` : `in ${doubt.from}`;
      return `There is no claim ${when}, which lowers the claims a year. Look for a mistyped date or missing years, or set the period.`;
    }
    case "no cap": {
      const { tailIndex } = doubt;
      const effect =
        tailIndex > 2 ? "a variance that is barely finite" : `an infinite ${tailIndex <= 1 ? "mean" : "variance"}`;
      return `The tail index is ${shortAmount(tailIndex)}, so without a cap a claim has ${effect}. Give the largest possible claim (maxClaim).`;
    }
    case "far from burning cost": {
      const { attachment, limit, modelCost, burningCost, low, high } = doubt.layer;
      return (
        `The model is far from the burning cost: it puts ${shortLayer(attachment, limit)} at ` +
        `${shortAmount(modelCost)}, and the claims themselves cost ${shortAmount(burningCost)} ` +
        `(${shortAmount(low)} to ${shortAmount(high)} by chance). Weigh both.`
      );
    }
    case "claim above cap":
      return `The largest claim, ${shortAmount(doubt.largest)}, is above the largest possible claim, ${shortAmount(doubt.maxClaim)}, and is cut to it. Check that both are in one unit.`;
    case "implied limit":
      return (
        `Several claims are exactly ${shortAmount(doubt.amount)} and none is larger, so ` +
        (doubt.isPolicyLimit
          ? "that is taken for the policy limit. Add a column of limits if it is not."
          : "they are taken as cut off there. Only the largest possible claim that you gave caps next year's claims.")
      );
    case "below deductible":
      return `${counted(doubt.count, "claim is", "claims are")} below the deductible and left out. If the amounts are net of the deductibles, add those back.`;
    case "undated":
      return `${counted(doubt.count, "claim has", "claims have")} no date and may lie outside the period, so the model leaves them out. Give their years.`;
  }
}

/** Why the first or the last year looks incomplete. */
export function endFinding(doubt: ListingDoubt & { kind: "empty end" | "thin end" }): string {
  return doubt.kind === "empty end"
    ? `its ${doubt.end} ${counted(doubt.months, "month has", "months have")} no claim`
    : `it has ${counted(doubt.count, "claim", "claims")} where the years beside it suggest ${shortAmount(doubt.expected, 2)}`;
}

function incompleteEnd({ end, year }: { end: "first" | "last"; year: number }, finding: string): string {
  const remedy = end === "first" ? "start the period later" : "end the period earlier";
  return `The ${end} year, ${year}, looks incomplete: ${finding}. If it is, ${remedy}, or the claims a year are too low.`;
}
