// The terms of the trade, for a reader who is not an actuary. A report defines those that it uses.
import type { Pair } from "./inputs";

const TERMS: readonly (readonly [use: RegExp, term: string, meaning: string])[] = [
  [/\bxs\b/, "A xs B", "A layer that pays the part of a loss above B, up to A."],
  [/\bQS\b|quota share/i, "Quota share (QS)", "The reinsurer takes a fixed share of the claims and the premium."],
  [/\bretention/i, "Retention", "The part of a loss that is kept, below the cover."],
  [/\battachment/i, "Attachment", "The loss at which a layer starts to pay."],
  [/\bon line\b/i, "Rate on line", "A layer’s premium as a share of its limit."],
  [/\breinstate/i, "Reinstatement", "Restores a layer’s limit after a loss, free or for a share of its premium."],
  [/\d@\d/, "2@100%", "Two reinstatements, each for 100% of the premium."],
  [
    /\bAAD\b|aggregate deductible/i,
    "Aggregate deductible (AAD)",
    "What a layer’s losses must total in the year before it pays.",
  ],
  [/\bAAL\b|aggregate limit/i, "Aggregate limit (AAL)", "The most that a layer pays in the year."],
  [/\bstop loss|\bSL\b/, "Stop loss (SL)", "A layer on the year’s total claims."],
  [/\brecoveries/i, "Recoveries", "What the reinsurers pay."],
  [/\bgross\b/i, "Gross", "Before reinsurance."],
  [/\bnet\b(?! cost)/i, "Net", "After reinsurance."],
  [/\bnet cost/i, "Net cost", "The year’s claims kept, plus all reinsurance premiums, less commissions."],
  [/return period/i, "Return period", "A cost with a return period of 50 years is exceeded in one year in 50."],
  [/\bVaR\b(?!\))/, "VaR", "Value at risk: the cost of that year."],
  [/\bTVaR\b(?!\))/, "TVaR", "Tail value at risk: the average cost of that year and worse."],
  [/\bcapital\b/i, "Capital", "What the average of that year and worse costs above an average year."],
  [/with capital/i, "Cost with capital", "The mean net cost, plus a year’s charge for holding the capital."],
  [/\bappetite/i, "Risk appetite", "The limits that the company has set itself on risk and on premium."],
  [/\bas if\b/i, "As if", "Past claims at next year’s prices, put through the cover."],
  [/burning cost/i, "Burning cost", "What a cover would have paid in an average past year."],
  [/\battritional/i, "Attritional", "The many small claims, taken as a yearly total."],
  [/price curve/i, "Price curve", "The market’s price of cover, by the chance that it is used."],
  [/\bcopula/i, "Copula", "A model of how far the lines have their bad years together."],
  [/\bOEP\b/, "OEP", "The curve of the year’s largest event."],
  [/\bAEP\b/, "AEP", "The curve of the year’s total loss."],
];

/** @param text The report’s words, with a statement on each line. A term is left out if one of them defines it. */
export function termsIn(text: string): Pair[] {
  const years = /1-in-([\d,.]*\d)/.exec(text)?.[1];
  const year = years ? `the 1-in-${years} year` : "a rare bad year";
  const used = TERMS.filter(([use]) => use.test(text));
  const terms = used.map(([, term, meaning]): Pair => [term, meaning.replace("that year", year)]);
  const rarity: Pair[] = years ? [[`1-in-${years} year`, `A year so bad that only one in ${years} is worse.`]] : [];
  const isDefined = (term: string): boolean =>
    text.includes(`\n${term} is the `) || text.includes(`\nThe ${term} is the `);
  return [...terms, ...rarity].filter(([term]) => !isDefined(term)).sort(([a], [b]) => a.localeCompare(b, "en"));
}
