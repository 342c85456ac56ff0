// The sum of independent losses, by FFT convolution on lattices that keep each loss's mean. Amounts with a probability
// of their own, such as two total losses to a layer, are summed exactly, since annual limits fall on them.
import { collectAtoms } from "../../losses/discrete";
import type { Atoms, Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { emptySpectrum, fourier, inverseFourier } from "../../numerics/fourier";
import { caught, Refusal } from "../../refusal";

const POINTS = 2048;
/** Each further lattice covers this fraction of the one before, until one spans little more than the body of the sum. */
const ZOOM = 8;
const MOST_LATTICES = 12;
const MOST_EXACT_SUMS = 20_000;
/** A loss is taken to start at its quantile of this probability. */
const NEGLIGIBLE = 1e-10;
/** Probabilities below this are the transform's round-off. */
const ROUND_OFF = 1e-15;

/** The sum's distribution up to `top`. All that lies above is one last amount, which keeps the mean if there is one. */
export function independentSum(losses: readonly Loss[], top: number): Atoms {
  const starts = losses.map(startOf);
  const [start, mean] = [sum(starts), losses.reduce((total, loss) => total + loss.mean, 0)];
  const body = mean < Infinity ? mean - start : sum(losses.map((loss, i) => loss.quantile(0.9) - starts[i]));
  const sharp = losses.map((loss, i) => likeliest(loss, starts[i], Math.floor(MOST_EXACT_SUMS ** (1 / losses.length))));
  const spans = [1.02 * (top > start ? top - start : body)];
  while (spans[0] > ZOOM * body && spans.length < MOST_LATTICES) spans.unshift(spans[0] / ZOOM);

  const amounts: number[] = [];
  const probabilities: number[] = [];
  let placed = 0;
  spans.forEach((span, level) => {
    const step = span / POINTS;
    const all = losses.map((loss, i) => latticeOf(loss, starts[i], step)).reduce(convolved);
    const exact = sharp.map((atoms, i) => latticeOfAtoms(atoms, starts[i], step)).reduce(convolved);
    // The first point that the finer lattice did not reach takes whatever that one left over.
    let owed = -placed;
    for (let j = 0; j < POINTS; j++) {
      owed += all[j] - exact[j];
      if (level > 0 && j < POINTS / ZOOM) continue;
      if (owed <= ROUND_OFF) continue;
      amounts.push(start + j * step);
      probabilities.push(owed);
      [placed, owed] = [placed + owed, 0];
    }
  });
  const end = start + spans[spans.length - 1];
  const sums = sharp.reduce(summed);
  sums.amounts.forEach((amount, i) => {
    if (amount >= end) return;
    amounts.push(amount);
    probabilities.push(sums.probabilities[i]);
  });

  const beyond = 1 - sum(probabilities);
  if (beyond > POINTS * ROUND_OFF) {
    const rest = mean - sum(amounts.map((amount, i) => amount * probabilities[i]));
    amounts.push(mean < Infinity ? Math.max(end, rest / beyond) : end);
    probabilities.push(beyond);
  }
  return collectAtoms(amounts, probabilities);
}

function startOf(loss: Loss): number {
  const start = caught(() => loss.quantile(NEGLIGIBLE));
  return start instanceof Refusal ? loss.min : start;
}

function likeliest(loss: Loss, start: number, count: number): Atoms {
  const { amounts, probabilities } = loss.parts().atoms;
  const kept = [...amounts.keys()]
    .filter((i) => amounts[i] >= start)
    .sort((a, b) => probabilities[b] - probabilities[a])
    .slice(0, count);
  const [chosen, chances] = [amounts, probabilities].map((column) => Float64Array.from(kept, (i) => column[i]));
  return { amounts: chosen, probabilities: chances };
}

function summed(first: Atoms, second: Atoms): Atoms {
  const pairs = (column: keyof Atoms, join: (a: number, b: number) => number): number[] =>
    Array.from(first[column]).flatMap((a) => Array.from(second[column], (b) => join(a, b)));
  return collectAtoms(
    pairs("amounts", (a, b) => a + b),
    pairs("probabilities", (a, b) => a * b),
  );
}

/** Each cell's probability is split between its ends so as to keep its mean. The second half is room for the FFT. */
function latticeOf(loss: Loss, start: number, step: number): Float64Array {
  const masses = new Float64Array(2 * POINTS);
  masses[0] = loss.cdf(start);
  for (let j = 0; j < POINTS && start + j * step < loss.max; j++) {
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
    const position = (amount - start) / step;
    const j = Math.floor(position);
    if (j >= POINTS) return;
    masses[j] += probabilities[i] * (j + 1 - position);
    masses[j + 1] += probabilities[i] * (position - j);
  });
  return masses.fill(0, POINTS);
}

function convolved(first: Float64Array, second: Float64Array): Float64Array {
  const [a, b, product] = [fourier(first), fourier(second), emptySpectrum(2 * POINTS)];
  for (let k = 0; k <= POINTS; k++) {
    product.re[k] = a.re[k] * b.re[k] - a.im[k] * b.im[k];
    product.im[k] = a.re[k] * b.im[k] + a.im[k] * b.re[k];
  }
  return inverseFourier(product).fill(0, POINTS);
}
