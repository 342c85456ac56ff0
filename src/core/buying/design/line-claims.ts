// What a design needs to know of one line's claims, whether they come from a model or from a table of years.
import { layer } from "../../contracts/contracts";
import { priceOnCurve, slicesOfClaims } from "../../contracts/curve-price";
import type { PriceCurve } from "../../contracts/price-curve";
import type { Loss } from "../../losses/loss";
import type { Treaty } from "../../treaties/treaty";
import type { Line } from "../../year/book";
import { sourceOf } from "../../year/sources/source";
import { roundEnds, roundEndsUpTo } from "../advice/round-layers";
import { limitBetween } from "./cuts";

/** Layers go on to the largest possible claim if it is within this multiple of the highest top that frees capital. */
const NEAR_LARGEST = 10;
/** Under a limit on the retention they do so within this multiple. Beyond it, the top layer is unlimited. */
const FARTHEST_TOP = 1e3;
/** No tower starts below this share of the median claim, unless a rule calls for it. */
const SHARE_OF_MEDIAN = 0.1;

export interface LineClaims {
  /** The size of a claim. It is absent on a line that has only attritional losses. */
  readonly severity?: Loss;
  readonly largest: number;
  /** The amount below which the model lacks claims, or 0. No tower starts lower. */
  readonly threshold: number;
  readonly prices: PriceCurve;
  /** What every layer on the line must state. Allocated expenses stay with the cedant. */
  readonly clauses: Pick<Treaty, "alae">;
  /** The round amounts at which a layer may start or end, ascending. */
  readonly ends: readonly number[];
  /** The highest of them that is worth reaching for the capital that it frees. Only a rule calls for those above. */
  readonly highestUseful: number;
  /** How many claims a year exceed an amount. */
  readonly lossOnLine: (amount: number) => number;
  /** Of a layer with unlimited free reinstatements. Its price may be infinite. */
  priced(attachment: number, top: number): { readonly expectedLoss: number; readonly price: number };
}

function usefulEnds(severity: Loss, frequency: number, level: number): number[] {
  if (severity.survival(0) === 0) return [];
  const ends = roundEnds(severity, frequency, level, SHARE_OF_MEDIAN * severity.quantile(0.5));
  const isNearLargest = severity.max <= NEAR_LARGEST * (ends.at(-1) ?? 0);
  return isNearLargest ? roundEndsUpTo(ends[0], severity.max, severity.max) : ends;
}

/** @param general The curve for a line with none of its own. */
export function claimsOf(line: Line, general: PriceCurve, level: number): LineClaims {
  const streams = sourceOf(line)
    .streams()
    .filter(({ isAttritional, frequency }) => !isAttritional && frequency > 0);
  const { loss: severity, frequency = 0 } = streams.at(0) ?? {};
  const prices = line.prices ?? general;
  const largest = severity?.max ?? 0;
  const useful = severity ? usefulEnds(severity, frequency, level) : [];
  const highestUseful = useful.at(-1) ?? 0;
  const goesOn = highestUseful < largest && largest <= FARTHEST_TOP * highestUseful;
  return {
    severity,
    largest,
    threshold: line.threshold ?? 0,
    prices,
    clauses: sourceOf(line).table?.claims.expenses ? { alae: "excluded" } : {},
    ends: goesOn ? roundEndsUpTo(useful[0], largest, largest) : useful,
    highestUseful,
    lossOnLine: (amount) => frequency * (severity?.probability(amount, Infinity) ?? 0),
    priced(attachment, top) {
      const slices = slicesOfClaims(streams, layer(attachment, limitBetween(attachment, top)));
      return { expectedLoss: slices.expectedLoss, price: priceOnCurve(prices, slices) };
    },
  };
}
