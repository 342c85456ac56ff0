import type { Hawkes } from "../arrivals/arrivals";
import { valueAt, type PiecewiseLinear } from "../numerics/piecewise-linear";
import type { Loss } from "../losses/loss";
import { emitAtoms, emitDensity } from "../losses/points";
import { clamp } from "../numerics/elementary";
import { emptySpectrum, type Spectrum } from "../numerics/fourier";
import { countAtMost, distinctAscending } from "../numerics/sorted";
import { logTransform } from "./hawkes-equation";
import { edgesUpTo, share, tiltedSpectrum, type Lattice } from "./lattice";
import { CUTOFF, dampedPlan, draftSizeFor, type Source } from "./source";

/** How closely the transform is computed. */
interface Detail {
  /** A transform, or a claim's part in it, below e to this power is taken as 0. */
  readonly dead: number;
  /** Multiplies the spacing of the lift sizes. */
  readonly spacing: number;
  /** Divides the steps in time. */
  readonly fineness: number;
}

export const FULL_DETAIL: Detail = { dead: -34, spacing: 1, fineness: 1 };
const DRAFT_DETAIL: Detail = { dead: -19, spacing: 2.5, fineness: 1 };

/** Claims of a Hawkes process. Each lifts the intensity by its gross size, and adds `part` of itself to the total. */
export interface ClusteredClaims {
  readonly arrivals: Hawkes;
  readonly severity: Loss;
  readonly part: PiecewiseLinear;
  readonly horizon: number;
  /** The expected number. */
  readonly count: number;
}

/** @param moments The total's moments about 0, the first being the probability that it is above 0. */
export function hawkesSource(claims: ClusteredClaims, moments: readonly number[], draft: boolean): Source {
  // Rounding in the claims' transform is multiplied by their number.
  const floor = 1e-11 * Math.max(1, claims.count / 100);
  return {
    moments,
    atomsAround: () => [1 - moments[0], 0],
    tolerance: { probability: 1e-4, amount: 5e-4 },
    // The more claims, the narrower the total beside its mean.
    sizes: { patient: clamp(512 * Math.sqrt(claims.count), 2 ** 13, 2 ** 17), most: 2 ** 19 },
    reach: 1e4 * floor,
    draftSize: draft ? draftSizeFor(claims.count, 512) : undefined,
    plan: (_, hi) =>
      dampedPlan(hi, floor, (lattice) => ({
        spectrum: hawkesSpectrum(claims, lattice, CUTOFF * hi, 1 - moments[0], draft ? DRAFT_DETAIL : FULL_DETAIL),
        logScale: 0,
      })),
  };
}

/**
 * Gross sizes between which e^{b·linear·z} is interpolated by cubics. It is the generating function of a Poisson
 * number of offspring, so the spacing follows that number's standard deviation, and widens where claims are rare.
 */
function liftSizes(
  { arrivals: { linear, decay }, severity, horizon, count }: ClusteredClaims,
  spacing: number,
): number[] {
  if (linear === 0) return [0];
  const offspring = (-Math.expm1(-decay * horizon) * linear) / decay;
  const [rare, last] = [1e-5, 1e-12].map((chance) =>
    severity.quantile(1 - chance / Math.max(1, count), chance / Math.max(1, count)),
  );
  const sizes = [0];
  for (let mean = 0; sizes.length < 4 || mean < last * offspring; sizes.push(mean / offspring)) {
    mean += Math.min(
      (last * offspring) / 3,
      spacing * Math.max(0.1 + 0.4 * Math.sqrt(mean), (mean < rare * offspring ? 0.05 : 0.3) * mean),
    );
  }
  return sizes;
}

