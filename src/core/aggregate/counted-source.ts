import { DiscreteLoss } from "../losses/discrete";
import type { Loss } from "../losses/loss";
import { emitAtoms } from "../losses/points";
import { clamp, sum } from "../numerics/elementary";
import { emptySpectrum } from "../numerics/fourier";
import { addMoments, composeDerivatives, multiplyDerivatives, shiftMoments } from "../numerics/series";
import { Chernoff } from "./chernoff";
import { logGenerating, logGeneratingDerivatives, type Count } from "../arrivals/count";
import { transform } from "./counted-transform";
import type { ListedAtoms } from "./listed-atoms";
import { CUTOFF, dampedPlan, draftSizeFor, PADDING, REMOTE, type Plan, type Source } from "./source";

/** A band's probabilities may span e to this power. */
const WIDEST_SPAN = 10;
/** What wraps round the lattice is smaller than the band's probabilities by e to this power. */
const WRAP_MARGIN = 30;
/** The end of the lattice that stands for amounts below 0, with a margin, as a share of the band's top. */
const OVERHANG = 0.3;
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

  /** Takes the listed atoms out of the years with a `large` claim, whose moments are infinite where that claim's are. */
  const withoutListed = (years: number[], cutoff: number, large: number[]): number[] => {
    const hasAtoms = (severity.parts().atoms.amounts.at(-1) ?? 0) > cutoff;
    const unlisted = hasAtoms ? addMoments(years, addMoments(allListed, listedWithin(cutoff), -1), -1) : years;
    return unlisted.map((value, k) => (large[k] === Infinity ? Infinity : value));
  };

  /** Moments of the years with a claim above `cutoff`, arranged so that none is a difference of near-equal numbers. */
  const beyond = (cutoff: number, origin: number): number[] => {
    const [small, large] = [severity.moments(0, cutoff, 0, 3), severity.moments(cutoff, Infinity, 0, 3)];
    if (large[0] === 0) return [0, 0, 0, 0];
    const cumulants = composeDerivatives(logGeneratingDerivatives(count, -large[0]), small);
    const none = Math.exp(cumulants[0]);
    if (!(none > 0)) return shiftMoments(withoutListed(whole, cutoff, large), -origin);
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
    return shiftMoments(withoutListed(raw, cutoff, large), -origin);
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
      const damped = (node: number): number => (bound.depthAt(node + period) - depth - WRAP_MARGIN) / period;
      const live = [Math.min(lo, bound.reach(depth + 40, -1)), Math.max(hi, bound.reach(depth + 40, 1))] as const;
      let tilt = Math.min(chord, damped(lo));
      // The nodes below the band must be clean too if they are summed, and a total that may outrun the lattice cannot
      // have its upper tail summed at all.
      if (tilt * (lo - live[0]) <= REMOTE) tilt = Math.min(tilt, damped(live[0] - OVERHANG * hi));
      if (live[1] > period - OVERHANG * hi && damped(-OVERHANG * hi) < 0) tilt = Math.min(tilt, damped(-OVERHANG * hi));
      tilt = clamp(tilt, -6e4 / period, 6e4 / period);
      return {
        tilt,
        live,
        floor: 1e-13 * Math.exp(-shallowest) * Math.max(1, count.mean / 100),
        transform: transformed,
        exact: tilt >= 0 ? exact : undefined,
      };
    },
  };
}
