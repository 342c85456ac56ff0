import type { Hawkes } from "../arrivals/arrivals";
import { claimMoments, totalVariance } from "../arrivals/claim-moments";
import { rawMoments } from "../contracts/moments";
import { along, type PiecewiseLinear } from "../numerics/piecewise-linear";
import { ceded } from "../losses/built";
import { assemble } from "../losses/composite";
import { wholePiece } from "../losses/continuous";
import { collectAtoms, fixed } from "../losses/discrete";
import type { Loss } from "../losses/loss";
import { emitAtoms, emitDensity, gradedEdges } from "../losses/points";
import { lazy } from "../memo";
import { powerOfTwoFrom } from "../numerics/fourier";
import { composeDerivatives } from "../numerics/series";
import { distinctAscending } from "../numerics/sorted";
import { BandedLoss } from "./banded";
import { aboveZero } from "./counted-total";
import { guessQuantile } from "./guess";
import { logTransform } from "./hawkes-equation";
import { FULL_DETAIL, hawkesSource, hawkesSpectrum, type ClusteredClaims } from "./hawkes-source";
import { untilted } from "./lattice";
import type { Total } from "./total";
import { commonUnit, multipleOf } from "./whole-amounts";

const MOST_WHOLE_NODES = 2 ** 14;

/** The total of `part` of each claim of a Hawkes process. The lift follows the gross claim, whatever part is counted. */
export function hawkesTotal(arrivals: Hawkes, severity: Loss, part: PiecewiseLinear, horizon: number): Total {
  const moments = claimMoments(arrivals, severity, horizon);
  const claims: ClusteredClaims = { arrivals, severity, part, horizon, count: moments.count };
  const claim = ceded(severity, part);
  const mean = moments.count * claim.mean;
  const variance = totalVariance(moments, rawMoments(severity, part));
  const thirdIsFinite = claim.tail.index > 3 && (arrivals.linear === 0 || severity.tail.index > 3);
  const skew = lazy(() => (thirdIsFinite ? cumulants(claims, 16)[2] : Infinity));

  return {
    claim,
    min: 0,
    max: claim.max > 0 ? Infinity : 0,
    mean,
    variance,
    skew,
    cumulant: (t) => cumulant(claims, claim, t),
    distribution(tail, draft) {
      const positive = claim.survival(0);
      if (positive * moments.count < 1e-280) return { loss: fixed(0), reach: 0 };
      const logNone = logChanceOfNothing(claims, positive);
      // The upper tail is found by subtraction from these, so they take the transform's steps and share its error.
      const stepped = cumulants(claims, 1).map((value, k) =>
        Number.isFinite([mean, variance, skew()][k]) ? value : Infinity,
      );
      const raw = composeDerivatives([-Math.expm1(logNone), 1, 1, 1], [0, ...stepped]);
      const source = hawkesSource(
        claims,
        raw.map((value) => (Number.isNaN(value) ? Infinity : value)),
        draft,
      );
      const counted = aboveZero(claim);
      const dispersion =
        (positive * (moments.clustering + (moments.feedback && moments.feedback * severity.mean))) / moments.count;
      const guess = (p: number, complement: number): number =>
        guessQuantile(counted, positive * moments.count, dispersion, p, complement);
      const rest = new BandedLoss(source, { min: counted.min, max: Infinity, tail, guess });
      const loss =
        (draft ? undefined : wholeAmounts(claims, counted, Math.exp(logNone), guess(1 - 1e-12, 1e-12))) ??
        assemble({ atoms: collectAtoms([0], [Math.exp(logNone)]), pieces: [{ ...wholePiece(rest), weight: raw[0] }] });
      return { loss, reach: source.reach };
    },
  };
}

