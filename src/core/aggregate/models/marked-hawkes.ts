// The transform of a Hawkes total in which a claim's lift grows with its gross size. Each rung of the lift ladder gets
// its own lattice of what its claims add, and the Hawkes equation is then solved at each frequency.
import { forIntegrals } from "../../losses/composite";
import type { Loss } from "../../losses/loss";
import { emitAtoms, emitDensity, type Emit } from "../../losses/points";
import { atomAt } from "../../losses/discrete";
import { lazy } from "../../memo";
import { clamp, sum } from "../../numerics/elementary";
import { emptySpectrum } from "../../numerics/fourier";
import { valueAt } from "../../numerics/piecewise-linear";
import { composeDerivatives } from "../../numerics/series";
import { distinctAscending } from "../../numerics/sorted";
import { HAWKES, type Purpose } from "../accuracy";
import { addAmount, edgesUpTo, nodeProbabilities, tiltedSpectrum, type Lattice, type ScaledSpectrum } from "../lattice";
import { HawkesEquation } from "./hawkes-equation";
import { hawkesCumulants, type ClusteredClaims } from "./hawkes-moments";
import { NEGLIGIBLE_LOG, writeWithoutNone } from "./independent";
import { LiftLadder } from "./lift-ladder";
import type { DependentTransform } from "./total-model";

/** How closely the transform is computed. Chances are those of a year, given that it has a claim. */
interface Detail {
  /** Multiplies the gaps of the lift ladder. */
  readonly spacing: number;
  /** The ladder's gaps widen from the gross size that has this chance of being exceeded. */
  readonly rareChance: number;
  /** The ladder ends at the gross size that has this chance. */
  readonly lastChance: number;
  /** Divides the steps in time. */
  readonly fineness: number;
  /** The size of the FFT that gives the multiples of an atom. The first half of them are used. */
  readonly multiples: number;
}

const FULL: Detail = { spacing: 1, rareChance: 1e-4, lastChance: 1e-12, fineness: 1, multiples: 256 };
const DETAILS: Record<Purpose, Detail> = {
  full: FULL,
  integrals: FULL,
  draft: { spacing: 2.5, rareChance: 1e-2, lastChance: 1e-7, fineness: 0.9, multiples: 32 },
};

/** The tilt across the lattice of multiples. It damps what wraps round by 1e-7, and magnifies round-off 3,000 times. */
const DAMPING_OF_MULTIPLES = 16;

/** Which claims a transform takes in, by what they add. */
interface Selection {
  /** The amounts at which the panels of the quadrature must end. */
  readonly edges: Iterable<number>;
  isKept(amount: number): boolean;
  /** The probability that a claim is not kept. */
  readonly dropped: number;
}

/** The claims that add something to the total. */
export interface AddingClaims {
  /** What one of them adds. */
  readonly claim: Loss;
  /** The probability that a claim is one of them. */
  readonly positive: number;
  /** The mean of their number, and its variance / mean − 1. */
  readonly mean: number;
  readonly dispersion: number;
  /** The order from which the total's moments are infinite. */
  readonly tailIndex: number;
}

