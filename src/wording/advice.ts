// The advice in the market's words.
import { breakEvenPremium, fallInCapital, type Advice } from "../core/buying/advice/advise";
import { fallsNoticeably, rateOnLine, swapsMoney, type Option, type Outcome } from "../core/buying/advice/decision";
import { modelsAgainst } from "../core/buying/advice/doubts";
import type { AdviceRange, Interval } from "../core/buying/advice/range";
import type { Contract } from "../core/contracts/contracts";
import { oneIn, shortAmount, shortPercent, toldApart } from "./amounts";

/** What people call a contract. */
export type Naming = (contract: Contract) => string;

export function nameOf({ covers }: Option, naming: Naming): string {
  const names = covers.map(({ cover }) => naming(cover));
  return names.length < 2 ? (names[0] ?? "no cover") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

export const fromTo = (from: number, to: number): string => `from ${toldApart(from, to).join(" to ")}`;

const isQuoted = ({ covers }: Option): boolean => covers.every(({ premium }) => premium !== undefined);

/** What people call the year of the VaR, and the TVaR. */
export const yearOf = ({ decision }: Advice): string => `the ${oneIn(decision.level)} year`;
const beyondOf = (advice: Advice): string => `the average of the years beyond ${yearOf(advice)}`;

/** A cover with its price, and its rate on line if it has one. */
export function offerOf(outcome: Outcome, naming: Naming): string {
  const rate = rateOnLine(outcome);
  const price = isQuoted(outcome) ? shortAmount(outcome.premium, 4) : `about ${shortAmount(outcome.premium)}`;
  return `${nameOf(outcome, naming)} for ${price}${rate ? ` (${shortPercent(rate)} on line)` : ""}`;
}

function whyNothing({ decision, menu, slight, swap }: Advice): string {
  if (decision.quotes) return "none of the quotes saves as much as it costs";
  if (menu.options.length === 1) return "there is no layer to try";
  if (slight) return "at this price level the best layer makes too little difference";
  return `at this price level no layer ${swap ? "under 100% on line " : ""}saves as much as it costs`;
}

export function sentenceOf(advice: Advice, naming: Naming): string {
  const { decision, best, gross, choice } = advice;
  if (choice === 0)
    return `Buy nothing: ${whyNothing(advice)}. The ${oneIn(decision.level)} year stays at ${shortAmount(gross.var)}.`;
  // Cover that starts high, or is dear, can leave the VaR where it was, or raise it, while it lowers the years beyond.
  const effect = fallsNoticeably(gross.var, best.var)
    ? `${yearOf(advice)} ${fromTo(gross.var, best.var)}`
    : `${beyondOf(advice)} ${fromTo(gross.tvar, best.tvar)}`;
  return `Buy ${offerOf(best, naming)}. It lowers ${effect}.`;
}

function reasonForNothing(advice: Advice, naming: Naming): string {
  const { decision, gross, slight } = advice;
  if (slight) {
    return (
      `That layer is ${offerOf(slight, naming)}. It would lower ${beyondOf(advice)} only ` +
      `${fromTo(gross.tvar, slight.tvar)}, and save ${shortAmount(gross.cost - slight.cost, 2)} a year.`
    );
  }
  const [nearest] = advice.alternatives().toSorted((a, b) => a.cost - b.cost);
  if (nearest && swapsMoney(decision, nearest))
    return `For example, ${nameOf(nearest, naming)} would cost ${shortAmount(nearest.premium)}, which is its limit or more.`;
  if (nearest?.recoveries === 0)
    return `For example, ${nameOf(nearest, naming)} costs ${shortAmount(nearest.premium)}, and would never pay.`;
  if (nearest) {
    const [price, worth] = toldApart(nearest.premium, breakEvenPremium(advice, nearest));
    return `For example, ${nameOf(nearest, naming)} costs ${price}, and would be worth buying only below ${worth}.`;
  }
  const { severity, threshold } = decision;
  const lowest = threshold > 0 ? `the threshold of ${shortAmount(threshold, 4)}` : "0";
  return severity.survival(threshold) === 0
    ? `The model has no claim above ${lowest}, so none could reach a layer.`
    : `No layer in round amounts fits between ${lowest} and the largest claims that matter. Give quotes to have other covers valued.`;
}

/** Why: what the cover costs and saves, and up to what premium it is worth having. */
export function reasonOf(advice: Advice, naming: Naming): string {
  const { decision, best, choice } = advice;
  if (choice === 0) return reasonForNothing(advice, naming);
  return (
    `It recovers ${shortAmount(best.recoveries)} a year on average, and frees ${shortAmount(fallInCapital(advice))} of capital ` +
    `(TVaR less the mean). With capital at ${shortPercent(decision.costOfCapital)} a year, it beats no cover at any ` +
    `premium below ${toldApart(breakEvenPremium(advice, best), best.premium)[0]}.`
  );
}

function between([low, high]: Interval): string {
  const [from, to] = [low, high].map((amount) => (amount === Infinity ? "no cover" : shortAmount(amount)));
  return from === to ? `${from} throughout` : `${from} to ${to}`;
}

export function rangeSentenceOf({ best, choice }: Advice, range: AdviceRange): string {
  const count = `still the best in ${range.stillBest} of ${range.searched} plausible models`;
  // A bare count would read as "probably wrong", although neighbouring layers cost nearly the same.
  const standing = (subject: string): string =>
    range.meanLoss > 0 && range.meanLoss < Infinity
      ? `Beside each model's own best, ${subject.toLowerCase()} loses ${shortAmount(range.meanLoss, 2)} a year on average. It is ${count}`
      : `${subject} is ${count}`;
  if (choice === 0) return `${standing("Buying nothing")}.`;
  const money = isQuoted(best) ? `recoveries ${between(range.recoveries)} a year` : `price ${between(range.premium)}`;
  return (
    `90% range: ${money}; best retention ${between(range.retention)}. ` +
    `${standing("The advice")}, and better than no cover in ${range.beatsNone} of them.`
  );
}

export function rangeWarningsOf(advice: Advice, range: AdviceRange): string[] {
  const against = modelsAgainst(advice, range);
  if (against === undefined) return [];
  const rival = advice.choice === 0 ? "some cover" : "buying nothing";
  return [
    `The claims do not settle whether to buy: ${rival} is better in ${against} of ${range.searched} plausible models.`,
  ];
}
