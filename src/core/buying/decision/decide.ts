// The renewal's one recommendation. The steps are:
//
// 1. `indications.ts` gives a price on the curve to each row that has no premium.
// 2. `shares.ts` finds the best shares of the quotes (`pools.ts`, `sampled-pool.ts` and `placeable.ts`).
// 3. `option.ts` measures no cover, the expiring programme, each quoted one and those shares on the same years.
// 4. `choice.ts` takes the cheapest that keeps the appetite, and tests for a close call.
//
// The design (`designed.ts`) takes longer, so it is an option only where nothing is quoted. `doubts.ts` finds what there is
// to doubt in the recommendation, and `range.ts` how it fares under other models.
import type { PriceCurve } from "../../contracts/price-curve";
import { check, FRACTION } from "../../domains";
import { lazy } from "../../memo";
import { caught, Refusal } from "../../refusal";
import { inuring } from "../../treaties/structure";
import { LEVEL } from "../../year/capital";
import type { Programme } from "../../year/renewal";
import { checkMeans } from "../design/design";
import { checkRules } from "../design/rules";
import { chosen, closeCallOf, type CloseCall } from "./choice";
import { designedOption, type DesignedOption } from "./designed";
import { lacksPremium, priced } from "./indications";
import { breachesOf, measured, type Candidate, type Criteria, type Option, type OptionKind } from "./option";
import { coverOf, searchShares, type FoundShares, type ShareSearch } from "./shares";

export interface DecisionProblem extends Criteria {
  readonly offered: readonly Programme[];
  /** The baseline, which is not on offer. */
  readonly expiring?: Programme;
  /** The market's curve, if there is one. It is asked for only by the design and by a row with no premium. */
  readonly prices: () => PriceCurve | undefined;
}

/** A programme with a row that has no premium and could not be given one. */
export interface Unpriced {
  readonly name: string;
  readonly kind: OptionKind;
  readonly reason: Refusal;
}

export interface Decision extends Criteria {
  readonly recommended: Option;
  /** All that are on offer, in order of cost. */
  readonly options: readonly Option[];
  readonly noCover: Option;
  readonly expiring?: Option;
  readonly closeCall?: CloseCall;
  /** Whether any row on offer has a premium of its own. */
  readonly hasQuotes: boolean;
  readonly unpriced: readonly Unpriced[];
  /** Why the best shares could not be sought, if so. */
  readonly sharesRefused?: Refusal;
  /** There is none without a curve. */
  readonly designed: () => DesignedOption | Refusal | undefined;
}

const SHARES_NAMES = { within: "Best shares", free: "Best shares outside the appetite" };
/** Shares whose measured VaR breaks the limit are sought again, at most this often. */
const MOST_RETRIES = 2;

export function decide(problem: DecisionProblem): Decision {
  const { book, costOfCapital, level, rules, seed, prices } = problem;
  const criteria = { book, costOfCapital, level, rules, seed };
  check("costOfCapital", costOfCapital, FRACTION);
  check("level", level, LEVEL);
  checkRules(rules);
  checkMeans(book);

  const unpriced: Unpriced[] = [];
  const asItStands = (programme: Programme, kind: OptionKind): Candidate[] => {
    // Rows that cannot be bought together are a slip in the table, which is refused.
    const needsCurve = inuring(book, programme.treaties).rows.some(lacksPremium);
    const found = caught(() => priced(programme, kind, prices, criteria));
    if (!(found instanceof Refusal)) return [found];
    if (!needsCurve) throw found;
    unpriced.push({ name: programme.name, kind, reason: found });
    return [];
  };
  const offered = problem.offered.flatMap((programme) => asItStands(programme, "quoted"));
  const baseline = problem.expiring ? asItStands(problem.expiring, "expiring") : [];
  const hasQuotes = offered.some(({ structure, origins }) =>
    structure.rows.some(({ share }, j) => share > 0 && !origins[j].isIndicated),
  );

  const bare: Candidate = {
    name: "No cover",
    kind: "no cover",
    treaties: [],
    structure: inuring(book, []),
    origins: [],
  };
  const search = hasQuotes ? caught(() => searchShares(offered, criteria)) : undefined;
  const usable = search instanceof Refusal ? undefined : search;
  const all = withShares([bare, ...offered, ...baseline], usable, criteria);

  const designed = lazy(() =>
    caught(() => {
      const curve = prices();
      return curve && designedOption(curve, criteria);
    }),
  );
  const asked = hasQuotes ? undefined : designed();
  const design = asked && !(asked instanceof Refusal) && asked.design.layers.length > 0 ? [asked.option] : [];
  const options = [...all.filter(({ kind }) => kind !== "expiring"), ...design].sort((a, b) => a.cost - b.cost);
  const recommended = chosen(options, rules);
  return {
    ...criteria,
    recommended,
    options,
    noCover: all[0],
    expiring: all.find(({ kind }) => kind === "expiring"),
    closeCall: closeCallOf(recommended, options, rules),
    hasQuotes,
    unpriced,
    sharesRefused: search instanceof Refusal ? search : undefined,
    designed,
  };
}

/** The candidates measured, with any best shares that are not already among them. */
function withShares(standing: readonly Candidate[], search: ShareSearch | undefined, criteria: Criteria): Option[] {
  if (!search) return measured(standing, criteria);
  const known = standing.filter(({ kind }) => kind !== "expiring").map(({ structure }) => coverOf(structure));
  const candidatesOf = (found: FoundShares, name: string, others: readonly string[]): Candidate[] =>
    others.includes(coverOf(found.structure))
      ? []
      : [{ name, kind: "shares", treaties: found.treaties, structure: found.structure, origins: found.origins }];

  for (let retries = 0, shortfall = 0; ; retries++) {
    const found = search.withinAppetite(shortfall);
    const within = candidatesOf(found, SHARES_NAMES.within, known);
    const free = candidatesOf(search.cheapest, SHARES_NAMES.free, [...known, coverOf(found.structure)]);
    const options = measured([...standing, ...within, ...free], criteria);
    const own = options.find(
      ({ kind, structure }) => kind !== "expiring" && coverOf(structure) === coverOf(found.structure),
    );
    const { value, error } = (own as Option).valueAtRisk;
    const { maxVar = Infinity } = criteria.rules;
    const wasMisjudged = found.valueAtRisk <= maxVar - shortfall && value > maxVar;
    if (!wasMisjudged || retries === MOST_RETRIES) return named(options, criteria);
    shortfall = value - found.valueAtRisk + error;
  }
}

/** The cheapest shares may keep the appetite after all, within the room that the search left for its error. */
function named(options: readonly Option[], { rules }: Criteria): Option[] {
  const free = options.find(({ kind, name }) => kind === "shares" && name === SHARES_NAMES.free);
  if (!free || breachesOf(free, rules).length > 0) return [...options];
  return [...options.filter(({ kind }) => kind !== "shares"), { ...free, name: SHARES_NAMES.within }];
}
