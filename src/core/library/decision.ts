// A renewal's one recommendation, in public shapes of its own.
import type { ClaimsModel } from "../arrivals/claims-model";
import { decide as uncheckedDecide, type Decision } from "../buying/decision/decide";
import { breachesOf, type Option } from "../buying/decision/option";
import { rangeOf } from "../buying/decision/range";
import type { DesignBound, DesignRules } from "../buying/design/rules";
import type { PriceCurve } from "../contracts/price-curve";
import { DEFAULT_SEED, SEEDS } from "../numerics/random";
import { badInputAt } from "../refusal";
import { rowsAbove } from "../treaties/structure";
import type { Treaty } from "../treaties/treaty";
import type { Book } from "../year/book";
import type { NetCost } from "../year/net-cost";
import type { Programme } from "../year/renewal";
import { ARRIVALS, checked, listOf, LOSS, NUMBER, numberIn, optional, PRICE_CURVE, record } from "./boundary";
import { BOOK, DESIGN_RULES, PROGRAMME } from "./treaty-boundary";

/** The choice among a renewal's quotes. */
export interface RenewalProblem {
  /** The lines to be covered, from `makeBook`. */
  readonly book: Book;
  /** The programmes on offer. A treaty with no quote is priced on its lines' curve, or else on `prices`. */
  readonly offered: readonly Programme[];
  /** The baseline, which is not on offer. */
  readonly expiring?: Programme;
  /** The market's price of cover. If nothing is quoted, the design on this curve is one of the options. */
  readonly prices?: PriceCurve;
  /** The yearly cost of each unit of capital, such as 0.1. */
  readonly costOfCapital: number;
  /** The probability of the VaR and TVaR, such as 0.995. */
  readonly level: number;
  /** The risk appetite. `minAttachment` and `reinstatements` apply only to the design. */
  readonly rules?: DesignRules;
  /** The seed of the simulated years. The same seed gives the same answer. */
  readonly seed?: number;
}

/** One way to renew. */
export interface RenewalChoice {
  /** Its programme's name, or one that says what it is. */
  readonly name: string;
  /** Where it comes from. */
  readonly kind: "no cover" | "expiring" | "quoted" | "shares" | "designed";
  /** Its treaties, at their shares and with their premiums. */
  readonly treaties: readonly Treaty[];
  /** For each treaty, the positions of those that it applies net of. Shares may put a quota share beside layers. */
  readonly netOf: readonly (readonly number[])[];
  /** The year's net cost under it. */
  readonly net: NetCost;
  /** Its mean + costOfCapital × (TVaR − mean). */
  readonly cost: number;
  /** The most that it leaves of one claim, which may be infinite. */
  readonly retention: number;
  /** The limits of the appetite that it breaks. */
  readonly breaks: readonly DesignBound[];
}

/** How an option fares under other models. Its loss under one is what it costs beyond that model's choice, or 0. */
export interface ChoiceRange {
  /** The share of the models in which it is that choice, or is close to it. */
  readonly bestShare: number;
  /** Its average loss. */
  readonly meanLoss: number;
  /** The loss that is not exceeded in 9 of 10 models. */
  readonly highLoss: number;
  /** The share of the models in which it keeps the appetite. */
  readonly keptShare: number;
}

/** A renewal's options, and the one to buy. */
export interface RenewalDecision {
  /** The cheapest option that keeps the appetite, or else the nearest to it. Shares must be clearly cheaper. */
  readonly recommended: RenewalChoice;
  /** All that are on offer, from the cheapest. */
  readonly options: readonly RenewalChoice[];
  /** The expiring programme, if one was given. */
  readonly expiring?: RenewalChoice;
  /** An option that could as well have been recommended, if there is one. */
  readonly closeCall?: RenewalChoice;
  /** For each of `options`, how it fares under these equally likely models, of which each line has a list. It may be empty. */
  range(draws: readonly (readonly ClaimsModel[])[]): ChoiceRange[];
}

function choiceOf(option: Option, { rules }: Decision): RenewalChoice {
  const { name, kind, treaties, net, cost, retention, structure } = option;
  const { rows } = structure;
  const netOf = rows.map((row) => rowsAbove(rows, row).map((above) => rows.indexOf(above)));
  const breaks = breachesOf(option, rules).map(({ limit }) => limit);
  return { name, kind, treaties, netOf, net, cost, retention, breaks };
}

function rangesOf(decision: Decision, draws: readonly (readonly ClaimsModel[])[]): ChoiceRange[] {
  const { lines } = decision.book;
  if (draws.length !== lines.length || draws.every(({ length }) => length === 0))
    throw badInputAt(
      "draws",
      `must have a list of models for each of the ${lines.length} lines, and some models in all.`,
    );
  const unmodelled = lines.find(({ claims }, line) => !claims && draws[line].length > 0);
  if (unmodelled)
    throw badInputAt("draws", `has models for ${unmodelled.name}, which has no model of claims. Give it none.`);
  const { models, options, leftOut } = rangeOf(decision, draws);
  if (leftOut.length > 0) throw leftOut[0];
  return options.map(({ bestIn, meanLoss, highLoss, keepsIn }) => ({
    bestShare: bestIn / models,
    meanLoss,
    highLoss,
    keptShare: keepsIn / models,
  }));
}

function decided(problem: RenewalProblem): RenewalDecision {
  const { prices, rules = {}, seed = DEFAULT_SEED } = problem;
  const decision = uncheckedDecide({ ...problem, rules, seed, prices: () => prices });
  const [unpriced] = decision.unpriced;
  if (unpriced) throw unpriced.reason;
  if (decision.sharesRefused) throw decision.sharesRefused;
  const options = decision.options.map((option) => choiceOf(option, decision));
  const among = (option: Option): RenewalChoice => options[decision.options.indexOf(option)];
  return {
    recommended: among(decision.recommended),
    options,
    expiring: decision.expiring && choiceOf(decision.expiring, decision),
    closeCall: decision.closeCall && among(decision.closeCall.rival),
    range: checked((draws: readonly (readonly ClaimsModel[])[]) => rangesOf(decision, draws), {
      draws: listOf(listOf(record({ arrivals: ARRIVALS, severity: LOSS }))),
    }),
  };
}

/** The choice among no cover, the quoted programmes and the best shares of their quotes, within a risk appetite. */
export const decide = checked(decided, {
  problem: record({
    book: BOOK,
    offered: listOf(PROGRAMME),
    expiring: optional(PROGRAMME),
    prices: optional(PRICE_CURVE),
    costOfCapital: NUMBER,
    level: NUMBER,
    rules: DESIGN_RULES,
    seed: optional(numberIn(SEEDS)),
  }),
});
