// The totals to the covers whose distribution cannot be computed exactly. All programmes are simulated on the same years.
import { caught, Refusal } from "../../refusal";
import type { Placement, Structure } from "../../treaties/structure";
import { ordinaryYear } from "../simulation/ordinary-year";
import { beginSimulation, type Progress } from "../simulation/simulate";
import { YearSampler } from "../simulation/year-sampler";
import { chancesOf, type Wanted } from "./chances";
import { simulatedTotal, type CoverTotal } from "./cover-total";
import { expectedLossGoal } from "./price-goals";
import type { Pricing } from "./pricing";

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
  const means = rows.map((row) => ({ row, goal: expectedLossGoal(row.treaty, scale) }));
  const tallies = simulationOf(pricing, means).finish();
  const survival = chancesOf(pricing, rows, tallies, (wanted) => simulationOf(pricing, wanted));
  return new Map(
    rows.map((row, i) => [row, { ...simulatedTotal(tallies[i]), survival: (amount) => survival(i, amount) }]),
  );
}

/** Simulates the totals to the covers of some rows, each until its own goal is met. A row may be repeated. */
function simulationOf(pricing: Pricing, wanted: readonly Wanted[]): Progress {
  const rows = wanted.map(({ row }) => row);
  const structures = pricing.structures.flatMap((whole) => {
    const end = whole.rows.findLastIndex((row) => rows.includes(row)) + 1;
    return end > 0 ? [{ ...whole, rows: whole.rows.slice(0, end) }] : [];
  });
  const applied = structures.flatMap((each) => each.rows);
  return beginSimulation({
    sampler: new YearSampler(pricing.book, structures, FIRST_TAIL),
    figures: (years) => {
      const totals = structures.flatMap((structure) => pricing.totalsIn(structure, years));
      return wanted.map(({ row, change }) => {
        const own = totals[applied.indexOf(row)];
        return change ? change(own, years) : own;
      });
    },
    goals: wanted.map(({ goal }) => goal),
    treatyCount: applied.length,
    seed: pricing.seed,
  });
}
