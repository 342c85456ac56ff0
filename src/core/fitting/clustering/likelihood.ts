// The log-likelihood of the marked Hawkes process, maximised for one decay at a time. The exponential kernel lets one
// pass over the claims carry the sum of all earlier lifts (Ozaki 1979).
import { ascend, dot, newtonStep, type Local, type LocalMaximum } from "../../numerics/newton";
import { notConverged } from "../../refusal";
import type { ClaimHistory } from "./history";

/**
 * The best intensity for one decay. Its three sources are the base, the constant lifts and the linear lifts, and
 * `point` holds the share of the claims that each accounts for. `value` is the log-likelihood less the Poisson's.
 */
export interface Shares extends LocalMaximum {
  /** For each source, the size of its parameter at a share of 1. The linear one is for a claim of the mean amount. */
  readonly units: number[];
}

/** Which of the two lifts a model may have. */
export type Lifts = "both" | "constant" | "linear";

const [BASE, CONSTANT, LINEAR] = [0, 1, 2];

/** Neither lift may be negative, so the maximum lies where one of these sets of parameters is free and the rest are 0. */
const FREE_SETS = [[BASE, CONSTANT, LINEAR], [BASE, CONSTANT], [BASE, LINEAR], [BASE]];

/** A lift that has faded by this exponent is lost in rounding. */
const FADED_AWAY = 40;

/** A running product is moved into a sum of logarithms once it leaves this factor around 1. */
const LARGEST_PRODUCT = 1e100;

/**
 * For a fixed decay the intensity is linear in the other parameters, so the log-likelihood is concave in them, and
 * one pass over the claims gives it with its derivatives. Each call starts from the answer to the one before.
 */
export function sharesByDecay({ times, marks, years }: ClaimHistory, lifts: Lifts): (decay: number) => Shares {
  const n = times.length;
  const [plain, sized] = [new Float64Array(n), new Float64Array(n)];
  const excluded = lifts === "linear" ? CONSTANT : lifts === "constant" || !marks ? LINEAR : NaN;
  const freeSets = FREE_SETS.filter((freeSet) => !freeSet.includes(excluded));
  let start = [1, 0, 0];

  return (decay) => {
    // What is left of earlier lifts just before each claim, and the integral of that over the window.
    let [left, leftSized, area, areaSized] = [0, 0, 0, 0];
    for (let i = 0; i < n; i++) {
      plain[i] = left;
      sized[i] = leftSized;
      left += 1;
      leftSized += marks ? marks[i] : 0;
      const exponent = decay * ((i + 1 < n ? times[i + 1] : years) - times[i]);
      const lost = exponent > FADED_AWAY ? 1 : -Math.expm1(-exponent);
      area += left * lost;
      areaSized += leftSized * lost;
      left *= 1 - lost;
      leftSized *= 1 - lost;
    }
    const units = [n / years, (n * decay) / area, marks ? (n * decay) / areaSized : 0];
    const relative = (point: number[]): Local => gain(plain, sized, units[1] / units[0], units[2] / units[0], point);
    const maximum = ascend(relative, start, (local, point) => boundedStep(local, point, freeSets));
    if (!maximum.converged) throw notConverged("The likelihood of the dates");
    start = maximum.point;
    return { ...maximum, units };
  };
}

/** The log-likelihood less the Poisson's, with its gradient (g) and information (h) in the three shares. */
function gain(plain: Float64Array, sized: Float64Array, toPlain: number, toSized: number, shares: number[]): Local {
  const n = plain.length;
  const [base, constant, linear] = shares;
  let [logs, product] = [0, 1];
  let [g0, g1, g2, h00, h01, h02, h11, h12, h22] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    const a = plain[i] * toPlain;
    const b = sized[i] * toSized;
    const intensity = base + constant * a + linear * b;
    // One logarithm serves many claims.
    product *= intensity;
    if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) {
      logs += Math.log(product);
      product = 1;
    }
    const r0 = 1 / intensity;
    const r1 = a * r0;
    const r2 = b * r0;
    g0 += r0 - 1;
    g1 += r1 - 1;
    g2 += r2 - 1;
    h00 += r0 * r0;
    h01 += r0 * r1;
    h02 += r0 * r2;
    h11 += r1 * r1;
    h12 += r1 * r2;
    h22 += r2 * r2;
  }
  return {
    value: base > 0 ? logs + Math.log(product) - n * (base + constant + linear - 1) : NaN,
    gradient: [g0, g1, g2],
    information: [
      [h00, h01, h02],
      [h01, h11, h12],
      [h02, h12, h22],
    ],
  };
}

/** The step to the top of the local quadratic with no lift below 0: the best such step over the sets of free parameters. */
function boundedStep({ gradient, information }: Local, point: number[], freeSets: number[][]): number[] {
  let best = { step: [0, 0, 0], rise: 0 };
  for (const freeSet of freeSets) {
    const step = point.map((share, k) => (freeSet.includes(k) ? 0 : -share));
    const freeStep = newtonStep({
      gradient: freeSet.map((k) => gradient[k] - dot(information[k], step)),
      information: freeSet.map((j) => freeSet.map((k) => information[j][k])),
    });
    freeSet.forEach((k, i) => (step[k] = freeStep[i]));
    if (!(point[CONSTANT] + step[CONSTANT] >= 0 && point[LINEAR] + step[LINEAR] >= 0)) continue;
    const rise = dot(
      step,
      gradient.map((slope, k) => slope - dot(information[k], step) / 2),
    );
    if (rise > best.rise) best = { step, rise };
  }
  return best.step;
}
