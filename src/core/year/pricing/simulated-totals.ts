// The totals to the covers whose distribution cannot be computed exactly. All programmes are simulated on the same years.
import { lazy } from "../../memo";
import { caught, Refusal } from "../../refusal";
import { thresholdsOf } from "../../treaties/cash-flows";
import type { Placement, Structure } from "../../treaties/structure";
import { ordinaryYear } from "../simulation/ordinary-year";
import { beginSimulation, type Goal, type Progress } from "../simulation/simulate";
import type { Tally } from "../simulation/tally";
import { YearSampler } from "../simulation/year-sampler";
import { simulatedTotal, type CoverTotal } from "./cover-total";
import { chanceGoal, expectedLossGoal } from "./price-goals";
import type { Pricing } from "./pricing";

/** The further years for chances of attachment and exhaustion stop at about this many in all, counted once for each chance. */
const MOST_YEARS_FOR_CHANCES = 8e6;
/** The first pilot looks for years about this rare. */
const FIRST_TAIL = 0.01;

/** Gives the total to a row's cover. A wave of rows is simulated when the first of them is asked for. */
export function simulatedTotals(pricing: Pricing): (structure: Structure, row: Placement) => CoverTotal {
  const waves: (Map<Placement, CoverTotal> | Refusal)[] = [];
  return (structure, row) => {
    const wave = waveOf(structure, row);
    const totals = (waves[wave] ??= caught(() => simulateWave(pricing, wave)));
    if (totals instanceof Refusal) throw totals;
    return totals.get(row) as CoverTotal;
  };
}

/** A corridor without a quote must be priced before the rows beneath it can be simulated, so those come in a later wave. */
function waveOf({ rows }: Structure, row: Placement): number {
  return rows.slice(0, rows.indexOf(row)).filter(({ treaty, quote }) => treaty.corridor && quote === undefined).length;
}

function simulateWave(pricing: Pricing, wave: number): Map<Placement, CoverTotal> {
  const rows = pricing.structures.flatMap((whole) =>
    whole.rows.filter((row) => waveOf(whole, row) === wave && !pricing.isExact(row)),
  );
  const scale = ordinaryYear(pricing.book);
  const goals = rows.map(({ treaty }) => expectedLossGoal(treaty, scale));
  const tallies = simulationOf(pricing, rows, goals).finish();
  const survival = chancesOf(pricing, rows, tallies);
  return new Map(
    rows.map((row, i) => [row, { ...simulatedTotal(tallies[i]), survival: (amount) => survival(i, amount) }]),
  );
}

/**
 * Gives the chance that the total to the i-th row's cover exceeds an amount. The chances of attachment and exhaustion that
 * the first years leave in doubt get years of their own, if any is asked for.
 */
function chancesOf(
  pricing: Pricing,
  rows: readonly Placement[],
  tallies: readonly Tally[],
): (i: number, amount: number) => number {
  const doubtful = rows.flatMap((row, i) =>
    Object.values(thresholdsOf(row.treaty))
      .filter((amount) => amount < Infinity && chanceGoal(amount).errorRatio(tallies[i]) > 1)
      .map((amount) => ({ row, amount })),
  );
  const further = lazy(() => {
    const progress = simulationOf(
      pricing,
      doubtful.map(({ row }) => row),
      doubtful.map(({ amount }) => chanceGoal(amount)),
    );
    progress.advance((years) => years * doubtful.length >= MOST_YEARS_FOR_CHANCES);
    return progress.tallies;
  });
  return (i, amount) => {
    const found = doubtful.findIndex((each) => each.row === rows[i] && each.amount === amount);
    const { errorRatio } = chanceGoal(amount);
    const isBetter = found >= 0 && errorRatio(further()[found]) < errorRatio(tallies[i]);
    return (isBetter ? further()[found] : tallies[i]).survival(amount);
  };
}

/** Simulates the totals to the covers of some rows, each until its own goal is met. A row may be repeated. */
function simulationOf(pricing: Pricing, rows: readonly Placement[], goals: readonly Goal[]): Progress {
  const structures = pricing.structures.flatMap((whole) => {
    const end = whole.rows.findLastIndex((row) => rows.includes(row)) + 1;
    return end > 0 ? [{ ...whole, rows: whole.rows.slice(0, end) }] : [];
  });
  const applied = structures.flatMap((each) => each.rows);
  return beginSimulation({
    sampler: new YearSampler(pricing.book, structures, FIRST_TAIL),
    figures: (years) => {
      const totals = structures.flatMap((structure) => pricing.totalsIn(structure, years));
      return rows.map((row) => totals[applied.indexOf(row)]);
    },
    goals,
    treatyCount: applied.length,
    seed: pricing.seed,
  });
}
