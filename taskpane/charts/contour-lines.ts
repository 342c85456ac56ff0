import { contours } from "d3-contour";

export type Point = readonly [x: number, y: number];

/** The lines on which a surface (a row for each x, a column for each y, evenly spaced) equals `level`. */
export function contourLines(
  xs: readonly number[],
  ys: readonly number[],
  values: readonly (readonly number[])[],
  level: number,
): Point[][] {
  const flat = ys.flatMap((_, column) => xs.map((_, row) => values[row][column]));
  const rings = contours().size([xs.length, ys.length]).contour(flat, level).coordinates.flat();
  // d3 puts value i at i + ½, and closes each ring along the edge of the grid, where it is no contour.
  const place = (at: number, axis: readonly number[]): number => axis[0] + (at - 0.5) * (axis[1] - axis[0]);
  const isInside = (at: number, axis: readonly number[]): boolean => at >= 0.5 && at <= axis.length - 0.5;
  return rings.flatMap((ring) => {
    const lines: Point[][] = [[]];
    for (const [x, y] of ring) {
      if (isInside(x, xs) && isInside(y, ys)) lines[lines.length - 1].push([place(x, xs), place(y, ys)]);
      else lines.push([]);
    }
    return lines.filter((line) => line.length > 1);
  });
}

/** Round heights whose contours enclose about these shares of the surface's volume. */
export function contourLevels(values: readonly number[], shares = [0.25, 0.5, 0.75, 0.9]): number[] {
  const sorted = values.toSorted((a, b) => b - a);
  const total = sorted.reduce((a, b) => a + b, 0);
  const levels = shares.map((share) => {
    let enclosed = 0;
    return Number((sorted.find((value) => (enclosed += value) >= share * total) ?? 0).toPrecision(2));
  });
  return [...new Set(levels)].filter((level) => level > 0);
}
