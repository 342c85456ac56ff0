// Maximum likelihood for the generalised Pareto (Grimshaw 1993) and its special cases. Above a threshold each is again a generalised Pareto.
import { perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { scan, type Peak } from "../../numerics/peak";
import { noAnswer } from "../../refusal";
import { NoMaximum, propagate, requireConverged, tangent, type Estimate } from "../estimate";
import { meanOf, type Sample } from "../sample";

export function estimateExponential({ exact, censored, threshold, limit, unit }: Sample): Estimate {
  const n = exact.length;
  const mean = meanOf(exact, (x) => x - threshold) + (censored && (censored * (limit - threshold)) / n);
  return { parameters: [mean], errors: () => [mean / Math.sqrt(n)], height: -n * (1 + Math.log(mean / unit)) };
}

/** `min` is the threshold or, without one, the smallest claim. */
export function estimatePareto1(sample: Sample, min = sample.threshold || sample.least): Estimate {
  const { exact, censored, count, threshold, limit, unit } = sample;
  const n = exact.length;
  const shape = n / (n * Math.log(unit / min) + (censored && censored * Math.log(limit / min)));
  return {
    parameters: [shape, min],
    errors: () => [shape / Math.sqrt(n), ...(threshold > 0 ? [] : [min / (count * shape)])],
    height: n * (Math.log(shape) - 1),
  };
}

/** The grid in t runs this far beyond where the largest excess, or the smallest, still shapes the likelihood. */
const [MARGIN_BELOW, MARGIN_ABOVE] = [8, 6];

/** A short list can have several narrow peaks, so its grid is finer. */
const [SHORT_LIST, FINE_STEP, COARSE_STEP] = [2000, 0.2, 1];

/** t is 0 for the exponential. Its slope there is taken over the first figure, and a peak below the second is that limit. */
const [NEAR_EXPONENTIAL, AT_EXPONENTIAL] = [0.01, 1e-7];

/** At or below this xi the estimates are not asymptotically normal (Smith 1985). */
const LEAST_REGULAR_XI = -0.5;

interface Profile {
  /** The highest local peak, if there is one. Without censoring its xi must be above −1. */
  readonly peak?: Peak;
  /** Whether, failing that, the likelihood is higher towards light tails than towards heavy ones. */
  readonly light: boolean;
  /** xi and scale. `logScaleError` is an error in ln scale at a fixed ratio of the two. */
  parametersAt(t: number, logScaleError?: number): number[];
}

/**
 * Given θ = xi / scale the best scale is explicit, which leaves one variable, t = ln(1 + θ × the largest excess).
 * Without censoring the likelihood is unbounded for xi below −1. If a claim equals the threshold, it is also
 * unbounded as xi grows. So the estimate is a local peak.
 */
const profileOf = perObject(({ exact, censored, threshold, limit, most, unit }: Sample): Profile => {
  const n = exact.length;
  const largestExcess = (censored > 0 ? limit : most) - threshold;
  const shares = exact.map((x) => (x - threshold) / largestExcess);
  const smallest = shares.reduce((least, share) => (share > 0 && share < least ? share : least), 1);
  const solve = (t: number): { xi: number; scale: number; height: number } => {
    const theta = Math.expm1(t);
    let logs = 0;
    for (let i = 0; i < n; i++) logs += Math.log1p(theta * shares[i]);
    const xi = (logs + censored * t) / n;
    const scale = largestExcess * (theta === 0 ? (sum(shares) + censored) / n : xi / theta);
    return { xi, scale, height: -n * (1 + Math.log(scale / unit)) - logs };
  };
  const { peaks } = scan(
    (t) => solve(t).height,
    -Math.log(n) - MARGIN_BELOW,
    MARGIN_ABOVE - Math.log(smallest),
    n < SHORT_LIST ? FINE_STEP : COARSE_STEP,
  );
  return {
    peak: peaks.find(({ at }) => censored > 0 || solve(at).xi > -1),
    light: solve(-NEAR_EXPONENTIAL).height > solve(NEAR_EXPONENTIAL).height,
    parametersAt(t, logScaleError = 0) {
      const { xi, scale } = solve(t);
      return [xi * (1 + logScaleError), scale * (1 + logScaleError)];
    },
  };
});

function estimateAt(sample: Sample, peak: Peak, convert: (parameters: number[]) => number[]): Estimate {
  requireConverged(peak);
  const { parametersAt } = profileOf(sample);
  return {
    parameters: convert(parametersAt(peak.at)),
    height: peak.value,
    errors: () =>
      propagate(
        tangent((t) => convert(parametersAt(t)), peak.at, peak.error),
        tangent(
          (logScaleError) => convert(parametersAt(peak.at, logScaleError)),
          0,
          1 / Math.sqrt(sample.exact.length),
        ),
      ),
  };
}

export function estimateGpd(sample: Sample): Estimate {
  const { peak, light } = profileOf(sample);
  if (!peak) throw new NoMaximum(light ? "xi falls to −1 and the tail ends at the largest claim" : "xi grows");
  const { parameters, errors, height } = estimateAt(sample, peak, (same) => same);
  return {
    parameters: [...parameters, sample.threshold],
    height,
    errors() {
      if (sample.censored > 0 || parameters[0] > LEAST_REGULAR_XI) return errors();
      throw noAnswer("With xi at −0.5 or below, standard errors do not hold. Use a family with no end.", "family");
    },
  };
}

export function estimateLomax(sample: Sample): Estimate {
  const { peak, light } = profileOf(sample);
  if (peak ? peak.at < AT_EXPONENTIAL : light) throw new NoMaximum("shape and scale grow without bound", "exponential");
  const estimate = peak && estimateAt(sample, peak, ([xi, scale]) => [1 / xi, scale / xi - sample.threshold]);
  if (estimate && estimate.parameters[1] > 0) return estimate;
  throw new NoMaximum("scale falls to 0", "pareto1");
}
