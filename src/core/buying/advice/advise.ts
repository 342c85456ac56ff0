// Which cover of one line to buy. The steps are:
//
// 1. `quote-sets.ts` or `round-layers.ts` makes the menu of options.
// 2. `search.ts` ranks them on drafts of the year's distribution.
// 3. `decision.ts` prices the few best, and computes their figures in full.
//
// `range.ts` then says how far the advice depends on the model, and `doubts.ts` what else there is to doubt.
import { expectedCount } from "../../arrivals/claims-model";
import { attachmentOf } from "../../contracts/bounds";
import { pricingTerms } from "../../contracts/premium";
import { PRICE_LEVEL } from "../../contracts/price-curve";
import { check, finiteDomain, FRACTION, NON_NEGATIVE } from "../../domains";
import { requireMoment } from "../../losses/measures";
import { lazy } from "../../memo";
import { badInput } from "../../refusal";
import { capitalOf, isCheaper, LEVEL } from "../../year/capital";
import { fallsNoticeably, outcomeOf, swapsMoney, type Decision, type Menu, type Outcome } from "./decision";
import { quoteMenu } from "./quote-sets";
import { layerEnds, layerMenu } from "./round-layers";
import { Search } from "./search";

export const COST_OF_CAPITAL = finiteDomain("above 0 and at most 100%, such as 10%", (rate) => rate > 0 && rate <= 1);

/** Options whose drafts are within this share of the best one's cost are computed in full, up to this many. */
const DRAFT_ERROR = 5e-4;
const MOST_FINALISTS = 3;
/** The search starts from the layer that a claim enters about this many times a year, as the best often is. */
const USUAL_CLAIMS_A_YEAR = 0.3;

export interface Advice {
  readonly decision: Decision;
  readonly menu: Menu;
  /** The place of the best option in the menu: 0 for no cover. */
  readonly choice: number;
  /** The same, unless the layer of least cost is `slight`: then that layer's place. */
  readonly leastCostly: number;
  readonly best: Outcome;
  readonly gross: Outcome;
  /** A layer that would cost less than the best, but only swaps money. */
  readonly swap?: Outcome;
  /** The layer of least cost, if it is not advised because it makes no noticeable difference. */
  readonly slight?: Outcome;
  /** What a buyer would ask about next: each quote alone, or the neighbouring layers. */
  alternatives(): Outcome[];
}

/** The options of a decision, and a good one to start a search from. */
function menuFor(decision: Decision): { menu: Menu; start: number } {
  if (decision.quotes) return { menu: quoteMenu(decision.quotes), start: 0 };
  const ends = layerEnds(decision);
  const menu = layerMenu(ends);
  const count = expectedCount(decision);
  const bottom = ends.findIndex((amount) => count * decision.severity.survival(amount) <= USUAL_CLAIMS_A_YEAR);
  // Where claims enter every layer more often than that, the highest layer is the nearest to it.
  const from = ends[bottom < 0 ? ends.length - 2 : Math.min(bottom, ends.length - 2)];
  const start = menu.options.findLastIndex(({ contract }) => attachmentOf(contract) === from);
  return { menu, start: Math.max(0, start) };
}

/**
 * The cover of one line that has the least mean + costOfCapital × (TVaR − mean) of the year's net cost. It is chosen
 * from the quotes, alone or in any set that does not overlap, or else from the layers between round amounts. No cover
 * is always an option. A round layer is not advised if it costs its limit or more, or if it takes less than 1% off the
 * TVaR. Every cover is taken to have unlimited free reinstatements.
 */
export function advise(decision: Decision): Advice {
  checkDecision(decision);
  const { menu, start } = menuFor(decision);
  const outcomes: Outcome[] = [];
  const outcome = (option: number): Outcome => (outcomes[option] ??= outcomeOf(decision, menu.options[option]));
  const gross = outcome(0);
  const leastOf = (search: Search): number => {
    const ranked = search.ranked(start);
    const near = search.cost(ranked[0]) + DRAFT_ERROR * gross.cost;
    return ranked
      .filter((option) => search.cost(option) <= near)
      .slice(0, MOST_FINALISTS)
      .reduce((least, each) => (isCheaper(outcome(each).cost, outcome(least).cost) ? each : least), 0);
  };
  const isBarred = (option: number): boolean => swapsMoney(decision, menu.options[option]);
  const leastOfAll = leastOf(new Search(decision, menu));
  const swap = isBarred(leastOfAll) ? outcome(leastOfAll) : undefined;
  const leastCostly = swap ? leastOf(new Search(decision, menu, isBarred)) : leastOfAll;
  const isSlight = !decision.quotes && leastCostly > 0 && !fallsNoticeably(gross.tvar, outcome(leastCostly).tvar);
  const choice = isSlight ? 0 : leastCostly;

  const alternatives = lazy(() => {
    const alone = decision.quotes?.map((quote) =>
      menu.options.findIndex(({ covers }) => covers.length === 1 && covers[0] === quote),
    );
    // Where nothing is worth buying, the layer shown is the best one, or else one that a broker would propose.
    const others =
      alone ?? (choice > 0 ? menu.neighbours(choice).filter((each) => !isBarred(each)) : [leastCostly || start]);
    return others.filter((option) => option > 0 && option !== choice).map(outcome);
  });
  const slight = isSlight ? outcome(leastCostly) : undefined;
  return { decision, menu, choice, leastCostly, best: outcome(choice), gross, swap, slight, alternatives };
}

function checkDecision(decision: Decision): void {
  const { severity, costOfCapital, level, quotes, loading, minRateOnLine, threshold, prices } = decision;
  check("costOfCapital", costOfCapital, COST_OF_CAPITAL);
  check("level", level, LEVEL);
  check("minRateOnLine", minRateOnLine, FRACTION);
  check("threshold", threshold, NON_NEGATIVE);
  for (const { premium = 0 } of quotes ?? []) check("quotes", premium, NON_NEGATIVE);
  if (prices) pricingTerms(prices, loading);
  else if (loading !== undefined) check("loading", loading, PRICE_LEVEL);
  else if (!quotes || quotes.some(({ premium }) => premium === undefined))
    throw badInput("A cover with no quoted premium is priced by it. Give it, or a premium for each quote.", "loading");
  requireMoment(severity, 1, "severity", "no cover can be valued until it is capped at the largest possible claim");
}

/** The highest premium at which an option is still as good as no cover. */
export function breakEvenPremium({ gross }: Advice, { premium, cost, recoveries }: Outcome): number {
  return recoveries === 0 ? 0 : Math.max(0, premium + gross.cost - cost);
}

/** How much less capital the year needs with the advised cover than with none. */
export function fallInCapital({ best, gross }: Advice): number {
  return Math.max(0, capitalOf(gross.tvar, gross.mean) - capitalOf(best.tvar, best.mean));
}
