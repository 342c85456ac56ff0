// A treaty as a quote sheet states it, and the checks that its terms fit its cover and each other.
import { limitOf } from "../contracts/bounds";
import { stretched, type Contract } from "../contracts/contracts";
import { check, FRACTION, LIMIT, NON_NEGATIVE, POSITIVE, type Domain } from "../domains";
import { badInputAt, brief, type Place } from "../refusal";
import { kindOf } from "./basis";

/** Restorations of the whole limit at one price. */
export interface Reinstatement {
  /** How many times the limit is restored at this price. */
  readonly count: number;
  /** The price of each as a multiple of the premium, pro rata to the amount: 1 is 100%, and 0 is free. */
  readonly rate: number;
}

/** A premium of `factor` times the year's recoveries, kept between two amounts. */
export interface Swing {
  /** The multiple of the recoveries, such as 100 / 70. */
  readonly factor: number;
  /** The least premium, in money. */
  readonly min: number;
  /** The greatest premium, in money. */
  readonly max: number;
}

/** Commissions at ascending loss ratios: straight between the points, and level outside them. */
export type SlidingScale = readonly (readonly [lossRatio: number, commission: number])[];

/** The cedant takes back `share` of the recoveries between two loss ratios. */
export interface Corridor {
  /** The treaty's loss ratio at which the corridor starts, such as 0.7. */
  readonly from: number;
  /** The loss ratio at which it ends. */
  readonly to: number;
  /** The share of the recoveries in the corridor that the cedant bears. */
  readonly share: number;
}

/** Moves the attachment and the limit with the inflation between the treaty's start and a claim's payments. */
export interface IndexClause {
  /**
   * With r the index at a payment, that payment is divided by r (`full`), by r once r reaches 1 + margin (`franchise`), or
   * by r ÷ (1 + margin) once that passes 1 (`severe`).
   */
  readonly kind: "full" | "franchise" | "severe";
  /** The rise in the index each year, such as 0.04. */
  readonly inflation: number;
  /** The rise in the index up to which a franchise or a severe inflation clause does not act, such as 0.1. */
  readonly margin?: number;
}

/** A treaty's terms and premium are for 100% of it. A term that is left out does not apply. */
export interface Treaty {
  /** Its name in results and refusals. */
  readonly name: string;
  /** What it pays before its annual terms, such as `layer(20, 30)` or `quota(0.4)`. */
  readonly cover: Contract;
  /** What the cover applies to: each claim (the default), the year's total, or that total over the lines' premium. */
  readonly basis?: "claim" | "year" | "loss-ratio";
  /** The positions in the book of the lines that it covers. The default is all of them. */
  readonly lines?: readonly number[];
  /** The share placed, which scales every payment. */
  readonly share?: number;
  /** The part of the year's total from the cover that the cedant keeps. */
  readonly aggregateDeductible?: number;
  /** The most that it pays in a year. */
  readonly aggregateLimit?: number;
  /** The reinstatements, in the order of their use. An empty list is none, and the default is unlimited and free. */
  readonly reinstatements?: readonly Reinstatement[];
  /** The quoted premium: an amount, or a swing. */
  readonly premium?: number | Swing;
  /** The quote as a share of the cover's limit, in place of `premium`. */
  readonly rateOnLine?: number;
  /** The ceding commission as a share of the premium: flat, or on a sliding scale. */
  readonly commission?: number | SlidingScale;
  /**
   * The share returned to the cedant of any profit, which is the premium less the margin, commission and recoveries.
   */
  readonly profitCommission?: number;
  /** The reinsurer's expenses in the profit commission, as a share of the premium. */
  readonly margin?: number;
  /** A band of loss ratios in which the cedant takes back part of the recoveries. */
  readonly corridor?: Corridor;
  /** Where the user gave a term, for a refusal. @internal */
  readonly where?: (term: TreatyTerm) => Place;
  /** The quote as a share of the subject premium, which is that of its lines less the quota shares above it. */
  readonly rate?: number;
  /** Whether the cover applies to each claim (the default), or to the sum of an event's claims. */
  readonly per?: "risk" | "event";
  /** The most that a per-risk cover or a quota share pays on one event, before the annual terms and the share. */
  readonly eventLimit?: number;
  /**
   * How allocated expenses count: added to the loss, paid on top of the limits in the proportion that is recovered of the
   * loss, or not at all. It must be given where the losses have expenses.
   */
  readonly alae?: "included" | "pro rata" | "excluded";
  /** An index clause, which needs the `payments` of each of its lines. */
  readonly indexClause?: IndexClause;
}

/**
 * A treaty that takes each claim on its own, for a fixed premium if it is quoted. It has no annual terms, and any share
 * is part of its cover. The comparison of one line's covers, advice and model risk take only these.
 */
export interface PlainTreaty extends Pick<Treaty, "cover"> {
  readonly premium?: number;
}

/** A term that a refusal can point to. @internal */
export type TreatyTerm = Exclude<keyof Treaty, "where" | "basis">;

export function placeOfTerm(treaty: Treaty, term: TreatyTerm): Place {
  return treaty.where?.(term) ?? { argument: "treaties", name: `treaties (${treaty.name}, ${term})` };
}

