// The reasons to doubt the advice.
import { expectedRecoveries, slicesOfCover } from "../../arrivals/claims-model";
import { attachmentOf, limitOf, topOf } from "../../contracts/bounds";
import type { Contract } from "../../contracts/contracts";
import type { PlainTreaty } from "../../treaties/treaty";
import type { Advice } from "./advise";
import { fallsNoticeably, priceOf, type Decision, type Outcome } from "./decision";
import type { AdviceRange } from "./range";
import { isPassedOften, layerEnds } from "./round-layers";

/** A cover that reaches this many times the largest listed claim rests mostly on the fitted tail. */
const FAR_BEYOND_LISTING = 5;
/** A cover that ends at more than this many times its attachment is a tower, not a layer. */
const WIDEST_SINGLE_LAYER = 20;
/** A saving below this share of the premium is within what a model can tell. */
const SLIGHT_SAVING = 0.1;
/** From this expected share of its limit a year, a layer is not sold with unlimited free reinstatements. */
const WORKING_LAYER = 1 / 3;
/** A slice is outside the quotes behind a price curve if its loss on line is beyond theirs by this factor. */
const BEYOND_QUOTES = 1.25;
/** A margin below this share of the recoveries is rounding. */
const NO_MARGIN = 1e-6;
/** Whether to buy at all is in doubt if more than this share of the plausible models say otherwise. */
const DOUBTING_SHARE = 0.25;

/** A reason to doubt the advice, with the figures that it rests on. */
export type AdviceDoubt = Readonly<
  // About a quote, whether or not it is advised.
  | { kind: "out of reach"; cover: Contract }
  | { kind: "pays below threshold"; cover: Contract; attachment: number }
  | { kind: "quoted below cost"; cover: Contract; premium: number; recoveries: number }
  // About the decision.
  | { kind: "heavy tail" }
  | { kind: "swaps money"; layer: Outcome }
  // About the advised cover.
  | { kind: "priced at cost"; covers: readonly Contract[] }
  | { kind: "below the quotes" | "above the quotes"; cover: Contract }
  | { kind: "starts beyond listing"; attachment: number; largest: number }
  | { kind: "ends far beyond listing" | "ends within listing"; top: number; largest: number }
  | { kind: "very wide" | "held by threshold" | "lowest tried" | "highest tried" }
  | { kind: "working layer"; cover: Contract; shareOfLimit: number; isQuoted: boolean }
  | { kind: "raises VaR" | "same VaR" | "same TVaR" }
  | { kind: "close call"; saving: number }
>;

/** @param largest The largest claim of the listing behind the model, if there is one. */
export function doubtsOf(advice: Advice, largest?: number): AdviceDoubt[] {
  const { decision, choice, swap } = advice;
  const doubts = (decision.quotes ?? []).flatMap((quote) => aboutQuote(decision, quote));
  if (decision.severity.tail.index <= 2) doubts.push({ kind: "heavy tail" });
  if (swap) doubts.push({ kind: "swaps money", layer: swap });
  if (choice === 0) return doubts;
  return [
    ...doubts,
    ...aboutCoverAtCost(advice),
    ...besideQuotesOfCurve(advice),
    ...(largest === undefined ? [] : besideListing(advice, largest)),
    ...(decision.quotes ? [] : aboutRoundLayer(advice)),
    ...aboutReinstatements(advice),
    ...aboutBenefit(advice),
  ];
}

/** How many of the plausible models go against the advice on whether to buy at all, if enough do to put it in doubt. */
export function modelsAgainst({ choice }: Advice, { searched, stillBest, beatsNone }: AdviceRange): number | undefined {
  const against = searched - (choice === 0 ? stillBest : beatsNone);
  return against > DOUBTING_SHARE * searched ? against : undefined;
}

