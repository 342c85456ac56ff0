// Maximum likelihood for the Burr and the log-logistic, by Newton's method with exact derivatives.
// With z = power·ln x − shift, the Burr survival is (1 + eᶻ)^−outer. The log-logistic has outer = 1.
import { ascend, principalMoves, type Local, type LocalMaximum } from "../../numerics/newton";
import { leastRise } from "../../numerics/peak";
import { notConverged } from "../../refusal";
import { NoMaximum, propagate, tangent, type Estimate, type LimitFamily } from "../estimate";
import type { Sample } from "../sample";
import { estimatePareto1 } from "./pareto";
import { weibullPeak } from "./weibull";

/** The most claims on which starts are tried. The best of them is then finished on all the claims. */
const MOST_IN_SUBSAMPLE = 1000;

/** A log-logistic's power is about this over the standard deviation of the logarithms: π / √3. */
const LOGISTIC_POWER = 1.8;

/** Beyond this z, e⁻ᶻ is lost in rounding. */
const LARGEST_Z = 40;

/** The hazard is a difference. Below this share of what was subtracted, or below this size, it is only rounding. */
const [LEAST_HAZARD_SHARE, LEAST_HAZARD] = [1e-3, 1e-200];

export function estimateLoglogistic(sample: Sample): Estimate {
  const maximum = ascend((point) => likelihood(sample, point, false), [LOGISTIC_POWER / sample.logSpread(), 0]);
  if (sample.threshold > 0) requireAbove(maximum, estimatePareto1(sample).height, "scale falls to 0", "pareto1");
  return estimateAt(sample, maximum, ([power, shift]) => [Math.log(power), shift / power]);
}

export function estimateBurr(sample: Sample): Estimate {
  const { least, unit, exact } = sample;
  const logSpread = sample.logSpread();
  const subsample = subsampleOf(sample);
  // The likelihood can have several peaks. The starts, as power and shift, are the log-logistic, a point towards the
  // Weibull limit, and two points towards the Pareto limit.
  const starts = [
    [LOGISTIC_POWER / logSpread, 0],
    [1.3 / logSpread, 3],
    [6 / logSpread, -5],
    [30 / logSpread, (30 / logSpread) * Math.log(least / unit) + 3],
  ];
  const highest = (on: Sample, points: number[][]): LocalMaximum =>
    points
      .map((start) => ascend((point) => likelihood(on, point, true), start))
      .reduce((best, each) => (each.value > best.value || Number.isNaN(best.value) ? each : best));
  const rough = highest(subsample, starts);
  const [weibull, pareto] = [weibullPeak(sample).value, estimatePareto1(sample, least).height];
  const edge = Math.max(weibull, pareto);
  let maximum = subsample === sample ? rough : highest(sample, [rough.point]);
  // A peak that only just tops an edge may not show in the subsample.
  if (subsample !== sample && !(maximum.value > edge + leastRise(edge))) maximum = highest(sample, starts);

  if (weibull > pareto) requireAbove(maximum, edge, "shape1 grows without bound", "weibull");
  else requireAbove(maximum, edge, "shape1 falls to 0 and shape2 grows", "pareto1");
  const inLogs = ([power, shift]: number[]): number[] => [
    Math.log(exact.length / sums(sample, power, shift).hazard[0]),
    Math.log(power),
    shift / power,
  ];
  return estimateAt(sample, maximum, inLogs, (move) => [move / Math.sqrt(exact.length), 0, 0]);
}

function requireAbove(maximum: LocalMaximum, edge: number, course: string, limit: LimitFamily): void {
  if (maximum.value > edge + leastRise(edge)) return;
  throw new NoMaximum(course, limit);
}

