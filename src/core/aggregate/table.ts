import { check, POSITIVE } from "../domains";
import { forIntegrals } from "../losses/composite";
import { collectAtoms } from "../losses/discrete";
import type { Atoms, Loss } from "../losses/loss";
import { requireMoment } from "../losses/measures";
import { emitTwoPoints, type Emit } from "../losses/points";
import { distinctAscending } from "../numerics/sorted";
import { badInput, brief, Refusal } from "../refusal";
import { tidySum } from "./atoms/sums";

const MOST_EXACT_ROWS = 20_000;
const MOST_STEPS = 65_536;
/** Tail probabilities at which a table may end; the first that the loss resolves is used. */
const ENDS = [1e-10, 1e-6, 1e-4];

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
  const likely = atoms.amounts.filter((_, i) => atoms.probabilities[i] > 1e-16);
  const exact = likely.length <= MOST_EXACT_ROWS;
  if (exact)
    atoms.amounts.forEach((amount, i) => atoms.probabilities[i] > 1e-16 && add(amount, atoms.probabilities[i]));
  if (exact && pieces.length === 0) return;

  // Stretches hold 1/2000 of the years with a loss, and in the upper tail 1% of what lies beyond them.
  const some = loss.survival(0);
  const end = farthest(loss).beyond;
  const cuts = [0];
  for (let beyond = some; (beyond -= Math.min(some / 2000, beyond * (beyond > 1e-4 * some ? 0.01 : 0.05))) > end;) {
    cuts.push(loss.quantile(1 - beyond, beyond));
  }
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
  const first = Math.floor(loss.quantile(1e-9) / step);
  const last = Math.min(Math.ceil(farthest(loss).amount / step), first + MOST_STEPS);
  const [beyond, excess] = loss.moments(last * step, Infinity, last * step, 1);
  if (beyond > 1e-4) {
    const least = (loss.quantile(1 - 1e-4) - first * step) / MOST_STEPS;
    throw badInput(
      `${MOST_STEPS} such steps do not reach the 99.99% quantile. Use at least ${brief(least * 1.01)}, or leave it out.`,
      "step",
    );
  }
  const between = (position: number, mass: number): void => {
    const node = Math.floor(position + 1e-9);
    const upper = position - node > 1e-9 ? position - node : 0;
    add(tidySum(step * node), mass * (1 - upper));
    add(tidySum(step * (node + 1)), mass * upper);
  };
  for (let node = first; node <= last; node++) {
    const [mass, shortfall] = loss.moments(node === first ? -Infinity : (node - 1) * step, node * step, node * step, 1);
    if (mass > 1e-16) between(Math.max(0, node + shortfall / mass / step), mass);
  }
  if (beyond > 1e-16) between(last + excess / beyond / step, beyond);
}
