// The totals to the covers that see only tabled losses. They are found in every year of the table, so they are exact.
import { ceded } from "../../losses/built";
import { equallyLikely } from "../../losses/discrete";
import { lazy, perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { valueAt, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { addValues } from "../../treaties/columns";
import { rowsAbove, type Placement, type Structure } from "../../treaties/structure";
import type { Years } from "../../treaties/years";
import type { Book } from "../book";
import { tabledYears } from "../exact/tabled-years";
import type { CoverTotal } from "./cover-total";
import type { Pricing } from "./pricing";

/** All the years of the lines that bear on a row's cover, directly or through the rows above it, if they are tabled. */
export function yearsOfRow(book: Book, { rows }: Structure, row: Placement): Years | undefined {
  if (!book.lines.some(({ losses }) => losses)) return undefined;
  const bearing = new Set([row]);
  for (const each of bearing) for (const above of rowsAbove(rows, each)) bearing.add(above);
  return tabledYears(book, [...new Set([...bearing].flatMap(({ lines }) => lines))]);
}

/** The total to a row's cover in each of these years. */
export function tabledTotal(pricing: Pricing, structure: Structure, row: Placement, years: Years): CoverTotal {
  const { rows } = structure;
  const position = rows.indexOf(row);
  // A corridor without a quote must be priced before the rows beneath it can be settled.
  const corridor = rows.findIndex(({ treaty, quote }, i) => i >= position && treaty.corridor && quote === undefined);
  const settled = corridor < 0 ? structure : { ...structure, rows: rows.slice(0, corridor + 1) };
  return totalOfColumn(pricing.totalsIn(settled, years)[position]);
}

const totalOfColumn = perObject((column: Float64Array): CoverTotal => {
  const count = column.length;
  // Most years bring a layer nothing, so those are counted and not visited.
  const hit = withoutZeros(column);
  const free = count - hit.length;
  const valuesOf = (f: PiecewiseLinear): Float64Array => addValues(new Float64Array(hit.length), f, hit, 1);
  const mean = (f: PiecewiseLinear): number => (sum(valuesOf(f)) + free * valueAt(f, 0)) / count;
  const loss = lazy(() => equallyLikely(column));
  return {
    mean,
    error: () => 0,
    variance(f) {
      const centre = mean(f);
      const squares = valuesOf(f).reduce((total, value) => total + (value - centre) ** 2, 0);
      return (squares + free * (valueAt(f, 0) - centre) ** 2) / count;
    },
    survival: (amount) => hit.reduce((above, total) => above + Number(total > amount), amount < 0 ? free : 0) / count,
    law: (f) => ceded(loss(), f),
    hasTrueTail: true,
  };
});

function withoutZeros(column: Float64Array): Float64Array {
  let count = 0;
  for (let year = 0; year < column.length; year++) if (column[year] !== 0) count++;
  if (count === column.length) return column;
  const kept = new Float64Array(count);
  for (let year = 0, next = 0; next < count; year++) if (column[year] !== 0) kept[next++] = column[year];
  return kept;
}
