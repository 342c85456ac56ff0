// The advice in the market's words, and the reasons to doubt it.
import type { Contract } from "../../contracts/contracts";
import { oneIn, shortAmount, shortPercent } from "../../wording";
import { breakEvenPremium, type Advice } from "./advise";
import { expectedRecoveries, limitOf, spanOf, type Option, type Outcome } from "./decision";
import { type AdviceRange, type Interval } from "./range";

/** What people call a contract. */
export type Naming = (contract: Contract) => string;

/** A cover that reaches this many times the largest listed claim rests mostly on the fitted tail. */
const FAR_BEYOND_LISTING = 5;
/** A cover that ends at more than this many times its attachment is a tower, not a layer. */
const WIDEST_SINGLE_LAYER = 20;
/** A saving below this share of the premium is within what a model can tell. */
const SLIGHT_SAVING = 0.1;
/** From this expected share of its limit a year, a layer is not sold with unlimited free reinstatements. */
const WORKING_LAYER = 1 / 3;
/** Whether to buy at all is in doubt if more than this share of the plausible models say otherwise. */
const DOUBTING_SHARE = 0.25;

export function nameOf({ covers }: Option, naming: Naming): string {
  const names = covers.map(({ contract }) => naming(contract));
  return names.length < 2 ? (names[0] ?? "no cover") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** The premium over the limit, where there is a limit. */
export function rateOnLine({ contract, premium }: Outcome): number | undefined {
  const limit = limitOf(contract);
  return limit > 0 && limit < Infinity ? premium / limit : undefined;
}

/** Two amounts, to as few digits as tell them apart. */
function fromTo(from: number, to: number): string {
  const digits = [3, 4, 5].find((count) => shortAmount(from, count) !== shortAmount(to, count)) ?? 3;
  return `from ${shortAmount(from, digits)} to ${shortAmount(to, digits)}`;
}

const isQuoted = ({ covers }: Option): boolean => covers.every(({ premium }) => premium !== undefined);

export function sentenceOf({ decision, best, gross, choice }: Advice, naming: Naming): string {
  const year = `${oneIn(decision.level)} year`;
  if (choice === 0) {
    const offered = decision.quotes ? "none of the quotes saves" : "at this price level no layer saves";
    return `Buy nothing: ${offered} as much as it costs. The ${year} stays at ${shortAmount(gross.var)}.`;
  }
  const rate = rateOnLine(best);
  const price = isQuoted(best) ? shortAmount(best.premium, 4) : `about ${shortAmount(best.premium)}`;
  // Cover that starts high, or is dear, can raise the VaR while it lowers the years beyond.
  const effect =
    best.var < gross.var
      ? `the ${year} ${fromTo(gross.var, best.var)}`
      : `the average of the years beyond the ${year} ${fromTo(gross.tvar, best.tvar)}`;
  return `Buy ${nameOf(best, naming)} for ${price}${rate ? ` (${shortPercent(rate)} on line)` : ""}. It lowers ${effect}.`;
}

/** Why: what the cover costs and saves, and up to what premium it is worth having. */
export function reasonOf(advice: Advice, naming: Naming): string {
  const { decision, best, gross, choice } = advice;
  if (choice === 0) {
    const [nearest] = advice.alternatives().toSorted((a, b) => a.cost - b.cost);
    if (!nearest) return "The model has no claim that a layer could reach.";
    const [worth, price] = [breakEvenPremium(advice, nearest), nearest.premium].map((each) => shortAmount(each));
    return `For example, ${nameOf(nearest, naming)} costs ${price}, and would be worth buying only below ${worth}.`;
  }
  const freed = gross.tvar - gross.mean - (best.tvar - best.mean);
  return (
    `It recovers ${shortAmount(best.recoveries)} a year on average, and frees ${shortAmount(freed)} of capital. ` +
    `With capital at ${shortPercent(decision.costOfCapital)} a year, it beats no cover at any premium below ` +
    `${shortAmount(breakEvenPremium(advice, best))}.`
  );
}

/** @param largest The largest claim of the listing behind the model, if there is one. */
export function warningsOf(advice: Advice, naming: Naming, largest?: number): string[] {
  const { decision, best, gross, choice } = advice;
  const { severity, threshold, quotes = [] } = decision;
  const warnings: string[] = [];
  for (const { contract, premium } of quotes) {
    const [name, recoveries] = [naming(contract), expectedRecoveries(decision, contract)];
    if (recoveries === 0) warnings.push(`No claim can reach ${name}. Check that it is in the same unit as the claims.`);
    else if (spanOf(contract).from < threshold)
      warnings.push(
        `${name} also pays on claims below ${shortAmount(threshold)}, which the model leaves out, so it is worth more than is shown.`,
      );
    else if (premium !== undefined && premium < recoveries)
      warnings.push(
        `${name} is quoted at ${shortAmount(premium)}, below its expected recoveries of ${shortAmount(recoveries)}. ` +
          "Check the unit, and whether the quote limits or charges for reinstatements.",
      );
  }
  if (severity.tail.index <= 2)
    warnings.push(
      "The claims have no cap and so heavy a tail that the advice rests on claims far beyond any seen. " +
        "Give the largest possible claim if there is one.",
    );
  if (choice === 0) return warnings;

  const { from, to } = spanOf(best.contract);
  const listed = `the largest listed claim, ${shortAmount(largest ?? 0)}`;
  if (largest !== undefined && from >= largest)
    warnings.push(`The cover starts above ${listed}, so its value rests wholly on the fitted tail.`);
  else if (largest !== undefined && to < Infinity && to > FAR_BEYOND_LISTING * largest)
    warnings.push(
      `The cover runs to ${shortAmount(to / largest, 2)} times ${listed}, so its top rests on the fitted tail.`,
    );
  else if (largest !== undefined && to < largest)
    warnings.push(`The cover ends at ${shortAmount(to, 4)}, below ${listed}. You would keep the rest of such a claim.`);
  if (!decision.quotes && to > WIDEST_SINGLE_LAYER * from)
    warnings.push(
      "The market would place so wide a cover as several layers, each at its own price. Ask for quotes on those.",
    );
  if (!decision.quotes && threshold > 0 && !advice.menu.options.some(({ contract }) => spanOf(contract).from < from))
    warnings.push(
      `The retention is as low as the model allows, since it has no claims below ${shortAmount(threshold)}. A lower one may be better.`,
    );
  if (!isQuoted(best) && best.recoveries > WORKING_LAYER * limitOf(best.contract))
    warnings.push("At so high a rate on line, a real quote would limit the reinstatements or charge for them.");
  if (gross.cost - best.cost < SLIGHT_SAVING * best.premium)
    warnings.push(
      `It is a close call: the cover is better than none by only ${shortAmount(gross.cost - best.cost, 2)} a year.`,
    );
  return warnings;
}

function between([low, high]: Interval): string {
  const [from, to] = [low, high].map((amount) => (amount === Infinity ? "no cover" : shortAmount(amount)));
  return from === to ? `${from} throughout` : `${from} to ${to}`;
}

export function rangeSentenceOf({ best, choice }: Advice, range: AdviceRange): string {
  const count = `still the best in ${range.stillBest} of ${range.searched} plausible models`;
  if (choice === 0) return `Buying nothing is ${count}.`;
  const money = isQuoted(best) ? `recoveries ${between(range.recoveries)} a year` : `price ${between(range.premium)}`;
  return (
    `90% range: ${money}; best retention ${between(range.retention)}. ` +
    `The advice is ${count}, and better than no cover in ${range.beatsNone} of them.`
  );
}

export function rangeWarningsOf({ choice }: Advice, { searched, stillBest, beatsNone }: AdviceRange): string[] {
  const against = searched - (choice === 0 ? stillBest : beatsNone);
  if (against <= DOUBTING_SHARE * searched) return [];
  const rival = choice === 0 ? "some cover" : "no cover";
  return [`The claims do not settle whether to buy: ${rival} is better in ${against} of ${searched} plausible models.`];
}
