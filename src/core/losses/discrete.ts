import { check, FRACTION, REAL } from "../domains";
import { runningTotals, sum, wholePower } from "../numerics/elementary";
import { countAtMost, firstIndex } from "../numerics/sorted";
import { badInput, brief } from "../refusal";
import { Loss, THIN_TAIL, type Atoms, type Parts } from "./loss";
import { MomentTree, TREE_ORDER } from "./moment-tree";

/** How far typed probabilities or weights may sum from 1. Within it they are rescaled. */
const SUM_TOLERANCE = 1e-6;

/** Below this tail probability, 1 − p has lost too many digits to be compared with the distribution function. */
const FAR_TAIL = 1e-9;

/** A loss that takes finitely many amounts: a claims list, a probability table or a fixed amount. */
export class DiscreteLoss extends Loss {
  /** The smallest amount. */
  readonly min: number;
  /** The largest amount. */
  readonly max: number;
  /** The weight of the tail. Every moment of a discrete loss is finite. */
  readonly tail = THIN_TAIL;
  /** The amounts, with their probabilities. */
  readonly atoms: Atoms;
  /** Entry i is the probability of the i smallest amounts, and of all the others. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly average: number;
  private tree?: MomentTree;

  /** `amounts` ascend without repeats; `weights` are positive, on any scale. @internal */
  constructor(amounts: Float64Array, weights: Float64Array) {
    super();
    const running = runningTotals(weights);
    const share = (weight: number): number => weight / running[weights.length];
    this.atoms = { amounts, probabilities: weights.map(share) };
    this.before = running.map(share);
    this.after = runningTotals(weights.slice().reverse()).reverse().map(share);
    this.after[0] = 1;
    this.min = amounts[0];
    this.max = amounts[amounts.length - 1];
    this.average = sum(amounts.map((amount, i) => amount * weights[i])) / running[weights.length];
  }

  /** The mean. It is summed before dividing, so that it is the number that Excel's AVERAGE shows. */
  override get mean(): number {
    return Number.isFinite(this.average) && this.min < this.max ? this.average : super.mean;
  }

  /** The distribution function, P(X ≤ x). */
  cdf(x: number): number {
    return this.before[countAtMost(this.atoms.amounts, x)];
  }

  /** The survival function, P(X > x). */
  survival(x: number): number {
    return this.after[countAtMost(this.atoms.amounts, x)];
  }

  /** Always −Infinity, since a discrete loss has no density. */
  logDensity(): number {
    return -Infinity;
  }

  /** The least amount x with P(X ≤ x) ≥ p. */
  quantile(p: number, complement = 1 - p): number {
    const { amounts } = this.atoms;
    return amounts[
      firstIndex(amounts.length - 1, (i) => reaches(this.before[i + 1], this.after[i + 1], p, complement))
    ];
  }

  /** Partial moments: entry k is E[(X − origin)ᵏ; lo < X ≤ hi], for k from 0 to `order`. */
  moments(lo: number, hi: number, origin: number, order: number): number[] {
    const { amounts, probabilities } = this.atoms;
    this.tree ??= new MomentTree(amounts, probabilities);
    const values = this.tree.moments(countAtMost(amounts, lo), countAtMost(amounts, hi), origin);
    for (let k = TREE_ORDER + 1; k <= order; k++) values.push(this.expect((x) => wholePower(x - origin, k), lo, hi));
    while (values.length > order + 1) values.pop();
    return values;
  }

  /** The partial expectation E[g(X); lo < X ≤ hi]. */
  expect(g: (x: number) => number, lo: number, hi: number): number {
    const { amounts, probabilities } = this.atoms;
    const end = countAtMost(amounts, hi);
    let total = 0;
    for (let i = countAtMost(amounts, lo); i < end; i++) total += probabilities[i] * g(amounts[i]);
    return total;
  }

  /** @internal */
  parts(): Parts {
    return { atoms: this.atoms, pieces: [] };
  }
}

/** Whether F ≥ p, forgiving the rounding by which 0.7 + 0.1 falls short of 0.8. */
export function reaches(cdf: number, survival: number, p: number, complement: number): boolean {
  return complement < FAR_TAIL ? survival <= complement : cdf >= p * (1 - 4 * Number.EPSILON);
}

/** Sorts amounts, adds up the weights of equal ones and leaves out those of no weight. Without weights, each counts 1. */
export function collectAtoms(amounts: ArrayLike<number>, weights?: ArrayLike<number>): Atoms {
  const distinct = Float64Array.from(amounts).sort();
  const totals = new Float64Array(distinct.length);
  let count = 0;
  for (const amount of distinct) {
    if (count === 0 || amount !== distinct[count - 1]) distinct[count++] = amount;
    if (!weights) totals[count - 1]++;
  }
  const kept = distinct.subarray(0, count);
  for (let i = 0; weights && i < amounts.length; i++) totals[countAtMost(kept, amounts[i]) - 1] += weights[i];
  return { amounts: kept.filter((_, i) => totals[i] > 0), probabilities: totals.filter((total) => total > 0) };
}

export function checkSumsToOne(what: string, values: ArrayLike<number>): number {
  const total = sum(values);
  if (Math.abs(total - 1) <= SUM_TOLERANCE) return total;
  throw badInput(`The ${what} sum to ${brief(total)}, not 1. Correct them, or divide each by their sum.`);
}

function discreteLoss(amounts: readonly number[], weights?: readonly number[]): DiscreteLoss {
  if (amounts.length === 0) throw badInput("There are no amounts. Give at least one.");
  for (const amount of amounts) check("amount", amount, REAL);
  const atoms = collectAtoms(amounts, weights);
  return new DiscreteLoss(atoms.amounts, atoms.probabilities);
}

/** Each of the amounts is equally likely. */
export function listing(amounts: readonly number[]): DiscreteLoss {
  return discreteLoss(amounts);
}

/** Like `listing`, for many amounts that are known to be finite. */
export function equallyLikely(amounts: Float64Array): DiscreteLoss {
  const atoms = collectAtoms(amounts);
  return new DiscreteLoss(atoms.amounts, atoms.probabilities);
}

export function discrete(amounts: readonly number[], probabilities: readonly number[]): DiscreteLoss {
  if (amounts.length !== probabilities.length) throw badInput("Give one probability for each amount.");
  for (const probability of probabilities) check("probability", probability, FRACTION);
  checkSumsToOne("probabilities", probabilities);
  return discreteLoss(amounts, probabilities);
}

export function fixed(amount: number): DiscreteLoss {
  return discreteLoss([amount]);
}

/** P(X = x) */
export function atomAt(loss: Loss, x: number): number {
  const { amounts, probabilities } = loss.parts().atoms;
  const index = countAtMost(amounts, x) - 1;
  return amounts[index] === x ? probabilities[index] : 0;
}
