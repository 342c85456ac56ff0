// A first look at equation (5.4) of Brachetta and Ceci (2019) along a few paths, before the equation is solved.
import { caught, noAnswer, Refusal } from "../../refusal";
import { coefficientAt } from "./factor";
import { aversionAt, exactCost, netCost, type Insurer } from "./insurer";
import { centralPath, evenTimes, ROUGH_STEPS, type Region } from "./motion";

/** The half-widths of ever wider domains, in standard deviations of the factor. */
export const REACHES = [5, 7, 10, 14, 20, 28, 40, 56, 80];

/** Paths this far out are always looked at, and farther ones while they keep gaining weight. */
const ALWAYS_SURVEYED = 20;
const REMOTE = [160, 320, 640, 1280, 2560].flatMap((deviations) => [deviations, -deviations]);
const SAMPLES = 16;

export interface Survey {
  /** The first of the `REACHES` that holds the paths with most weight in φ. */
  readonly firstReach: number;
  /** About what costs and income together put into ln φ. */
  readonly size: number;
}

export function unbounded(): Refusal {
  return noAnswer(
    "φ is infinite, or too large to find: it keeps growing as more remote levels of the factor are allowed. " +
      "Cap the intensity or the severity with min(…), or lower the volatility, the horizon or riskAversion.",
    "factor",
  );
}

/**
 * Pushing the factor n standard deviations aside costs n²/2 in log probability. If costs along that path gain more,
 * a narrow domain would settle on a wrong value, however steady it looked.
 */
export function survey(insurer: Insurer, region: Region): Survey {
  let [firstReach, size] = [0, 0];
  for (const side of [-1, 1]) {
    const from = side < 0 ? region.lo : region.hi;
    const central = along(insurer, region, from, 0);
    size = Math.max(size, central.gross);
    let [best, bestWeight] = [0, central.net];
    for (let i = 2; i < REACHES.length && (REACHES[i] <= ALWAYS_SURVEYED || best === i - 1); i++) {
      const pushed = ifDefined(() => along(insurer, region, from, side * REACHES[i]));
      // A path that was gaining weight until its costs overflowed.
      if (!pushed && best === i - 1 && bestWeight - central.net > REACHES[REACHES.length - 1] ** 2) throw unbounded();
      if (!pushed) break;
      size ||= pushed.gross;
      const weight = pushed.net - REACHES[i] ** 2 / 2;
      if (weight > bestWeight) [best, bestWeight] = [i, weight];
    }
    if (best === REACHES.length - 1 || bestWeight === Infinity) throw unbounded();
    firstReach = Math.max(firstReach, best > 0 ? Math.min(best + 1, REACHES.length - 2) : 0);
  }
  return { firstReach, size };
}

/** Whether paths far beyond any domain would make φ infinite, as an intensity of eʸ does with a normal factor. */
export function runsAway(insurer: Insurer, time: number, y: number): boolean {
  const region = { lo: y, hi: y, start: time, end: insurer.horizon };
  const gain = (deviations: number): number => ifDefined(() => along(insurer, region, y, deviations).net) ?? NaN;
  const central = gain(0);
  return REMOTE.some((far) => gain(far) - central > far ** 2 / 2);
}

/** The integrals of k·(min Ψ − c) and of k·(|min Ψ| + |c|) along a path, roughly. */
function along(insurer: Insurer, region: Region, from: number, deviations: number): { net: number; gross: number } {
  const length = region.end - region.start;
  const times = evenTimes(region.start, region.end, ROUGH_STEPS);
  const path = centralPath(insurer.factor, times, from, deviations / Math.sqrt(length));
  const cost = exactCost(insurer);
  let [net, gross] = [0, 0];
  for (let i = 0; i < SAMPLES; i++) {
    const { t, y } = path[((i + 0.5) * ROUGH_STEPS) / SAMPLES];
    const [rate, income] = [netCost(insurer, cost, t, y), coefficientAt(insurer.factor, "income", t, y)];
    const weight = (aversionAt(insurer, t) * length) / SAMPLES;
    net += weight * rate;
    gross += weight * (Math.abs(rate + income) + Math.abs(income));
  }
  return { net, gross };
}

/** The model need not be valid as far out as the survey looks. */
function ifDefined<T>(compute: () => T): T | undefined {
  const result = caught(compute);
  return result instanceof Refusal ? undefined : result;
}
