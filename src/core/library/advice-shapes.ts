// Advice in its public shape, in which a cover on offer is a `Quote`, and its translation to and from the solver's.
import { advise, type Advice as SolvedAdvice } from "../buying/advice/advise";
import type * as solver from "../buying/advice/decision";
import type { Advised } from "../buying/advice/range";
import type { Contract } from "../contracts/contracts";
import { lazy, perObject } from "../memo";
import type { PlainTreaty } from "../treaties/treaty";

/** A per-claim contract on offer. Without a premium it is priced at the price level. */
export interface Quote {
  readonly contract: Contract;
  readonly premium?: number;
}

/** The choice of cover for one line. */
export interface Decision extends Omit<solver.Decision, "quotes"> {
  /** The covers to choose from. Without them the choice is among layers in round amounts. */
  readonly quotes?: readonly Quote[];
}

/** Something that could be bought: nothing, one cover, or several that do not overlap. */
export interface Option extends Omit<solver.Option, "covers"> {
  /** Its covers, from the lowest up. */
  readonly covers: readonly Quote[];
}

/** An option with the figures of the year's net cost under it, premium included. */
export interface Outcome extends Option, Omit<solver.Outcome, keyof Option> {}

/** The options of a decision, of which the first is no cover, and how they are related. */
export interface Menu extends Omit<solver.Menu, "options"> {
  readonly options: readonly Option[];
}

/** The best option of a decision, beside no cover and its nearest rivals. */
export interface Advice extends Pick<SolvedAdvice, "choice" | "leastCostly"> {
  readonly decision: Decision;
  readonly menu: Menu;
  readonly best: Outcome;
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
  const outcomeOf = perObject((each: solver.Outcome): Outcome => ({ ...each, covers: each.covers.map(quoteOf) }));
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

/** What the solver needs of an advice to take the decision again. */
export function advisedIn({ decision, menu, choice, leastCostly }: Advice): Advised {
  const options = menu.options.map((each) => ({ ...each, covers: each.covers.map(treatyOf) }));
  return {
    decision: { ...decision, quotes: decision.quotes?.map(treatyOf) },
    menu: { ...menu, options },
    choice,
    leastCostly,
  };
}