/** Where every claim adds a multiple of one unit, the total on that very lattice, if it is short enough. */
function wholeAmounts(claims: ClusteredClaims, counted: Loss, none: number, farOut: number): Loss | undefined {
  const { atoms, pieces } = counted.parts();
  const step = pieces.length === 0 ? commonUnit(atoms.amounts, MOST_WHOLE_NODES / 8) : undefined;
  for (let size = powerOfTwoFrom((4 * farOut) / (step ?? 0) + 64); step && size <= MOST_WHOLE_NODES; size *= 2) {
    const lattice = { size, step, tilt: -12 / (size * step), smooth: false };
    const probabilities = untilted(
      lattice,
      hawkesSpectrum(claims, lattice, (size * step) / 2, none, { ...FULL_DETAIL, fineness: 4 }),
      0,
      0,
      size / 2,
    ).with(0, none);
    if (1 - probabilities.reduce((total, each) => total + each) > 1e-10) continue;
    const amounts = probabilities.map((_, node) => multipleOf(step, node));
    return assemble({
      atoms: collectAtoms(
        amounts,
        probabilities.map((each, node) => (each > 1e-14 * Math.max(1, claims.count / 10) || node === 0 ? each : 0)),
      ),
      pieces: [],
    });
  }
  return undefined;
}

/** ln P(S = 0): the transform in which a claim that adds anything ends the year. */
function logChanceOfNothing({ arrivals, severity, part, horizon }: ClusteredClaims, positive: number): number {
  const [lifts, weights]: number[][] = [[], []];
  for (const { lo, hi, value, slope } of part) {
    if (value !== 0 || slope !== 0 || hi <= 0) continue;
    const top = Math.min(hi, severity.quantile(1 - 1e-16, 1e-16));
    const edges = distinctAscending([
      Math.max(0, lo),
      ...gradedEdges(top, 16, severity.quantile(0.1) / 8, 1.2).filter((z) => z > lo),
    ]);
    const add = (z: number, weight: number): void => {
      if (z <= lo) return;
      lifts.push(arrivals.constant + arrivals.linear * z);
      weights.push(weight);
    };
    emitAtoms(severity, edges, add);
    emitDensity(severity, edges, add);
  }
  if (severity.cdf(0) > 0 && !lifts.includes(arrivals.constant)) {
    lifts.push(arrivals.constant);
    weights.push(severity.cdf(0));
  }
  const respond = (b: Float64Array, out: Float64Array): void => {
    out[0] = lifts.reduce((total, lift, i) => total + weights[i] * Math.expm1(b[0] * lift), -positive);
  };
  return logTransform(arrivals, horizon, 1, respond, lifts.length > 5000 ? 2 : 8)[0];
}

/** The first three cumulants, from the equation expanded in powers of s. With W = Y + b₁·f, its coefficients need E Wᵏ and E W·f. */
function cumulants({ arrivals, severity, part, horizon }: ClusteredClaims, fineness: number): number[] {
  const { constant, linear } = arrivals;
  const segments = part.map((segment) => {
    const origin = Math.min(Math.max(segment.lo, severity.min, 0), segment.hi);
    const order = segment.slope === 0 && linear === 0 ? 0 : 3;
    // An infinite moment is left out: a cumulant that needs it is known to be infinite.
    const m = severity
      .moments(segment.lo, segment.hi, origin, order)
      .map((moment) => (moment === Infinity ? 0 : moment));
    return { segment, origin, m: [...m, 0, 0, 0] };
  });
  const respond = (b: Float64Array, out: Float64Array): void => {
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
  return [...logTransform(arrivals, horizon, 3, respond, fineness)];
}

/** The equation at a real s, with its derivative in s beside it. */
function cumulant({ arrivals, severity, part, horizon }: ClusteredClaims, claim: Loss, t: number): [number, number] {
  const { constant, linear } = arrivals;
  const lastSlope = part[part.length - 1].slope;
  if (t >= claim.tail.rate || (linear > 0 && severity.tail.rate === 0)) return [Infinity, Infinity];
  const respond = (b: Float64Array, out: Float64Array): void => {
    const exists =
      t * lastSlope + b[0] * linear < 0.9 * severity.tail.rate && b[0] * (constant + linear * severity.mean) < 20;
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
  const [[rough], [log, slope]] = [2, 4].map((fineness) => logTransform(arrivals, horizon, 2, respond, fineness));
  return Math.abs(rough - log) < 1e-4 * log ? [log, slope] : [Infinity, Infinity];
}
