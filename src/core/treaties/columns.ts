// Arithmetic on columns that hold one amount for each year of a batch. These are the simulation's inner loops.
import { perObject } from "../memo";
import type { PiecewiseLinear } from "../numerics/piecewise-linear";

/** A piecewise-linear function as four numbers for each segment: its upper end, anchor, value and slope. */
export const packed = perObject((f: PiecewiseLinear) =>
  Float64Array.from(f.flatMap(({ hi, anchor, value, slope }) => [hi, anchor, value, slope])),
);

export function packedValue(f: Float64Array, x: number): number {
  let i = 0;
  while (x > f[i]) i += 4;
  return f[i + 2] + f[i + 3] * (x - f[i + 1]);
}

/** The slope just above x. */
export function packedSlope(f: Float64Array, x: number): number {
  let i = 0;
  while (x >= f[i]) i += 4;
  return f[i + 3];
}

/** Adds `factor` × `column` to `total`. */
export function addTo(total: Float64Array, column: Float64Array, factor = 1): Float64Array {
  for (let i = 0; i < total.length; i++) total[i] += factor * column[i];
  return total;
}

/** Adds `factor` × f(`column`) to `total`. */
export function addValues(total: Float64Array, f: PiecewiseLinear, column: Float64Array, factor: number): Float64Array {
  const segments = packed(f);
  for (let i = 0; i < total.length; i++) total[i] += factor * packedValue(segments, column[i]);
  return total;
}

export function sumOfColumns(columns: readonly Float64Array[]): Float64Array {
  return columns.length === 1
    ? columns[0]
    : columns.slice(1).reduce((sum, each) => addTo(sum, each), columns[0].slice());
}
