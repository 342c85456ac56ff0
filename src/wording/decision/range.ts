// How the recommendation fares under other plausible models, in words.
import { hasAppetite } from "../../core/buying/decision/option";
import { HIGH_SHARE, type DecisionRange, type OptionRange } from "../../core/buying/decision/range";
import { counted, shortPercent } from "../amounts";
import { listed } from "../phrases";
import { money, titleOf, type Decided } from "./names";

export const NO_DRAWS =
  "The recommendation was not tried under other models, as no line has any. A line that is fitted to a claims listing brings its own.";

const inHowMany = (count: number, all: number): string =>
  count === all ? `all ${all}` : count === 0 ? "none of them" : `${count} of them`;

function lossInWords(decided: Decided, { models, options }: DecisionRange, own: OptionRange): string {
  const { meanLoss, highLoss, bestIn, option } = own;
  const under = `Under ${counted(models, "other plausible model", "other plausible models")} of the claims`;
  const among = hasAppetite(decided.decision.rules) ? "option within the appetite" : "option";
  const rivals =
    options.length === 2 ? ` The only other option is ${titleOf(options[options[0] === own ? 1 : 0].option)}.` : "";
  if (meanLoss === 0)
    return `${under}, nothing is lost by following the recommendation: no ${among} is cheaper in any of them.${rivals}`;
  const ofPremium = option.premium > 0 ? ` (${shortPercent(meanLoss / option.premium)} of its premium)` : "";
  const share = `${10 * HIGH_SHARE} in 10`;
  const high =
    highLoss > 0 ? `at most ${money(decided, highLoss, 2)} in ${share} of them` : `nothing in ${share} of them`;
  return (
    `${under}, following the recommendation loses ${money(decided, meanLoss, 2)} a year on average${ofPremium} beside each ` +
    `model's cheapest ${among}, and ${high}. It is that option, or within 1% of the premium of it, in ${inHowMany(bestIn, models)}.${rivals}`
  );
}

/** @param fixed The names of the lines that keep their model throughout. */
export function rangeInWords(decided: Decided, range: DecisionRange, fixed: readonly string[]): string {
  const { recommended, rules } = decided.decision;
  const own = range.options.find(({ option }) => option === recommended) as OptionRange;
  const [firstLeftOut] = range.leftOut;
  const sentences = [lossInWords(decided, range, own)];
  if (hasAppetite(rules)) sentences.push(`It keeps the risk appetite in ${inHowMany(own.keepsIn, range.models)}.`);
  if (fixed.length > 0) {
    const keep = fixed.length > 1 ? "have no other models and keep their own" : "has no other models and keeps its own";
    sentences.push(`${listed(fixed)} ${keep}, so the true doubt is greater.`);
  }
  if (firstLeftOut)
    sentences.push(
      `${counted(range.leftOut.length, "more model was", "more models were")} left out: ${firstLeftOut.message}`,
    );
  return sentences.join(" ");
}
