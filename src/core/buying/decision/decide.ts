// The renewal's one recommendation. The steps are:
//
// 1. `indications.ts` gives a price on the curve to each row that has no premium.
// 2. `shares.ts` finds the best shares of the quotes (`pools.ts`, `sampled-pool.ts` and `placeable.ts`).
// 3. `option.ts` measures no cover, the expiring programme, each quoted one and those shares on the same years, and
//    `with-shares.ts` seeks the shares again if they then break the appetite.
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
import { measured, type Candidate, type Criteria, type Option, type OptionKind } from "./option";
import { withShares } from "./with-shares";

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
  const standing = [bare, ...offered, ...baseline];
  const shared = hasQuotes ? caught(() => withShares(standing, offered, criteria)) : undefined;
  const all = Array.isArray(shared) ? shared : measured(standing, criteria);

  const designed = lazy(() =>
    caught(() => {
      // Where every line has its own curve, the general one is not used.
      const curve = book.lines.every((line) => line.prices) ? book.lines[0].prices : prices();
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
    sharesRefused: shared instanceof Refusal ? shared : undefined,
    designed,
  };
}
