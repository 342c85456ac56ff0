// Exact arithmetic on amounts that have a probability of their own.
import type { Atoms } from "../../losses/loss";

/** The same claims added in another order may give a neighbouring double. Sums this close are one amount. */
const SAME_AMOUNT = 1e-13;
/** An amount that is typed has at most this many significant digits. */
const TYPED_DIGITS = 12;
/** The highest power of 10 that a double holds exactly. */
const EXACT_POWER = 22;
/** The round-off that an amount typed as a decimal may have, relative to the largest amount. */
const DECIMAL_ROUND_OFF = 4e-14;

/** A sum as it would be typed: 0.1 + 0.2 is the amount 0.3. */
export function tidySum(amount: number): number {
  const scale = 10 ** Math.min(EXACT_POWER, TYPED_DIGITS - 1 - Math.floor(Math.log10(amount)));
  const rounded = Math.round(amount * scale) / scale;
  return scale >= 1 && Math.abs(rounded - amount) < SAME_AMOUNT * amount ? rounded : amount;
}

/** The atoms of both, in order. */
export function mergeAtoms(first: Atoms, second: Atoms): Atoms {
  const most = first.amounts.length + second.amounts.length;
  const [amounts, probabilities] = [new Float64Array(most), new Float64Array(most)];
  let count = 0;
  for (let i = 0, j = 0; i + j < most;) {
    const isFirst = j === second.amounts.length || (i < first.amounts.length && first.amounts[i] <= second.amounts[j]);
    const amount = isFirst ? first.amounts[i] : second.amounts[j];
    if (count === 0 || amount - amounts[count - 1] > SAME_AMOUNT * amount) amounts[count++] = amount;
    probabilities[count - 1] += isFirst ? first.probabilities[i++] : second.probabilities[j++];
  }
  return { amounts: amounts.subarray(0, count), probabilities: probabilities.subarray(0, count) };
}

/** The atoms of the sum of two independent amounts: shifted copies of the first, merged in pairs. */
export function convolveAtoms(first: Atoms, second: Atoms, from = 0, to = second.amounts.length): Atoms {
  if (to - from === 1) {
    return {
      amounts: first.amounts.map((amount) => amount + second.amounts[from]),
      probabilities: first.probabilities.map((probability) => probability * second.probabilities[from]),
    };
  }
  const middle = (from + to) >> 1;
  return mergeAtoms(convolveAtoms(first, second, from, middle), convolveAtoms(first, second, middle, to));
}

/** The largest amount of which all the ascending `amounts` are whole multiples, if the last is at most `most` of it. */
export function commonUnit(amounts: Float64Array, most: number): number | undefined {
  const greatest = amounts[amounts.length - 1];
  let units = 1;
  for (const amount of amounts) {
    units *= denominatorOf((amount / greatest) * units, DECIMAL_ROUND_OFF * units, most / units);
    if (units > most) return undefined;
  }
  return greatest / units;
}

/** The least q for which q·x is whole, by continued fractions; infinite if it is above `most`. */
function denominatorOf(x: number, tolerance: number, most: number): number {
  let [earlier, q, rest] = [0, 1, x];
  while (q <= most) {
    if (Math.abs(x * q - Math.round(x * q)) <= tolerance * q && Math.round(x * q) > 0) return q;
    rest = 1 / (rest - Math.floor(rest));
    [earlier, q] = [q, Math.floor(rest) * q + earlier];
  }
  return Infinity;
}
