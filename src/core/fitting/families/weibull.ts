import { perObject } from "../../memo";
import { climb, type Peak } from "../../numerics/peak";
import { NoMaximum, propagate, requireConverged, tangent, type Estimate } from "../estimate";
import type { Sample } from "../sample";

/** ln Σ (x^shape − threshold^shape) over all claims. The best scale^shape is that sum over the exact count. */
function logExposure(sample: Sample, shape: number): number {
  const { censored, threshold, limit, most, unit } = sample;
  const logs = sample.logs();
  const top = Math.log((censored > 0 ? limit : most) / unit);
  const floor = Math.log(threshold / unit);
  let total = censored * -Math.expm1(shape * (floor - top));
  for (let i = 0; i < logs.length; i++) {
    const power = Math.exp(shape * (logs[i] - top));
    total += threshold > 0 ? -power * Math.expm1(shape * (floor - logs[i])) : power;
  }
  return shape * top + Math.log(total);
}

/** The peak over ln shape, with the scale at its best for each. */
export const weibullPeak = perObject((sample: Sample): Peak => {
  const n = sample.exact.length;
  const height = (logShape: number): number =>
    n * (Math.log(n) - 1 + logShape - logExposure(sample, Math.exp(logShape)));
  return climb(height, Math.log(1.2 / sample.logSpread()), -20, 20);
});

export function estimateWeibull(sample: Sample): Estimate {
  const n = sample.exact.length;
  const peak = weibullPeak(sample);
  if (peak.edge === "least") throw new NoMaximum("shape falls to 0", "pareto1");
  requireConverged(peak);
  const inLogs = (logShape: number, slip = 0): number[] => {
    const shape = Math.exp(logShape);
    return [logShape, (logExposure(sample, shape) - Math.log(n) + slip) / shape];
  };
  const [shape, scale] = inLogs(peak.at).map(Math.exp);
  const parameters = [shape, scale * sample.unit];
  return {
    parameters,
    height: peak.value,
    errors: () =>
      propagate(tangent(inLogs, peak.at, peak.error), (move) => inLogs(peak.at, move / Math.sqrt(n))).map(
        (error, i) => error * parameters[i],
      ),
  };
}
