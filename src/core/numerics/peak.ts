import { clamp } from "./elementary";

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

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The least rise in a log-likelihood that is not taken for rounding. */
export function leastRise(value: number): number {
  return 1e-6 + 1e-11 * Math.abs(value);
}

/** The peak of a function that has at most one from `least` to `most`, and is smooth on a scale of 1. */
export function climb(f: Curve, from: number, least: number, most: number): Peak {
  let here = clamp(from, least, most);
  let value = f(here);
  let behind = Math.min(here + 0.1, most);
  let stride = -0.1;
  const above = f(behind);
  if (above > value) [behind, here, value, stride] = [here, behind, above, 0.2];
  for (; ; stride *= 2) {
    const ahead = clamp(here + stride, least, most);
    const next = ahead === here ? -Infinity : f(ahead);
    if (next > value) {
      [behind, here, value] = [here, ahead, next];
      continue;
    }
    const peak = peakWithin(f, Math.min(behind, ahead), here, Math.max(behind, ahead), value);
    if (peak.error < 0.1 && peak.at > least + 0.01 && peak.at < most - 0.01) return peak;
    for (const [edge, at] of [["least", least] as const, ["most", most] as const]) {
      const height = heightTowards(f, peak, at);
      if (height >= peak.value - leastRise(peak.value) || Math.abs(at - peak.at) < 0.01)
        return { at, value: height, error: NaN, edge };
    }
    return peak;
  }
}

/** f at `end`, or where it is first clearly below the peak on the way there. Far ends are slow to compute. */
function heightTowards(f: Curve, peak: Peak, end: number): number {
  for (let stride = 1; stride < Math.abs(end - peak.at); stride *= 2) {
    const height = f(peak.at + stride * Math.sign(end - peak.at));
    if (height < peak.value - 2) return height;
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
  const tolerance = 1e-7;
  let [second, third, fSecond, fThird] = [x, x, fx, fx];
  let [step, earlierStep] = [0, 0];
  while (Math.max(x - lo, hi - x) > 2.5 * tolerance) {
    const [r, q] = [(x - second) * (fx - fThird), (x - third) * (fx - fSecond)];
    const trial = ((x - second) * r - (x - third) * q) / (2 * (q - r));
    const wider = hi - x > x - lo ? hi - x : lo - x;
    const trusted = Math.abs(trial) < Math.abs(earlierStep) / 2 && x + trial > lo && x + trial < hi;
    [earlierStep, step] = trusted ? [step, trial] : [wider, GOLDEN * wider];
    if (Math.abs(step) < tolerance) step = Math.sign(wider) * tolerance;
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
  const rough = 0.01 / Math.sqrt(2 * value - f(x - 0.01) - f(x + 0.01));
  const h = clamp(rough / 10, 1e-9, 0.01);
  if (!(h > 0)) return { at: x, value, error: NaN };
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => f(x + k * h) - value);
  const slope = (a - d + 8 * (c - b)) / (12 * h);
  const bend = (a + d - 16 * (b + c)) / (12 * h * h);
  const step = slope / bend;
  if (!(bend > 0 && Math.abs(step) < 10 * h)) return { at: x, value, error: NaN };
  return { at: x + step, value: value + (slope * step) / 2, error: 1 / Math.sqrt(bend) };
}
