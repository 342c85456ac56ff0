import { claimMoments, totalVariance } from "../../arrivals/claim-moments";
import { layer, quota, retention, type Contract } from "../../contracts/contracts";
import { rawMoments } from "../../contracts/moments";
import { BoundedCache } from "../../memo";
import type { Point } from "../../numerics/simplex";
import { caught, Refusal } from "../../refusal";
import { netClaims, yearlyPremium, type NetClaims, type NetRisk, type Portfolio } from "../../year/portfolio";
import { abridged, amountScale, type AmountScale } from "./layer-space";

/** Where a layer lies on each claim. */
export interface LayerAmounts {
  /** The amount of a claim above which the layer pays. */
  readonly attachment: number;
  /** The most that the layer pays on one claim. */
  readonly limit: number;
}

/** A layer, or no cover, with its figures computed in full. */
export interface CostedLayer {
  /** The layer's attachment and limit. It is absent for no cover. */
  readonly terms?: LayerAmounts;
  /** The premium for the year. */
  readonly premium: number;
  /** The chosen measure of risk, of the year's net cost. */
  readonly risk: number;
  /** The measures of the year's retained claims, before the premium. */
  readonly claims: NetClaims;
}

export const NO_COVER: Point = [0, 0];

/** The premiums and risks that a search remembers. A frontier's budgets ask for many of them again. */
const REMEMBERED = 4000;
const REMEMBERED_IN_FULL = 64;

/**
 * What each layer costs and leaves. A layer is a point, whose coordinates on the scale are its attachment and its
 * exhaustion point. Drafts are quick enough to search with, and only full figures are shown.
 */
export class LayerCosts {
  readonly scale: AmountScale;
  /** Whether a premium needs the whole distribution of the ceded total, and so has a draft too. */
  readonly isDistorted: boolean;
  /** The book with a long claims list cut down, for drafts. */
  private readonly sketch: Portfolio;
  private readonly figures = new BoundedCache<number>(REMEMBERED);
  private readonly priced = new BoundedCache<CostedLayer | Refusal>(REMEMBERED_IN_FULL);

  constructor(
    readonly book: Portfolio,
    readonly risk: NetRisk,
    readonly minRateOnLine: number,
  ) {
    this.scale = amountScale(book);
    this.sketch = { ...book, severity: abridged(book.severity) };
    this.isDistorted = book.principle === "wang" || book.principle === "ph";
  }

  /** A layer that reaches the largest claim is unlimited, unless each unit of limit has a price. */
  termsAt([bottom, top]: Point): LayerAmounts | undefined {
    const { max } = this.book.severity;
    const [attachment, exhaustion] = [this.scale.amountAt(bottom), this.scale.amountAt(top)];
    if (!(attachment < exhaustion && attachment < max)) return undefined;
    const isUnlimited = exhaustion >= max && this.minRateOnLine === 0;
    return { attachment, limit: isUnlimited ? Infinity : Math.min(exhaustion, max) - attachment };
  }

  /** A premium that does not exist, for which the severity is blamed, is infinite. Any other refusal is passed on. */
  premium(point: Point, draft: boolean): number {
    const isDraft = draft && this.isDistorted;
    return this.remembered(isDraft ? "draft premium" : "premium", point, () => {
      const least = this.minimumPremium(point);
      if (!this.termsAt(point) || least === Infinity) return least;
      const premium = caught(() => yearlyPremium(isDraft ? this.sketch : this.book, this.contractAt(point), isDraft));
      if (!(premium instanceof Refusal)) return Math.max(premium, least);
      if (premium.argument === "severity") return Infinity;
      throw premium;
    });
  }

  /** A quick lower bound of the premium. A distorted premium is at least the expected loss. */
  premiumAtLeast(point: Point): number {
    if (!this.isDistorted) return this.premium(point, false);
    const { arrivals, severity } = this.book;
    const expected = claimMoments(arrivals, severity, 1).count * rawMoments(severity, this.contractAt(point)).mean;
    return Math.max(expected, this.minimumPremium(point));
  }

  minimumPremium(point: Point): number {
    return this.minRateOnLine && this.minRateOnLine * (this.termsAt(point)?.limit ?? 0);
  }

  draftRisk(point: Point): number {
    return this.withPremium(point, this.premium(point, true));
  }

  /** A lower bound of `draftRisk`, which spares the draft of a distorted premium. */
  draftRiskAtLeast(point: Point): number {
    return this.withPremium(point, this.premiumAtLeast(point));
  }

  inFull(point: Point): CostedLayer | Refusal {
    const known = this.priced.get(point.join());
    if (known) return known;
    const outcome = caught(() => {
      const [premium, claims] = [this.premium(point, false), netClaims(this.book, this.contractAt(point))];
      const risk = claims[this.risk]() + (this.risk === "sd" ? 0 : premium);
      return { terms: this.termsAt(point), premium, claims, risk };
    });
    this.priced.set(point.join(), outcome);
    return outcome;
  }

  private withPremium(point: Point, premium: number): number {
    if (premium === Infinity) return Infinity;
    const ofClaims = this.remembered("risk", point, () => {
      const { arrivals, severity } = this.book;
      const contract = this.contractAt(point);
      if (this.risk !== "sd") return netClaims(this.sketch, contract, true)[this.risk]();
      const variance = totalVariance(claimMoments(arrivals, severity, 1), rawMoments(severity, retention(contract)));
      return Math.sqrt(Math.max(0, variance));
    });
    return this.risk === "sd" ? ofClaims : ofClaims + premium;
  }

  private contractAt(point: Point): Contract {
    const terms = this.termsAt(point);
    return terms ? layer(terms.attachment, terms.limit) : quota(0);
  }

  /** Different points may be the same layer, such as all that reach the largest claim. */
  private remembered(figure: string, point: Point, compute: () => number): number {
    const terms = this.termsAt(point);
    const key = `${figure} ${terms?.attachment} ${terms?.limit}`;
    const value = this.figures.get(key) ?? compute();
    this.figures.set(key, value);
    return value;
  }
}
