// The chances that a simulated treaty attaches and is used up. Those that the first years leave in doubt get years of their own.
//
// Beneath quota shares with annual terms, a layer never sees less than it would if they paid in full. The chance under full
// payment is known exactly, so only the years in which the annual terms make the difference are left to the simulation.
import { neverFalls } from "../../contracts/curve-price";
import { lazy } from "../../memo";
import { isQuotaShare, kindOf } from "../../treaties/basis";
import { thresholdsOf } from "../../treaties/cash-flows";
import { totalOfParts } from "../../treaties/settle";
import { rowsAbove, type LinePart, type Placement, type Structure } from "../../treaties/structure";
import type { Years } from "../../treaties/years";
import { exactTotal } from "../exact/exact-total";
import type { Goal, Progress } from "../simulation/simulate";
import type { Tally } from "../simulation/tally";
import { computedTotal } from "./cover-total";
import { chanceGoal } from "./price-goals";
import type { Pricing } from "./pricing";
import { partBeneath } from "./treaty-slices";

/** The further years stop at about this many in all, counted once for each chance. */
const MOST_YEARS = 8e6;

/** A row's total, which may be changed before it is counted, and how accurate that must be. */
export interface Wanted {
  readonly row: Placement;
  readonly goal: Goal;
  readonly change?: (totals: Float64Array, years: Years) => Float64Array;
}

interface Chance extends Wanted {
  /** The part of the chance that needs no simulation. */
  readonly known: number;
}

/** What a layer would take of its lines if the quota shares above it paid in full, where that total can be computed. */
function partsAtLeast({ book, structures }: Pricing, row: Placement): LinePart[] | undefined {
  const { rows } = structures.find((structure) => structure.rows.includes(row)) as Structure;
  const above = rowsAbove(rows, row);
  const isPlain = [row, ...above].every(({ needsClaims }) => !needsClaims) && book.lines.every(({ losses }) => !losses);
  const isUnderShares = above.every(({ treaty }) => isQuotaShare(treaty) && treaty.eventLimit === undefined);
  if (!isPlain || !isUnderShares || kindOf(row.treaty) !== "excess of loss") return undefined;
  const parts = row.lines.map((line) => partBeneath(above, row, line));
  return parts.every(({ ofClaim }) => neverFalls(ofClaim)) && exactTotal(book, parts).isIndependent ? parts : undefined;
}

function chancesFor(pricing: Pricing, row: Placement, amounts: readonly number[]): Chance[] {
  const parts = amounts.length > 0 ? partsAtLeast(pricing, row) : undefined;
  if (!parts) return amounts.map((amount) => ({ row, goal: chanceGoal(amount), known: 0 }));
  const atLeast = computedTotal(exactTotal(pricing.book, parts));
  return amounts.map((amount) => {
    const known = atLeast.survival(amount);
    const change: Wanted["change"] = (totals, years) => {
      const least = totalOfParts(years, parts);
      return totals.map((total, year) => (least[year] > amount ? 0 : total));
    };
    return { row, goal: chanceGoal(amount, known), change, known };
  });
}

/** Gives the chance that the total to the i-th row's cover exceeds an amount. */
export function chancesOf(
  pricing: Pricing,
  rows: readonly Placement[],
  tallies: readonly Tally[],
  simulate: (wanted: readonly Wanted[]) => Progress,
): (i: number, amount: number) => number {
  const doubtful = rows.map((row, i) =>
    Object.values(thresholdsOf(row.treaty)).filter(
      (amount) => amount < Infinity && chanceGoal(amount).errorRatio(tallies[i]) > 1,
    ),
  );
  const further = lazy(() => {
    const chances = rows.flatMap((row, i) => chancesFor(pricing, row, doubtful[i]));
    const progress = simulate(chances);
    progress.advance((years) => years * chances.length >= MOST_YEARS);
    return chances.map((chance, j) => ({ ...chance, tally: progress.tallies[j] }));
  });
  return (i, amount) => {
    const found = doubtful[i].indexOf(amount);
    if (found < 0) return tallies[i].survival(amount);
    const { goal, known, tally } = further().filter(({ row }) => row === rows[i])[found];
    const isBetter = (goal.errorRatio(tally) || 0) < chanceGoal(amount).errorRatio(tallies[i]);
    return isBetter ? Math.min(1, known + tally.survival(amount)) : tallies[i].survival(amount);
  };
}
