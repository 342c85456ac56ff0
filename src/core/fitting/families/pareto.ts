// The generalised Pareto and its special cases. Above a threshold each is again a generalised Pareto.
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

interface Profile {
  /** The highest local peak, if there is one. Without censoring its xi must be above −1. */
  readonly peak?: Peak;
  /** Whether, failing that, the likelihood is higher towards light tails than towards heavy ones. */
  readonly light: boolean;
  /** xi and scale. `slip` is an error in ln scale at a fixed ratio of the two. */
  parametersAt(t: number, slip?: number): number[];
}

/**
 * Given θ = xi / scale the best scale is explicit, which leaves one variable, t = ln(1 + θ × the largest excess).
 * Without censoring the likelihood is unbounded for xi below −1. It is also as xi grows if a claim equals the
 * threshold. So the estimate is a local peak.
 */
const profileOf = perObject(({ exact, censored, threshold, limit, most, unit }: Sample): Profile => {
  const n = exact.length;
  const reach = (censored > 0 ? limit : most) - threshold;
  const shares = exact.map((x) => (x - threshold) / reach);
  const smallest = shares.reduce((least, share) => (share > 0 && share < least ? share : least), 1);
  const solve = (t: number): { xi: number; scale: number; height: number } => {
    const theta = Math.expm1(t);
    let logs = 0;
    for (let i = 0; i < n; i++) logs += Math.log1p(theta * shares[i]);
    const xi = (logs + censored * t) / n;
    const scale = reach * (theta === 0 ? (sum(shares) + censored) / n : xi / theta);
    return { xi, scale, height: -n * (1 + Math.log(scale / unit)) - logs };
  };
  const { peaks } = scan((t) => solve(t).height, -Math.log(n) - 8, 6 - Math.log(smallest), n < 2000 ? 0.2 : 1);
  return {
    peak: peaks.find(({ at }) => censored > 0 || solve(at).xi > -1),
    light: solve(-0.01).height > solve(0.01).height,
    parametersAt(t, slip = 0) {
      const { xi, scale } = solve(t);
      return [xi * (1 + slip), scale * (1 + slip)];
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
        tangent((slip) => convert(parametersAt(peak.at, slip)), 0, 1 / Math.sqrt(sample.exact.length)),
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
      if (sample.censored > 0 || parameters[0] > -0.5) return errors();
      throw noAnswer("With xi at −0.5 or below, standard errors do not hold. Use a family with no end.", "family");
    },
  };
}

export function estimateLomax(sample: Sample): Estimate {
  const { peak, light } = profileOf(sample);
  if (peak ? peak.at < 1e-7 : light) throw new NoMaximum("shape and scale grow without bound", "exponential");
  const estimate = peak && estimateAt(sample, peak, ([xi, scale]) => [1 / xi, scale / xi - sample.threshold]);
  if (estimate && estimate.parameters[1] > 0) return estimate;
  throw new NoMaximum("scale falls to 0", "pareto1");
}