/** @param inLogs The logarithms of the parameters, of which the last is the scale in the sample's unit. */
function estimateAt(
  { unit }: Sample,
  { point, value, information, converged }: LocalMaximum,
  inLogs: (point: number[]) => number[],
  ...otherSources: ((move: number) => number[])[]
): Estimate {
  const principal = converged ? principalMoves(information) : undefined;
  if (!principal?.definite) throw notConverged("The maximum of the likelihood");
  const parameters = inLogs(point).map((log, i, all) => Math.exp(log) * (i === all.length - 1 ? unit : 1));
  const along = (move: number[]) => tangent((t) => inLogs(point.map((each, i) => each + t * move[i])), 0, 1);
  return {
    parameters,
    height: value,
    errors: () => propagate(...principal.moves.map(along), ...otherSources).map((error, i) => error * parameters[i]),
  };
}

/** Evenly spaced order statistics, which have nearly the same likelihood for each claim. */
function subsampleOf(sample: Sample): Sample {
  const share = MOST_IN_SUBSAMPLE / sample.exact.length;
  if (share >= 1) return sample;
  const sorted = sample.sorted();
  const exact = Float64Array.from({ length: MOST_IN_SUBSAMPLE }, (_, i) => sorted[Math.floor((i + 0.5) / share)]);
  const logs = exact.map((x) => Math.log(x / sample.unit));
  return { ...sample, exact, logs: () => logs, censored: sample.censored * share, count: sample.count * share };
}

/** The log-likelihood n·ln(outer × power) − odds − outer × hazard. A free `outer` is at its best, n / hazard. */
function likelihood(sample: Sample, [power, shift]: number[], freeOuter: boolean): Local {
  const n = sample.exact.length;
  const { odds, hazard, unseen } = sums(sample, power, shift);
  const outer = freeOuter ? n / hazard[0] : 1;
  const total = odds.map((each, k) => each + outer * hazard[k]);
  const relief = (i: number, j: number): number => (freeOuter ? (outer * hazard[i] * outer * hazard[j]) / n : 0);
  const cross = total[4] - relief(1, 2);
  // Where the threshold takes away nearly all the hazard, the family is a Pareto and what is left is rounding.
  const sound = power > 0 && hazard[0] > Math.max(LEAST_HAZARD, LEAST_HAZARD_SHARE * unseen);
  return {
    value: sound ? n * Math.log(outer * power) - total[0] : NaN,
    gradient: [n / power - total[1], -total[2]],
    information: [
      [n / power ** 2 + total[3] - relief(1, 1), cross],
      [cross, total[5] - relief(2, 2)],
    ],
  };
}

/**
 * odds is Σ ln(1 + e⁻ᶻ) over the exact claims, and hazard is Σ ln(1 + eᶻ) over all, less `unseen`, its value at the
 * threshold.
 * Each is followed by its derivatives in power, shift, power twice, both, and shift twice.
 */
function sums(sample: Sample, power: number, shift: number) {
  const { censored, count, threshold, limit, unit } = sample;
  const logs = sample.logs();
  const [odds, hazard] = [new Float64Array(6), new Float64Array(6)];
  const add = (y: number, weight: number): void => {
    const z = power * y - shift;
    // Towards the Pareto limit nearly every claim is so far up that e⁻ᶻ is lost in rounding.
    if (z > LARGEST_Z) {
      hazard[0] += weight * z;
      hazard[1] += weight * y;
      hazard[2] -= weight;
      return;
    }
    const small = Math.exp(-Math.abs(z));
    const log = Math.log1p(small);
    const large = 1 / (1 + small);
    const below = z > 0 ? large : small * large;
    const above = z > 0 ? small * large : large;
    const bend = weight * below * above;
    odds[0] += z > 0 ? log : log - z;
    odds[1] -= above * y;
    odds[2] += above;
    hazard[0] += weight * (z > 0 ? log + z : log);
    hazard[1] += weight * below * y;
    hazard[2] -= weight * below;
    hazard[3] += bend * y * y;
    hazard[4] -= bend * y;
    hazard[5] += bend;
  };
  for (let i = 0; i < logs.length; i++) add(logs[i], 1);
  const ofExact = [...odds.subarray(0, 3), ...hazard.subarray(3)];
  if (censored > 0) add(Math.log(limit / unit), censored);
  const gross = hazard[0];
  if (threshold > 0) add(Math.log(threshold / unit), -count);
  return { odds: ofExact, hazard, unseen: gross - hazard[0] };
}