function aboutQuote(decision: Decision, { cover, premium }: PlainTreaty): AdviceDoubt[] {
  const recoveries = expectedRecoveries(decision, cover);
  if (recoveries === 0) return [{ kind: "out of reach", cover }];
  const attachment = attachmentOf(cover);
  if (attachment < decision.threshold) return [{ kind: "pays below threshold", cover, attachment }];
  if (premium === undefined || premium >= recoveries) return [];
  return [{ kind: "quoted below cost", cover, premium, recoveries }];
}

function aboutCoverAtCost({ decision, best }: Advice): AdviceDoubt[] {
  const atCost = best.covers.filter(
    ({ cover, premium }) =>
      premium === undefined && priceOf(decision, cover) <= (1 + NO_MARGIN) * expectedRecoveries(decision, cover),
  );
  return atCost.length > 0 ? [{ kind: "priced at cost", covers: atCost.map(({ cover }) => cover) }] : [];
}

/** Whether a cover that was priced on a curve has slices unlike any of the quotes behind that curve. */
function besideQuotesOfCurve({ decision, best }: Advice): AdviceDoubt[] {
  const { lowest = 0, highest = Infinity } = decision.prices ?? {};
  return best.covers.flatMap(({ cover, premium }): AdviceDoubt[] => {
    if (!decision.prices || premium !== undefined) return [];
    const span = slicesOfCover(decision, cover).span();
    return [
      ...(span.highest > BEYOND_QUOTES * highest ? [{ kind: "below the quotes", cover } as const] : []),
      ...(span.lowest * BEYOND_QUOTES < lowest ? [{ kind: "above the quotes", cover } as const] : []),
    ];
  });
}

function besideListing({ best }: Advice, largest: number): AdviceDoubt[] {
  const attachment = attachmentOf(best.contract);
  const top = topOf(best.contract);
  if (attachment >= largest) return [{ kind: "starts beyond listing", attachment, largest }];
  if (top < Infinity && top > FAR_BEYOND_LISTING * largest) return [{ kind: "ends far beyond listing", top, largest }];
  return top >= largest ? [] : [{ kind: "ends within listing", top, largest }];
}

/** Whether the layer is very wide, or lies at the edge of those that were tried. */
function aboutRoundLayer({ decision, best }: Advice): AdviceDoubt[] {
  const from = attachmentOf(best.contract);
  const to = topOf(best.contract);
  const ends = layerEnds(decision);
  const doubts: AdviceDoubt[] = [];
  if (to > WIDEST_SINGLE_LAYER * from) doubts.push({ kind: "very wide" });
  if (from <= ends[0]) {
    const isHeldByThreshold = layerEnds({ ...decision, threshold: 0 })[0] < ends[0];
    doubts.push({ kind: isHeldByThreshold ? "held by threshold" : "lowest tried" });
  }
  if (to > ends[ends.length - 2] * (1 + 1e-9) && isPassedOften(decision, to)) doubts.push({ kind: "highest tried" });
  return doubts;
}

function aboutReinstatements({ decision, best }: Advice): AdviceDoubt[] {
  return best.covers.flatMap(({ cover, premium }): AdviceDoubt[] => {
    const shareOfLimit = expectedRecoveries(decision, cover) / limitOf(cover);
    if (!(shareOfLimit > WORKING_LAYER)) return [];
    return [{ kind: "working layer", cover, shareOfLimit, isQuoted: premium !== undefined }];
  });
}

/** Whether the cover does less than advice to buy it suggests. */
function aboutBenefit({ best, gross }: Advice): AdviceDoubt[] {
  const doubts: AdviceDoubt[] = [];
  if (best.var > gross.var) doubts.push({ kind: "raises VaR" });
  else if (!fallsNoticeably(gross.var, best.var)) doubts.push({ kind: "same VaR" });
  if (!fallsNoticeably(gross.tvar, best.tvar)) doubts.push({ kind: "same TVaR" });
  const saving = gross.cost - best.cost;
  if (saving < SLIGHT_SAVING * best.premium) doubts.push({ kind: "close call", saving });
  return doubts;
}
