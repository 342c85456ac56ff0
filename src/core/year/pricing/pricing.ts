// Prices every treaty of several programmes. A treaty's figures depend only on the total to its cover, whose distribution
// is computed exactly unless it lies beneath annual terms or spans lines that depend on each other. Those are simulated.
import { proportionalShare } from "../../contracts/bounds";
import { pricingTerms, type Principle } from "../../contracts/premium";
import type { PriceCurve } from "../../contracts/price-curve";
import { lazy, perObject } from "../../memo";
import { straightLine } from "../../numerics/piecewise-linear";
import { coverOn } from "../../treaties/basis";
import { addValues } from "../../treaties/columns";
import { coverTotals, type RecoveriesOf } from "../../treaties/settle";
import type { Totals } from "../../treaties/settle-in-order";
import { isWithin, rowsAbove, type Placement, type Structure } from "../../treaties/structure";
import type { Years } from "../../treaties/years";
import type { Book } from "../book";
import { exactTotal } from "../exact/exact-total";
import { grossMean } from "../sources/source";
import { computedTotal, type CoverTotal } from "./cover-total";
import { marketOf } from "./on-curve";
import { simulatedTotals } from "./simulated-totals";
import { tabledTotal, yearsOfRow } from "./tabled-totals";
import { TreatyPrice, type JointFigure } from "./treaty-price";

const totalOf = perObject(computedTotal);

/** A programme applied to a batch of years. @internal */
export interface Settled {
  /** For each row, the total to its cover in each year. */
  readonly totals: readonly Float64Array[];
  /** Adds `factor` × what 100% of a row, by its position, adds to each year's cost. */
  readonly addCost: (column: Float64Array, row: number, factor: number) => Float64Array;
}

/** The prices of the treaties of some programmes on one book. @internal */
export class Pricing {
  private readonly prices = new Map<Placement, TreatyPrice>();
  /** The rows that see only tabled losses. */
  readonly tabled = new Set<Placement>();
  /** A programme is settled once on the years of a table, for its prices and its net cost alike. */
  private readonly onTables = new Map<Years, WeakMap<Structure, Totals>>();
  private readonly recoveriesOf: RecoveriesOf = (row) => this.of(row).recoveries();

  /** @param figure It stands in for the total of the one programme's last row, so that its mean is found in the same way. */
  constructor(
    readonly book: Book,
    readonly structures: readonly Structure[],
    principle: Principle | PriceCurve,
    loading: number | undefined,
    readonly seed: number,
    private readonly figure?: JointFigure,
  ) {
    const terms = pricingTerms(principle, loading);
    const simulated = simulatedTotals(this);
    for (const structure of structures) {
      for (const row of structure.rows) {
        const years = yearsOfRow(book, structure, row);
        if (years) this.tabled.add(row);
        if (years && !this.onTables.has(years)) this.onTables.set(years, new WeakMap());
        const total = years
          ? lazy(() => tabledTotal(this, structure, row, years))
          : (): CoverTotal =>
              row.parts && this.isExact(row) ? totalOf(exactTotal(book, row.parts)) : simulated(structure, row);
        const meanOfTotal = lazy(() => (years ? undefined : this.meanOfTotal(structure, row)));
        const market = marketOf({ book, structure, row, total, years, recoveriesOf: this.recoveriesOf }, terms.prices);
        const jointMean = (joint: JointFigure): number => {
          const upTo = { ...structure, rows: structure.rows.slice(0, structure.rows.indexOf(row) + 1) };
          return new Pricing(book, [upTo], principle, loading, seed, joint).of(row).total().mean(straightLine(0, 1));
        };
        this.prices.set(row, new TreatyPrice(row, total, meanOfTotal, terms, market, jointMean));
      }
    }
  }

  of(row: Placement): TreatyPrice {
    return this.prices.get(row) as TreatyPrice;
  }

  /** Whether the distribution of the total to a row's cover is computed without simulation. */
  isExact(row: Placement): boolean {
    return this.tabled.has(row) || (row.parts !== undefined && exactTotal(this.book, row.parts).isIndependent);
  }

  /** For each row of a programme, the total to its cover in each year. */
  totalsIn(structure: Structure, years: Years): Float64Array[] {
    const { totals, counted } = this.totalsOf(structure, years);
    const { figure } = this;
    if (!figure) return totals;
    const last = this.structures[0].rows.length - 1;
    const own = counted[last];
    return own
      ? totals.with(
          last,
          totals[last].map((total, year) => figure(total, own[year])),
        )
      : totals;
  }

  settle(structure: Structure, years: Years): Settled {
    const { totals, counted } = this.totalsOf(structure, years);
    const addCost: Settled["addCost"] = (column, row, factor) => {
      const price = this.of(structure.rows[row]);
      const own = counted[row];
      if (own) addValues(column, price.reinstatingApart(), own, factor);
      return addValues(column, price.flows().cost, totals[row], factor);
    };
    return { totals, addCost };
  }

  private totalsOf(structure: Structure, years: Years): Totals {
    const known = this.onTables.get(years);
    const totals = known?.get(structure) ?? coverTotals(structure, this.recoveriesOf, years);
    known?.set(structure, totals);
    return totals;
  }

  /** Beneath other rows, a quota share or stop loss sees its lines' gross losses less those rows' recoveries. */
  private meanOfTotal({ rows }: Structure, row: Placement): number | undefined {
    const { treaty, lines, parts } = row;
    if (parts) return exactTotal(this.book, parts).mean();
    if (row.needsClaims) return undefined;
    const above = rowsAbove(rows, row);
    const cover = coverOn("claim", treaty);
    const isProportional = cover.length === 1;
    const gross = lines.reduce((total, line) => total + grossMean(this.book.lines[line]), 0);
    if (!isProportional || gross === Infinity || !above.every((each) => isWithin(each.lines, lines))) return undefined;
    const left = above.reduce((total, each) => total - this.of(each).expected("recoveries"), gross);
    return proportionalShare(cover) * left;
  }
}
