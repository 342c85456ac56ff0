// Prices every treaty of several programmes. A treaty's figures depend only on the total to its cover, whose distribution
// is computed exactly unless it lies beneath annual terms or spans lines that depend on each other. Those are simulated.
import { checkLoading, type Principle } from "../../contracts/premium";
import { lazy, perObject } from "../../memo";
import { caught, Refusal } from "../../refusal";
import { grossMean, type Book } from "./book";
import { lastKink, lastSlope, lossToTreaty } from "./cash-flows";
import { computedTotal, simulatedTotal, type CoverTotal } from "./cover-total";
import { exactTotal } from "./exact-total";
import { coverTotals } from "./settle";
import { simulate, type Goal } from "./simulation/simulate";
import { ordinaryYear } from "./simulation/tail-control";
import { YearSampler } from "./simulation/year-sampler";
import { isWithin, rowsAbove, type Placement, type Structure } from "./structure";
import { isPerClaim, proportionalShare } from "./treaty";
import { attachmentOf, TreatyPrice } from "./treaty-price";
import type { Years } from "./years";

/**
 * The standard error allowed in a simulated expected loss. It is 0.5% of that loss, tightened towards 0.1% where the
 * treaty is large beside the book's ordinary year, and never less than a few millionths of that year.
 */
const ERROR = { loosest: 0.005, tightest: 0.001, ofYear: 3e-4, leastOfYear: 5e-6 };
/** The first pilot looks for years about this rare. */
const FIRST_TAIL = 0.01;

const totalOf = perObject(computedTotal);

export class Pricing {
  private readonly prices = new Map<Placement, TreatyPrice>();

  constructor(
    readonly book: Book,
    readonly structures: readonly Structure[],
    principle: Principle,
    loading: number | undefined,
    readonly seed: number,
  ) {
    const terms = { principle, loading: checkLoading(principle, loading) };
    const simulations: (() => Map<Placement, CoverTotal> | Refusal)[] = [];
    for (const structure of structures) {
      for (const row of structure.rows) {
        const simulated = (): CoverTotal => {
          const wave = waveOf(structure, row);
          const totals = (simulations[wave] ??= lazy(() => caught(() => this.simulateWave(wave))))();
          if (totals instanceof Refusal) throw totals;
          return totals.get(row) as CoverTotal;
        };
        const total = (): CoverTotal =>
          row.parts && this.isExact(row) ? totalOf(exactTotal(book, row.parts)) : simulated();
        this.prices.set(
          row,
          new TreatyPrice(
            row,
            total,
            lazy(() => this.meanOfTotal(structure, row)),
            terms,
          ),
        );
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
    const isProportional = !isPerClaim(treaty) || treaty.cover.length === 1;
    const gross = lines.reduce((total, line) => total + grossMean(this.book.lines[line]), 0);
    if (!isProportional || gross === Infinity || !above.every((each) => isWithin(each.lines, lines))) return undefined;
    const left = above.reduce((total, each) => total - this.of(each).expected("recoveries"), gross);
    return (isPerClaim(treaty) ? proportionalShare(treaty.cover) : 1) * left;
  }

  private simulateWave(wave: number): Map<Placement, CoverTotal> {
    const wanted = this.structures.flatMap((whole) => {
      const rows = whole.rows.filter((row) => waveOf(whole, row) === wave && !this.isExact(row));
      const last = rows.at(-1);
      return last ? [{ rows, structure: { ...whole, rows: whole.rows.slice(0, whole.rows.indexOf(last) + 1) } }] : [];
    });
    const structures = wanted.map(({ structure }) => structure);
    const rows = wanted.flatMap((each) => each.rows);
    const scale = ordinaryYear(this.book);
    const tallies = simulate({
      sampler: new YearSampler(this.book, structures, FIRST_TAIL),
      figures: (years) =>
        wanted.flatMap(({ rows: own, structure }) =>
          this.totalsIn(structure, years).filter((_, i) => own.includes(structure.rows[i])),
        ),
      goals: rows.map((row) => goalOf(row, scale)),
      treatyCount: structures.reduce((count, each) => count + each.rows.length, 0),
      seed: this.seed,
    });
    return new Map(rows.map((row, i) => [row, simulatedTotal(tallies[i])]));
  }
}

/** A corridor without a quote must be priced before the rows beneath it can be simulated, so those come in a later wave. */
function waveOf({ rows }: Structure, { stage }: Placement): number {
  return rows.filter((row) => row.stage < stage && row.treaty.corridor && row.quote === undefined).length;
}

function goalOf(row: Placement, scale: number): Goal {
  const loss = lossToTreaty(row.treaty);
  const attachment = attachmentOf(row);
  return {
    focus: { above: attachment < Infinity ? attachment : 0 },
    marks: [attachment, lastKink(loss)].filter(Number.isFinite),
    errorRatio(tally) {
      if (lastSlope(loss) > 0 && tally.tailIndex <= 1) return 0;
      const { value, error } = tally.mean(loss);
      const forBook = Math.min(ERROR.loosest * value, ERROR.ofYear * scale);
      return error / Math.max(ERROR.tightest * value, forBook, ERROR.leastOfYear * scale);
    },
  };
}
