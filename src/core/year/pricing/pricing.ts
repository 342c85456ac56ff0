// Prices every treaty of several programmes. A treaty's figures depend only on the total to its cover, whose distribution
// is computed exactly unless it lies beneath annual terms or spans lines that depend on each other. Those are simulated.
import { attachmentOf, proportionalShare } from "../../contracts/bounds";
import { checkLoading, type Principle } from "../../contracts/premium";
import { lazy, perObject } from "../../memo";
import { caught, Refusal } from "../../refusal";
import { coverOn } from "../../treaties/basis";
import { lastKink, lastSlope, lossToTreaty, thresholdsOf } from "../../treaties/cash-flows";
import { coverTotals } from "../../treaties/settle";
import { isWithin, rowsAbove, type Placement, type Structure } from "../../treaties/structure";
import type { Years } from "../../treaties/years";
import type { Book } from "../book";
import { exactTotal } from "../exact/exact-total";
import { ordinaryYear } from "../simulation/ordinary-year";
import { beginSimulation, type Goal, type Progress } from "../simulation/simulate";
import { YearSampler } from "../simulation/year-sampler";
import { grossMean } from "../sources/source";
import { computedTotal, simulatedTotal, type CoverTotal } from "./cover-total";
import { TreatyPrice } from "./treaty-price";

/**
 * The standard error allowed in a simulated expected loss. It is 0.5% of that loss, tightened towards 0.1% where the
 * treaty is large beside the book's ordinary year, and never less than a few millionths of that year.
 */
const ERROR = { loosest: 0.005, tightest: 0.001, ofYear: 3e-4, leastOfYear: 5e-6 };
/** The standard error allowed in a simulated chance of attachment or exhaustion. */
const CHANCE_ERROR = { relative: 0.004, least: 2e-5 };
/** The further years for such chances stop at about this many in all, counted once for each chance. */
const MOST_YEARS_FOR_CHANCES = 8e6;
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
    const cover = coverOn("claim", treaty);
    const isProportional = cover.length === 1;
    const gross = lines.reduce((total, line) => total + grossMean(this.book.lines[line]), 0);
    if (!isProportional || gross === Infinity || !above.every((each) => isWithin(each.lines, lines))) return undefined;
    const left = above.reduce((total, each) => total - this.of(each).expected("recoveries"), gross);
    return proportionalShare(cover) * left;
  }

  private simulateWave(wave: number): Map<Placement, CoverTotal> {
    const rows = this.structures.flatMap((whole) =>
      whole.rows.filter((row) => waveOf(whole, row) === wave && !this.isExact(row)),
    );
    const scale = ordinaryYear(this.book);
    const tallies = this.simulationOf(
      rows,
      rows.map((row) => goalOf(row, scale)),
    ).finish();
    // The chances that those years leave in doubt get years of their own, if any is asked for.
    const doubtful = rows.flatMap((row, i) =>
      Object.values(thresholdsOf(row.treaty))
        .filter((amount) => amount < Infinity && chanceGoal(amount).errorRatio(tallies[i]) > 1)
        .map((amount) => ({ row, amount })),
    );
    const further = lazy(() => {
      const progress = this.simulationOf(
        doubtful.map(({ row }) => row),
        doubtful.map(({ amount }) => chanceGoal(amount)),
      );
      progress.advance((years) => years * doubtful.length >= MOST_YEARS_FOR_CHANCES);
      return progress.tallies;
    });
    return new Map(
      rows.map((row, i): [Placement, CoverTotal] => {
        const survival = (amount: number): number => {
          const found = doubtful.findIndex((each) => each.row === row && each.amount === amount);
          const { errorRatio } = chanceGoal(amount);
          const isBetter = found >= 0 && errorRatio(further()[found]) < errorRatio(tallies[i]);
          return (isBetter ? further()[found] : tallies[i]).survival(amount);
        };
        return [row, { ...simulatedTotal(tallies[i]), survival }];
      }),
    );
  }

  /** Simulates the totals to the covers of some rows, each until its own goal is met. A row may be repeated. */
  private simulationOf(rows: readonly Placement[], goals: readonly Goal[]): Progress {
    const structures = this.structures.flatMap((whole) => {
      const end = whole.rows.findLastIndex((row) => rows.includes(row)) + 1;
      return end > 0 ? [{ ...whole, rows: whole.rows.slice(0, end) }] : [];
    });
    const applied = structures.flatMap((each) => each.rows);
    return beginSimulation({
      sampler: new YearSampler(this.book, structures, FIRST_TAIL),
      figures: (years) => {
        const totals = structures.flatMap((structure) => this.totalsIn(structure, years));
        return rows.map((row) => totals[applied.indexOf(row)]);
      },
      goals,
      treatyCount: applied.length,
      seed: this.seed,
    });
  }
}

/** A corridor without a quote must be priced before the rows beneath it can be simulated, so those come in a later wave. */
function waveOf({ rows }: Structure, row: Placement): number {
  return rows.slice(0, rows.indexOf(row)).filter(({ treaty, quote }) => treaty.corridor && quote === undefined).length;
}

function goalOf(row: Placement, scale: number): Goal {
  const loss = lossToTreaty(row.treaty);
  const attachment = attachmentOf(loss);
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

function chanceGoal(amount: number): Goal {
  return {
    focus: { above: amount },
    marks: [amount],
    errorRatio(tally) {
      const chance = tally.survival(amount);
      return tally.errorOfProbability(chance) / Math.max(CHANCE_ERROR.relative * chance, CHANCE_ERROR.least);
    },
  };
}
