// The optimal retention of Brachetta and Ceci (2019), section 4.
import { check, NON_NEGATIVE, POSITIVE, REAL } from "../../domains";
import { atomAt } from "../../losses/discrete";
import { meanExcess } from "../../losses/far-tail";
import { landmarks } from "../../losses/landmarks";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { perObject } from "../../memo";
import { expm1Excess } from "../../numerics/elementary";
import { findRoot, solveIncreasing } from "../../numerics/roots";
import { badInputAt } from "../../refusal";

/** k = η·e^{r(T−t)}: the aversion to a loss today, which earns interest until the horizon. */
export function aversionToday(riskAversion: number, rate: number, timeLeft: number, timeName = "timeLeft"): number {
  check("riskAversion", riskAversion, POSITIVE);
  const aversion = riskAversion * Math.exp(check("rate", rate, REAL) * check(timeName, timeLeft, NON_NEGATIVE));
  if (aversion > 1e-300 && aversion < 1e300) return aversion;
  throw badInputAt(
    "riskAversion",
    `(${riskAversion}) compounded at rate ${rate} over ${timeName} ${timeLeft} is out of range. ` +
      "Give the rate as a fraction (5% or 0.05) and the time in years.",
  );
}

/** Equation (4.7). Under the expected-value principle the severity plays no part. */
export function expectedValueRetention(aversion: number, loading: number): number {
  return Math.log1p(check("loading", loading, NON_NEGATIVE)) / check("aversion", aversion, POSITIVE);
}

/** The retention of least Ψ (3.6) under the variance principle, which may have several local minima. */
export function varianceRetention(aversion: number, loading: number, severity: Loss): number {
  check("aversion", aversion, POSITIVE);
  if (check("loading", loading, NON_NEGATIVE) === 0) return 0;
  requireMoment(severity, 2, "severity", "the variance principle gives no finite premium");
  const minima = localMinima(aversion, loading, severity);
  let [best, above] = [minima[0], 0];
  for (let i = 1; i < minima.length; i++) {
    above += costChange(aversion, loading, severity, minima[i - 1], minima[i]);
    if (above < 0) [best, above] = [minima[i], 0];
  }
  return best;
}

/** Ψ(to) − Ψ(from), for one claim a year. */
export function costChange(aversion: number, loading: number, severity: Loss, from: number, to: number): number {
  const harm = (z: number): number => expm1Excess(aversion * z) / aversion;
  const [beyond, , squareBeyond] = severity.moments(to, Infinity, to, 2);
  const kept = severity.expect((z) => harm(z) - harm(from), from, to) + (beyond && beyond * (harm(to) - harm(from)));
  return kept + loading * (squareBeyond - severity.moments(from, Infinity, from, 2)[2]);
}

/** The landmarks from 0 up, with the mean excess at each, computed when first needed and kept for the next solve. */
const scanOf = perObject((severity: Loss) => {
  const amounts = Float64Array.from([0, ...landmarks(severity).filter((amount) => amount > 0)]);
  const known = new Float64Array(amounts.length).fill(-1);
  return {
    amounts,
    excessAt: (i: number) => (known[i] < 0 ? (known[i] = meanExcess(severity, amounts[i])) : known[i]),
  };
});

/**
 * Ψ′ has the sign of e^{kα} − 1 − 2θ·e(α). Both α and α + e(α) rise, which bounds that sign over any stretch from
 * its two ends. Stretches where it cannot change are skipped, and the others halved down to neighbouring landmarks.
 */
function localMinima(aversion: number, loading: number, severity: Loss): number[] {
  const { amounts, excessAt } = scanOf(severity);
  // The logarithm keeps the condition nearly straight, and free of overflow.
  const slope = (retention: number, excess: number): number =>
    excess > 0 ? aversion * retention - Math.log1p(2 * loading * excess) : aversion * retention;
  const slopeAt = (retention: number): number => slope(retention, meanExcess(severity, retention));
  const minima: number[] = [];

  const search = (first: number, last: number): void => {
    const [lo, hi] = [amounts[first], amounts[last]];
    if (slope(lo, excessAt(last) + (hi - lo)) > 0 || slope(hi, excessAt(first) - (hi - lo)) < 0) return;
    if (last - first > 1) {
      search(first, (first + last) >> 1);
      search((first + last) >> 1, last);
      return;
    }
    // The mean excess jumps up at an atom, so the stretch ends with its value just before.
    const atom = atomAt(severity, hi);
    const excessBefore = atom > 0 ? excessAt(last) / (1 + atom / severity.survival(hi)) : excessAt(last);
    const [atLo, atHi] = [slope(lo, excessAt(first)), slope(hi, excessBefore)];
    if (atLo < 0 && atHi >= 0) minima.push(findRoot(slopeAt, lo, hi, atLo, atHi));
  };

  const last = amounts.length - 1;
  if (last > 0) search(0, last);
  if (slope(amounts[last], excessAt(last)) < 0) {
    minima.push(solveIncreasing(slopeAt, { from: amounts[last], step: excessAt(last) }));
  }
  return minima.length > 0 ? minima : [0];
}
