import { DiscreteLoss } from "../losses/discrete";
import type { Loss } from "../losses/loss";
import { emitAtoms, emitDensity } from "../losses/points";
import { clamp, sum } from "../numerics/elementary";
import { emptySpectrum, type Spectrum } from "../numerics/fourier";
import { addMoments, composeDerivatives, multiplyDerivatives, shiftMoments } from "../numerics/series";
import { Chernoff } from "./chernoff";
import { complexLogGenerating, logGenerating, logGeneratingDerivatives, type Count } from "./count";
import { edgesUpTo, share, tiltedSpectrum, type Lattice } from "./lattice";
import type { ListedAtoms } from "./listed-atoms";
import { CUTOFF, dampedPlan, draftSizeFor, PADDING, type Plan, type Source } from "./source";

/** A band's probabilities may span e to this power. */
const WIDEST_SPAN = 10;
/** What wraps round the lattice is smaller than the band's probabilities by e to this power. */
const WRAP_MARGIN = 30;
/** Where a double underflows. */
const DEEPEST = 745;

/** The total of a number of claims that does not depend on their sizes, less its listed atoms. Claims are above 0. */
export function countedSource(count: Count, severity: Loss, listed: ListedAtoms, draft: boolean): Source {
  const { amounts, probabilities } = listed.atoms;
  const atoms = amounts.length > 0 ? new DiscreteLoss(amounts, probabilities) : undefined;
  const atomMass = sum(probabilities);
  const logNone = logGenerating(count, -1);
  const claim = severity.moments(0, Infinity, 0, 3);
  const whole = composeDerivatives(
    [-Math.expm1(logNone), 1, 1, 1],
    composeDerivatives(logGeneratingDerivatives(count, 0), claim),
  );

  /** Moments of the listed atoms above 0 whose claims are all at most `cutoff`. */
  const listedWithin = (cutoff: number): number[] => {
    const own = severity.parts().atoms;
    const one = [0, 0, 0, 0];
    emitAtoms(severity, [0, cutoff], (amount, weight) => one.forEach((_, k) => (one[k] += weight * amount ** k)));
    let [power, total] = [
      [1, 0, 0, 0],
      [0, 0, 0, 0],
    ];
    for (const log of own.amounts.length > 0 ? listed.logProbabilities.slice(1) : []) {
      power = multiplyDerivatives(power, one);
      total = addMoments(total, power, Math.exp(log));
    }
    return total;
  };
  const allListed = listedWithin(Infinity);

  /** Moments of the years with a claim above `cutoff`, arranged so that none is a difference of near-equal numbers. */
  const beyond = (cutoff: number, origin: number): number[] => {
    const [small, large] = [severity.moments(0, cutoff, 0, 3), severity.moments(cutoff, Infinity, 0, 3)];
    if (large[0] === 0) return [0, 0, 0, 0];
    const cumulants = composeDerivatives(logGeneratingDerivatives(count, -large[0]), small);
    const none = Math.exp(cumulants[0]);
    // Given the small claims, the large ones are a count of the same kind with these weights.
    const { dispersion } = count;
    const divisor = 1 + dispersion * large[0];
    const growth = dispersion / divisor;
    const weighted = multiplyDerivatives(
      large,
      composeDerivatives(
        [1, growth, 2 * growth ** 2, 6 * growth ** 3].map((x) => x / divisor),
        small,
      ),
    );
    const added = composeDerivatives(logGeneratingDerivatives(count, weighted[0]), weighted);
    const some = composeDerivatives([-Math.expm1(cumulants[0]), 1, 1, 1], added);
    const raw =
      none < 0.5
        ? addMoments(whole, composeDerivatives([0, none, none, none], cumulants), -1).with(0, 1 - none)
        : multiplyDerivatives(composeDerivatives([1, 1, 1, 1], cumulants), some);
    const unlisted =
      (severity.parts().atoms.amounts.at(-1) ?? 0) > cutoff
        ? addMoments(raw, addMoments(allListed, listedWithin(cutoff), -1), -1)
        : raw;
    return shiftMoments(
      unlisted.map((value, k) => (large[k] === Infinity ? Infinity : value)),
      -origin,
    );
  };

  /** Moments about 0 of the years whose claims are all at most `cutoff`. They are finite whatever the tail. */
  const within = (cutoff: number): number[] => {
    const small = severity.moments(0, cutoff, 0, 3);
    const cumulants = composeDerivatives(logGeneratingDerivatives(count, -severity.survival(cutoff)), small);
    const none = Math.exp(cumulants[0]);
    const years = composeDerivatives([-none * Math.expm1(logNone - cumulants[0]), none, none, none], cumulants);
    return addMoments(none > 0 ? years : [0, 0, 0, 0], listedWithin(cutoff), -1);
  };

  return {
    moments: addMoments(
      whole.map((value, k) => (claim[k] === Infinity ? Infinity : value)),
      allListed,
      -1,
    ),
    atomsAround: (x) => [Math.exp(logNone) + atomMass * (atoms?.cdf(x) ?? 0), atomMass * (atoms?.survival(x) ?? 0)],
    tolerance: { probability: 3e-6, amount: 1e-5 },
    sizes: { patient: 2 ** 16, most: 2 ** 22 },
    reach: draft ? 1e-10 : 1e-290,
    draftSize: draft ? draftSizeFor(count.mean, 2048) : undefined,
    plan(lo, hi): Plan | undefined {
      const [cutoff, period] = [CUTOFF * hi, PADDING * hi];
      const transformed: Plan["transform"] = (lattice) => transform(count, severity, listed, lattice, cutoff);
      if (draft) return dampedPlan(hi, 1e-12, transformed);
      const exact = { beyond: (origin: number) => beyond(cutoff, origin), within: () => within(cutoff) };
      const bound = new Chernoff(count, severity, cutoff);
      const [atLo, atHi] = [bound.depthAt(lo), bound.depthAt(hi)];
      const [deepest, shallowest] = [
        Math.max(atLo, atHi),
        lo < bound.centre.amount && bound.centre.amount < hi ? bound.centre.depth : Math.min(atLo, atHi),
      ];
      if (!(shallowest < DEEPEST)) {
        return {
          tilt: 0,
          live: [lo, hi],
          floor: 0,
          exact: bound.centre.amount < lo ? exact : undefined,
          isEmpty: true,
          transform: ({ size }) => ({ spectrum: emptySpectrum(size), logScale: -Infinity }),
        };
      }
      if (deepest - shallowest > WIDEST_SPAN && hi - lo > hi / 2000) return undefined;

      // The chord of the bound levels the band's probabilities; a lower tilt may be needed to damp what wraps round.
      const depth = Math.min(deepest, shallowest + WIDEST_SPAN);
      const chord = deepest === depth ? (atHi - atLo) / (hi - lo) : bound.towards(atLo < atHi ? lo : hi).tilt;
      const damped = (bound.depthAt(lo + period) - depth - WRAP_MARGIN) / period;
      const tilt = clamp(Math.min(chord, damped), -6e4 / period, 6e4 / period);
      return {
        tilt,
        live: [Math.min(lo, bound.reach(depth + 40, -1)), Math.max(hi, bound.reach(depth + 40, 1))],
        floor: 1e-13 * Math.exp(-shallowest) * Math.max(1, count.mean / 100),
        transform: transformed,
        exact: tilt >= 0 ? exact : undefined,
      };
    },
  };
}

