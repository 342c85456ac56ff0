import { check, POSITIVE } from "../domains";
import { forIntegrals } from "../losses/composite";
import { collectAtoms } from "../losses/discrete";
import type { Atoms, Loss } from "../losses/loss";
import { requireMoment } from "../losses/measures";
import { emitTwoPoints, type Emit } from "../losses/points";
import { distinctAscending } from "../numerics/sorted";
import { badInput, brief, Refusal } from "../refusal";
import { tidySum } from "./atoms/sums";

/** A loss with more atoms than this is cut into stretches like a density. */
const MOST_EXACT_ROWS = 20_000;
const MOST_STEPS = 65_536;
/** A row less likely than this is lost in the round-off of the others. */
const LEAST_PROBABILITY = 1e-16;

/** Tail probabilities at which a table may end. The first that the loss resolves is used. */
const ENDS = [1e-10, 1e-6, 1e-4];
/** A table of steps starts at this quantile, and must reach this tail probability. */
const FIRST_LEVEL = 1e-9;
const MOST_BEYOND_STEPS = 1e-4;
/** An amount within this share of a step from a multiple is that multiple. */
const ON_A_STEP = 1e-9;

/** A stretch holds this share of the years with a loss. */
const STRETCH = 1 / 2000;
/** In the upper tail it holds the first share of what lies beyond it, and the second from the far tail on. */
const [TAIL_STRETCH, FAR_TAIL_STRETCH] = [0.01, 0.05];
const FAR_TAIL = 1e-4;

/**
 * A loss as a table with the same mean. With a `step`, the amounts are its multiples, and each stretch between two is
 * shared between them. Without, atoms keep their rows, and the rest is cut at quantiles and put at each stretch's mean.
 */
export function tabulate(loss: Loss, step?: number): Atoms {
  requireMoment(loss, 1, "severity", "no table has the same mean");
  const [amounts, probabilities]: number[][] = [[], []];
  const add: Emit = (amount, probability) => {
    amounts.push(amount);
    probabilities.push(probability);
  };
  if (step === undefined) atQuantiles(forIntegrals(loss), add);
  else atSteps(forIntegrals(loss), check("step", step, POSITIVE), add);
  return collectAtoms(amounts, probabilities);
}

function farthest(loss: Loss): { amount: number; beyond: number } {
  for (const beyond of ENDS) {
    try {
      return { amount: loss.quantile(1 - beyond, beyond), beyond };
    } catch (error) {
      if (!(error instanceof Refusal) || beyond === ENDS.at(-1)) throw error;
    }
  }
  return { amount: loss.max, beyond: 0 };
}

function atQuantiles(loss: Loss, add: Emit): void {
  const { atoms, pieces } = loss.parts();
  const likely = atoms.amounts.filter((_, i) => atoms.probabilities[i] > LEAST_PROBABILITY);
  const exact = likely.length <= MOST_EXACT_ROWS;
  if (exact)
    atoms.amounts.forEach(
      (amount, i) => atoms.probabilities[i] > LEAST_PROBABILITY && add(amount, atoms.probabilities[i]),
    );
  if (exact && pieces.length === 0) return;

  const some = loss.survival(0);
  const end = farthest(loss).beyond;
  const cuts = [0];
  const stretchBefore = (beyond: number): number =>
    Math.min(STRETCH * some, beyond * (beyond > FAR_TAIL * some ? TAIL_STRETCH : FAR_TAIL_STRETCH));
  for (let beyond = some - stretchBefore(some); beyond > end; beyond -= stretchBefore(beyond))
    cuts.push(loss.quantile(1 - beyond, beyond));
  const edges = [-Infinity, ...distinctAscending(cuts), Infinity];
  const momentsOf = (lo: number, hi: number, origin: number): number[] =>
    exact
      ? pieces[0].base.moments(lo, hi, origin, 3).map((moment) => moment * pieces[0].weight)
      : loss.moments(lo, hi, origin, 3);
  for (let i = 1; i < edges.length; i++) {
    const origin = Math.max(0, edges[i - 1]);
    const moments = momentsOf(edges[i - 1], edges[i], origin);
    // Two rows give the last stretch its variance too.
    if (edges[i] === Infinity && Number.isFinite(moments[3])) emitTwoPoints(moments, origin, add);
    else if (moments[0] > 0) add(origin + moments[1] / moments[0], moments[0]);
  }
}

function atSteps(loss: Loss, step: number, add: Emit): void {
  const first = Math.floor(loss.quantile(FIRST_LEVEL) / step);
  const last = Math.min(Math.ceil(farthest(loss).amount / step), first + MOST_STEPS);
  const [beyond, excess] = loss.moments(last * step, Infinity, last * step, 1);
  if (beyond > MOST_BEYOND_STEPS) {
    const least = (loss.quantile(1 - MOST_BEYOND_STEPS) - first * step) / MOST_STEPS;
    throw badInput(
      `${MOST_STEPS} such steps do not reach the 99.99% quantile. Use at least ${brief(least * 1.01)}, or leave it out.`,
      "step",
    );
  }
  const between = (position: number, mass: number): void => {
    const node = Math.floor(position + ON_A_STEP);
    const upper = position - node > ON_A_STEP ? position - node : 0;
    add(tidySum(step * node), mass * (1 - upper));
    add(tidySum(step * (node + 1)), mass * upper);
  };
  for (let node = first; node <= last; node++) {
    const [mass, shortfall] = loss.moments(node === first ? -Infinity : (node - 1) * step, node * step, node * step, 1);
    if (mass > LEAST_PROBABILITY) between(Math.max(0, node + shortfall / mass / step), mass);
  }
  if (beyond > LEAST_PROBABILITY) between(last + excess / beyond / step, beyond);
}
