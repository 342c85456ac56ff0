// The way in to the book's calculations: rival programmes on one book, priced and compared. The steps are:
//
// 1. `book.ts` checks the lines, and `sources/` gives each the source of its losses.
// 2. `treaties/structure.ts` puts each programme's treaties in the order in which they inure. Every payment is then a
//    function of the year's total to one cover (`treaties/cash-flows.ts`).
// 3. `pricing/` finds the distribution of each such total, and from it the premium and the expected payments.
// 4. `net-cost.ts` finds the distribution of what the cedant is left with, and `capital.ts` ranks programmes by it.
// 5. `allocation.ts` shares a programme's net cost out to its lines and treaties.
//
// Steps 3 and 4 are exact where they can be (`exact/`), as on the years of a table (`tabled-cost.ts`). Otherwise years are
// drawn (`simulation/`), and the treaties are applied to them (`treaties/settle.ts`).
import type { Principle } from "../contracts/premium";
import type { PriceCurve } from "../contracts/price-curve";
import { check, wholeNumbers } from "../domains";
import { DEFAULT_SEED } from "../numerics/random";
import { badInputAt } from "../refusal";
import { inuring } from "../treaties/structure";
import type { Treaty } from "../treaties/treaty";
import { allocate, type Allocated } from "./allocation";
import type { Book } from "./book";
import { netCosts, type NetCost } from "./net-cost";
import { Pricing } from "./pricing/pricing";
import type { TreatyPrice } from "./pricing/treaty-price";

const MOST_PROGRAMMES = 50;

/** The results at this many levels are remembered. */
const LEVELS_KEPT = 4;

/** Treaties that are bought together. They inure from the first to the last. */
export interface Programme {
  /** Its name in results and refusals. */
  readonly name: string;
  /** Its treaties, in the order in which they inure. */
  readonly treaties: readonly Treaty[];
}

/** How a renewal is priced and simulated. */
export interface RenewalOptions {
  /** How treaties with no quote are priced, unless their lines have `prices` of their own. The default is `net`. */
  readonly principle?: Principle | PriceCurve;
  /** The loading of the principle, which every principle but `net` needs. A price curve has its own. */
  readonly loading?: number;
  /** The seed of the simulated years. The same seed gives the same figures. */
  readonly seed?: number;
}

/**
 * Rival programmes on one book. Making it checks how their treaties fit together, and each figure is then computed when
 * it is first asked for.
 */
export class Renewal {
  /** @internal */
  readonly pricing: Pricing;
  private readonly levels = new Map<number, { costs: NetCost[]; allocations: Allocated[][] }>();

  /** @internal */
  constructor(
    /** The book, as given. */
    readonly book: Book,
    /** The programmes, in the order that the results follow. */
    readonly programmes: readonly Programme[],
    { principle = "net", loading, seed = DEFAULT_SEED }: RenewalOptions = {},
  ) {
    if (programmes.length > MOST_PROGRAMMES) {
      throw badInputAt(
        "treaties",
        `has ${programmes.length} programmes, and the most is ${MOST_PROGRAMMES}. Compare them in parts.`,
      );
    }
    const structures = programmes.map(({ treaties }) => inuring(book, treaties));
    this.pricing = new Pricing(book, structures, principle, loading, seed);
  }

  /** For each programme, its treaties' premiums and expected payments. */
  prices(): TreatyPrice[][] {
    return this.pricing.structures.map(({ rows }) => rows.map((row) => this.pricing.of(row)));
  }

  /** The year's net cost with no cover, and then under each programme, with VaR and TVaR at this level. */
  netCosts(level: number): NetCost[] {
    return this.atLevel(level).costs;
  }

  /** The parts of the lines and the treaties in the net cost of one programme, by its position from 0. */
  allocation(programme: number, level: number): Allocated[] {
    const { costs, allocations } = this.atLevel(level);
    const structure =
      this.pricing.structures[check("programme", programme, wholeNumbers(0, this.programmes.length - 1))];
    return (allocations[programme] ??= allocate(this.pricing, structure, costs[programme + 1], level));
  }

  private atLevel(level: number): { costs: NetCost[]; allocations: Allocated[][] } {
    const results = this.levels.get(level) ?? { costs: netCosts(this.pricing, level), allocations: [] };
    this.levels.set(level, results);
    if (this.levels.size > LEVELS_KEPT) this.levels.delete([...this.levels.keys()][0]);
    return results;
  }
}
