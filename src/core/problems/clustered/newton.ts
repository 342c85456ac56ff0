import type { Loss } from "../../losses/loss";

/**
 * A short cut to the two equations of `optimalThreePiece`, by Newton's method in the logarithms of a and s. It gives up
 * where it does not settle at once.
 * @param clustering The coefficient of E g in the first equation.
 * @param feedback That of E Zg in the first, and of E g in the second.
 */
export function solveByNewton(
  severity: Loss,
  ceiling: number,
  clustering: number,
  feedback: number,
): { attachment: number; fall: number } | undefined {
  let a = ceiling / (1 + clustering / 2 + feedback * severity.mean);
  let s = (feedback * a * severity.mean) / (a + severity.mean);
  for (let count = 0; count < 16 && a > 0 && s > 0; count++) {
    const below = severity.moments(-Infinity, a, 0, 2);
    const between = severity.moments(a, a + a / s, a, 2);
    const falling = a * between[0] - s * between[1];
    const kept = below[1] + falling;
    const cross = below[2] + a * falling + a * between[1] - s * between[2];
    const top = a * (1 + s);
    const total = top + clustering * kept + feedback * cross;
    const first = Math.log(total / ceiling);
    const second = Math.log(s / (feedback * kept));

    // The derivatives of those two gaps in ln a and in ln s.
    const firstByA = (top * (1 + clustering * between[0] + feedback * (a * between[0] + between[1]))) / total;
    const firstByS = (s * (a - clustering * between[1] - feedback * (a * between[1] + between[2]))) / total;
    const secondByA = (-top * between[0]) / kept;
    const secondByS = 1 + (s * between[1]) / kept;
    const determinant = firstByA * secondByS - firstByS * secondByA;
    const stepA = (firstByS * second - secondByS * first) / determinant;
    const stepS = (secondByA * first - firstByA * second) / determinant;
    const size = Math.max(Math.abs(stepA), Math.abs(stepS));
    a *= Math.exp(stepA / Math.max(1, size));
    s *= Math.exp(stepS / Math.max(1, size));
    // The step squares the gaps.
    if (Math.max(size, Math.abs(first), Math.abs(second)) < 1e-8) return { attachment: a, fall: s };
  }
  return undefined;
}
