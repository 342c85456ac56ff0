// The design beside the recommendation, in words.
import { closeMargin } from "../../core/buying/decision/choice";
import type { DesignedOption } from "../../core/buying/decision/designed";
import type { Option } from "../../core/buying/decision/option";
import type { Design } from "../../core/buying/design/design";
import { Refusal } from "../../core/refusal";
import { designWarnings, towersInWords, type Designed } from "../design";
import { appetiteOf, breachesInWords } from "./appetite";
import { effectInWords, money, type Decided } from "./names";

export function asDesigned({ decision, unit }: Decided, design: Design): Designed {
  return { ...decision, design, lines: decision.book.lines, unit };
}

/** A design's towers, such as "5m xs 5m on Fire; and nothing on Motor". */
export const designInWords = (decided: Decided, design: Design): string =>
  towersInWords(asDesigned(decided, design)).replace(/,$/, "");

export function unmetInWords({ unmet }: DesignedOption): string[] {
  return unmet.map(({ message }) => `No tower of layers keeps the whole appetite: ${message}`);
}

/** @param noPrices Why there is no price curve, if there is none. */
export function designDetails(decided: Decided, noPrices: string): string[] {
  const { recommended, designed } = decided.decision;
  const found = designed();
  if (!found) return [`No programme was designed. ${noPrices}`];
  if (found instanceof Refusal) return [`No programme could be designed: ${found.message}`];
  const { design, option } = found;
  const unmet = unmetInWords(found);
  if (design.layers.length === 0) {
    const within = appetiteOf(decided, option) === "none set" ? "" : " within the appetite";
    return [`At the market's prices, no tower of layers${within} is worth its premium.`, ...unmet];
  }
  const ask =
    `The best tower of layers at the market's prices is ${designInWords(decided, design)}, ` +
    `at an indicated premium of ${money(decided, option.premium)}. ${effectInWords(decided, option)}`;
  const isBroken = appetiteOf(decided, option) === "broken";
  const broken = isBroken ? [`It breaks the risk appetite: ${breachesInWords(decided, option)}.`] : [];
  const verdict = option === recommended ? ["It is the recommendation."] : [besideRecommended(decided, option)];
  return [[ask, ...verdict, ...broken].join(" "), ...unmet, ...designWarnings(asDesigned(decided, design))];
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
