// The one recommendation, in words.
import { Refusal } from "../../core/refusal";
import { shortPercent } from "../amounts";
import { appetiteOf, limitsBroken } from "./appetite";
import { designInWords } from "./designed";
import { badYear, effectInWords, indicatedRows, money, titleOf, type Decided } from "./names";
import { sharesInWords } from "./shares";

function purchase(decided: Decided): string {
  const { recommended, designed, hasQuotes } = decided.decision;
  const premium = money(decided, recommended.premium);
  const design = recommended.kind === "designed" ? designed() : undefined;
  if (design && !(design instanceof Refusal))
    return `Nothing is quoted yet. Ask the market for ${designInWords(decided, design.design)}, at an indicated premium of ${premium}.`;
  if (!hasQuotes)
    return `Nothing is quoted yet. Ask the market for ${titleOf(recommended)}, at an indicated premium of ${premium}.`;
  const what = recommended.kind === "shares" ? `${sharesInWords(decided, recommended)},` : titleOf(recommended);
  const count = indicatedRows(recommended).length;
  if (count === 0) return `Buy ${what} for a premium of ${premium}.`;
  const isWhole = count === recommended.structure.rows.filter(({ share }) => share > 0).length;
  return isWhole
    ? `Ask for a quote on ${what} and buy it at about ${premium}, which is an indication and no quote.`
    : `Buy ${what} for a premium of about ${premium}, part of which is an indication and no quote.`;
}

/** Whether there is nothing to choose from, as no cover has a price. */
export function isUndecided({ decision: { options, designed } }: Decided): boolean {
  return options.length === 1 && (designed() === undefined || designed() instanceof Refusal);
}

function bare(decided: Decided): string {
  const { noCover, costOfCapital, hasQuotes, options, designed, rules } = decided.decision;
  const position =
    `With no cover the claims cost ${money(decided, noCover.mean)} in an average year, ` +
    `and ${money(decided, noCover.valueAtRisk.value)} in ${badYear(decided)}.`;
  if (isUndecided(decided)) {
    const remedy =
      designed() instanceof Refusal
        ? "Add a quote with its premium, since no programme could be designed."
        : "Add a quote or the expiring programme with its premiums, or give a price curve.";
    const limits = limitsBroken(decided, noCover);
    const broken = appetiteOf(decided, noCover) === "broken" ? ` That breaks ${limits}.` : "";
    return `There is nothing to recommend yet, as no cover on offer has a price. ${position}${broken} ${remedy}`;
  }
  const isHeld = options.some(({ cost }) => cost < noCover.cost) || (!hasQuotes && rules.budget !== undefined);
  const why = isHeld
    ? ""
    : `: when capital costs ${shortPercent(costOfCapital)} a year, no ${hasQuotes ? "quote" : "layer at the market's prices"} is worth its premium`;
  return `Buy no cover${why}. ${position}`;
}

export function decisionSentence(decided: Decided): string {
  const { recommended } = decided.decision;
  const advice =
    recommended.kind === "no cover" ? [bare(decided)] : [purchase(decided), effectInWords(decided, recommended)];
  // The details say by how much.
  const isBroken = appetiteOf(decided, recommended) === "broken" && !isUndecided(decided);
  return [...advice, ...(isBroken ? ["It breaks the risk appetite, as does every option on offer."] : [])].join(" ");
}
