// The design beside the recommendation, in words.
import { closeMargin } from "../../core/buying/decision/choice";
import type { DesignedOption } from "../../core/buying/decision/designed";
import type { Option } from "../../core/buying/decision/option";
import type { Design } from "../../core/buying/design/design";
import { Refusal } from "../../core/refusal";
import { designWarnings, towersInWords, type Designed } from "../design";
import { appetiteOf, breachesInWords, limitTitle } from "./appetite";
import { effectInWords, money, type Decided } from "./names";

function asDesigned({ decision, unit }: Decided, design: Design): Designed {
  return { ...decision, design, lines: decision.book.lines, unit };
}

/** A design's towers, such as "5m xs 5m on Fire; and nothing on Motor". */
export const designInWords = (decided: Decided, design: Design): string =>
  towersInWords(asDesigned(decided, design)).replace(/,$/, "");

export function unmetInWords(decided: Decided, { unmet }: DesignedOption): string[] {
  const isBudgeted = decided.decision.rules.budget !== undefined && !unmet.includes("budget");
  return unmet.map((limit) => {
    const outcome = limit === "maxRetention" ? "does without that limit" : "comes as near to it as it can";
    const within = limit !== "budget" && isBudgeted ? " and within the budget" : "";
    return `No set of layers at the market's prices${within} keeps ${limitTitle(decided, limit)}, so the design ${outcome}.`;
  });
}

const REMEDIES = {
  "below the claims": "If the model leaves out smaller claims, the real price is higher: set a lowest attachment.",
  "lowest attachment": "A lower start may cost less still, if the market would write it.",
  "swaps money": "A market would more often write so busy a layer with free reinstatements.",
  "open above": "The rest of such a claim is kept, and the figures allow for that.",
  "no margin": "That flatters high layers.",
};

export const warningsOnDesign = (decided: Decided, design: Design): string[] =>
  designWarnings(asDesigned(decided, design), REMEDIES);

/** @param noPrices Why there is no price curve, if there is none. */
export function designDetails(decided: Decided, noPrices: string): string[] {
  const { recommended, designed } = decided.decision;
  const found = designed();
  if (!found) return [`No programme was designed. ${noPrices}`];
  if (found instanceof Refusal) return [`No programme could be designed: ${found.message}`];
  const { design, option } = found;
  const unmet = unmetInWords(decided, found);
  if (design.layers.length === 0) {
    const within = appetiteOf(decided, option) === "none set" ? "" : " within the appetite";
    return [`At the market's prices, no set of layers${within} is worth its premium.`, ...unmet];
  }
  const ask =
    `The designed programme is the best set of layers at the market's prices: ${designInWords(decided, design)}. ` +
    `Its indicated premium is ${money(decided, option.premium)}. ${effectInWords(decided, option)}`;
  const isBroken = appetiteOf(decided, option) === "broken";
  const broken = isBroken ? [`It breaks the risk appetite: ${breachesInWords(decided, option)}.`] : [];
  const verdict = option === recommended ? ["It is the recommendation."] : [besideRecommended(decided, option)];
  return [[ask, ...verdict, ...broken].join(" "), ...unmet, ...warningsOnDesign(decided, design)];
}

function besideRecommended(decided: Decided, design: Option): string {
  const { recommended } = decided.decision;
  const saving = recommended.cost - design.cost;
  const amount = money(decided, Math.abs(saving));
  const keeps = appetiteOf(decided, design) === "kept";
  const mends = keeps && appetiteOf(decided, recommended) === "broken";
  const cost = `After the cost of capital it would ${saving > 0 ? `save ${amount} a year beside` : `cost ${amount} a year more than`} the recommendation`;
  if (mends) return `${cost}, and it would keep the risk appetite, so ask for a quote on it.`;
  if (appetiteOf(decided, design) === "broken") return `${cost}.`;
  if (saving >= closeMargin(design, recommended)) return `${cost}, so it is worth asking for a quote on it.`;
  return `${cost}, so there is ${saving > 0 ? "little" : "nothing"} to gain by asking for it.`;
}
