// The cumulants of a Hawkes total, from the Hawkes equation at a real s.
import type { Hawkes } from "../../arrivals/arrivals";
import type { Loss } from "../../losses/loss";
import { along, type PiecewiseLinear } from "../../numerics/piecewise-linear";
import { HawkesEquation, type Response } from "./hawkes-equation";

/** Claims of a Hawkes process. Each lifts the intensity by its gross size, and adds `part` of itself to the total. */
export interface ClusteredClaims {
  readonly arrivals: Hawkes;
  readonly severity: Loss;
  readonly part: PiecewiseLinear;
  readonly horizon: number;
}

/** An exponent beyond this share of the severity's tail rate makes an integral too slow to converge. */
const SHARE_OF_TAIL_RATE = 0.9;
/** Once b times the mean lift passes this, the solution is exploding. */
const EXPLODING = 20;
/** Two solutions, one with half the other's steps, must agree this closely. They do not near an explosion. */
const AGREEMENT = 1e-4;

/**
 * The first three cumulants, from the equation expanded in powers of s. With W = Y + b₁·f, its coefficients need
 * E Wᵏ and E W·f. An infinite moment is left out, so a cumulant that needs one is meaningless.
 */
export function hawkesCumulants({ arrivals, severity, part, horizon }: ClusteredClaims, fineness: number): number[] {
  const { constant, linear } = arrivals;
  const segments = part.map((segment) => {
    const origin = Math.min(Math.max(segment.lo, severity.min, 0), segment.hi);
    const order = segment.slope === 0 && linear === 0 ? 0 : 3;
    const m = severity
      .moments(segment.lo, segment.hi, origin, order)
      .map((moment) => (moment === Infinity ? 0 : moment));
    return { segment, origin, m: [...m, 0, 0, 0] };
  });
  const respond: Response = (b, out) => {
    out.fill(0);
    for (const { segment, origin, m } of segments) {
      const lift = constant + linear * origin;
      const [w, slope] = [along(segment, origin) + b[0] * lift, segment.slope + b[0] * linear];
      const meanLift = lift * m[0] + linear * m[1];
      const mixed = w * meanLift + slope * (lift * m[1] + linear * m[2]);
      out[0] += w * m[0] + slope * m[1];
      out[1] += w * w * m[0] + slope * (2 * w * m[1] + slope * m[2]) + b[1] * meanLift;
      out[2] +=
        w ** 3 * m[0] +
        slope * (3 * w * w * m[1] + slope * (3 * w * m[2] + slope * m[3])) +
        3 * b[1] * mixed +
        b[2] * meanLift;
    }
  };
  return [...new HawkesEquation(arrivals, horizon, 3, fineness).solve(respond)];
}

/** ln E e^{tS} and its derivative in t, which is solved for beside it. Both are infinite where the solution explodes. */
export function hawkesCumulantAt({ arrivals, severity, part, horizon }: ClusteredClaims, t: number): [number, number] {
  const { constant, linear } = arrivals;
  const lastSlope = part[part.length - 1].slope;
  if (linear > 0 && severity.tail.rate === 0) return [Infinity, Infinity];
  const meanLift = constant + (linear > 0 ? linear * severity.mean : 0);
  const respond: Response = (b, out) => {
    const growth = t * lastSlope + b[0] * linear;
    const exists = (growth === 0 || growth < SHARE_OF_TAIL_RATE * severity.tail.rate) && b[0] * meanLift < EXPLODING;
    out.fill(exists ? 0 : Infinity);
    for (const segment of exists ? part : []) {
      const exponent = (z: number): number => t * along(segment, z) + b[0] * (constant + linear * z);
      out[0] += severity.expect((z) => Math.expm1(exponent(z)), segment.lo, segment.hi);
      out[1] += severity.expect(
        (z) => (along(segment, z) + b[1] * (constant + linear * z)) * Math.exp(exponent(z)),
        segment.lo,
        segment.hi,
      );
    }
  };
  const [[rough], [log, slope]] = [2, 4].map((fineness) =>
    new HawkesEquation(arrivals, horizon, 2, fineness).solve(respond),
  );
  return Math.abs(rough - log) < AGREEMENT * log ? [log, slope] : [Infinity, Infinity];
}
