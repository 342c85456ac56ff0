import type { Hawkes } from "../../arrivals/arrivals";
import { claimMoments, totalVariance } from "../../arrivals/claim-moments";
import { rawMoments } from "../../contracts/moments";
import { ceded } from "../../losses/built";
import type { Loss } from "../../losses/loss";
import { lazy } from "../../memo";
import type { PiecewiseLinear } from "../../numerics/piecewise-linear";
import { HAWKES } from "../accuracy";
import { hawkesCount } from "./hawkes-count";
import { hawkesCumulantAt, hawkesCumulants, type ClusteredClaims } from "./hawkes-moments";
import { aboveZero, independentTransform } from "./independent";
import { markedHawkesTransform } from "./marked-hawkes";
import type { TotalModel } from "./total-model";

/** Steps this much finer than the transform's give the third moment to about ten digits. */
const FINENESS_OF_MOMENTS = 16;

/** The total of `part` of each claim of a Hawkes process. The lift follows the gross claim, whatever part is counted. */
export function hawkesModel(arrivals: Hawkes, severity: Loss, part: PiecewiseLinear, horizon: number): TotalModel {
  const claims: ClusteredClaims = { arrivals, severity, part, horizon };
  const moments = claimMoments(arrivals, severity, horizon);
  const claim = ceded(severity, part);
  const isMarked = arrivals.linear > 0;
  // A claim has offspring in proportion to its size, so their number has the severity's tail.
  const tailIndex = isMarked ? Math.min(claim.tail.index, severity.tail.index) : claim.tail.index;

  return {
    claim,
    min: 0,
    max: claim.max > 0 ? Infinity : 0,
    mean: moments.count * claim.mean,
    variance: totalVariance(moments, rawMoments(severity, part)),
    tailIndex,
    isOverdispersed: true,
    thirdCentralMoment: lazy(() => (tailIndex > 3 ? hawkesCumulants(claims, FINENESS_OF_MOMENTS)[2] : Infinity)),
    cumulant: (t) => (t < claim.tail.rate ? hawkesCumulantAt(claims, t) : [Infinity, Infinity]),
    transform(purpose) {
      const positive = claim.survival(0);
      const excessVariance = moments.clustering + (isMarked ? moments.feedback * severity.mean : 0);
      const count = { mean: positive * moments.count, dispersion: (positive * excessVariance) / moments.count };
      if (isMarked)
        return markedHawkesTransform(claims, { ...count, positive, claim: aboveZero(claim), tailIndex }, purpose);
      const law = hawkesCount(arrivals, horizon, positive, count, purpose);
      return independentTransform(law, aboveZero(claim), purpose, HAWKES[purpose]);
    },
  };
}
