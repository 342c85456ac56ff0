// What a programme leaves the cedant of one claim. The claim is the year's first and an event of its own, so an aggregate
// deductible counts in full and no reinstatement has been used. A stop loss pays on the year, and counts for nothing.
import { quota } from "../../contracts/contracts";
import { add, compose, straightLine, valueAt, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { distinctAscending } from "../../numerics/sorted";
import { unitOf } from "../../treaties/basis";
import { lossToTreaty } from "../../treaties/cash-flows";
import { coverOfClaim, type Structure } from "../../treaties/structure";
import type { Line } from "../../year/book";
import { exceeded } from "../../year/simulation/ordinary-year";
import { sourceOf, type Stream } from "../../year/sources/source";

/** Shares that add up to 100% may leave this much of a claim, by rounding alone. */
const ROUNDING = 1e-9;

/** A line's large claims, if it has any. */
export function claimsOn(line: Line): Stream | undefined {
  return sourceOf(line)
    .streams()
    .find(({ isAttritional, frequency }) => !isAttritional && frequency > 0);
}

export function largestClaim(line: Line): number {
  return claimsOn(line)?.loss.max ?? 0;
}

/** The claim that is exceeded this many times a year. */
export function rareClaim(line: Line, tail: number): number {
  const claims = claimsOn(line);
  return claims ? exceeded(claims, tail) : 0;
}

/** For each row, what 100% of it pays on a claim of this line, as a function of the gross claim. */
export function paymentsOn({ rows }: Structure, line: number): PiecewiseLinear[] {
  const payments = rows.map(() => quota(0));
  let left = straightLine(0, 1);
  const stages = distinctAscending(rows.map((row) => row.stages[line]).filter((stage) => stage >= 0));
  for (const stage of stages) {
    const seen = left;
    rows.forEach((row, j) => {
      if (row.stages[line] !== stage || unitOf(row.treaty) === "year") return;
      payments[j] = compose(lossToTreaty(row.annualTerms ?? row.treaty), compose(coverOfClaim(row, line), seen));
      left = add(left, payments[j], -row.share);
    });
  }
  return payments;
}

/** What is kept of a claim on this line, as a function of the gross claim. */
export function keptOn(structure: Structure, line: number): PiecewiseLinear {
  return paymentsOn(structure, line).reduce(
    (left, payment, j) => add(left, payment, -structure.rows[j].share),
    straightLine(0, 1),
  );
}

/** The amounts below `largest` at which any of these functions bends. */
export function kinksBelow(functions: readonly PiecewiseLinear[], largest: number): number[] {
  const kinks = functions.flat().map(({ hi }) => hi);
  return [...distinctAscending(kinks.filter((kink) => kink > 0 && kink < largest))];
}

/** The most that is kept of any claim up to `largest`. It is infinite if that is, and no cover is unlimited. */
export function mostKept(kept: PiecewiseLinear, largest: number): number {
  if (largest === Infinity && kept[kept.length - 1].slope > ROUNDING) return Infinity;
  const amounts = [...kinksBelow([kept], largest), ...(largest < Infinity ? [largest] : [])];
  const most = Math.max(0, ...amounts.map((amount) => valueAt(kept, amount)));
  return Number(most.toPrecision(12));
}
