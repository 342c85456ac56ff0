// Prices every treaty of several programmes. A treaty's figures depend only on the total to its cover, whose distribution
// is computed exactly unless it lies beneath annual terms or spans lines that depend on each other. Those are simulated.
import { proportionalShare } from "../../contracts/bounds";
import { pricingTerms, type Principle } from "../../contracts/premium";
import type { PriceCurve } from "../../contracts/price-curve";
import { lazy, perObject } from "../../memo";
import { coverOn } from "../../treaties/basis";
import { coverTotals } from "../../treaties/settle";
import { isWithin, rowsAbove, type Placement, type Structure } from "../../treaties/structure";
import type { Years } from "../../treaties/years";
import type { Book } from "../book";
import { exactTotal } from "../exact/exact-total";
import { grossMean } from "../sources/source";
import { computedTotal, type CoverTotal } from "./cover-total";
import { marketOf } from "./on-curve";
import { simulatedTotals } from "./simulated-totals";
import { TreatyPrice } from "./treaty-price";

const totalOf = perObject(computedTotal);

/** The prices of the treaties of some programmes on one book. @internal */
export class Pricing {
  private readonly prices = new Map<Placement, TreatyPrice>();

  constructor(
    readonly book: Book,
    readonly structures: readonly Structure[],
    principle: Principle | PriceCurve,
    loading: number | undefined,
    readonly seed: number,
  ) {
    const terms = pricingTerms(principle, loading);
    const simulated = simulatedTotals(this);
    for (const structure of structures) {
      for (const row of structure.rows) {
        const total = (): CoverTotal =>
          row.parts && this.isExact(row) ? totalOf(exactTotal(book, row.parts)) : simulated(structure, row);
        const meanOfTotal = lazy(() => this.meanOfTotal(structure, row));
        const market = marketOf({ book, structure, row, total }, terms.prices);
        this.prices.set(row, new TreatyPrice(row, total, meanOfTotal, terms, market));
      }
    }
  }

  of(row: Placement): TreatyPrice {
    return this.prices.get(row) as TreatyPrice;
  }

  /** Whether the distribution of the total to a row's cover is computed without simulation. */
  isExact({ parts }: Placement): boolean {
    return parts !== undefined && exactTotal(this.book, parts).isIndependent;
  }

  /** For each row of a programme, the total to its cover in each year. */
  totalsIn(structure: Structure, years: Years): Float64Array[] {
    return coverTotals(structure, (row) => this.of(row).recoveries(), years);
  }

  /** Beneath other rows, a quota share or stop loss sees its lines' gross losses less those rows' recoveries. */
  private meanOfTotal({ rows }: Structure, row: Placement): number | undefined {
    const { treaty, lines, parts } = row;
    if (parts) return exactTotal(this.book, parts).mean();
    const above = rowsAbove(rows, row);
    const cover = coverOn("claim", treaty);
    const isProportional = cover.length === 1;
    const gross = lines.reduce((total, line) => total + grossMean(this.book.lines[line]), 0);
    if (!isProportional || gross === Infinity || !above.every((each) => isWithin(each.lines, lines))) return undefined;
    const left = above.reduce((total, each) => total - this.of(each).expected("recoveries"), gross);
    return proportionalShare(cover) * left;
  }
}
