import { clamp } from "./elementary";

/** Six points give an error of the sixth order in the step. More would oscillate near the ends of the values. */
const MOST_POINTS = 6;

/** Lagrange's polynomial through the six nearest of the values at 0, 1, …, `last`, evaluated at `position`. */
export function interpolateEven(valueAt: (index: number) => number, last: number, position: number): number {
  if (Number.isInteger(position) && position >= 0 && position <= last) return valueAt(position);
  const points = Math.min(MOST_POINTS, last + 1);
  const first = clamp(Math.floor(position) + 1 - MOST_POINTS / 2, 0, last + 1 - points);
  let total = 0;
  for (let i = 0; i < points; i++) {
    let weight = 1;
    for (let j = 0; j < points; j++) if (j !== i) weight *= (position - first - j) / (i - j);
    total += weight * valueAt(first + i);
  }
  return total;
}
