// The programme to ask the market for: a tower for each line, or nothing, with the least cost with capital that keeps
// the rules. The steps are:
//
// 1. `line-claims.ts` gives each line its round amounts and its prices, and `sample.ts` draws the years.
// 2. `menu.ts` lists the towers that a line may buy, which `cuts.ts` cuts into layers and `drafts.ts` prices.
// 3. `search.ts` chooses among them, by their figures on the sample (`trials.ts`).
// 4. `designer.ts` has the choice measured (`placed.ts`), and searches again until the measured figures keep the rules.
// 5. This file finds what each rule costs, `rivals.ts` the near rivals, and `doubts.ts` what there is to doubt.
import type { PriceCurve } from "../../contracts/price-curve";
import { check, FRACTION } from "../../domains";
import { BoundedCache, lazy, perObject } from "../../memo";
import { DEFAULT_SEED } from "../../numerics/random";
import { noAnswerAt } from "../../refusal";
import { placeOfLine, type Book } from "../../year/book";
import { costOfPosition, LEVEL } from "../../year/capital";
import { requireWithinTable, tabledYears } from "../../year/exact/tabled-years";
import type { NetCost } from "../../year/net-cost";
import { grossMean } from "../../year/sources/source";
import { Designer } from "./designer";
import { doubtsOn, type DesignDoubt } from "./doubts";
import { claimsOf } from "./line-claims";
import { withNoCover, type DesignLayer, type Placed } from "./placed";
import { rivalsOf, type DesignRival } from "./rivals";
import { BOUNDS, boundsIn, checkRules, keeps, without, type DesignBound, type DesignRules } from "./rules";

/** The choice of a programme for a whole book. */
export interface DesignProblem {
  /** The lines to be covered, from `makeBook`. */
  readonly book: Book;
  /** The market's price of cover, for the lines that have no `prices` of their own. */
  readonly prices: PriceCurve;
  /** The yearly cost of each unit of capital, such as 0.1. */
  readonly costOfCapital: number;
  /** What the programme must keep to. */
  readonly rules?: DesignRules;
  /** The probability of the VaR and TVaR, such as 0.995. */
  readonly level: number;
  /** The seed of the simulated years. The same seed gives the same answer. */
  readonly seed?: number;
}

/** What one rule does to a design. */
export interface RuleCost {
  /** The rule. */
  readonly rule: DesignBound;
  /** The design's figure that the rule bounds. It is infinite for the attachment where nothing is bought. */
  readonly figure: number;
  /** Whether the design would break the rule if it were not given. */
  readonly binds: boolean;
  /** What the rule adds to the yearly cost with capital, while the other rules stand. */
  readonly cost: number;
}

/** The programme with the least cost with capital that keeps the rules. */
export interface Design {
  /** By line, and from the lowest up. Their treaties are a programme for `renewal`, which gives the same figures. */
  readonly layers: readonly DesignLayer[];
  /** The year's net cost under the programme. */
  readonly net: NetCost;
  /** The year's cost with no cover. */
  readonly gross: NetCost;
  /** The most of one claim that the cedant keeps, above the towers as well as below them. It may be infinite. */
  readonly retention: number;
  /** What each of the given rules costs. Each takes a design without that rule. */
  ruleCosts(): readonly RuleCost[];
  /** What the rules together add to the yearly cost with capital. */
  costOfRules(): number;
  /** The cheapest changes to one line that keep the rules, the cheapest without each rule that binds, and no cover. */
  rivals(): readonly DesignRival[];
  /** Reasons to doubt the design. */
  doubts(): readonly DesignDoubt[];
}

/** A frontier asks for many designs on the same years. Those of one market are kept for each book. */
const designers = perObject<Book, BoundedCache<Designer>>(() => new BoundedCache(1));

function designerOf({ book, prices, level, seed = DEFAULT_SEED }: DesignProblem): Designer {
  const key = JSON.stringify([prices, level, seed]);
  const designer =
    designers(book).get(key) ??
    new Designer({ book, lines: book.lines.map((line) => claimsOf(line, prices, level)), prices, level, seed });
  designers(book).set(key, designer);
  return designer;
}

/** The towers with the least mean + costOfCapital × (TVaR − mean) of the year's net cost that keep the rules. */
export function design(problem: DesignProblem): Design {
  const { book, costOfCapital, rules = {} } = problem;
  check("costOfCapital", costOfCapital, FRACTION);
  check("level", problem.level, LEVEL);
  checkRules(rules);
  checkMeans(book);
  requireWithinTable(tabledYears(book)?.count ?? Infinity, 1 - problem.level, "level");
  const designer = designerOf(problem);
  const found = designer.cheapest(costOfCapital, rules);
  const { placed } = found;

  const placedWithout = (...bounds: readonly DesignBound[]): Placed =>
    designer.cheapest(costOfCapital, without(rules, ...bounds)).placed;
  // A rule that costs next to nothing may seem to save a little, since each cost has the error of its simulation.
  const costOver = (freer: Placed): number =>
    Math.max(0, costOfPosition(placed.net(), costOfCapital) - costOfPosition(freer.net(), costOfCapital));
  const ruleCosts = lazy((): RuleCost[] => {
    const free = placedWithout(...BOUNDS);
    const alone = boundsIn(rules).map((rule) => {
      const freer = placedWithout(rule);
      const binds = !keeps(freer.figures, rules, rule);
      return { rule, figure: placed.figures[rule](), binds, cost: binds ? costOver(freer) : 0 };
    });
    // Where either of two rules would bring about the other, they bind together, though neither costs anything alone.
    if (alone.some(({ binds }) => binds)) return alone;
    return alone.map((each) => ({ ...each, binds: !keeps(free.figures, rules, each.rule) }));
  });
  const others = (): Placed[] => [
    ...ruleCosts().flatMap(({ rule, cost }) => (cost > 0 ? placedWithout(rule) : [])),
    withNoCover(placed, designer.setting),
  ];
  return {
    layers: placed.layers,
    net: placed.net(),
    gross: placed.gross(),
    retention: placed.figures.maxRetention(),
    ruleCosts,
    costOfRules: () => costOver(placedWithout(...BOUNDS)),
    rivals: lazy(() => rivalsOf(found, others(), designer.setting.lines, rules, costOfCapital)),
    doubts: lazy(() => doubtsOn(designer.setting, placed.layers, rules)),
  };
}

/** The least limit on the VaR, or the least budget, that a design can keep under the problem's other rules. */
export function leastLimit(problem: DesignProblem, bound: "maxVar" | "budget"): number {
  return designerOf(problem).leastLimit(bound, problem.costOfCapital, problem.rules ?? {});
}

export function checkMeans(book: Book): void {
  const unbounded = book.lines.find((line) => grossMean(line) === Infinity);
  if (!unbounded) return;
  throw noAnswerAt(
    placeOfLine(unbounded),
    "has losses whose mean is infinite, so the cost of every programme is too. Give the line its largest possible " +
      "claim, as in retained(severity, layer(largest)).",
  );
}
