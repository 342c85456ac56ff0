// How the recommendation fares under other plausible models, in words.
import { closeMargin } from "../../core/buying/decision/choice";
import { hasAppetite } from "../../core/buying/decision/option";
import { HIGH_SHARE, type DecisionRange, type OptionRange } from "../../core/buying/decision/range";
import { counted, shortPercent } from "../amounts";
import { listed } from "../phrases";
import { appetiteOf } from "./appetite";
import { money, titleOf, type Decided } from "./names";

export const NO_DRAWS =
  "The recommendation was not tried under other models, as no line has any. A line that is fitted to a claims listing brings its own.";

const inHowMany = (count: number, all: number): string =>
  count === all ? `all ${all}` : count === 0 ? "none of them" : `${count} of them`;

function lossInWords(decided: Decided, { models }: DecisionRange, { meanLoss, highLoss, option }: OptionRange): string {
  const under = `Under ${counted(models, "other plausible model", "other plausible models")} of the claims`;
  if (meanLoss === 0)
    return `${under}, keeping to the recommendation loses nothing: none of them would choose a cheaper option.`;
  const ofPremium = option.premium > 0 ? ` (${shortPercent(meanLoss / option.premium)} of its premium)` : "";
  const high = highLoss > 0 ? `at most ${money(decided, highLoss, 2)}` : "nothing";
  return (
    `${under}, keeping to the recommendation loses ${money(decided, meanLoss, 2)} a year on average${ofPremium}, ` +
    `and ${high} in ${10 * HIGH_SHARE} models of 10, beside the option that each would choose.`
  );
}

function standingInWords(decided: Decided, { models }: DecisionRange, own: OptionRange): string[] {
  const { bestIn, keepsIn, lossWhenBeaten } = own;
  const isBest = `It is the best option, or close to it, in ${inHowMany(bestIn, models)}`;
  // Where it breaks the appetite it may be beaten by a dearer option, and the average would hide that.
  const isBeatenOnCost = bestIn > 0 && bestIn < models && keepsIn === models;
  return [
    isBeatenOnCost
      ? `${isBest}, and in the rest it loses ${money(decided, lossWhenBeaten, 2)} on average.`
      : `${isBest}.`,
    ...(hasAppetite(decided.decision.rules) ? [`It keeps the risk appetite in ${inHowMany(keepsIn, models)}.`] : []),
  ];
}

/** The book's own model is only one, and the average over the others may favour another option. */
function rivalInWords(decided: Decided, { options, models }: DecisionRange, own: OptionRange): string[] {
  const others = options.filter((each) => each !== own);
  const steadier = others
    .filter(({ keepsIn, option }) => keepsIn >= own.keepsIn && appetiteOf(decided, option) !== "broken")
    .filter(({ meanLoss, option }) => own.meanLoss - meanLoss > closeMargin(option, own.option))
    .sort((a, b) => a.meanLoss - b.meanLoss)
    .at(0);
  if (steadier) {
    const loss = steadier.meanLoss > 0 ? `only ${money(decided, steadier.meanLoss, 2)}` : "nothing";
    return [
      `Over ${models > 1 ? "these models" : "this model"} ${titleOf(steadier.option)} does better, and loses ${loss} on average, so consider it.`,
    ];
  }
  const bare = others.find(({ option, meanLoss }) => option.kind === "no cover" && meanLoss > own.meanLoss);
  const isLeast = others.every(({ meanLoss }) => meanLoss >= own.meanLoss);
  if (own.meanLoss === 0) return others.length === 1 ? [`The only other option is ${titleOf(others[0].option)}.`] : [];
  if (!isLeast) return [];
  const scale = bare ? `, and buying no cover loses ${money(decided, bare.meanLoss, 2)}` : "";
  return [`No other option loses less on average${scale}.`];
}

/** @param fixed The names of the lines that keep their model throughout. */
export function rangeInWords(decided: Decided, range: DecisionRange, fixed: readonly string[]): string {
  const { recommended } = decided.decision;
  const own = range.options.find(({ option }) => option === recommended) as OptionRange;
  const [firstLeftOut] = range.leftOut;
  const sentences = [
    lossInWords(decided, range, own),
    ...standingInWords(decided, range, own),
    ...rivalInWords(decided, range, own),
  ];
  if (fixed.length > 0) {
    const keep = fixed.length > 1 ? "have no other models and keep their own" : "has no other models and keeps its own";
    sentences.push(`${listed(fixed)} ${keep}, so the doubt there is not counted.`);
  }
  if (firstLeftOut)
    sentences.push(
      `${counted(range.leftOut.length, "more model was", "more models were")} left out: ${firstLeftOut.message}`,
    );
  return sentences.join(" ");
}
