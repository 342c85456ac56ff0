import type { Arrivals } from "../arrivals/arrivals";
import { countOf } from "../arrivals/count";
import { layer, quota } from "../contracts/contracts";
import { ceded } from "../losses/built";
import { Loss, type Parts, type Tail } from "../losses/loss";
import { lazy } from "../memo";
import type { PiecewiseLinear } from "../numerics/piecewise-linear";
import { solveIncreasing } from "../numerics/roots";
import { shiftMoments } from "../numerics/series";
import { badInput, caught, notConverged } from "../refusal";
import type { Purpose } from "./accuracy";
import { distributionOf, type Distribution } from "./distribution";
import { hawkesModel } from "./models/hawkes";
import { panjerModel } from "./models/independent";
import type { TotalModel } from "./models/total-model";
import { notResolved } from "./windows/remainder-loss";

/** A severity such as a normal one may be negative so rarely that its gains are at most this share of its mean. */
const HARMLESS_GAINS = 1e-7;

/** A table of atoms must have the exact mean and variance to this share. A Hawkes table has the larger error. */
const TABLE_TOLERANCE = 1e-5;
const HAWKES_TABLE_TOLERANCE = 1e-3;

/** How a total of claims is formed. */
export interface CompoundOptions {
  /**
   * What each claim adds, such as a contract's share of it. With Hawkes arrivals this differs from a total of ceded
   * claims, since the gross claim still sets the lift.
   */
  readonly part?: PiecewiseLinear;
  /** Trades the checks of accuracy for speed, to steer a search whose result is then computed in full. @internal */
  readonly draft?: boolean;
  /** Accepts amounts that are right to about three digits, where many totals are wanted. @internal */
  readonly coarse?: boolean;
}

/**
 * The total of the claims that arrive within the horizon. Its moments are exact, and its distribution is computed
 * only when it is asked for.
 */
export function compound(
  arrivals: Arrivals,
  severity: Loss,
  horizon = 1,
  options: CompoundOptions = {},
): Loss & { readonly claim: Loss } {
  const { part, draft = false, coarse = false } = options;
  const tolerance = arrivals.kind === "hawkes" ? HAWKES_TABLE_TOLERANCE : TABLE_TOLERANCE;
  const purpose = draft ? "draft" : coarse ? "integrals" : "full";
  return new CompoundLoss(modelOf(arrivals, severity, part, horizon), purpose, tolerance);
}

/** ln P(S = 0): the logarithm of the probability that no claim within the horizon adds anything to the total. */
export function logChanceOfNoPayment(arrivals: Arrivals, severity: Loss, part: PiecewiseLinear, horizon = 1): number {
  const model = modelOf(arrivals, severity, part, horizon);
  return model.max > 0 ? model.transform("full").logChanceOfNone : 0;
}

function modelOf(arrivals: Arrivals, severity: Loss, part: PiecewiseLinear | undefined, horizon: number): TotalModel {
  const claim = withoutNegatives(severity);
  return arrivals.kind === "hawkes"
    ? hawkesModel(arrivals, claim, part ?? quota(1), horizon)
    : panjerModel(countOf(arrivals, claim, horizon), part ? ceded(claim, part) : claim);
}

function withoutNegatives(severity: Loss): Loss {
  if (severity.min >= 0) return severity;
  if (-severity.moments(-Infinity, 0, 0, 1)[1] <= HARMLESS_GAINS * severity.mean) return ceded(severity, layer(0));
  throw badInput("A claim cannot be negative, and this severity can. Use truncated(…, 0).", "severity");
}

class CompoundLoss extends Loss {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  /** What one claim adds. */
  readonly claim: Loss;
  private readonly computed: () => Distribution;