/** For each lift size, the tilted transform of what the claims near it add to the total. */
function claimSpectra(claims: ClusteredClaims, sizes: readonly number[], lattice: Lattice, cutoff: number): Spectrum[] {
  const { severity, part } = claims;
  const top = sizes.length > 1 ? Math.min(severity.max, sizes[sizes.length - 1]) : severity.quantile(1 - 1e-16, 1e-16);
  const cuts = [0, top, ...sizes, ...part.map(({ hi }) => hi)];
  for (const { lo, hi, anchor, value, slope } of part) {
    for (const edge of slope === 0 ? [] : edgesUpTo(lattice, cutoff))
      cuts.push(clamp(anchor + (edge - value) / slope, lo, hi));
  }
  const edges = distinctAscending(cuts.filter((z) => z >= 0 && z <= top));

  const nodes = sizes.map(() => new Float64Array(lattice.size));
  const add = (z: number, weight: number): void => {
    const amount = valueAt(part, z);
    if (amount > cutoff) return;
    if (sizes.length === 1) return share(lattice, nodes[0], amount, weight);
    const first = clamp(countAtMost(sizes, z) - 2, 0, sizes.length - 4);
    for (let i = first; i < first + 4; i++) {
      let factor = weight;
      for (let j = first; j < first + 4; j++) if (j !== i) factor *= (z - sizes[j]) / (sizes[i] - sizes[j]);
      share(lattice, nodes[i], amount, factor);
    }
  };
  let total = 0;
  const counted = (z: number, weight: number): void => {
    total += weight;
    add(z, weight);
  };
  emitAtoms(severity, edges, counted);
  emitDensity(severity, edges, counted);
  // The rule's small error in the total probability would be multiplied by the number of claims.
  nodes[0][0] += 1 - total;
  return nodes.map((each) => tiltedSpectrum(lattice, each));
}

/** The tilted transform of the total, less the atom `none` at 0. */
export function hawkesSpectrum(
  claims: ClusteredClaims,
  lattice: Lattice,
  cutoff: number,
  none: number,
  { dead, spacing, fineness }: Detail,
): Spectrum {
  const { arrivals, horizon } = claims;
  const sizes = liftSizes(claims, spacing);
  const spectra = claimSpectra(claims, sizes, lattice, cutoff);
  const lifts = Float64Array.from(sizes, (z) => arrivals.constant + arrivals.linear * z);
  const [re, im] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  const respond = (b: Float64Array, out: Float64Array): void => {
    let [sumRe, sumIm] = [-1, 0];
    for (let i = 0; i < lifts.length && b[0] * lifts[i] > dead; i++) {
      // A stage of a step may overshoot to a positive real part, which the largest lifts would blow up.
      const size = Math.exp(Math.min(b[0] * lifts[i], 3));
      const [cos, sin] = [size * Math.cos(b[1] * lifts[i]), size * Math.sin(b[1] * lifts[i])];
      sumRe += re[i] * cos - im[i] * sin;
      sumIm += re[i] * sin + im[i] * cos;
    }
    out[0] = sumRe;
    out[1] = sumIm;
  };

  const spectrum = emptySpectrum(lattice.size);
  const solved = new Uint8Array(spectrum.re.length);
  /** Fills one frequency, and says whether the transform is alive there. */
  const solve = (k: number): boolean => {
    if (!solved[k]) {
      spectra.forEach((each, i) => ([re[i], im[i]] = [each.re[k], each.im[k]]));
      const [logSize, angle] = logTransform(arrivals, horizon, 2, respond, fineness, (value) => value < dead);
      solved[k] = logSize < dead ? 1 : 2;
      if (solved[k] === 2)
        [spectrum.re[k], spectrum.im[k]] = [Math.exp(logSize) * Math.cos(angle), Math.exp(logSize) * Math.sin(angle)];
    }
    return solved[k] === 2;
  };
  // Once dead, the transform revives only if claims are nearly whole multiples, in peaks as wide as the first.
  let width = 0;
  while (width < solved.length && solve(width)) width++;
  for (let k = width; k < solved.length && width > 0; k += Math.ceil(width / 2)) {
    if (!solve(k)) continue;
    for (let j = k - 1; j > width && !solved[j] && solve(j);) j--;
    while (k + 1 < solved.length && solve(k + 1)) k++;
  }
  for (let k = 0; k < solved.length; k++) spectrum.re[k] -= none;
  return spectrum;
}
