// What pricing needs to know about the year's total to a cover, however its distribution was found.
import { meanOf, varianceOf } from "../../contracts/moments";
import { ceded, mixture } from "../../losses/built";
import { forIntegrals } from "../../losses/composite";
import { collectAtoms, DiscreteLoss } from "../../losses/discrete";
import { pareto1 } from "../../losses/families";
import type { Atoms, Loss } from "../../losses/loss";
import { lazy } from "../../memo";
import { compose, straightLine, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { caught, Refusal } from "../../refusal";
import { isStraight, lastKink, lastSlope } from "../../treaties/cash-flows";
import { exactVariance, type ExactTotal } from "../exact/exact-total";
import { independentSum, type IndependentSum } from "../exact/independent-sum";
import { hasUnlistedAtoms, resolvedUpTo } from "../exact/unlisted-atoms";
import type { Tally } from "../simulation/tally";

/** A moment that does not exist is infinite. @internal */
export interface CoverTotal {
  /** E f(total) */
  mean(f: PiecewiseLinear): number;
  /** The standard error of that mean, which is 0 unless it was simulated. */
  error(f: PiecewiseLinear): number;
  variance(f: PiecewiseLinear): number;
  survival(amount: number): number;
  /** The distribution of f(total), for a premium principle that needs all of it. */
  law(f: PiecewiseLinear): Loss;
  /** Whether `law` has the true shape of the far tail, on which the exponential and Esscher principles depend. */
  readonly hasTrueTail: boolean;
}

export function computedTotal(total: ExactTotal): CoverTotal {
  return total.terms.length === 1 ? singleTotal(total.terms[0], total.constant) : summedTotal(total);
}

function singleTotal(loss: Loss, constant: number): CoverTotal {
  const shifted = (f: PiecewiseLinear): PiecewiseLinear => (constant === 0 ? f : compose(f, straightLine(constant, 1)));
  const lacks = (f: PiecewiseLinear, order: number): boolean => lastSlope(f) !== 0 && order >= loss.tail.index;
  const integrable = lazy(() => forIntegrals(loss));
  return {
    mean: (f) => (lacks(f, 1) ? Infinity : meanOf(integrable(), shifted(f))),
    error: () => 0,
    variance(f) {
      if (lacks(f, 2)) return Infinity;
      return isStraight(f) ? f[0].slope ** 2 * loss.variance : varianceOf(integrable(), shifted(f));
    },
    survival: (amount) => Math.max(0, loss.probability(amount - constant, Infinity)),
    law: (f) => (constant === 0 && isStraight(f) && f[0].slope === 1 ? loss : ceded(loss, shifted(f))),
    hasTrueTail: true,
  };
}

/** For a distortion of unlimited cover, the sum is computed out to where each term has the first of these chances that it resolves. */
const FAR_TAILS = [1e-9, 1e-6];

function summedTotal(total: ExactTotal): CoverTotal {
  const { terms, constant } = total;
  const index = Math.min(...terms.map(({ tail }) => tail.index));
  const sum = lazy(() => independentSum(terms.map(forIntegrals), constant));
  const upTo = (top: number): DiscreteLoss => sum().upTo(top);
  const sumNear = (amount: number): IndependentSum =>
    amount > constant && terms.some(hasUnlistedAtoms)
      ? independentSum(
          terms.map((term) => (hasUnlistedAtoms(term) ? resolvedUpTo(term, amount - constant) : forIntegrals(term))),
          constant,
        )
      : sum();
  const far = lazy(() =>
    terms.reduce((all, term) => {
      const quantile = caught(() => term.quantile(1 - FAR_TAILS[0], FAR_TAILS[0]));
      return all + (quantile instanceof Refusal ? term.quantile(1 - FAR_TAILS[1], FAR_TAILS[1]) : quantile);
    }, constant),
  );
  return {
    mean: (f) => (lastSlope(f) !== 0 && index <= 1 ? Infinity : meanOf(upTo(lastKink(f)), f)),
    error: () => 0,
    variance(f) {
      const slope = lastSlope(f);
      if (slope !== 0 && index <= 2) return Infinity;
      if (isStraight(f)) return slope && slope ** 2 * exactVariance(total);
      // The last amount stands for everything above it, whose spread is what the exact variance has beyond the table's.
      const law = upTo(lastKink(f));
      return varianceOf(law, f) + (slope && slope ** 2 * Math.max(0, exactVariance(total) - law.variance));
    },
    survival(amount) {
      const startsThere = amount === terms.reduce((all, { min }) => all + min, constant);
      if (!startsThere) return sumNear(amount).survival(amount);
      return -Math.expm1(terms.reduce((log, term) => log + Math.log1p(-term.survival(term.min)), 0));
    },
    law: (f) => ceded(lastSlope(f) === 0 ? upTo(lastKink(f)) : withTail(upTo(far()).atoms, index), f),
    hasTrueTail: false,
  };
}

export function simulatedTotal(tally: Tally): CoverTotal {
  const index = tally.tailIndex;
  const lacks = (f: PiecewiseLinear, order: number): boolean => lastSlope(f) !== 0 && order >= index;
  const law = lazy(() => {
    const bins = tally.bins();
    const chances = bins.map(({ probability }) => probability);
    return withTail(
      collectAtoms(
        bins.map(({ value }) => value),
        chances,
      ),
      index,
    );
  });
  return {
    mean: (f) => (lacks(f, 1) ? Infinity : tally.mean(f).value),
    error: (f) => (lacks(f, 1) ? Infinity : tally.mean(f).error),
    variance: (f) => (lacks(f, 2) ? Infinity : tally.variance(f)),
    survival: (amount) => tally.survival(amount),
    law: (f) => ceded(law(), f),
    hasTrueTail: false,
  };
}

function lossOf({ amounts, probabilities }: Atoms): DiscreteLoss {
  return new DiscreteLoss(amounts, probabilities);
}

/** Under a power tail, spreads the last amount into a Pareto distribution with the same mean. */
function withTail(atoms: Atoms, index: number): Loss {
  const last = atoms.amounts.length - 1;
  if (index === Infinity || last === 0 || atoms.amounts[last] <= 0) return lossOf(atoms);
  const body = lossOf({
    amounts: atoms.amounts.subarray(0, last),
    probabilities: atoms.probabilities.subarray(0, last),
  });
  const probability = lossOf(atoms).atoms.probabilities[last];
  const tail = pareto1(index, atoms.amounts[last] * (index > 1 ? 1 - 1 / index : 1));
  return mixture([1 - probability, probability], [body, tail]);
}
