// The part of the plane of t and y on which the equation for φ is solved.
import { findRoot } from "../../numerics/roots";
import { distinctAscending } from "../../numerics/sorted";
import { noAnswer } from "../../refusal";
import type { Factor } from "./factor";
import { centralPath, confine, evenTimes, levelAway, linearStep, type Region } from "./motion";

/** How many stages there are where no expression has a kink in time. */
const STAGES = 16;
/** The steps in which the edges are carried through one stage. */
const STEPS_IN_STAGE = 4;
/** Each kink adds a stage, and so rows to every mesh. */
const MOST_KINKS = 100;
/** Kinks are looked for between this many equally spaced times. */
const KINK_SEARCH_STEPS = 4096;

/**
 * Where the factor can get from a region. Levels are measured as ξ = asinh((y − centre) / scale), so that a mesh is
 * finest near the centre. The domain narrows back from the horizon, so its edges need next to nothing from outside.
 *
 * Time is measured as the depth s = √(time left / all the time), so that rows crowd at the horizon, where φ changes
 * fastest. It is cut into stages, in each of which the edges move steadily and no coefficient has a kink in time.
 */
export interface Domain {
  readonly region: Region;
  readonly centre: number;
  readonly scale: number;
  /** The depths at the ends of the stages, from 0 to 1, and the edges in ξ there. */
  readonly depths: readonly number[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Which of those ends are the first, the last or a kink. Between two of them the stages are equal. */
  readonly breaks: readonly number[];
  /** The widest edges, in y. */
  readonly least: number;
  readonly most: number;
}

export function timeAt({ start, end }: Region, depth: number): number {
  return Math.max(start, end - (end - start) * depth * depth);
}

export function depthAt({ start, end }: Region, t: number): number {
  return Math.sqrt((end - t) / (end - start));
}

/** The value `position` stages from the horizon, of something that is given at their ends. */
export function atStage(values: readonly number[], position: number): number {
  const stage = Math.min(Math.floor(position), values.length - 2);
  return values[stage] + (values[stage + 1] - values[stage]) * (position - stage);
}

/** @param deviations Its half-width, in standard deviations of the factor. */
export function domainAround(factor: Factor, region: Region, deviations: number): Domain {
  const { lo, hi } = region;
  const { depths, breaks } = stagesOf(factor, region);
  const steps = (depths.length - 1) * STEPS_IN_STAGE;
  const times = Array.from({ length: steps + 1 }, (_, i) =>
    timeAt(region, atStage(depths, (steps - i) / STEPS_IN_STAGE)),
  );
  // A path may start anywhere in the region at any time, so the outermost ones never come back inside it.
  const low = centralPath(factor, times, lo, 0, (y) => (lo < hi ? Math.min(y, lo) : y));
  const high = centralPath(factor, times, hi, 0, (y) => (lo < hi ? Math.max(y, hi) : y));
  const travel = Math.max(...high.map(({ y }) => y)) - Math.min(...low.map(({ y }) => y));
  const sd = Math.min(...[low, high].map((path) => Math.sqrt(Math.max(...path.map(({ variance }) => variance)))));
  const leastSd = Math.max(1e-3 * (travel + sd), 1e-9 * Math.abs(lo));

  /** An edge also moves on with its own drift and noise, which may take it past a level where the volatility is 0. */
  const carried = (edge: number, side: 1 | -1, i: number): number => {
    const [t, dt, length] = [times[i - 1], times[i] - times[i - 1], region.end - region.start];
    const step = linearStep(factor, t, edge, dt);
    const distance = Math.abs(edge - (side < 0 ? low : high)[i].y);
    const noise = Math.min((step.sd * deviations * Math.sqrt(dt / length)) / 2, (4 * distance * dt) / length);
    return confine(factor, times[i], edge, edge + step.shift + side * noise);
  };

  const [lower, upper]: number[][] = [[], []];
  let [least, most] = [lo, hi];
  for (let i = 1; i <= steps; i++) {
    least = Math.min(least, levelAway(factor, low[i], -deviations, leastSd), carried(least, -1, i));
    most = Math.max(most, levelAway(factor, high[i], deviations, leastSd), carried(most, 1, i));
    if (i % STEPS_IN_STAGE !== 0) continue;
    // Each stage starts as wide as it needs to be at its end.
    lower.unshift(least);
    upper.unshift(most);
  }

  const middle = (lo + hi) / 2;
  const [centre, scale] = logarithmicFrom(factor, region.end, least, middle) ?? [
    middle,
    Math.max(travel / 2 + sd, leastSd),
  ];
  const measured = (edges: number[]): number[] => [edges[0], ...edges].map((y) => Math.asinh((y - centre) / scale));
  return { region, centre, scale, depths, breaks, lower: measured(lower), upper: measured(upper), least, most };
}

/** A centre and a scale that make ξ a logarithm, for a volatility that shrinks in proportion towards the lower edge. */
function logarithmicFrom(factor: Factor, t: number, edge: number, middle: number): [number, number] | undefined {
  const [atEdge, halfway, atMiddle] = [edge, (edge + middle) / 2, middle].map((y) => factor.vol.at(t, y));
  const ratio = atEdge / atMiddle;
  const isProportional = Math.abs((atEdge + atMiddle) / halfway - 2) < 0.1;
  return isProportional && ratio > 1e-9 && ratio < 0.05 ? [edge, ratio * (middle - edge)] : undefined;
}

function stagesOf(factor: Factor, region: Region): Pick<Domain, "depths" | "breaks"> {
  const [depths, breaks] = [[0], [0]];
  const kinks = distinctAscending(kinkTimes(factor, region).map((t) => depthAt(region, t)));
  for (const next of [...kinks.filter((depth) => depth < 1 - 1e-9), 1]) {
    const last = depths[depths.length - 1];
    if (next - last < 1e-9) continue;
    depths.push(...evenTimes(last, next, Math.ceil(STAGES * (next - last))).slice(1));
    breaks.push(depths.length - 1);
  }
  if (breaks.length - 2 <= MOST_KINKS) return { depths, breaks };
  throw noAnswer(
    `min, max and abs change sides more than ${MOST_KINKS} times before the horizon. ` +
      "Use a smooth expression in t, or a shorter horizon.",
    "factor",
  );
}

function kinkTimes({ drift, vol, intensity, severity, income }: Factor, { start, end }: Region): number[] {
  const switches = [drift, vol, intensity, severity, income].flatMap((part) => part.switches);
  const times = switches.length > 0 ? evenTimes(start, end, KINK_SEARCH_STEPS) : [];
  return switches.flatMap((side) => {
    const values = times.map(side);
    return times.flatMap((t, i) =>
      i > 0 && values[i - 1] > 0 !== values[i] > 0 && Number.isFinite(values[i - 1] + values[i])
        ? [findRoot(side, times[i - 1], t)]
        : [],
    );
  });
}
