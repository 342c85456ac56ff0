// The sum of independent losses, by FFT convolution on lattices that keep each loss's mean. Amounts with a probability
// of their own, such as two total losses to a layer, are summed exactly, since annual limits fall on them.
import { assemble } from "../../losses/composite";
import { collectAtoms, DiscreteLoss } from "../../losses/discrete";
import type { Atoms, Loss } from "../../losses/loss";
import { perValue } from "../../memo";
import { clamp, sum } from "../../numerics/elementary";
import { cyclicConvolution } from "../../numerics/fourier";
import { caught, Refusal } from "../../refusal";
import { addTo } from "../../treaties/columns";
import { exactSums } from "./exact-sums";

const POINTS = 2048;
/** The first lattice spans this many times the body of the sum, and each further one this many times the one before. */
const ZOOM = 8;
/** The last lattice is filled only as far as is asked for, in blocks of this many points. */
const BLOCK = 64;
const MOST_LATTICES = 40;
/** A loss is taken to start at its quantile of this probability. */
const NEGLIGIBLE = 1e-10;
/** Probabilities below this are the transform's round-off. */
const ROUND_OFF = 1e-15;

export interface IndependentSum {
  /** Its distribution up to at least `top`. All that lies above is one last amount, which keeps the mean if there is one. */
  upTo(top: number): DiscreteLoss;
  survival(amount: number): number;
}

export function independentSum(losses: readonly Loss[], constant: number): IndependentSum {
  const starts = losses.map(startOf);
  const [start, mean] = [constant + sum(starts), losses.reduce((total, loss) => total + loss.mean, constant)];
  const body = sum(losses.map((loss, i) => loss.quantile(0.9) - starts[i])) || Math.min(...losses.map(smallestStep));
  // A table is read as it is. A total would otherwise resolve its far tail afresh, which a sum's round-off could not use.
  const terms = losses.map((loss) => (loss.parts().pieces.length === 0 ? assemble(loss.parts()) : loss));
  const { steps, sums } = exactSums(losses, starts, constant);
  const stepOf = (level: number): number => (body * ZOOM ** (level + 1)) / POINTS;

  /** The probabilities of all but the exact sums, at a lattice's first points. They need no term beyond those points. */
  const spreadAt = (level: number, points: number): Float64Array => {
    const step = stepOf(level);
    let from = constant;
    const rest = terms.reduce<Float64Array>(
      (earlier, loss, i) => {
        const { before, keptBefore, keptOwn } = steps[i];
        const all = convolved(
          addTo(latticeOfAtoms(before, from, step), earlier),
          latticeOf(loss, starts[i], step, points),
        );
        const exact = convolved(latticeOfAtoms(keptBefore, from, step), latticeOfAtoms(keptOwn, starts[i], step));
        from += starts[i];
        return addTo(all, exact, -1);
      },
      new Float64Array(2 * POINTS),
    );
    return rest.subarray(0, points);
  };
  const spread = perValue((level: number) => perValue((points: number) => spreadAt(level, points)));
  const lawAt = (last: number, points: number): DiscreteLoss => {
    const [amounts, probabilities]: number[][] = [[], []];
    let placed = 0;
    for (let level = 0; level <= last; level++) {
      // The first point that the finer lattice did not reach takes whatever that one left over.
      let owed = -placed;
      spread(level)(level < last ? POINTS : points).forEach((mass, j) => {
        owed += mass;
        if ((level > 0 && j < POINTS / ZOOM) || owed <= ROUND_OFF) return;
        amounts.push(start + j * stepOf(level));
        probabilities.push(owed);
        placed += owed;
        owed = 0;
      });
    }
    const end = start + points * stepOf(last);
    sums.amounts.forEach(
      (amount, i) => amount < end && amounts.push(amount) && probabilities.push(sums.probabilities[i]),
    );
    return completed(amounts, probabilities, end, mean);
  };
  const levelOf = (top: number): number => {
    let level = 0;
    while (level < MOST_LATTICES && start + (POINTS - 2) * stepOf(level) < top) level++;
    return level;
  };
  const pointsTo = (top: number): number =>
    clamp(BLOCK * Math.ceil(((top - start) / stepOf(levelOf(top)) + 3) / BLOCK), BLOCK, POINTS);
  const laws = perValue((level: number) => perValue((points: number) => lawAt(level, points)));
  const upTo = (top: number): DiscreteLoss => laws(levelOf(top))(pointsTo(top));

  const survival = (amount: number): number => {
    const [law, level] = [upTo(amount), levelOf(amount)];
    // The nearest lattice point stands for its whole cell, of which only a part lies above the amount.
    const nearest = Math.round((amount - start) / stepOf(level));
    const offset = (start + nearest * stepOf(level) - amount) / stepOf(level);
    const mass = nearest > 0 ? spread(level)(pointsTo(amount))[nearest] : 0;
    return clamp(law.survival(amount) + mass * (0.5 + offset - Number(offset > 0)), 0, 1);
  };
  return { upTo, survival };
}

/** Adds the amount that stands for all from `end` on. */
function completed(amounts: number[], probabilities: number[], end: number, mean: number): DiscreteLoss {
  const beyond = 1 - sum(probabilities);
  if (beyond > POINTS * ROUND_OFF) {
    const rest = mean - sum(amounts.map((amount, i) => amount * probabilities[i]));
    amounts.push(mean < Infinity ? Math.max(end, rest / beyond) : end);
    probabilities.push(beyond);
  }
  const atoms = collectAtoms(amounts, probabilities);
  return new DiscreteLoss(atoms.amounts, atoms.probabilities);
}

function startOf(loss: Loss): number {
  const start = caught(() => loss.quantile(NEGLIGIBLE));
  return start instanceof Refusal ? loss.min : start;
}

/** The median amount by which a loss exceeds its minimum when it does. */
function smallestStep(loss: Loss): number {
  const beyond = loss.survival(loss.min) / 2;
  return loss.quantile(1 - beyond, beyond) - loss.min || Infinity;
}

/** Each cell's probability is split between its ends so as to keep its mean. The second half is room for the FFT. */
function latticeOf(loss: Loss, start: number, step: number, points: number): Float64Array {
  const masses = new Float64Array(2 * POINTS);
  masses[0] = loss.cdf(start);
  for (let j = 0; j < points && start + j * step < loss.max; j++) {
    const from = start + j * step;
    const [mass, moment] = loss.moments(from, start + (j + 1) * step, from, 1);
    masses[j] += mass - moment / step;
    masses[j + 1] += moment / step;
  }
  return masses.fill(0, POINTS);
}

function latticeOfAtoms({ amounts, probabilities }: Atoms, start: number, step: number): Float64Array {
  const masses = new Float64Array(2 * POINTS);
  amounts.forEach((amount, i) => {
    const position = Math.max(0, amount - start) / step;
    const j = Math.floor(position);
    if (j >= POINTS) return;
    masses[j] += probabilities[i] * (j + 1 - position);
    masses[j + 1] += probabilities[i] * (position - j);
  });
  return masses.fill(0, POINTS);
}

function convolved(first: Float64Array, second: Float64Array): Float64Array {
  return cyclicConvolution(first, second).fill(0, POINTS);
}