  constructor(
    private readonly total: TotalModel,
    purpose: Purpose,
    tolerance: number,
  ) {
    super();
    const { min, max, claim, isOverdispersed } = total;
    [this.min, this.max, this.claim] = [min, max, claim];
    const rate = lazy(() => (isOverdispersed && max > 0 && claim.tail.rate > 0 ? this.tailRate() : claim.tail.rate));
    this.tail = {
      index: max > 0 ? total.tailIndex : Infinity,
      get rate() {
        return rate();
      },
    };
    this.computed = lazy(() => {
      const distribution = distributionOf((each) => total.transform(each), this, purpose);
      if (purpose !== "draft") this.checkTable(distribution.loss, tolerance);
      return distribution;
    });
  }

  override get mean(): number {
    return this.total.mean;
  }

  override centralMoment(order: number): number {
    if (order >= this.tail.index) return Infinity;
    return order === 2
      ? this.total.variance
      : order === 3
        ? this.total.thirdCentralMoment()
        : super.centralMoment(order);
  }

  override cumulant(t: number): [number, number] {
    return this.total.cumulant(t);
  }

  cdf(x: number): number {
    return this.computed().loss.cdf(x);
  }

  survival(x: number): number {
    const { loss, smallestTailProbability } = this.resolvedBeyond(x);
    const probability = loss.survival(x);
    if (probability < smallestTailProbability && x > 0 && x < this.max) throw notResolved(smallestTailProbability);
    return probability;
  }

  logDensity(x: number): number {
    return this.computed().loss.logDensity(x);
  }

  quantile(p: number, complement = 1 - p): number {
    if (p <= 0 || complement <= 0) return p <= 0 ? this.min : this.max;
    const { loss, smallestTailProbability } = this.resolving(() => complement);
    if (complement < smallestTailProbability) throw notResolved(smallestTailProbability);
    return loss.quantile(p, complement);
  }

  moments(lo: number, hi: number, origin: number, order: number): number[] {
    if (lo >= this.min || hi < this.max || order > 3 || this.mean === Infinity)
      return this.resolvedBeyond(lo).loss.moments(lo, hi, origin, order);
    const central = [1, 0, 2, 3].slice(0, order + 1).map((value, k) => (k < 2 ? value : this.centralMoment(k)));
    return shiftMoments(central, this.mean - origin);
  }

  expect(g: (x: number) => number, lo: number, hi: number): number {
    return this.computed().loss.expect(g, lo, hi);
  }

  parts(): Parts {
    return this.computed().loss.parts();
  }

  /** The first distribution in which a tail probability is more than round-off, or else the last. */
  private resolving(probabilityIn: (loss: Loss) => number, distribution = this.computed()): Distribution {
    const { loss, smallestTailProbability, farTail } = distribution;
    if (!farTail || probabilityIn(loss) >= smallestTailProbability) return distribution;
    return this.resolving(probabilityIn, farTail());
  }

  private resolvedBeyond(x: number): Distribution {
    return x > 0 && x < this.max ? this.resolving((loss) => loss.survival(x)) : this.computed();
  }

  /** A table of atoms must have the exact mean and variance. Windows are tied to the exact moments one by one. */
  private checkTable(loss: Loss, tolerance: number): void {
    const isOff = (found: number, exact: number): boolean =>
      exact < Infinity && !(Math.abs(found - exact) <= tolerance * exact + 1e-280);
    if (loss.parts().pieces.length === 0 && (isOff(loss.mean, this.mean) || isOff(loss.variance, this.total.variance)))
      throw notConverged("The aggregate loss");
  }

  /** The largest t at which E e^{tS} is finite, to three digits. */
  private tailRate(): number {
    const sign = (t: number): number => {
      const log = t === 0 ? 0 : caught(() => this.total.cumulant(t)[0]);
      return Number.isFinite(log) ? -1 : 1;
    };
    const { claim } = this.total;
    // A tilt that changes the claims only a little, and one a million times smaller that stands for 0.
    const step = claim.mean / (claim.variance + claim.mean ** 2) / 8;
    return sign(step * 1e-6) > 0 ? 0 : solveIncreasing(sign, { from: 0, step, most: claim.tail.rate }, 1e-3);
  }
}
