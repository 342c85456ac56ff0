// A total whose number of claims does not depend on their sizes. Its transform is the count's generating function at
// the transform of one claim (Klugman, Panjer and Willmot, Loss Models, on the aggregate loss model).
import { mostClaims, thinned, type Count } from "../../arrivals/count";
import { assemble, forIntegrals } from "../../losses/composite";
import { LEAST_DIVISOR, type Loss } from "../../losses/loss";
import { emitAtoms, emitDensity } from "../../losses/points";
import { lazy } from "../../memo";
import { sum } from "../../numerics/elementary";
import { composeDerivatives } from "../../numerics/series";
import { CLOSED_FORM, type Accuracy, type Purpose } from "../accuracy";
import { addAmount, edgesUpTo, tiltedSpectrum, type Lattice, type ScaledSpectrum } from "../lattice";
import { panjerCount } from "./panjer-count";
import type { CountLaw, IndependentTransform, TotalModel } from "./total-model";

/** A transform that is below its largest value by e to this power is lost in that value's round-off. */
export const NEGLIGIBLE_LOG = -45;

/** Years less likely than this have no moments worth computing, and their cumulants may overflow. */
const LEAST_PROBABILITY = 1e-200;

/** The total of a Poisson, negative binomial or binomial number of claims, none of them negative. */
export function panjerModel(count: Count, claim: Loss): TotalModel {
  const { mean, dispersion } = count;
  const positive = claim.survival(0);
  const ifFinite = (order: number, value: () => number): number => (order < claim.tail.index ? value() : Infinity);
  return {
    claim,
    min: dispersion === -1 ? mostClaims(count) * claim.min : 0,
    max: positive > 0 ? mostClaims(count) * claim.max : 0,
    mean: mean * claim.mean,
    get variance() {
      return ifFinite(2, () => mean * (claim.variance + (1 + dispersion) * claim.mean ** 2));
    },
    tailIndex: claim.tail.index,
    isOverdispersed: dispersion > 0,
    thirdCentralMoment: () =>
      ifFinite(3, () => {
        const countVariance = mean * (1 + dispersion);
        const ofCount = [0, mean, countVariance, countVariance * (1 + 2 * dispersion)];
        return composeDerivatives(ofCount, [0, claim.mean, claim.variance, claim.centralMoment(3)])[3];
      }),
    cumulant(t) {
      const [log, slope] = claim.cumulant(t);
      const [value, growth] = panjerCount(count).logGenerating(Math.expm1(log), Math.exp(log), 1);
      return Number.isFinite(value) ? [value, growth * Math.exp(log) * slope] : [Infinity, Infinity];
    },
    // Claims of 0 add nothing, so they are taken out of the count.
    transform: (purpose) =>
      independentTransform(panjerCount(thinned(count, positive)), aboveZero(claim), purpose, CLOSED_FORM[purpose]),
  };
}

/** A claim given that it is above 0. If it is itself a total, only its integrals are needed. */
export function aboveZero(claim: Loss): Loss {
  const coarse = forIntegrals(claim);
  const { atoms, pieces } = coarse.parts();
  const positive = atoms.amounts[0] === 0 ? coarse.survival(0) : 0;
  if (!(positive > LEAST_DIVISOR)) return coarse;
  return assemble({
    atoms: {
      amounts: atoms.amounts.subarray(1),
      probabilities: atoms.probabilities.subarray(1).map((probability) => probability / positive),
    },
    pieces: pieces.map((piece) => ({ ...piece, weight: piece.weight / positive })),
  });
}

/** @param claim It is never 0. */
export function independentTransform(
  count: CountLaw,
  claim: Loss,
  purpose: Purpose,
  accuracy: Accuracy,
): IndependentTransform {
  const transform: IndependentTransform = {
    purpose,
    accuracy,
    claim,
    count,
    expectedClaims: count.mean,
    dispersion: count.dispersion,
    logChanceOfNone: count.logGenerating(-1, 0, 0)[0],
    moments: lazy(() => {
      const ofClaim = claim.moments(0, Infinity, 0, 3);
      return momentsOfYears(transform, ofClaim, 0).map((value, k) => (ofClaim[k] === Infinity ? Infinity : value));
    }),
    spectrum: (lattice, cutoff) => spectrumOf(transform, lattice, cutoff),
  };
  return transform;
}

/**
 * Moments 0 to 3 of the total, over the years that have claims and whose claims are all of a given kind.
 * @param ofClaim The partial moments of a claim of that kind, about 0.
 * @param u Their probability less 1, which the caller knows more exactly.
 */
export function momentsOfYears(
  { count, logChanceOfNone }: IndependentTransform,
  ofClaim: readonly number[],
  u: number,
): number[] {
  const cumulants = composeDerivatives(count.logGenerating(u, ofClaim[0], 3), ofClaim);
  const chance = Math.exp(cumulants[0]);
  if (!(chance > LEAST_PROBABILITY)) return [0, 0, 0, 0];
  return composeDerivatives([-chance * Math.expm1(logChanceOfNone - cumulants[0]), chance, chance, chance], cumulants);
}

function spectrumOf(transform: IndependentTransform, lattice: Lattice, cutoff: number): ScaledSpectrum {
  const { count, claim, logChanceOfNone } = transform;
  const nodes = new Float64Array(lattice.size);
  const add = (amount: number, weight: number): void => addAmount(lattice, nodes, amount, weight);
  emitAtoms(claim, [0, cutoff], add);
  if (claim.min < cutoff) emitDensity(claim, edgesUpTo(lattice, Math.min(cutoff, claim.max)), add);

  // The weight at 0 is left out of the FFT, so that the transform less 1 keeps its digits under a large count.
  const atZero = nodes[0];
  nodes[0] = 0;
  const elsewhere = sum(nodes) + claim.survival(cutoff);
  const { re, im } = tiltedSpectrum(lattice, nodes);

  const log = new Float64Array(2);
  count.complexLogGenerating(re[0] - elsewhere, re[0] + atZero, 0, -Infinity, log);
  const logScale = log[0];
  for (let k = 0; k < re.length; k++) {
    count.complexLogGenerating(re[k] - elsewhere, re[k] + atZero, im[k], logScale + NEGLIGIBLE_LOG, log);
    writeWithoutNone(log, logChanceOfNone, logScale, re, im, k);
  }
  return { re, im, logScale };
}

/** Writes (e^log − e^logNone) / e^logScale at frequency k, keeping its digits when most years have no claim. */
export function writeWithoutNone(
  log: Float64Array,
  logNone: number,
  logScale: number,
  re: Float64Array,
  im: Float64Array,
  k: number,
): void {
  const modulus = log[0] - logScale > NEGLIGIBLE_LOG ? Math.exp(log[0] - logScale) : 0;
  if (modulus === 0) {
    re[k] = -Math.exp(logNone - logScale) || 0;
    im[k] = 0;
    return;
  }
  const sine = Math.sin(log[1] / 2);
  re[k] = -modulus * (Math.expm1(logNone - log[0]) + 2 * sine * sine);
  im[k] = 2 * modulus * sine * Math.cos(log[1] / 2);
}
