// Whether two lattices agree on a window.
import type { Remainder } from "./remainder";
import type { Window } from "./window";

/** Smaller numbers have lost digits to underflow. */
const LEAST_FULL_DOUBLE = 1e-300;

/** A stop-loss premium averages over amounts, so it must agree to this share of the tolerance in amount. */
const STOP_LOSS_SHARE = 0.1;

export interface Tolerance {
  readonly probability: number;
  /** How far apart, in money, the same probability may be reached. */
  readonly shift: number;
}

/**
 * The amounts at which the coarse lattice does not have the fine one's smaller tail probability, even within `shift`.
 * Probabilities are judged beside the total's own, which include the listed atoms.
 * @returns Nothing if the lattices differ on the stop-loss premium, which rests on far more than the window.
 */
export function disagreements(
  remainder: Remainder,
  coarse: Window,
  fine: Window,
  { probability, shift }: Tolerance,
): number[] | undefined {
  const { lo, hi, step } = fine;
  const [lower, upper] = (["below", "above"] as const).map((side) => ({
    side,
    rough: coarse.tail(side),
    exact: fine.tail(side),
    atoms: side === "below" ? remainder.atomsBelow(lo) : remainder.atomsAbove(hi),
  }));
  const smallerAt = (x: number): typeof lower =>
    lower.exact(x) + lower.atoms < upper.exact(x) + upper.atoms ? lower : upper;
  const roundOff = fine.roundOff + LEAST_FULL_DOUBLE;

  const middle = (lo + hi) / 2;
  const { side, atoms } = smallerAt(middle);
  const [mass, premium] = fine[side](middle, middle);
  const [, roughPremium] = coarse[side](middle, middle);
  const allowed =
    probability * (Math.abs(premium) + atoms * (hi - lo)) +
    roundOff * middle +
    STOP_LOSS_SHARE * shift * Math.abs(mass);
  if (premium !== roughPremium && !(Math.abs(premium - roughPremium) <= allowed)) return undefined;

  const amounts = [];
  for (let x = lo; x <= hi; x += step) {
    const { rough, exact, atoms } = smallerAt(x);
    const value = exact(x);
    const slack = probability * Math.abs(value + atoms) + roundOff;
    const left = rough(x - shift);
    const right = shift > 0 ? rough(x + shift) : left;
    if (!(Math.min(left, right) - slack <= value && value <= Math.max(left, right) + slack)) amounts.push(x);
  }
  return amounts;
}