/** The count's generating function at the claims' transform, less the terms of the listed atoms. */
export function transform(
  count: Count,
  severity: Loss,
  listed: ListedAtoms | undefined,
  lattice: Lattice,
  cutoff: number,
): { spectrum: Spectrum; logScale: number } {
  const nodes = new Float64Array(lattice.size);
  const add = (amount: number, weight: number): void => share(lattice, nodes, amount, weight);
  emitAtoms(severity, [0, cutoff], add);
  const logs = listed?.logProbabilities ?? [];
  const atoms = logs.length > 1 ? tiltedSpectrum(lattice, nodes.slice()) : undefined;
  if (severity.min < cutoff) emitDensity(severity, edgesUpTo(lattice, Math.min(cutoff, severity.max)), add);

  // The weight at 0 is left out of the FFT, so that the transform less 1 keeps its digits under a large count.
  const atZero = nodes[0];
  nodes[0] = 0;
  const away = sum(nodes) + severity.survival(cutoff);
  const spectrum = tiltedSpectrum(lattice, nodes);
  const { re, im } = spectrum;
  const logScale = logGenerating(count, Math.max(re[0] - away, -1 + 1e-15));
  const none = logs.length > 0 ? Math.exp(logs[0] - logScale) : 0;
  // With few claims, the years with any are the count at the claims' own transform, given that factor, less 1.
  const sparse =
    none > 0.5
      ? { mean: count.mean / (1 + count.dispersion), dispersion: count.dispersion / (1 + count.dispersion) }
      : undefined;
  const { first, terms, radius } = atomTerms(logs, atoms?.re[0] ?? 0, logScale);
  const log = new Float64Array(2);
  for (let k = 0; k < re.length; k++) {
    if (sparse) complexLogGenerating(sparse, re[k] + atZero, im[k], log);
    else complexLogGenerating(count, re[k] - away, im[k], log);
    const size = sparse ? none * Math.exp(log[0]) : log[0] - logScale > -60 ? Math.exp(log[0] - logScale) : 0;
    re[k] = sparse
      ? none * Math.expm1(log[0]) - 2 * size * Math.sin(log[1] / 2) ** 2
      : (size && size * Math.cos(log[1])) - none;
    im[k] = size && size * Math.sin(log[1]);
    if (!atoms || terms.length === 0) continue;
    const [x, y] = [atoms.re[k] / radius, atoms.im[k] / radius];
    let [sumRe, sumIm] = [0, 0];
    for (let n = first + terms.length - 1; n >= 1; n--) {
      const lead = sumRe + (n >= first ? terms[n - first] : 0);
      sumRe = lead * x - sumIm * y;
      sumIm = lead * y + sumIm * x;
    }
    re[k] -= sumRe;
    im[k] -= sumIm;
  }
  return { spectrum, logScale };
}

/** The coefficients that matter, from `first` on, of the listed atoms' polynomial in (their transform / radius). */
function atomTerms(
  logs: readonly number[],
  radius: number,
  logScale: number,
): { first: number; terms: number[]; radius: number } {
  const all = logs.map((log, n) => (n > 0 && radius > 0 ? Math.exp(log + n * Math.log(radius) - logScale) : 0));
  const least = 1e-18 * Math.min(1, -Math.expm1(logs[0] - logScale) || 1);
  const first = all.findIndex((term) => term > least);
  return { first, terms: first < 0 ? [] : all.slice(first, all.findLastIndex((term) => term > least) + 1), radius };
}
