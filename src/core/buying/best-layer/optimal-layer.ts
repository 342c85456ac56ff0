import { chargesCost } from "../../contracts/premium";
import { check, finiteDomain, LIMIT } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { BoundedCache, perObject } from "../../memo";
import { noAnswer, Refusal } from "../../refusal";
import type { NetRisk, Portfolio } from "../../year/portfolio";
import { LayerCosts, NO_COVER, type CostedLayer } from "./layer-costs";
import { LayerSearch } from "./layer-search";

export const RATE_ON_LINE = finiteDomain("from 0 up to 100%, such as 2%", (rate) => rate >= 0 && rate < 1);

/** The layer that leaves the least risk within a budget. It may be no cover. */
export interface BestLayer extends CostedLayer {
  /** What kind of optimum it is, in words. */
  readonly status: string;
}

/** Candidates whose draft is within this share of the best draft are computed in full, up to this many of them. */
const DRAFT_ERROR = 5e-4;
const MOST_FINALISTS = 3;

/** A layer must lower the risk by this share to be better than no cover. */
const REAL_GAIN = 1e-9;
/** The lowest of the layers whose drafts tie is taken if its full risk is also within this share of the best. */
const TIE_IN_FULL = 1e-5;
/** A premium within this share of the budget, or of the minimum premium, is equal to it. */
const SAME_PREMIUM = 1e-5;

/** A frontier's budgets share one search. */
const searchesOf = perObject<Loss, BoundedCache<LayerSearch>>(() => new BoundedCache(16));

/**
 * The per-claim layer whose premium is within the budget and whose net cost for the year has the least risk. Of layers
 * that tie, it is the one that attaches lowest.
 * @param minRateOnLine The least that the market charges for each unit of limit, however remote the layer.
 */
export function optimalLayer(book: Portfolio, budget: number, risk: NetRisk, minRateOnLine = 0): BestLayer {
  check("budget", budget, LIMIT);
  check("minRateOnLine", minRateOnLine, RATE_ON_LINE);
  if (risk !== "var") requireMoment(book.severity, 1, "severity", "every affordable layer leaves an infinite risk");
  const searches = searchesOf(book.severity);
  const key = JSON.stringify([
    book.arrivals,
    book.principle,
    book.loading,
    book.prices,
    book.level,
    risk,
    minRateOnLine,
  ]);
  let search = searches.get(key);
  if (!search) searches.set(key, (search = new LayerSearch(new LayerCosts(book, risk, minRateOnLine))));
  const { costs } = search;

  const drafts = search.candidates(budget);
  const finalists = drafts.filter(({ value }) => value <= drafts[0].value * (1 + DRAFT_ERROR)).slice(0, MOST_FINALISTS);
  const gross = costs.inFull(NO_COVER);
  let [best, bestDraft] = [gross instanceof Refusal ? undefined : gross, drafts[0]];
  for (const finalist of finalists) {
    const outcome = costs.inFull(search.fitted(finalist, budget));
    if (outcome instanceof Refusal) throw outcome;
    if (!best || outcome.risk < best.risk * (1 - REAL_GAIN)) [best, bestDraft] = [outcome, finalist];
  }
  if (!best) {
    if (gross instanceof Refusal && gross.argument !== "severity") throw gross;
    throw noAnswer(`No layer within it leaves a finite ${risk}. Raise it, or choose var as the risk.`, "budget");
  }
  if (!best.terms) return { ...best, status: "no cover is worth its price" };

  const tie = search.lowestTie(bestDraft);
  const lowest = tie && costs.inFull(search.fitted(tie, best.premium));
  const isTied = lowest !== undefined && !(lowest instanceof Refusal) && lowest.risk <= best.risk * (1 + TIE_IN_FULL);
  const chosen = isTied ? lowest : best;
  const { attachment, limit } = chosen.terms ?? best.terms;
  const notes = [
    chosen.premium >= budget * (1 - SAME_PREMIUM)
      ? "the budget is spent"
      : attachment === 0 && limit >= book.severity.max
        ? "the budget buys full cover"
        : "interior optimum: part of the budget is left",
    minRateOnLine * limit >= chosen.premium * (1 - SAME_PREMIUM)
      ? "the minimum rate on line sets the premium"
      : chargesCost(book) && "it is priced at cost, with no margin for the reinsurer, which flatters it",
    isTied && "higher layers of the same premium tie with it, and this is the lowest",
  ];
  return { ...chosen, status: notes.filter(Boolean).join("; ") };
}
