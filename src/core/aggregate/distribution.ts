// The distribution of a total of claims, in three steps:
//
// 1. `models/` gives the total's transform, for each kind of arrivals.
// 2. `atoms/` sets apart the amounts that have a probability of their own. If every claim is a multiple of one unit,
//    that is the whole distribution.
// 3. `windows/` computes the remainder by FFT, one window of amounts at a time and only where it is asked about.
import { mixture, shifted } from "../losses/built";
import { assemble } from "../losses/composite";
import { wholePiece } from "../losses/continuous";
import { fixed } from "../losses/discrete";
import type { Atoms, Loss } from "../losses/loss";
import { lazy } from "../memo";
import { brief, noAnswer } from "../refusal";
import type { Purpose } from "./accuracy";
import { listAtoms } from "./atoms/listed";
import { mergeAtoms } from "./atoms/sums";
import { wholeAmountTotal } from "./atoms/whole-amounts";
import { independentTransform } from "./models/independent";
import type { Transform } from "./models/total-model";
import { Remainder } from "./windows/remainder";
import { RemainderLoss } from "./windows/remainder-loss";

export interface Distribution {
  readonly loss: Loss;
  /** Below this, its tail probabilities are round-off. */
  readonly smallestTailProbability: number;
  /** Another way to compute it, which may resolve more of the tail. */
  readonly farTail?: () => Distribution;
}

/** The total's least and greatest amounts, and how heavy its tail is. */
type Support = Pick<Loss, "min" | "max" | "tail">;

/** With fewer expected claims than this, the total is 0. */
const FEWEST_CLAIMS = 1e-280;
/** A lattice cannot resolve a total of n claims with fewer nodes than this many times √n. */
const NODES_PER_ROOT = 200;

/** A claim's least amount is set apart if it is at least this share of the median. */
const SIZEABLE_MINIMUM = 1e-6;

/** @param transformFor The total's transform, for a purpose. */
export function distributionOf(
  transformFor: (purpose: Purpose) => Transform,
  support: Support,
  purpose: Purpose,
): Distribution {
  if (support.max === 0) return exactly(fixed(0));
  const transform = transformFor(purpose);
  const { count, claim, expectedClaims } = transform;
  if (expectedClaims < FEWEST_CLAIMS) return exactly(fixed(0));
  if (NODES_PER_ROOT * Math.sqrt(expectedClaims) > transform.accuracy.largestSize) {
    throw noAnswer(
      `The number of claims, ${brief(expectedClaims)}, is too large for their total's distribution to be computed. Check the rate.`,
      "arrivals",
    );
  }
  if (count?.most === 1) return exactly(mixture([1 - count.mean, count.mean], [fixed(0), claim]));

  const { min, max, tail } = support;
  if (
    count &&
    min > 0 &&
    claim.parts().atoms.amounts.length === 0 &&
    claim.min > SIZEABLE_MINIMUM * claim.quantile(0.5)
  ) {
    // A fixed number of claims has a fixed part, beside which the smallest totals would be lost in round-off.
    const excess = shifted(claim, -claim.min);
    const ofExcess = (each: Purpose): Transform =>
      independentTransform(count, excess, each, transformFor(each).accuracy);
    const found = distributionOf(ofExcess, { min: 0, max: max - min, tail }, purpose);
    return { ...found, loss: shifted(found.loss, min) };
  }

  const table = purpose === "draft" ? undefined : wholeAmountTotal(transform, "usual");
  const general = lazy(() => atomsAndRemainder(transformFor, transform, support));
  const deepTable = lazy(() => {
    const deep = count && wholeAmountTotal(transform, "deep");
    return deep ? { ...deep, farTail: general } : general();
  });
  return table ? { ...table, farTail: deepTable } : general();
}

function atomsAndRemainder(
  transformFor: (purpose: Purpose) => Transform,
  transform: Transform,
  support: Support,
): Distribution {
  const listed = listAtoms(transform);
  const none = { amounts: Float64Array.of(0), probabilities: Float64Array.of(Math.exp(transform.logChanceOfNone)) };
  const atoms = withoutImpossible(mergeAtoms(none, listed.totals));
  if (listed.isComplete && transform.claim.parts().pieces.length === 0) return exactly(assemble({ atoms, pieces: [] }));

  const coarser = lazy(() => new RemainderLoss(new Remainder(transformFor("integrals"), listed), support));
  const isFull = transform.purpose === "full";
  const rest = new RemainderLoss(new Remainder(transform, listed), support, isFull ? coarser : undefined);
  return {
    loss: assemble({ atoms, pieces: [{ ...wholePiece(rest), weight: rest.mass }] }),
    smallestTailProbability: transform.count ? 0 : rest.smallestTailProbability,
  };
}

function exactly(loss: Loss): Distribution {
  return { loss, smallestTailProbability: 0 };
}

function withoutImpossible({ amounts, probabilities }: Atoms): Atoms {
  return {
    amounts: amounts.filter((_, i) => probabilities[i] > 0),
    probabilities: probabilities.filter((probability) => probability > 0),
  };
}