export function markedHawkesTransform(
  claims: ClusteredClaims,
  { claim, positive, mean, dispersion, tailIndex }: AddingClaims,
  purpose: Purpose,
): DependentTransform {
  const { arrivals, part, horizon } = claims;
  const severity = forIntegrals(claims.severity);
  const detail = DETAILS[purpose];
  const [rare, top] = [detail.rareChance, detail.lastChance].map((ofYear) => {
    const chance = (ofYear * positive) / Math.max(1, mean);
    return severity.quantile(1 - chance, chance);
  });
  const ladder = new LiftLadder(arrivals, horizon, rare, top, detail.spacing);
  const equation = new HawkesEquation(arrivals, horizon, 2, detail.fineness);

  /** A quadrature rule over the gross claim, whose panels end at the rungs and where a claim adds one of `amounts`. */
  const emitGross = (amounts: Iterable<number>, emit: Emit): void => {
    const cuts = [top, ...ladder.sizes, ...part.map(({ hi }) => hi)];
    for (const { lo, hi, anchor, value, slope } of part)
      if (slope !== 0) for (const amount of amounts) cuts.push(clamp(anchor + (amount - value) / slope, lo, hi));
    const edges = distinctAscending(cuts.filter((size) => size >= 0 && size <= top));
    emitAtoms(severity, edges, emit);
    emitDensity(severity, edges, emit);
    if (top < severity.max) emit(top, severity.survival(top));
  };

  /** The logarithm of the transform at a frequency, over the years whose claims are all kept. */
  const logTransformOn = (lattice: Lattice, { edges, isKept, dropped }: Selection): ((k: number) => Float64Array) => {
    const nodes = ladder.sizes.map(() => new Float64Array(lattice.size));
    emitGross(edges, (size, weight) => {
      const amount = valueAt(part, size);
      if (isKept(amount)) ladder.share(size, weight, (rung, share) => addAmount(lattice, nodes[rung], amount, share));
    });
    // The weights at 0 are left out of the FFT, so that the transform less 1 keeps its digits.
    const atZero = nodes.map((each) => each[0]);
    for (const each of nodes) each[0] = 0;
    const elsewhere = sum(nodes.map(sum)) + dropped;
    const spectra = nodes.map((each) => tiltedSpectrum(lattice, each));

    const [re, im, excess] = [nodes.length, nodes.length, 2].map((length) => new Float64Array(length));
    const respond = (b: Float64Array, out: Float64Array): void => {
      ladder.sumLifted(b, re, im, out);
      out[0] += excess[0];
      out[1] += excess[1];
    };
    return (k) => {
      excess.fill(0);
      for (let rung = 0; rung < spectra.length; rung++) {
        excess[0] += spectra[rung].re[k];
        excess[1] += im[rung] = spectra[rung].im[k];
        re[rung] = spectra[rung].re[k] + atZero[rung];
      }
      excess[0] -= elsewhere;
      return equation.solve(respond, NEGLIGIBLE_LOG);
    };
  };

  const onlyZeros: Selection = { edges: [], isKept: (amount) => amount === 0, dropped: positive };
  const [logChanceOfNone] = logTransformOn({ size: 2, step: 1, tilt: 0 }, onlyZeros)(0);

  const spectrumOf = (lattice: Lattice, selection: Selection): ScaledSpectrum => {
    const { re, im } = emptySpectrum(lattice.size);
    const logAt = logTransformOn(lattice, selection);
    for (let k = 0; k < re.length; k++) writeWithoutNone(logAt(k), logChanceOfNone, 0, re, im, k);
    return { re, im, logScale: 0 };
  };

  return {
    purpose,
    accuracy: HAWKES[purpose],
    claim,
    expectedClaims: mean,
    dispersion,
    logChanceOfNone,
    moments: lazy(() =>
      composeDerivatives([-Math.expm1(logChanceOfNone), 1, 1, 1], [0, ...hawkesCumulants(claims, detail.fineness)]).map(
        (moment, order) => (order < tailIndex ? moment : Infinity),
      ),
    ),
    spectrum: (lattice, cutoff) =>
      spectrumOf(lattice, {
        edges: edgesUpTo(lattice, Math.min(cutoff, claim.max)),
        isKept: (amount) => amount <= cutoff,
        dropped: positive * claim.survival(cutoff),
      }),
    chancesOfOnly(atom) {
      const size = detail.multiples;
      const lattice = { size, step: atom, tilt: -DAMPING_OF_MULTIPLES / (size * atom) };
      const spectrum = spectrumOf(lattice, {
        edges: [],
        isKept: (amount) => amount === 0 || amount === atom,
        dropped: positive * (1 - atomAt(claim, atom)),
      });
      return nodeProbabilities(lattice, spectrum, 0, size / 2);
    },
  };
}
