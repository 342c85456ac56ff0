import type { Loss } from "../../losses/loss";
import { newtonRootOfPair, type PairTangent } from "../../numerics/newton-root";

/** Where Newton's method converges at all it takes about six steps, so after this many the slower method is used. */
const MOST_STEPS = 16;

/**
 * A short cut to the two equations of `optimalThreePiece`, by Newton's method in the logarithms of a and s. It gives
 * nothing where it does not converge quickly.
 * @param clustering The coefficient of E g in the first equation.
 * @param feedback That of E Zg in the first, and of E g in the second.
 */
export function solveByNewton(
  severity: Loss,
  ceiling: number,
  clustering: number,
  feedback: number,
): { attachment: number; fall: number } | undefined {
  const tangentAt = (a: number, s: number): PairTangent => {
    const below = severity.moments(-Infinity, a, 0, 2);
    const between = severity.moments(a, a + a / s, a, 2);
    const falling = a * between[0] - s * between[1];
    const kept = below[1] + falling;
    const cross = below[2] + a * falling + a * between[1] - s * between[2];
    const top = a * (1 + s);
    const total = top + clustering * kept + feedback * cross;

    // The derivatives of the two equations in ln a and in ln s.
    const firstByA = (top * (1 + clustering * between[0] + feedback * (a * between[0] + between[1]))) / total;
    const firstByS = (s * (a - clustering * between[1] - feedback * (a * between[1] + between[2]))) / total;
    const secondByA = (-top * between[0]) / kept;
    const secondByS = 1 + (s * between[1]) / kept;
    return {
      values: [Math.log(total / ceiling), Math.log(s / (feedback * kept))],
      jacobian: [
        [firstByA, firstByS],
        [secondByA, secondByS],
      ],
    };
  };
  const attachment = ceiling / (1 + clustering / 2 + feedback * severity.mean);
  const fall = (feedback * attachment * severity.mean) / (attachment + severity.mean);
  const root = newtonRootOfPair(tangentAt, [attachment, fall], MOST_STEPS);
  return root && { attachment: root[0], fall: root[1] };
}
