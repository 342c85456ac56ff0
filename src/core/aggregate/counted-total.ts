import { mixture, shifted, truncated } from "../losses/built";
import { assemble } from "../losses/composite";
import { wholePiece } from "../losses/continuous";
import { collectAtoms, fixed } from "../losses/discrete";
import type { Loss } from "../losses/loss";
import { composeDerivatives } from "../numerics/series";
import { BandedLoss } from "./banded";
import { logGenerating, logGeneratingDerivatives, mostClaims, thinned, type Count } from "../arrivals/count";
import { countedSource } from "./counted-source";
import { guessQuantile } from "./guess";
import { listAtoms } from "./listed-atoms";
import type { Total } from "./total";
import { wholeAmountTotal } from "./whole-amounts";

/** The total of a Poisson, negative binomial or binomial number of claims, none of them negative. */
export function countedTotal(allClaims: Count, severity: Loss): Total {
  // Claims of 0 add nothing, so they are taken out of the count.
  const positive = severity.survival(0);
  const count = thinned(allClaims, positive);
  const claim = aboveZero(severity);
  const { mean, dispersion } = allClaims;
  const least = count.dispersion === -1 ? mostClaims(count) * claim.min : 0;
  const max = positive > 0 ? mostClaims(allClaims) * severity.max : 0;
  const finite = (order: number, value: () => number): number => (order < severity.tail.index ? value() : Infinity);

  return {
    claim: severity,
    min: least,
    max,
    mean: mean * severity.mean,
    variance: finite(2, () => mean * (severity.variance + (1 + dispersion) * severity.mean ** 2)),
    skew: () =>
      finite(3, () => {
        const spread = mean * (1 + dispersion);
        const cumulants = [0, severity.mean, severity.variance, severity.centralMoment(3)];
        return composeDerivatives([0, mean, spread, spread * (1 + 2 * dispersion)], cumulants)[3];
      }),
    cumulant(t) {
      const [log, slope] = severity.cumulant(t);
      const [value, growth] = logGeneratingDerivatives(allClaims, Math.expm1(log));
      return Number.isFinite(value) ? [value, growth * Math.exp(log) * slope] : [Infinity, Infinity];
    },
    distribution(tail, draft) {
      if (count.mean < 1e-280) return { loss: fixed(0), reach: 0 };
      if (mostClaims(count) === 1) return { loss: mixture([1 - count.mean, count.mean], [fixed(0), claim]), reach: 0 };
      if (least > 0 && claim.min > 1e-6 * claim.quantile(0.5) && claim.parts().atoms.amounts.length === 0) {
        // A fixed number of claims has a fixed part, beside which the smallest totals would be lost in rounding.
        const { loss, reach } = countedTotal(count, shifted(claim, -claim.min)).distribution(tail, draft);
        return { loss: shifted(loss, least), reach };
      }
      const whole = draft ? undefined : wholeAmountTotal(count, claim);
      if (whole && whole.reach < 1e-100) return { loss: whole.total, reach: whole.reach };

      const listed = listAtoms(count, claim.parts().atoms, draft);
      const isDiscrete = claim.parts().pieces.length === 0;
      if (whole && !listed.complete) return { loss: whole.total, reach: whole.reach };
      const atoms = collectAtoms(
        [0, ...listed.atoms.amounts],
        [Math.exp(logGenerating(count, -1)), ...listed.atoms.probabilities],
      );
      if (isDiscrete && listed.complete) return { loss: assemble({ atoms, pieces: [] }), reach: 0 };

      const source = countedSource(count, claim, listed, draft);
      if (source.moments[0] < 1e-13 * Math.min(1, count.mean))
        return { loss: assemble({ atoms, pieces: [] }), reach: 1e-8 * Math.min(1, count.mean) };
      const guess = (p: number, complement: number): number =>
        guessQuantile(claim, count.mean, count.dispersion, p, complement);
      const rest = new BandedLoss(source, { min: Math.max(least, claim.min), max, tail, guess });
      return { loss: assemble({ atoms, pieces: [{ ...wholePiece(rest), weight: source.moments[0] }] }), reach: 0 };
    },
  };
}

/** A claim given that it is above 0. */
export function aboveZero(claim: Loss): Loss {
  return claim.cdf(0) > 0 && claim.survival(0) > 1e-300 ? truncated(claim, Number.MIN_VALUE) : claim;
}
