// The reasons to doubt the advice, in words.
import type { Advice } from "../core/buying/advice/advise";
import { NOTICEABLE_FALL } from "../core/buying/advice/decision";
import { doubtsOf, type AdviceDoubt } from "../core/buying/advice/doubts";
import { fromTo, offerOf, yearOf, type Naming } from "./advice";
import { shortAmount, shortPercent, toldApart } from "./amounts";
import { atCostWarning } from "./at-cost";

const LITTLE = `by less than ${shortPercent(NOTICEABLE_FALL)}`;

const listed = (largest: number): string => `the largest listed claim, ${shortAmount(largest)}`;

/** @param largest The largest claim of the listing behind the model, if there is one. */
export function adviceWarnings(advice: Advice, naming: Naming, largest?: number): string[] {
  return doubtsOf(advice, largest).map((doubt) => inWords(doubt, advice, naming));
}

function inWords(doubt: AdviceDoubt, advice: Advice, naming: Naming): string {
  const { decision, best, gross } = advice;
  switch (doubt.kind) {
    case "out of reach":
      return `No claim can reach ${naming(doubt.cover)}. Check that it is in the same unit as the claims.`;
    case "pays below threshold": {
      const [threshold] = toldApart(decision.threshold, doubt.attachment);
      return `${naming(doubt.cover)} also pays on claims below ${threshold}, where the model is incomplete, so it may be worth more than is shown.`;
    }
    case "quoted below cost": {
      const [quoted, expected] = toldApart(doubt.premium, doubt.recoveries);
      return (
        `${naming(doubt.cover)} is quoted at ${quoted}, below its expected recoveries of ${expected}. ` +
        "Check the unit, and whether the quote limits or charges for reinstatements."
      );
    }
    case "heavy tail":
      return (
        "The claims have no cap and so heavy a tail that the advice rests on claims far beyond any seen. " +
        "Give the largest possible claim if there is one."
      );
    case "swaps money":
      return (
        `${offerOf(doubt.layer, naming)} would cost less with its capital, but a layer that costs its limit or more is not advised. ` +
        "A quota share or a stop loss may suit so many claims better."
      );
    case "priced at cost":
      return atCostWarning(doubt.covers.map((cover) => naming(cover)));
    case "below the quotes":
      return `${naming(doubt.cover)} starts lower than any quote behind the price curve, so the price of its bottom is extrapolated. Ask for a quote.`;
    case "above the quotes":
      return `${naming(doubt.cover)} runs higher than any quote behind the price curve, so the price of its top is extrapolated. Ask for a quote.`;
    case "starts beyond listing":
      return `The cover starts ${doubt.attachment > doubt.largest ? "above" : "at"} ${listed(doubt.largest)}, so its value rests wholly on the fitted tail.`;
    case "ends far beyond listing":
      return `The cover runs to ${shortAmount(doubt.top / doubt.largest, 2)} times ${listed(doubt.largest)}, so its top rests on the fitted tail.`;
    case "ends within listing": {
      const [top, claim] = toldApart(doubt.top, doubt.largest);
      return `The cover ends at ${top}, below the largest listed claim, ${claim}. You would keep the rest of such a claim.`;
    }
    case "very wide":
      return "The market would place so wide a cover as several layers, each at its own price. Ask for quotes on those.";
    case "held by threshold":
      return `The retention is as low as the model allows, since no layer may start below the threshold of ${shortAmount(decision.threshold, 4)}. A lower one may be better.`;
    case "lowest tried":
      return "The retention is the lowest that was tried. A lower one, or cover from the ground up such as a quota share, may be better.";
    case "highest tried":
      return "The cover ends at the highest amount that was tried. A higher limit may be better.";
    case "working layer": {
      const use = `${naming(doubt.cover)} is expected to pay ${shortPercent(doubt.shareOfLimit)} of its limit a year`;
      return doubt.isQuoted
        ? `${use}. Check that its reinstatements are unlimited and free, as the advice takes them to be.`
        : `${use}. A real quote would limit the reinstatements or charge for them.`;
    }
    case "raises VaR":
      return `With its premium, the cover raises ${yearOf(advice)} ${fromTo(gross.var, best.var)}.`;
    case "same VaR":
      return `The cover changes ${yearOf(advice)} ${LITTLE}.`;
    case "same TVaR":
      return `It makes little difference: it lowers the TVaR ${LITTLE}.`;
    case "close call":
      return `It is a close call: the cover is better than none by only ${shortAmount(doubt.saving, 2)} a year.`;
  }
}
