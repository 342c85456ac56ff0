// The maximum of a log-likelihood in one variable, with its standard error, from the function's values alone. The
// variable is on a scale, such as a logarithm, on which the function is smooth over distances of about 1.
import { clamp } from "./elementary";
import { GOLDEN } from "./scan-minimum";

/** Where a log-likelihood of one variable is highest. */
export interface Peak {
  readonly at: number;
  readonly value: number;
  /** 1 / √(−f″), the standard error. It is NaN where f does not curve downwards. */
  readonly error: number;
  /** Set if f is as high at this end of the range as anywhere within it. */
  readonly edge?: "least" | "most";
}

type Curve = (x: number) => number;

/** The rounding in a log-likelihood: a part that no test of fit could notice, and a part that grows with the sum. */
const ROUNDING = { absolute: 1e-6, relative: 1e-11 };

/** The search for a bracket starts with this stride, and doubles it. */
const FIRST_STRIDE = 0.1;

/** A peak with a smaller standard error than this is too sharp for an end of the range to be as high. */
const SHARP_ERROR = 0.1;

/** A peak nearer than this to an end of the range counts as lying on it. */
const AT_EDGE = 0.01;

/** A log-likelihood that has fallen by this much, two standard errors from its peak, is not expected to rise again. */
const CLEAR_FALL = 2;

/** Comparing values locates a smooth peak only to about the square root of their precision. */
const BRENT_TOLERANCE = 1e-7;

/** Derivatives use a step of this share of the standard error, within these bounds. */
const DIFFERENCE_STEP = { share: 0.1, least: 1e-9, most: 0.01 };

/** The least rise in a log-likelihood that is not taken for rounding. */
export function leastRise(value: number): number {
  return ROUNDING.absolute + ROUNDING.relative * Math.abs(value);
}

/** The peak of a function that has at most one from `least` to `most`, bracketed by doubling strides from `from`. */
export function climb(f: Curve, from: number, least: number, most: number): Peak {
  let here = clamp(from, least, most);
  let value = f(here);
  let behind = Math.min(here + FIRST_STRIDE, most);
  let stride = -FIRST_STRIDE;
  const above = f(behind);
  if (above > value) [behind, here, value, stride] = [here, behind, above, 2 * FIRST_STRIDE];
  for (; ; stride *= 2) {
    const ahead = clamp(here + stride, least, most);
    const next = ahead === here ? -Infinity : f(ahead);
    if (next > value) {
      [behind, here, value] = [here, ahead, next];
      continue;
    }
    const peak = peakWithin(f, Math.min(behind, ahead), here, Math.max(behind, ahead), value);
    if (peak.error < SHARP_ERROR && peak.at > least + AT_EDGE && peak.at < most - AT_EDGE) return peak;
    for (const [edge, at] of [["least", least] as const, ["most", most] as const]) {
      const height = heightTowards(f, peak, at);
      if (height >= peak.value - leastRise(peak.value) || Math.abs(at - peak.at) < AT_EDGE)
        return { at, value: height, error: NaN, edge };
    }
    return peak;
  }
}

/** f at `end`, or where it is first clearly below the peak on the way there. Far ends are slow to compute. */
function heightTowards(f: Curve, peak: Peak, end: number): number {
  for (let stride = 1; stride < Math.abs(end - peak.at); stride *= 2) {
    const height = f(peak.at + stride * Math.sign(end - peak.at));
    if (height < peak.value - CLEAR_FALL) return height;
  }
  return f(end);
}

/** The local peaks that a grid of about this `step` shows, highest first, and the heights at the two ends. */
export function scan(f: Curve, least: number, most: number, step: number): { peaks: Peak[]; ends: [Peak, Peak] } {
  const count = Math.max(2, Math.ceil((most - least) / step));
  const grid = Array.from({ length: count + 1 }, (_, i) => least + ((most - least) * i) / count);
  const values = grid.map((x) => f(x));
  const peaks: Peak[] = [];
  for (let i = 1; i < count; i++) {
    const [lower, higher] = [Math.min(values[i - 1], values[i + 1]), Math.max(values[i - 1], values[i + 1])];
    if (values[i] >= higher && values[i] > lower + leastRise(values[i]))
      peaks.push(peakWithin(f, grid[i - 1], grid[i], grid[i + 1], values[i]));
  }
  return {
    peaks: peaks.sort((a, b) => b.value - a.value),
    ends: [
      { at: least, value: values[0], error: NaN, edge: "least" },
      { at: most, value: values[count], error: NaN, edge: "most" },
    ],
  };
}

/** Golden sections and parabolas (Brent 1973, chapter 5), from a point x that is no lower than the two ends. */
function peakWithin(f: Curve, lo: number, x: number, hi: number, fx: number): Peak {
  let [second, third, fSecond, fThird] = [x, x, fx, fx];
  let [step, earlierStep] = [0, 0];
  while (Math.max(x - lo, hi - x) > 2.5 * BRENT_TOLERANCE) {
    const [r, q] = [(x - second) * (fx - fThird), (x - third) * (fx - fSecond)];
    const trial = ((x - second) * r - (x - third) * q) / (2 * (q - r));
    const wider = hi - x > x - lo ? hi - x : lo - x;
    const isAccepted = Math.abs(trial) < Math.abs(earlierStep) / 2 && x + trial > lo && x + trial < hi;
    [earlierStep, step] = isAccepted ? [step, trial] : [wider, GOLDEN * wider];
    if (Math.abs(step) < BRENT_TOLERANCE) step = Math.sign(wider) * BRENT_TOLERANCE;
    const next = x + step;
    const value = f(next);
    if (value > fx) {
      [lo, hi] = step > 0 ? [x, hi] : [lo, x];
      [third, fThird, second, fSecond, x, fx] = [second, fSecond, x, fx, next, value];
    } else {
      [lo, hi] = step > 0 ? [lo, next] : [next, hi];
      if (value >= fSecond || second === x) [third, fThird, second, fSecond] = [second, fSecond, next, value];
      else if (value >= fThird || third === x || third === second) [third, fThird] = [next, value];
    }
  }
  return polish(f, x, fx);
}

/** Comparing heights finds only half the digits of a peak. One step of Newton's method finds most of the others. */
function polish(f: Curve, x: number, value: number): Peak {
  const { share, least, most } = DIFFERENCE_STEP;
  const roughError = most / Math.sqrt(2 * value - f(x - most) - f(x + most));
  const h = clamp(share * roughError, least, most);
  if (!(h > 0)) return { at: x, value, error: NaN };
  // Five-point central differences. The step is trusted only within about one standard error.
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => f(x + k * h) - value);
  const slope = (a - d + 8 * (c - b)) / (12 * h);
  const curvature = (a + d - 16 * (b + c)) / (12 * h * h);
  const step = slope / curvature;
  if (!(curvature > 0 && Math.abs(step) < h / share)) return { at: x, value, error: NaN };
  return { at: x + step, value: value + (slope * step) / 2, error: 1 / Math.sqrt(curvature) };
}
