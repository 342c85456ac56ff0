// Maximum likelihood for the normal and the lognormal. It is explicit unless there is a threshold or a limit.
import { LOG_ROOT_TWO_PI, normalCdf, scaledNormalTail } from "../../numerics/normal";
import { NoMaximum, profileEstimate, type Estimate, type LimitFamily } from "../estimate";
import { boundsTerm, meanOf, type Sample } from "../sample";

/** The fitted sd is searched from e⁻³ to 200 times that of the known claims. Wider than that, the family is at its limit. */
const [LEAST_LOG_WIDTH, MOST_WIDTH] = [-3, 200];

/** The fitted centre is searched within this many fitted sds of the known claims' mean. */
const MOST_OFFSET = 1e4;

export function estimateNormal(sample: Sample): Estimate {
  const mean = meanOf(sample.exact);
  const sd = Math.sqrt(meanOf(sample.exact, (x) => (x - mean) ** 2));
  const estimate = estimateFrom(sample, (x) => x, mean, sd, "exponential");
  return { ...estimate, height: estimate.height - sample.exact.length * Math.log(sd / sample.unit) };
}

export function estimateLognormal(sample: Sample): Estimate {
  const estimate = estimateFrom(sample, Math.log, Math.log(sample.unit), sample.logSpread(), "pareto1");
  return { ...estimate, height: estimate.height - sample.exact.length * Math.log(sample.logSpread()) };
}

/** Fits a normal to the transformed claims, of which the exact ones have this mean and sd. The log-likelihood takes that sd as its unit. */
function estimateFrom(sample: Sample, transform: (x: number) => number, mean: number, sd: number, limit: LimitFamily) {
  const n = sample.exact.length;
  if (sample.threshold === 0 && sample.censored === 0) {
    const errors = (): number[] => [sd / Math.sqrt(n), sd / Math.sqrt(2 * n)];
    return { parameters: [mean, sd], errors, height: -n * (0.5 + LOG_ROOT_TWO_PI) };
  }
  const height = (logWidth: number, offset: number): number => {
    const width = Math.exp(logWidth);
    const logSurvival = (x: number): number => logNormalTail((transform(x) - mean) / sd / width - offset);
    return -n * (logWidth + LOG_ROOT_TWO_PI + (1 / width ** 2 + offset ** 2) / 2) + boundsTerm(sample, logSurvival);
  };
  const sdsToLimit = sample.censored > 0 ? (transform(sample.limit) - mean) / sd : 1;
  const beyond = (): NoMaximum => new NoMaximum("its centre falls and its spread grows", limit);
  return profileEstimate(
    height,
    { from: 0, least: LEAST_LOG_WIDTH, most: Math.log(MOST_WIDTH * Math.max(1, sdsToLimit)), beyond },
    { from: 0, least: -MOST_OFFSET, most: MOST_OFFSET, beyond },
    (logWidth, offset) => [mean + sd * Math.exp(logWidth) * offset, sd * Math.exp(logWidth)],
  );
}

function logNormalTail(z: number): number {
  return z > 0 ? Math.log(scaledNormalTail(z)) - (z * z) / 2 : Math.log1p(-normalCdf(z));
}
