// Maximum likelihood for the Weibull. Given the shape the best scale is explicit (Cohen 1965), which leaves one search.
import { perObject } from "../../memo";
import { climb, type Peak } from "../../numerics/peak";
import { NoMaximum, propagate, requireConverged, tangent, type Estimate } from "../estimate";
import type { Sample } from "../sample";

/** The shape is about this over the standard deviation of the logarithms, which for a whole Weibull is π / √6 / shape. */
const SHAPE_GUESS = 1.2;

/** Beyond this logarithm of the shape, on either side, the family is at its limit to working accuracy. */
const WIDEST_LOG_SHAPE = 20;

/** ln Σ (x^shape − threshold^shape) over all claims. The best scale^shape is that sum over the exact count. */
function logPowerSum(sample: Sample, shape: number): number {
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
    n * (Math.log(n) - 1 + logShape - logPowerSum(sample, Math.exp(logShape)));
  return climb(height, Math.log(SHAPE_GUESS / sample.logSpread()), -WIDEST_LOG_SHAPE, WIDEST_LOG_SHAPE);
});

export function estimateWeibull(sample: Sample): Estimate {
  const n = sample.exact.length;
  const peak = weibullPeak(sample);
  if (peak.edge === "least") throw new NoMaximum("shape falls to 0", "pareto1");
  requireConverged(peak);
  const inLogs = (logShape: number, logSumError = 0): number[] => {
    const shape = Math.exp(logShape);
    return [logShape, (logPowerSum(sample, shape) - Math.log(n) + logSumError) / shape];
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
