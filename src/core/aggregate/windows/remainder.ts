// The remainder of a total is what is left of it without the year of no claims and the listed atoms. It is the part
// that lattices compute. Its probabilities add up to less than 1.
import { DiscreteLoss } from "../../losses/discrete";
import { addMoments, multiplyDerivatives } from "../../numerics/series";
import { sum } from "../../numerics/elementary";
import type { AtomYears, ListedAtoms } from "../atoms/listed";
import { addAmount, tiltedSpectrum, type Lattice, type ScaledSpectrum } from "../lattice";
import { momentsOfYears } from "../models/independent";
import type { IndependentTransform, Transform } from "../models/total-model";

/** A term of the listed atoms' transform that is smaller than this share of the whole is lost in its round-off. */
const NEGLIGIBLE_TERM = 1e-18;

/** The round-off of a tail probability relative to the tilted total, for up to ten claims. More claims multiply it. */
const ROUND_OFF = 1e-14;

/**
 * The years with a large claim are all years less those without one, a difference that loses its digits when large
 * claims are rare. They are then made this likely, where the difference is still proportional to their probability.
 * It is the square root of a double's precision, which balances the two errors.
 */
const INFLATED_CHANCE = 1e-8;

export class Remainder {
  /** Its moments 0 to 3 about 0. */
  readonly moments: readonly number[];
  /** The round-off of its tail probabilities, as a share of the tilted transform at frequency 0. */
  readonly roundOff: number;
  private readonly atoms?: DiscreteLoss;
  private readonly atomMass: number;

  constructor(
    readonly transform: Transform,
    private readonly listed: ListedAtoms,
  ) {
    const { amounts, probabilities } = listed.totals;
    this.atomMass = sum(probabilities);
    if (amounts.length > 0) this.atoms = new DiscreteLoss(amounts, probabilities);
    this.roundOff = ROUND_OFF * Math.max(1, transform.expectedClaims / 10);
    const whole = transform.moments();
    // If nearly all years are listed, what is left may be below the round-off of this subtraction, but is not nothing.
    this.moments = addMoments(whole, this.listedMoments(Infinity, 1), -1).map((moment, order) =>
      Math.max(moment, Number.EPSILON * whole[order]),
    );
  }

  /** The probability of the total's atoms at or below an amount, the year of no claims included. */
  atomsBelow(amount: number): number {
    return Math.exp(this.transform.logChanceOfNone) + this.atomMass * (this.atoms?.cdf(amount) ?? 0);
  }

  atomsAbove(amount: number): number {
    return this.atomMass * (this.atoms?.survival(amount) ?? 0);
  }

  /** Its tilted transform over the years with no claim above `cutoff`, and that transform's round-off. */
  spectrum(lattice: Lattice, cutoff: number): ScaledSpectrum & { roundOff: number } {
    const spectrum = this.transform.spectrum(lattice, cutoff);
    const whole = Math.abs(spectrum.re[0]);
    for (const years of this.listed.years) subtractYears(spectrum, years, lattice, cutoff, NEGLIGIBLE_TERM * whole);
    return { ...spectrum, roundOff: this.roundOff * whole };
  }

  /** Its exact moments 0 to 3 about 0, over the years with no claim above `cutoff`, and over those with one. */
  splitAt(transform: IndependentTransform, cutoff: number): { without: number[]; withLarge: number[] } {
    const { claim, count } = transform;
    const [small, large] = [claim.moments(0, cutoff, 0, 3), claim.moments(cutoff, Infinity, 0, 3)];
    const weighted = (weight: number): number[] => {
      const ofClaim = weight === 0 ? small : addMoments(small, large, weight);
      const years = momentsOfYears(transform, ofClaim, (weight - 1) * large[0]);
      return addMoments(years, this.listedMoments(cutoff, weight), -1);
    };
    const without = weighted(0);
    const weight = Math.max(1, INFLATED_CHANCE / large[0] / (1 + count.mean + Math.abs(count.dispersion)));
    const inflated = weight < Infinity ? weighted(weight) : without;
    const withLarge = large.map((moment, k) => (moment === Infinity ? Infinity : (inflated[k] - without[k]) / weight));
    return { without, withLarge };
  }

  /** Moments 0 to 3 of the listed years, with the probability of each claim above `cutoff` multiplied by `weight`. */
  private listedMoments(cutoff: number, weight: number): number[] {
    let total = [0, 0, 0, 0];
    for (const { atoms, logWeights } of this.listed.years) {
      const ofClaim = [0, 0, 0, 0];
      atoms.amounts.forEach((amount, i) => {
        let term = atoms.probabilities[i] * (amount > cutoff ? weight : 1);
        for (let order = 0; order <= 3; order++, term *= amount) ofClaim[order] += term;
      });
      let power = [1, 0, 0, 0];
      for (const log of logWeights.slice(1)) {
        power = multiplyDerivatives(power, ofClaim);
        if (log > -Infinity) total = addMoments(total, power, Math.exp(log));
      }
    }
    return total;
  }
}

/** Takes listed years out of a transform. They are a polynomial in their atoms' transform, summed by Horner's rule. */
function subtractYears(
  { re, im, logScale }: ScaledSpectrum,
  { atoms, logWeights }: AtomYears,
  lattice: Lattice,
  cutoff: number,
  negligible: number,
): void {
  const { amounts, probabilities } = atoms;
  if (logWeights.every((log) => log === -Infinity) || amounts[0] > cutoff) return;
  const nodes = new Float64Array(lattice.size);
  for (let i = 0; amounts[i] <= cutoff; i++) addAmount(lattice, nodes, amounts[i], probabilities[i]);
  const claim = tiltedSpectrum(lattice, nodes);

  // The variable is divided by its largest modulus, so that no power overflows and small terms can be left out.
  const radius = claim.re[0];
  if (!(radius > 0)) return;
  const terms = Float64Array.from(logWeights, (log, n) => Math.exp(log + n * Math.log(radius) - logScale));
  const degree = terms.findLastIndex((term) => term > negligible);
  for (let k = 0; k < re.length && degree > 0; k++) {
    const x = claim.re[k] / radius;
    const y = claim.im[k] / radius;
    let sumRe = 0;
    let sumIm = 0;
    for (let n = degree; n >= 1; n--) {
      const lead = sumRe + terms[n];
      sumRe = lead * x - sumIm * y;
      sumIm = lead * y + sumIm * x;
    }
    re[k] -= sumRe;
    im[k] -= sumIm;
  }
}
