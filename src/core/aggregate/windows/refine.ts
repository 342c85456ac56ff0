// A window is computed on ever finer lattices until two in a row agree. Where the density is smooth they soon agree in
// probability. Beside a jump in the density, or among atoms that were not listed, they never would, and it is enough
// that they reach each probability at nearly the same amount. Even that takes a long lattice, so it is put off until
// someone asks about those very amounts.
import { brief, noAnswer } from "../../refusal";
import { disagreements, type Tolerance } from "./agreement";
import type { Plan } from "./plan";
import type { Remainder } from "./remainder";
import { draftSize, sizesFor } from "./sizes";
import { Window } from "./window";

/** In a narrow window, the tolerance in amount is a share of this many widths, and not of the amount itself. */
const WIDTHS = 10;

/** Two lattices may agree at one amount by chance, so they must also agree for this many cells on each side of it. */
const NEIGHBOURS = 64;

export interface Refined {
  readonly window: Window;
  /** The ascending amounts at which the window has not settled. It is empty once refinement has run to its end. */
  readonly unsettled: readonly number[];
  /** How far from those amounts it must not be used. */
  readonly margin: number;
}

/** @param earlier The result of a first call, to be refined until it has settled everywhere. */
export function refine(remainder: Remainder, plan: Plan, earlier?: Window): Refined {
  const { accuracy, purpose } = remainder.transform;
  if (plan.isEmpty) return settled(new Window(remainder, plan, accuracy.firstSize));
  if (purpose === "draft") return settled(new Window(remainder, plan, draftSize(remainder)));
  return untilAgreed(remainder, plan, earlier);
}

function settled(window: Window): Refined {
  return { window, unsettled: [], margin: 0 };
}

/** Doubles the lattice until two in a row agree, the rest can be put off, or only the finest is worth computing. */
function untilAgreed(remainder: Remainder, plan: Plan, earlier?: Window): Refined {
  const { accuracy, purpose } = remainder.transform;
  const { first, relaxFrom, finest } = sizesFor(remainder, plan);
  const strict = { probability: accuracy.probability, shift: 0 };
  const scale = Math.min(plan.lo, WIDTHS * (plan.hi - plan.lo));
  const mayPutOff = !earlier && purpose === "full";

  let coarse = earlier ?? new Window(remainder, plan, first);
  while (2 * coarse.size < finest) {
    const fine = new Window(remainder, plan, 2 * coarse.size);
    const isRelaxed = fine.size >= relaxFrom;
    const unsettled = disagreements(remainder, coarse, fine, isRelaxed ? relaxed(remainder, scale) : strict);
    if (unsettled?.length === 0) return settled(fine);
    if (isRelaxed) {
      if (unsettled && mayPutOff) return { window: fine, unsettled, margin: NEIGHBOURS * fine.step };
      // Halving the step only halves such a difference, and the last lattice before the finest saves little.
      const withinReach = relaxed(remainder, scale, finest / fine.size / 4);
      if (disagreements(remainder, coarse, fine, withinReach)?.length !== 0)
        return onFinest(remainder, plan, fine, finest);
    }
    coarse = fine;
  }
  return onFinest(remainder, plan, coarse, finest);
}

/** The finest lattice is accurate enough by its size, unless it was held to the largest allowed. Then it must agree. */
function onFinest(remainder: Remainder, plan: Plan, coarse: Window, size: number): Refined {
  const { largestSize } = remainder.transform.accuracy;
  const fine = new Window(remainder, plan, size);
  if (size < largestSize) return settled(fine);
  if (disagreements(remainder, coarse, fine, relaxed(remainder, plan.hi))?.length === 0) return settled(fine);
  throw noAnswer(
    `The aggregate loss near ${brief(plan.hi)} did not settle on ${largestSize} points. ` +
      "Stay nearer the centre of its distribution, lower the rate, or cap the severity.",
  );
}

/** The tolerance that lets a probability be reached at a slightly different amount, by a share of `scale`. */
function relaxed({ transform: { accuracy } }: Remainder, scale: number, factor = 1): Tolerance {
  return { probability: factor * accuracy.relaxedProbability, shift: factor * accuracy.amount * scale };
}
