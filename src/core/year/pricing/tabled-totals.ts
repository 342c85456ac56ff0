// The totals to the covers that see only tabled losses. They are found in every year of the table, so they are exact.
import { ceded } from "../../losses/built";
import { equallyLikely } from "../../losses/discrete";
import { lazy, perObject } from "../../memo";
import { sum, varianceOfColumn } from "../../numerics/elementary";
import type { PiecewiseLinear } from "../../numerics/piecewise-linear";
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
  const valuesOf = (f: PiecewiseLinear): Float64Array => addValues(new Float64Array(count), f, column, 1);
  const loss = lazy(() => equallyLikely(column));
  return {
    mean: (f) => sum(valuesOf(f)) / count,
    error: () => 0,
    variance: (f) => varianceOfColumn(valuesOf(f)),
    survival: (amount) => column.reduce((above, total) => above + Number(total > amount), 0) / count,
    law: (f) => ceded(loss(), f),
    hasTrueTail: true,
  };
});
