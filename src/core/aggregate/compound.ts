import type { Arrivals } from "../arrivals/arrivals";
import { layer, quota } from "../contracts/contracts";
import type { PiecewiseLinear } from "../numerics/piecewise-linear";
import { ceded } from "../losses/built";
import { Loss, type Parts, type Tail } from "../losses/loss";
import { lazy } from "../memo";
import { solveIncreasing } from "../numerics/roots";
import { shiftMoments } from "../numerics/series";
import { badInput, caught, notConverged } from "../refusal";
import { outOfReach } from "./banded";
import { countOf } from "../arrivals/count";
import { countedTotal } from "./counted-total";
import { hawkesTotal } from "./hawkes-total";
import type { Total } from "./total";

export interface CompoundOptions {
  /**
   * What each claim adds, such as a contract's share of it. With Hawkes arrivals this differs from a total of ceded
   * claims, since the gross claim still sets the lift.
   */
  readonly part?: PiecewiseLinear;
  /** Trades the checks of accuracy for speed, to steer a search whose result is then computed in full. */
  readonly draft?: boolean;
}

/**
 * The total of the claims that arrive within the horizon. Its moments are exact, and its distribution is computed
 * only when it is asked for.
 */
export function compound(
  arrivals: Arrivals,
  severity: Loss,
  horizon = 1,
  { part, draft = false }: CompoundOptions = {},
): Loss & { readonly claim: Loss } {
  const claim = withoutNegatives(severity);
  if (arrivals.kind === "hawkes") {
    const index = arrivals.linear > 0 ? claim.tail.index : Infinity;
    return new CompoundLoss(hawkesTotal(arrivals, claim, part ?? quota(1), horizon), draft, true, index);
  }
  const total = countedTotal(countOf(arrivals, claim, horizon), part ? ceded(claim, part) : claim);
  return new CompoundLoss(total, draft, arrivals.kind === "negbin");
}

/** A severity such as a normal one may be negative so rarely that it does not matter. */
function withoutNegatives(severity: Loss): Loss {
  if (severity.min >= 0) return severity;
  if (-severity.moments(-Infinity, 0, 0, 1)[1] <= 1e-7 * severity.mean) return ceded(severity, layer(0));
  throw badInput("A claim cannot be negative, and this severity can. Use truncated(…, 0).", "severity");
}

class CompoundLoss extends Loss {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  /** What one claim adds. */
  readonly claim: Loss;
  private readonly computed: () => ReturnType<Total["distribution"]>;

  /**
   * @param runsAway Whether the count alone can make an exponential moment infinite.
   * @param countIndex The tail index of the count.
   */
  constructor(
    private readonly total: Total,
    draft: boolean,
    runsAway: boolean,
    countIndex = Infinity,
  ) {
    super();
    ({ min: this.min, max: this.max } = total);
    const claim = (this.claim = total.claim);
    const rate = lazy(() => (runsAway && total.max > 0 && claim.tail.rate > 0 ? this.lastExponent() : claim.tail.rate));
    this.tail = {
      index: total.max > 0 ? Math.min(claim.tail.index, countIndex) : Infinity,
      get rate() {
        return rate();
      },
    };
    this.computed = lazy(() => this.checked(total.distribution(this.tail, draft)));
  }

  override get mean(): number {
    return this.total.mean;
  }

  override centralMoment(order: number): number {
    if (order >= this.tail.index) return Infinity;
    return order === 2 ? this.total.variance : order === 3 ? this.total.skew() : super.centralMoment(order);
  }

  override cumulant(t: number): [number, number] {
    return this.total.cumulant(t);
  }

  cdf(x: number): number {
    return this.computed().loss.cdf(x);
  }

  survival(x: number): number {
    const { loss, reach } = this.computed();
    const probability = loss.survival(x);
    if (probability < reach && x > 0 && x < this.max) throw outOfReach(reach);
    return probability;
  }

  logDensity(x: number): number {
    return this.computed().loss.logDensity(x);
  }

  quantile(p: number, complement = 1 - p): number {
    if (p <= 0 || complement <= 0) return p <= 0 ? this.min : this.max;
    const { loss, reach } = this.computed();
    if (complement < reach) throw outOfReach(reach);
    return loss.quantile(p, complement);
  }

  moments(lo: number, hi: number, origin: number, order: number): number[] {
    if (lo >= this.min || hi < this.max || order > 3 || this.mean === Infinity)
      return this.computed().loss.moments(lo, hi, origin, order);
    const central = [1, 0, 2, 3].slice(0, order + 1).map((value, k) => (k < 2 ? value : this.centralMoment(k)));
    return shiftMoments(central, this.mean - origin);
  }

  expect(g: (x: number) => number, lo: number, hi: number): number {
    return this.computed().loss.expect(g, lo, hi);
  }

  parts(): Parts {
    return this.computed().loss.parts();
  }

  /** A table of atoms must have the exact mean and variance. Bands are tied to the exact moments one by one. */
  private checked(computed: ReturnType<Total["distribution"]>): ReturnType<Total["distribution"]> {
    const { loss } = computed;
    const { mean, variance } = this.total;
    const isOff = (found: number, exact: number): boolean => !(Math.abs(found - exact) <= 1e-5 * exact + 1e-280);
    if (loss.parts().pieces.length === 0 && (isOff(loss.mean, mean) || isOff(loss.variance, variance)))
      throw notConverged("The aggregate loss");
    return computed;
  }

  /** The largest t at which E e^{tS} is finite. */
  private lastExponent(): number {
    const sign = (t: number): number => {
      const log = t === 0 ? 0 : caught(() => this.total.cumulant(t)[0]);
      return Number.isFinite(log) ? -1 : 1;
    };
    const { claim } = this.total;
    const step = claim.mean / (claim.variance + claim.mean ** 2) / 8;
    return sign(step * 1e-6) > 0 ? 0 : solveIncreasing(sign, { from: 0, step, most: claim.tail.rate }, 1e-3);
  }
}
