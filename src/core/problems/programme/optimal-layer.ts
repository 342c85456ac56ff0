import { claimMoments, totalVariance } from "../../arrivals/claim-moments";
import { layer, quota, retention, type Contract } from "../../contracts/contracts";
import { rawMoments } from "../../contracts/moments";
import { check, LIMIT } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { BoundedCache, lazy, perObject } from "../../memo";
import { findRoot } from "../../numerics/roots";
import { scanMinimum } from "../../numerics/scan-minimum";
import { simplexMinimum, type Point, type Vertex } from "../../numerics/simplex";
import { caught, noAnswer, Refusal } from "../../refusal";
import { abridged, amountScale, type AmountScale } from "./layer-space";
import { netClaims, yearlyPremium, type NetClaims, type NetRisk, type Portfolio } from "./portfolio";

export interface BestLayer {
  /** Absent where no cover is best. */
  readonly terms?: { readonly attachment: number; readonly limit: number };
  readonly premium: number;
  /** The measure of the net cost. */
  readonly risk: number;
  readonly claims: NetClaims;
  readonly status: string;
}

/** How many of the grid's troughs are followed, and how far above the best a draft may be and still be checked. */
const STARTS = 4;
const DRAFT_ERROR = 5e-4;

/** A frontier's budgets share one survey. */
const searchesOf = perObject<Loss, BoundedCache<LayerSearch>>(() => new BoundedCache(16));

/** The layer of least risk whose premium is within the budget. */
export function optimalLayer(book: Portfolio, budget: number, risk: NetRisk): BestLayer {
  check("budget", budget, LIMIT);
  if (risk !== "var") requireMoment(book.severity, 1, "severity", "every affordable layer leaves an infinite risk");
  const searches = searchesOf(book.severity);
  const key = JSON.stringify([book.arrivals, book.principle, book.loading, book.level, risk]);
  let search = searches.get(key);
  if (!search) searches.set(key, (search = new LayerSearch(book, risk)));
  return search.within(budget);
}

/**
 * A layer is a point: the coordinates of its bottom and its top. The best one within a budget is a local minimum that
 * the budget allows, or lies where the budget is just spent, or is no cover. Drafts find each; full figures choose.
 */
class LayerSearch {
  private readonly scale: AmountScale;
  private readonly sketch: Portfolio;
  private readonly minima = lazy(() => this.survey());
  private readonly finished = new BoundedCache<BestLayer | Refusal>(64);

  constructor(
    private readonly book: Portfolio,
    private readonly risk: NetRisk,
  ) {
    this.scale = amountScale(book);
    this.sketch = { ...book, severity: abridged(book.severity) };
  }

  within(budget: number): BestLayer {
    const minima = this.minima();
    const affordable = minima.filter(({ at }) => this.price(at, false) <= budget);
    const spent = affordable[0] === minima[0] || budget === Infinity ? [] : [this.bestSpending(budget)];
    const drafts = [...affordable, ...spent].sort((first, second) => first.value - second.value);
    const close = drafts
      .filter(({ value }) => value < Infinity && value <= drafts[0].value * (1 + DRAFT_ERROR))
      .slice(0, 3);
    const outcomes = [[0, 0] as const, ...close.map(({ at }) => at)].map((at) => this.finish(at));
    const failure = outcomes.slice(1).find((outcome) => outcome instanceof Refusal);
    if (failure) throw failure;
    const found = outcomes.filter((outcome): outcome is BestLayer => !(outcome instanceof Refusal));
    if (found.length === 0)
      throw noAnswer(`No layer within it leaves a finite ${this.risk}. Raise it, or choose var as the risk.`, "budget");

    const best = found.reduce((least, each) => (each.risk < least.risk * (1 - 1e-9) ? each : least));
    if (!best.terms) return { ...best, status: "no cover is worth its price" };
    if (best.premium >= budget * (1 - 1e-5)) return { ...best, status: "the budget is spent" };
    const isFull = best.terms.attachment === 0 && best.terms.limit === Infinity;
    return { ...best, status: isFull ? "the budget buys full cover" : "interior optimum: part of the budget is left" };
  }

  /** The local minima with no budget, lowest first. */
  private survey(): Vertex[] {
    const { last } = this.scale;
    const grid: Vertex[] = [];
    for (let bottom = 0; bottom < last - 1; bottom++) {
      for (let top = bottom + 1; top <= last; top++) grid.push({ at: [bottom, top], value: this.draft([bottom, top]) });
    }
    const isNear = (first: Point, second: Point): boolean =>
      Math.max(Math.abs(first[0] - second[0]), Math.abs(first[1] - second[1])) <= 1;
    const byValue = (first: Vertex, second: Vertex): number => first.value - second.value;
    const sorted = grid.filter(({ value }) => value < Infinity).sort(byValue);
    const troughs = sorted.filter(({ at }, i) => !sorted.slice(0, i).some((lower) => isNear(at, lower.at)));
    return troughs
      .slice(0, STARTS)
      .map(({ at }) => this.tidied(simplexMinimum((point) => this.draft(point), at, 0.4, 1e-5)))
      .sort(byValue);
  }

