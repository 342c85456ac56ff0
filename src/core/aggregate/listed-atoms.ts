import { collectAtoms } from "../losses/discrete";
import { NO_ATOMS, type Atoms } from "../losses/loss";
import { sum } from "../numerics/elementary";
import { logProbabilities, type Count } from "../arrivals/count";

/** Bounds on the work and on the atoms kept. One claim's atoms are always listed. */
const MOST_SUMS = 600_000;
const MOST_ATOMS = 120_000;
const MOST_CLAIMS = 1500;
const DRAFT_SUMS = 1500;

export interface ListedAtoms {
  /** The totals above 0 of years whose claims are all atoms of the severity, up to some number of claims. */
  readonly atoms: Atoms;
  /** ln P(N = n) for each number of claims that is listed, from 0. */
  readonly logProbabilities: number[];
  /** Whether years of more claims that are all atoms have no probability that a double can hold. */
  readonly complete: boolean;
}

/** Enumerates the atoms of a total by repeated convolution: a layer's limit and its multiples, a short table's sums. */
export function listAtoms(count: Count, claim: Atoms, draft: boolean): ListedAtoms {
  const [amounts, probabilities, logs]: number[][] = [[], [], []];
  const logMass = Math.log(sum(claim.probabilities));
  let power: Atoms = { amounts: Float64Array.of(0), probabilities: Float64Array.of(1) };
  let [work, complete, highest] = [0, true, -Infinity];
  for (const log of logProbabilities(count)) {
    const n = logs.length;
    if (n > 0) {
      const weight = log + n * logMass;
      if (logMass === -Infinity || (weight < (draft ? -30 : -720) && weight < highest)) break;
      highest = Math.max(highest, weight);
      work += power.amounts.length * claim.amounts.length;
      complete =
        n === 1 ||
        (work <= (draft ? DRAFT_SUMS : MOST_SUMS) &&
          amounts.length + power.amounts.length <= MOST_ATOMS &&
          n <= MOST_CLAIMS);
      if (!complete) break;
      power = convolve(power, claim);
      power.amounts.forEach((amount, i) => {
        amounts.push(n === 1 ? amount : tidySum(amount));
        probabilities.push(Math.exp(log) * power.probabilities[i]);
      });
    }
    logs.push(log);
  }
  // Among many claims, atoms are too unlikely to be worth keeping apart.
  if (sum(probabilities) < 1e-12 * Math.min(1, count.mean))
    return { atoms: NO_ATOMS, logProbabilities: logs.slice(0, 1), complete: false };
  return { atoms: collectAtoms(amounts, probabilities), logProbabilities: logs, complete };
}

function convolve(first: Atoms, second: Atoms): Atoms {
  if (first.amounts[0] === 0) return second;
  const [amounts, probabilities]: number[][] = [[], []];
  first.amounts.forEach((amount, i) => {
    second.amounts.forEach((other, j) => {
      amounts.push(amount + other);
      probabilities.push(first.probabilities[i] * second.probabilities[j]);
    });
  });
  // The same claims in another order may sum to a neighbouring double.
  const sums = collectAtoms(amounts, probabilities);
  const merged = sums.amounts.slice();
  for (let i = 1; i < merged.length; i++) if (merged[i] - merged[i - 1] < 1e-13 * merged[i]) merged[i] = merged[i - 1];
  return collectAtoms(merged, sums.probabilities);
}

/** A sum as it would be typed: 0.1 + 0.2 is the amount 0.3, in whatever order its claims came. */
export function tidySum(amount: number): number {
  const scale = 10 ** Math.min(22, 11 - Math.floor(Math.log10(amount)));
  const rounded = Math.round(amount * scale) / scale;
  return scale >= 1 && Math.abs(rounded - amount) < 1e-13 * amount ? rounded : amount;
}
