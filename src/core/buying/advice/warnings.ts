// The reasons to doubt the advice.
import { expectedRecoveries } from "../../arrivals/claims-model";
import { attachmentOf, limitOf, topOf } from "../../contracts/bounds";
import type { PlainTreaty } from "../../treaties/treaty";
import { atCostWarning, shortAmount, shortPercent, toldApart } from "../../wording";
import type { Advice } from "./advise";
import { fallsNoticeably, NOTICEABLE_FALL, priceOf, type Decision } from "./decision";
import { isPassedOften, layerEnds } from "./round-layers";
import { fromTo, offerOf, yearOf, type Naming } from "./wording";

/** A cover that reaches this many times the largest listed claim rests mostly on the fitted tail. */
const FAR_BEYOND_LISTING = 5;
/** A cover that ends at more than this many times its attachment is a tower, not a layer. */
const WIDEST_SINGLE_LAYER = 20;
/** A saving below this share of the premium is within what a model can tell. */
const SLIGHT_SAVING = 0.1;
/** From this expected share of its limit a year, a layer is not sold with unlimited free reinstatements. */
const WORKING_LAYER = 1 / 3;

/** @param largest The largest claim of the listing behind the model, if there is one. */
export function warningsOf(advice: Advice, naming: Naming, largest?: number): string[] {
  const { decision, choice, swap } = advice;
  const warnings = (decision.quotes ?? []).flatMap((quote) => aboutQuote(decision, quote, naming));
  if (decision.severity.tail.index <= 2)
    warnings.push(
      "The claims have no cap and so heavy a tail that the advice rests on claims far beyond any seen. " +
        "Give the largest possible claim if there is one.",
    );
  if (swap)
    warnings.push(
      `${offerOf(swap, naming)} would cost less with its capital, but a layer that costs its limit or more is not advised. ` +
        "A quota share or a stop loss may suit so many claims better.",
    );
  if (choice === 0) return warnings;
  return [
    ...warnings,
    ...aboutCoverAtCost(advice, naming),
    ...(largest === undefined ? [] : besideListing(advice, largest)),
    ...(decision.quotes ? [] : aboutRoundLayer(advice)),
    ...aboutReinstatements(advice, naming),
    ...aboutBenefit(advice),
  ];
}

function aboutQuote(decision: Decision, { cover, premium }: PlainTreaty, naming: Naming): string[] {
  const name = naming(cover);
  const recoveries = expectedRecoveries(decision, cover);
  if (recoveries === 0) return [`No claim can reach ${name}. Check that it is in the same unit as the claims.`];
  if (attachmentOf(cover) < decision.threshold) {
    const [threshold] = toldApart(decision.threshold, attachmentOf(cover));
    return [
      `${name} also pays on claims below ${threshold}, where the model is incomplete, so it may be worth more than is shown.`,
    ];
  }
  if (premium === undefined || premium >= recoveries) return [];
  const [quoted, expected] = toldApart(premium, recoveries);
  return [
    `${name} is quoted at ${quoted}, below its expected recoveries of ${expected}. ` +
      "Check the unit, and whether the quote limits or charges for reinstatements.",
  ];
}

/** A margin below this share of the recoveries is rounding. */
const NO_MARGIN = 1e-6;

function aboutCoverAtCost({ decision, best }: Advice, naming: Naming): string[] {
  const atCost = best.covers.filter(
    ({ cover, premium }) =>
      premium === undefined && priceOf(decision, cover) <= (1 + NO_MARGIN) * expectedRecoveries(decision, cover),
  );
  return atCost.length > 0 ? [atCostWarning(atCost.map(({ cover }) => naming(cover)))] : [];
}

function besideListing({ best }: Advice, largest: number): string[] {
  const from = attachmentOf(best.contract);
  const to = topOf(best.contract);
  const listed = `the largest listed claim, ${shortAmount(largest)}`;
  if (from >= largest)
    return [
      `The cover starts ${from > largest ? "above" : "at"} ${listed}, so its value rests wholly on the fitted tail.`,
    ];
  if (to < Infinity && to > FAR_BEYOND_LISTING * largest)
    return [`The cover runs to ${shortAmount(to / largest, 2)} times ${listed}, so its top rests on the fitted tail.`];
  if (to >= largest) return [];
  const [top, claim] = toldApart(to, largest);
  return [
    `The cover ends at ${top}, below the largest listed claim, ${claim}. You would keep the rest of such a claim.`,
  ];
}

/** Whether the layer is very wide, or lies at the edge of those that were tried. */
function aboutRoundLayer({ decision, best }: Advice): string[] {
  const from = attachmentOf(best.contract);
  const to = topOf(best.contract);
  const ends = layerEnds(decision);
  const warnings: string[] = [];
  if (to > WIDEST_SINGLE_LAYER * from)
    warnings.push(
      "The market would place so wide a cover as several layers, each at its own price. Ask for quotes on those.",
    );
  if (from <= ends[0]) {
    const isHeldByThreshold = layerEnds({ ...decision, threshold: 0 })[0] < ends[0];
    warnings.push(
      isHeldByThreshold
        ? `The retention is as low as the model allows, since no layer may start below the threshold of ${shortAmount(decision.threshold, 4)}. A lower one may be better.`
        : "The retention is the lowest that was tried. A lower one, or cover from the ground up such as a quota share, may be better.",
    );
  }
  if (to > ends[ends.length - 2] * (1 + 1e-9) && isPassedOften(decision, to))
    warnings.push("The cover ends at the highest amount that was tried. A higher limit may be better.");
  return warnings;
}

function aboutReinstatements({ decision, best }: Advice, naming: Naming): string[] {
  return best.covers.flatMap(({ cover, premium }) => {
    const used = expectedRecoveries(decision, cover) / limitOf(cover);
    if (!(used > WORKING_LAYER)) return [];
    const use = `${naming(cover)} is expected to pay ${shortPercent(used)} of its limit a year`;
    return premium === undefined
      ? `${use}. A real quote would limit the reinstatements or charge for them.`
      : `${use}. Check that its reinstatements are unlimited and free, as the advice takes them to be.`;
  });
}

/** Whether the cover does less than "Buy" suggests. */
function aboutBenefit(advice: Advice): string[] {
  const { best, gross } = advice;
  const warnings: string[] = [];
  const little = `by less than ${shortPercent(NOTICEABLE_FALL)}`;
  if (best.var > gross.var)
    warnings.push(`With its premium, the cover raises ${yearOf(advice)} ${fromTo(gross.var, best.var)}.`);
  else if (!fallsNoticeably(gross.var, best.var)) warnings.push(`The cover changes ${yearOf(advice)} ${little}.`);
  if (!fallsNoticeably(gross.tvar, best.tvar))
    warnings.push(`It makes little difference: it lowers the TVaR ${little}.`);
  if (gross.cost - best.cost < SLIGHT_SAVING * best.premium)
    warnings.push(
      `It is a close call: the cover is better than none by only ${shortAmount(gross.cost - best.cost, 2)} a year.`,
    );
  return warnings;
}