  /** Takes the limit off where that costs nothing that can be measured, and puts the point within the scale. */
  private tidied({ at: [bottom, top], value }: Vertex): Vertex {
    const open: Point = [Math.max(0, bottom), this.scale.last];
    const openValue = this.draft(open);
    return openValue <= value * (1 + 1e-9) ? { at: open, value: openValue } : { at: [open[0], top], value };
  }

  /** The best of the layers that reach as high as the budget allows. */
  private bestSpending(budget: number): Vertex {
    const { last } = this.scale;
    const precision = this.isDistorted ? 1e-6 : 1e-14;
    /** The root of an increasing excess of price over budget, on the side that the budget allows. */
    const allowed = (excess: (x: number) => number, from: number, to: number): number => {
      let x = findRoot(excess, from, to, excess(from), excess(to), precision);
      for (let share = precision; excess(x) > 0; share *= 4) x += Math.min(1, share) * (from - x);
      return x;
    };
    const widest = (bottom: number, draft: boolean): Point => {
      const excess = (top: number): number => this.price([bottom, top], draft) - budget;
      return [bottom, excess(last) <= 0 ? last : allowed(excess, bottom, last)];
    };
    const grid = Array.from({ length: 2 * last - 1 }, (_, i) => i / 2);
    const scanned = scanMinimum((bottom) => this.draft(widest(bottom, true)), grid, 2, 1e-4);

    // Where unlimited cover just fits the budget the objective has a kink, and often its minimum.
    const kink = (draft: boolean): Point | undefined => {
      const excess = (bottom: number): number => this.price([bottom, last], draft) - budget;
      const highest = this.isDistorted ? last - 1 : last * (1 - 1e-12);
      return excess(highest) <= 0 && excess(0) > 0 ? [allowed(excess, highest, 0), last] : undefined;
    };
    const unlimited = kink(true);
    const value = unlimited ? this.draft(unlimited) : Infinity;
    const exact = value <= scanned.value * (1 + 1e-7) && unlimited && kink(false);
    return exact ? { at: exact, value } : { at: widest(scanned.at, false), value: scanned.value };
  }

  /** Whether a premium needs the whole distribution of the ceded total, and so is drafted too. */
  private get isDistorted(): boolean {
    return this.book.principle === "wang" || this.book.principle === "ph";
  }

  private termsAt([bottom, top]: Point): BestLayer["terms"] {
    const [attachment, exhaustion] = [this.scale.amountAt(bottom), this.scale.amountAt(top)];
    if (!(attachment < exhaustion && attachment < this.book.severity.max)) return undefined;
    return { attachment, limit: exhaustion >= this.book.severity.max ? Infinity : exhaustion - attachment };
  }

  private contractAt(point: Point): Contract {
    const terms = this.termsAt(point);
    return terms ? layer(terms.attachment, terms.limit) : quota(0);
  }

  /** A premium that does not exist, for which the severity is blamed, is beyond any budget. One that failed is not. */
  private price(point: Point, draft: boolean): number {
    if (!this.termsAt(point)) return 0;
    const premium = caught(() =>
      yearlyPremium(draft && this.isDistorted ? this.sketch : this.book, this.contractAt(point), draft),
    );
    if (!(premium instanceof Refusal)) return premium;
    if (premium.argument === "severity") return Infinity;
    throw premium;
  }

  private draft(point: Point): number {
    const { arrivals, severity } = this.book;
    const premium = this.price(point, true);
    if (premium === Infinity) return Infinity;
    const contract = this.contractAt(point);
    if (this.risk === "sd")
      return Math.sqrt(
        Math.max(0, totalVariance(claimMoments(arrivals, severity, 1), rawMoments(severity, retention(contract)))),
      );
    return premium + netClaims(this.sketch, contract, true)[this.risk]();
  }

  private finish(point: Point): BestLayer | Refusal {
    const known = this.finished.get(point.join());
    if (known) return known;
    const outcome = caught(() => {
      const [terms, contract] = [this.termsAt(point), this.contractAt(point)];
      const [premium, claims] = [terms ? yearlyPremium(this.book, contract) : 0, netClaims(this.book, contract)];
      return { terms, premium, claims, risk: claims[this.risk]() + (this.risk === "sd" ? 0 : premium), status: "" };
    });
    this.finished.set(point.join(), outcome);
    return outcome;
  }
}
