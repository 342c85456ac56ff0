// The amounts that a sum of independent losses takes with a probability of their own. Annual terms are round, and so are
// many claims, so such an amount often falls exactly on a term, where a lattice would put half of it on the wrong side.
import { commonUnit, convolveAtoms } from "../../aggregate/atoms/sums";
import { NO_ATOMS, type Atoms, type Loss } from "../../losses/loss";
import { cyclicConvolution, powerOfTwoFrom } from "../../numerics/fourier";

/** Two sets of amounts are added pair by pair up to this many pairs. */
const MOST_PAIRS = 2 ** 16;
/** Beyond that, they are added by FFT if all are multiples of one unit, and no more than this many of it. */
const MOST_UNITS = 2 ** 16;
/** Amounts less likely than this are left to the lattice. It is well above the FFT's round-off. */
const LEAST_PROBABILITY = 1e-14;

/** The adding of one more loss. Sums of amounts that were not kept are left to the lattice. */
export interface Step {
  /** The exact sums of the losses before it. */
  readonly before: Atoms;
  readonly keptBefore: Atoms;
  readonly keptOwn: Atoms;
}

/** @param starts For each loss, the least amount that counts. */
export function exactSums(
  losses: readonly Loss[],
  starts: readonly number[],
  constant: number,
): { steps: Step[]; sums: Atoms } {
  let sums: Atoms = { amounts: Float64Array.of(constant), probabilities: Float64Array.of(1) };
  const steps = losses.map((loss, i): Step => {
    const before = sums;
    const first = chosen(before, (_, probability) => probability > LEAST_PROBABILITY);
    const second = chosen(
      loss.parts().atoms,
      (amount, probability) => amount >= starts[i] && probability > LEAST_PROBABILITY,
    );
    const onUnits = sizeOf(first) * sizeOf(second) > MOST_PAIRS ? addedInUnits(first, second) : undefined;
    const [keptBefore, keptOwn] = onUnits ? [first, second] : withinBudget(first, second);
    sums = onUnits ?? addedInPairs(keptBefore, keptOwn);
    return { before, keptBefore, keptOwn };
  });
  return { steps, sums };
}

const sizeOf = ({ amounts }: Atoms): number => amounts.length;

function chosen(atoms: Atoms, isWanted: (amount: number, probability: number) => boolean): Atoms {
  const isKept = (_: number, i: number): boolean => isWanted(atoms.amounts[i], atoms.probabilities[i]);
  return { amounts: atoms.amounts.filter(isKept), probabilities: atoms.probabilities.filter(isKept) };
}

/** The likeliest amounts of each, so that there are not too many pairs. */
function withinBudget(first: Atoms, second: Atoms): Atoms[] {
  const likeliest = (atoms: Atoms, other: Atoms): Atoms => {
    const count = Math.floor(MOST_PAIRS / Math.min(sizeOf(other), Math.sqrt(MOST_PAIRS)));
    if (sizeOf(atoms) <= count) return atoms;
    const firstLeftOut = atoms.probabilities.slice().sort()[sizeOf(atoms) - count - 1];
    return chosen(atoms, (_, probability) => probability > firstLeftOut);
  };
  return [likeliest(first, second), likeliest(second, first)];
}

function addedInPairs(first: Atoms, second: Atoms): Atoms {
  if (sizeOf(first) === 0 || sizeOf(second) === 0) return NO_ATOMS;
  return sizeOf(first) < sizeOf(second) ? convolveAtoms(second, first) : convolveAtoms(first, second);
}

/** The sums, or undefined if the amounts have no common unit that is large enough. */
function addedInUnits(first: Atoms, second: Atoms): Atoms | undefined {
  const offsets = [first, second].map(({ amounts }) => amounts.map((amount) => amount - amounts[0]));
  const positive = Float64Array.from([...offsets[0].subarray(1), ...offsets[1].subarray(1)]).sort();
  const unit = commonUnit(positive, MOST_UNITS);
  if (!unit) return undefined;
  const size = powerOfTwoFrom((2 * positive[positive.length - 1]) / unit + 2);
  const [one, other] = [first, second].map(({ probabilities }, which) => {
    const nodes = new Float64Array(size);
    offsets[which].forEach((offset, i) => (nodes[Math.round(offset / unit)] += probabilities[i]));
    return nodes;
  });
  const probabilities = cyclicConvolution(one, other);
  const amounts = probabilities.map((_, node) => first.amounts[0] + second.amounts[0] + node * unit);
  return chosen({ amounts, probabilities }, (_, probability) => probability > LEAST_PROBABILITY / 100);
}
