// One way to renew, with its figures and the limits of the appetite that it breaks.
import { sum } from "../../numerics/elementary";
import { isQuotaShare } from "../../treaties/basis";
import type { Structure } from "../../treaties/structure";
import type { Treaty } from "../../treaties/treaty";
import type { Book } from "../../year/book";
import { capitalOf, costWithCapital, type Estimate } from "../../year/capital";
import { netCosts, type NetCost } from "../../year/net-cost";
import { Pricing } from "../../year/pricing/pricing";
import type { TreatyPrice } from "../../year/pricing/treaty-price";
import { ROUNDING, type DesignRules } from "../design/rules";
import { keptOn, largestClaim, mostKept, rareClaim } from "./kept";

/** The rules that make up the appetite. The others only shape the design. */
export const LIMITS = ["maxVar", "maxRetention", "budget"] as const;
export type Limit = (typeof LIMITS)[number];

/** What every option is judged by. */
export interface Criteria {
  readonly book: Book;
  readonly costOfCapital: number;
  readonly level: number;
  readonly rules: DesignRules;
  readonly seed: number;
}

export type OptionKind = "no cover" | "expiring" | "quoted" | "shares" | "designed";

/** Treaties in their places. Every row that is bought has a premium. */
export interface Cover {
  /** One for each row. Only `structure` says how they inure, since a quota share and layers may stand side by side. */
  readonly treaties: readonly Treaty[];
  readonly structure: Structure;
  /** For each row, the programme that it comes from, and whether its premium is from the price curve. */
  readonly origins: readonly Origin[];
}

/** An option before it is measured. */
export interface Candidate extends Cover {
  readonly name: string;
  readonly kind: OptionKind;
}

export interface Origin {
  readonly programme: string;
  readonly isIndicated: boolean;
}

export interface Breach {
  readonly limit: Limit;
  readonly figure: number;
  readonly bound: number;
}

/** The figures on which the choice is made. */
export interface Figures {
  readonly premium: number;
  /** The same, with each quota share at the reinsurer's margin, since most of its premium comes back. */
  readonly outlay: number;
  /** The mean, plus the cost of capital. */
  readonly cost: number;
  readonly costError: number;
  readonly valueAtRisk: Estimate;
  /** The most that is kept of one claim. It may be infinite. */
  readonly retention: number;
  /** The same, of claims no rarer than the level's year. It ranks options whose `retention` is infinite. */
  readonly nearRetention: number;
}

export interface Option extends Candidate, Figures {
  /** One for each row. */
  readonly prices: readonly TreatyPrice[];
  readonly net: NetCost;
  readonly mean: number;
  /** The TVaR less the mean. */
  readonly capital: number;
}

export function hasAppetite(rules: DesignRules): boolean {
  return LIMITS.some((limit) => (rules[limit] ?? Infinity) < Infinity);
}

export function breachesOf({ valueAtRisk, retention, premium }: Figures, rules: DesignRules): Breach[] {
  const figures = { maxVar: valueAtRisk.value, maxRetention: retention, budget: premium };
  const all = LIMITS.map((limit) => ({ limit, figure: figures[limit], bound: rules[limit] ?? Infinity }));
  return all.filter(({ figure, bound }) => figure > bound * (1 + ROUNDING));
}

/** The candidates' figures, all on the same simulated years. One whose VaR falls on a jump does not hold up the rest. */
export function measured(candidates: readonly Candidate[], criteria: Criteria): Option[] {
  const covers = candidates.map(({ structure }) => structure).filter(({ rows }) => rows.length > 0);
  const pricing = new Pricing(criteria.book, covers, "net", 0, criteria.seed);
  const nets = netCosts(pricing, criteria.level, "prompt var");
  return candidates.map((candidate) => {
    const { structure } = candidate;
    const prices = structure.rows.map((row) => pricing.of(row));
    return optionOf(candidate, prices, nets[1 + covers.indexOf(structure)], criteria);
  });
}

function outlayOn(price: TreatyPrice): number {
  if (price.row.share === 0) return 0;
  return isQuotaShare(price.row.treaty) ? Math.max(0, price.margin()) : price.expected("premium");
}

export function optionOf(
  candidate: Candidate,
  prices: readonly TreatyPrice[],
  net: NetCost,
  { book, costOfCapital, level }: Criteria,
): Option {
  const mean = net.mean();
  const tvar = net.tailValueAtRisk();
  const capital = capitalOf(tvar.value, mean);
  const kept = book.lines.map((_, line) => keptOn(candidate.structure, line));
  return {
    ...candidate,
    prices,
    net,
    mean,
    capital,
    premium: net.premium(),
    outlay: sum(prices.map(outlayOn)),
    cost: costWithCapital(mean, capital, costOfCapital),
    costError: costOfCapital * tvar.error,
    valueAtRisk: net.valueAtRisk(),
    retention: Math.max(...book.lines.map((line, i) => mostKept(kept[i], largestClaim(line)))),
    nearRetention: Math.max(...book.lines.map((line, i) => mostKept(kept[i], rareClaim(line, 1 - level)))),
  };
}