/** The most that a treaty pays in a year after its aggregate deductible, by its aggregate limit and reinstatements. */
export function annualLimit({ cover, aggregateLimit = Infinity, reinstatements }: Treaty): number {
  const limits = reinstatements?.reduce((total, { count }) => total + count, 1) ?? Infinity;
  return Math.min(aggregateLimit, limits === Infinity ? Infinity : limits * limitOf(cover));
}

/** Whether it matters how many whole limits a treaty has paid, since its reinstatements run out or have a price. */
export function countsLimits({ reinstatements }: Treaty): boolean {
  if (!reinstatements) return false;
  return reinstatements.some(({ rate }) => rate > 0) || reinstatements.every(({ count }) => count < Infinity);
}

/** A quote sheet may give both a premium and its rate on line, rounded to half a tenth of a percent or to 1% of itself. */
const ROUNDING = { absolute: 0.0005, relative: 0.01 };

const DOMAINS: readonly (readonly [TreatyTerm, Domain])[] = [
  ["share", FRACTION],
  ["aggregateDeductible", NON_NEGATIVE],
  ["aggregateLimit", LIMIT],
  ["eventLimit", LIMIT],
  ["premium", POSITIVE],
  ["rateOnLine", POSITIVE],
  ["rate", POSITIVE],
  ["commission", FRACTION],
  ["profitCommission", FRACTION],
  ["margin", FRACTION],
];

/** Refuses a term that would have no effect, or no single meaning, with the treaty's cover and other terms. */
export function checkTerms(treaty: Treaty): void {
  const { cover, reinstatements = [], premium, rateOnLine, commission, corridor, margin, profitCommission } = treaty;
  const refuse = (term: TreatyTerm, predicate: string): never => {
    throw badInputAt(placeOfTerm(treaty, term), predicate);
  };
  for (const [term, domain] of DOMAINS) {
    const value = treaty[term];
    if (typeof value === "number") check(placeOfTerm(treaty, term), value, domain);
  }
  const limit = limitOf(cover);
  const kind = kindOf(treaty);
  const arePaid = reinstatements.some(({ rate }) => rate > 0);
  const areCounted = reinstatements.some(({ count }) => count < Infinity);

  if ((arePaid || areCounted) && !(kind === "excess of loss" && limit > 0 && limit < Infinity)) {
    const what = kind === "excess of loss" ? "an unlimited cover" : `a ${kind}`;
    refuse("reinstatements", `is given, but ${what} is never reinstated. Leave it empty, and cap the year with aal.`);
  }
  if (rateOnLine !== undefined && !(limit > 0 && limit < Infinity))
    refuse("rateOnLine", "is given, but the cover has no limit to apply it to. Give the quote as a premium.");
  if (rateOnLine !== undefined && premium !== undefined) {
    const implied = typeof premium === "number" && treaty.basis !== "loss-ratio" ? premium / limit : undefined;
    if (implied === undefined) refuse("rateOnLine", "is given beside a premium. Give one of them.");
    else if (Math.abs(implied - rateOnLine) > Math.max(ROUNDING.absolute, ROUNDING.relative * implied))
      refuse("rateOnLine", `is ${rateOnLine}, but the premium over the limit is ${brief(implied)}. Give one of them.`);
  }
  if (typeof premium === "object") {
    const remedy = "needs a fixed premium, and this one is swing rated. Give a fixed premium, or leave it out.";
    if (treaty.rate !== undefined) refuse("rate", "is given beside a swing rate. Give one of them.");
    if (arePaid) refuse("reinstatements", `has a price, which ${remedy}`);
    if (typeof commission === "object") refuse("commission", `is a sliding scale, which ${remedy}`);
    if (corridor) refuse("corridor", `is in loss ratios, so it ${remedy}`);
  }
  if (margin && !profitCommission)
    refuse("margin", "is part of a profit commission, and there is none. Give profit_commission, or leave it out.");
  if (treaty.basis === "year" && (treaty.aggregateDeductible ?? 0) >= limit)
    refuse("aggregateDeductible", "is at least the stop loss's limit, so it would never pay. Leave it out.");
}

/** The premium that a treaty's quote states, if it has one. */
export function quotedPremium({ premium, rateOnLine, cover }: Treaty): number | Swing | undefined {
  return premium ?? (rateOnLine === undefined ? undefined : rateOnLine * limitOf(cover));
}

/** A treaty whose rate has become its premium. One that is also quoted in money keeps that quote, which must agree. */
export function atRate(treaty: Treaty, subjectPremium: number): Treaty {
  const { rate, ...rest } = treaty;
  const quote = quotedPremium(inMoney(treaty, subjectPremium));
  if (rate === undefined) return treaty;
  if (quote === undefined) return { ...rest, premium: rate * subjectPremium };
  const implied = Number(quote) / subjectPremium;
  if (Math.abs(implied - rate) <= Math.max(ROUNDING.absolute / 10, ROUNDING.relative * implied)) return rest;
  throw badInputAt(
    placeOfTerm(treaty, "rate"),
    `is ${rate}, but the quote over the subject premium of ${brief(subjectPremium)} is ${brief(implied)}. Give one of them.`,
  );
}

/** A stop loss in loss ratios, restated in money. Any other treaty is returned as it is. */
export function inMoney(treaty: Treaty, subjectPremium: number): Treaty {
  if (treaty.basis !== "loss-ratio") return treaty;
  return { ...treaty, cover: stretched(treaty.cover, subjectPremium), basis: "year" };
}
