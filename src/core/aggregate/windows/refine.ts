// A window is computed on ever finer lattices until two in a row agree. Where the density is smooth they soon agree in
// probability. Beside a jump in the density, or among atoms that were not listed, they never would, and it is enough
// that they reach each probability at nearly the same amount. Even that takes a long lattice, so it is put off until
// someone asks about those very amounts.
import { powerOfTwoFrom } from "../../numerics/fourier";
import { brief, noAnswer } from "../../refusal";
import { PADDING, type Plan } from "./plan";
import type { Remainder } from "./remainder";
import { Window } from "./window";

/** A lattice must have this many cells in its window, and this many for each factor of e in its tilt. */
const CELLS_IN_WINDOW = 24;
const CELLS_PER_TILT = 4;

/**
 * A total of n claims is narrower than its mean by about √n, so each size is at least these many times √n. Sharing
 * distorts every claim a little, so the finest size must grow faster, as n to the power 2/3.
 */
const FIRST_PER_ROOT = 16;
const DRAFT_PER_ROOT = 48;
const RELAX_PER_ROOT = 256;
const FINEST_PER_POWER = 128;

/** In a narrow window, the tolerance in amount is a share of this many widths, and not of the amount itself. */
const WIDTHS = 10;

/** Two lattices may agree at one amount by chance, so they must also agree for this many cells on each side of it. */
const NEIGHBOURS = 64;

/** Smaller numbers have lost digits to underflow. */
const LEAST_FULL_DOUBLE = 1e-300;

/** A stop-loss premium averages over amounts, so it must agree to this share of the tolerance in amount. */
const STOP_LOSS_SHARE = 0.1;

interface Tolerance {
  readonly probability: number;
  /** How far apart, in money, the same probability may be reached. */
  readonly shift: number;
}

export interface Refined {
  readonly window: Window;
  /** The ascending amounts at which the window has not settled. It is empty once refinement has run to its end. */
  readonly unsettled: readonly number[];
  /** How far from those amounts it must not be used. */
  readonly margin: number;
}

/** @param earlier The result of a first call, to be refined until it has settled everywhere. */
export function refine(remainder: Remainder, plan: Plan, earlier?: Window): Refined {
  const { accuracy, expectedClaims, purpose } = remainder.transform;
  const { lo, hi, tilt } = plan;
  const { largestSize } = accuracy;
  const settled = (window: Window): Refined => ({ window, unsettled: [], margin: 0 });
  const sizeFrom = (...least: number[]): number => Math.min(largestSize, powerOfTwoFrom(Math.max(...least)));
  const [length, root] = [PADDING * hi, Math.sqrt(expectedClaims)];
  if (plan.isEmpty) return settled(new Window(remainder, plan, accuracy.firstSize));
  if (purpose === "draft")
    return settled(new Window(remainder, plan, sizeFrom(accuracy.firstSize, DRAFT_PER_ROOT * root)));

  const resolving = Math.max(CELLS_PER_TILT * Math.abs(tilt) * length, (CELLS_IN_WINDOW * length) / (hi - lo));
  const first = Math.min(largestSize / 2, sizeFrom(accuracy.firstSize, resolving, FIRST_PER_ROOT * root));
  const relaxFrom = sizeFrom(accuracy.relaxFromSize, RELAX_PER_ROOT * root);
  const finest = sizeFrom(accuracy.finestSize, 4 * first, FINEST_PER_POWER * expectedClaims ** (2 / 3));
  const strict = { probability: accuracy.probability, shift: 0 };

  for (let [coarse, isHopeless] = [earlier ?? new Window(remainder, plan, first), false]; ;) {
    const size = isHopeless ? finest : 2 * coarse.size;
    const fine = new Window(remainder, plan, size);
    if (size === finest && size < largestSize) return settled(fine);
    const scale = size === largestSize ? hi : Math.min(lo, WIDTHS * (hi - lo));
    const relaxed = (factor: number): Tolerance => ({
      probability: factor * accuracy.relaxedProbability,
      shift: factor * accuracy.amount * scale,
    });
    const unsettled = disagreements(remainder, coarse, fine, size < relaxFrom ? strict : relaxed(1));
    if (unsettled?.length === 0) return settled(fine);
    if (size === largestSize) {
      throw noAnswer(
        `The aggregate loss near ${brief(hi)} did not settle on ${largestSize} points. ` +
          "Stay nearer the centre of its distribution, lower the rate, or cap the severity.",
      );
    }
    if (unsettled && size >= relaxFrom && !earlier && purpose === "full")
      return { window: fine, unsettled, margin: NEIGHBOURS * fine.step };
    // Halving the step only halves such a difference, and the last lattice before the finest saves little.
    isHopeless = size >= relaxFrom && disagreements(remainder, coarse, fine, relaxed(finest / size / 4))?.length !== 0;
    coarse = fine;
  }
}

/**
 * The amounts at which the coarse lattice does not have the fine one's smaller tail probability, even within `shift`.
 * Probabilities are judged beside the total's own, which include the listed atoms.
 * @returns Nothing if the lattices differ on the stop-loss premium, which rests on far more than the window.
 */
function disagreements(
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
  const [[mass, premium], [, roughPremium]] = [fine, coarse].map((window) => window[side](middle, middle));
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
