// Advice in its public shape, in which a cover on offer is a `Quote`, and its translation to and from the solver's.
// The shapes are written out, since they are permanent and the solver's may change.
import type { ClaimsModel } from "../arrivals/claims-model";
import { advise } from "../buying/advice/advise";
import type { Outcome as SolvedOutcome } from "../buying/advice/decision";
import type { Advised } from "../buying/advice/range";
import type { Contract } from "../contracts/contracts";
import type { PriceCurve } from "../contracts/price-curve";
import { lazy, perObject } from "../memo";
import type { PlainTreaty } from "../treaties/treaty";

/** A per-claim contract on offer. Without a premium it is priced at the price level. */
export interface Quote {
  /** What the cover pays on each claim. */
  readonly contract: Contract;
  /** The quoted premium for the year. */
  readonly premium?: number;
}

/** The choice of cover for one line. */
export interface Decision extends ClaimsModel {
  /** The yearly cost of each unit of capital. */
  readonly costOfCapital: number;
  /** The probability of the VaR and TVaR. */
  readonly level: number;
  /** The covers to choose from. Without them the choice is among layers in round amounts. */
  readonly quotes?: readonly Quote[];
  /** The price level: the margin on expected recoveries. It or `prices` is needed unless every quote has a premium. */
  readonly loading?: number;
  /** The least premium for each unit of a layer's limit, however remote. */
  readonly minRateOnLine: number;
  /** The amount below which the model leaves claims out, and so cannot price cover. */
  readonly threshold: number;
  /** The market's price curve, in place of `loading`. The least rate on line still applies to each slice. */
  readonly prices?: PriceCurve;
}

/** Something that could be bought: nothing, one cover, or several that do not overlap. */
export interface CoverOption {
  /** Its covers, from the lowest up. */
  readonly covers: readonly Quote[];
  /** What they pay together. */
  readonly contract: Contract;
}

/** An option with the figures of the year's net cost under it, premium included. */
export interface Outcome extends CoverOption {
  /** The premium of all its covers. */
  readonly premium: number;
  /** The expected recoveries a year. */
  readonly recoveries: number;
  /** The mean of the net cost. */
  readonly mean: number;
  /** The value at risk of the net cost, at the decision's level. */
  readonly var: number;
  /** The tail value at risk of the net cost, at the decision's level. */
  readonly tvar: number;
  /** mean + costOfCapital × (TVaR − mean) */
  readonly cost: number;
}

/** The options of a decision, of which the first is no cover, and how they are related. @internal */
export interface Menu {
  readonly options: readonly CoverOption[];
  /** Whether the first pays all that the second does, on every claim. */
  contains(wider: number, narrower: number): boolean;
  /** The options that differ from this one by one step. */
  neighbours(option: number): number[];
}

/** The best option of a decision, beside no cover and its nearest rivals. */
export interface Advice {
  /** The decision that was asked about. */
  readonly decision: Decision;
  /** The options that were searched. @internal */
  readonly menu: Menu;
  /** The place of the best option among those searched: 0 for no cover. */
  readonly choice: number;
  /** The same, unless the layer of least cost is `slight`: then that layer's place. @internal */
  readonly leastCostly?: number;
  /** The advised option, which may be no cover. */
  readonly best: Outcome;
  /** The figures with no cover. */
  readonly gross: Outcome;
  /** A layer that would cost less than the best, but only swaps money. */
  readonly swap?: Outcome;
  /** The layer of least cost, if it is not advised because it makes no noticeable difference. */
  readonly slight?: Outcome;
  /** What a buyer would ask about next: each quote alone, or the neighbouring layers. */
  alternatives(): Outcome[];
}

const treatyOf = ({ contract, premium }: Quote): PlainTreaty => ({ cover: contract, premium });

/** The advice on a decision. Its covers are the caller's own quotes, so that they can be told by identity. */
export function adviceOn(decision: Decision): Advice {
  const { quotes } = decision;
  const treaties = quotes?.map(treatyOf);
  const solved = advise({ ...decision, quotes: treaties });
  const quoteOf = perObject(
    (treaty: PlainTreaty): Quote => quotes?.[treaties?.indexOf(treaty) ?? -1] ?? { contract: treaty.cover },
  );
  const outcomeOf = perObject((each: SolvedOutcome): Outcome => ({ ...each, covers: each.covers.map(quoteOf) }));
  const options = solved.menu.options.map((each) => ({ ...each, covers: each.covers.map(quoteOf) }));
  return {
    ...solved,
    decision,
    menu: { ...solved.menu, options },
    best: outcomeOf(solved.best),
    gross: outcomeOf(solved.gross),
    swap: solved.swap && outcomeOf(solved.swap),
    slight: solved.slight && outcomeOf(solved.slight),
    alternatives: lazy(() => solved.alternatives().map(outcomeOf)),
  };
}

/** What the solver needs of an advice to take the decision again. A caller's own advice may have no `leastCostly`. */
export function advisedIn({ decision, menu, choice, leastCostly = choice }: Advice): Advised {
  const options = menu.options.map((each) => ({ ...each, covers: each.covers.map(treatyOf) }));
  return {
    decision: { ...decision, quotes: decision.quotes?.map(treatyOf) },
    menu: { ...menu, options },
    choice,
    leastCostly,
  };
}
