// Composite Gauss–Legendre integration of a fitted density times a smooth factor. The panels are chosen from the
// logarithm of the integrand, which is cheap, and weights are passed on as logarithms, so that a tiny density can meet
// a huge factor without underflow or overflow.
import { gaussLegendre } from "../../../numerics/gauss-legendre";
import { notConverged } from "../../../refusal";
import { logDensityIn, type Segment } from "./log-density";

/** An integrand beyond e to this power is taken for infinite, and one below e to minus this for 0. */
const OVERFLOW = 650;

/** An integral is taken to diverge if, at the largest amount, its integrand is within this of its peak in logarithms. */
const UNFINISHED_TAIL = 25;

/** A panel is halved while its difficulty is above this. Twelve points then integrate it to about 1e-10 or better. */
const MOST_DIFFICULTY = 10;

/** The points that suffice for a panel of this difficulty. */
const orderFor = (difficulty: number): number => (difficulty < 0.4 ? 4 : difficulty < 2 ? 7 : 12);

/** A panel needs fewer digits the less it adds. For each fall of this much below the peak, it may be as hard again. */
const FALL_PER_ALLOWANCE = 12;

/** The difficulty of a panel is the rise of its log-integrand, or these multiples of its √curvature or its width. */
const DIFFICULTY = { perRootCurvature: 8, perWidth: 3 };

/** A panel narrower than this share of its coordinate cannot usefully be halved. */
const NARROWEST = 1e-13;

/** An integrand that needs more halvings than this is not smooth. */
const MOST_SPLITS = { inAll: 3000, perSegment: 20 };

/** A range of coordinates within a segment, which one Gauss–Legendre rule of `order` points integrates. */
export interface Panel {
  readonly segment: Segment;
  readonly from: number;
  readonly to: number;
  readonly order: number;
  /** How far the integrand here is below its peak, in logarithms. */
  readonly belowPeak: number;
}

/** The logarithm of the factor by which the density is multiplied, or of one that varies as fast. */
export type LogFactor = (amount: number) => number;

export type NodeVisitor = (amount: number, logWeight: number) => void;

/** The logarithms of the density and of the whole integrand at one coordinate. */
interface Probe {
  readonly coordinate: number;
  readonly density: number;
  readonly integrand: number;
}

/**
 * Ascending panels for the amounts from `lo` to `hi`, halved until the logarithms of the density and of the integrand
 * are nearly straight and not steep on each.
 * @param cutoff Parts of the integrand that are further than this below its peak, in logarithms, are left out.
 * @returns Nothing if the integral is infinite.
 */
export function choosePanels(
  segments: readonly Segment[],
  [lo, hi]: readonly [number, number],
  logFactor: LogFactor | undefined,
  cutoff: number,
  isUnbounded: boolean,
): Panel[] | undefined {
  let peak = -Infinity;
  const probe = (segment: Segment, coordinate: number): Probe => {
    const density = logDensityIn(segment, coordinate);
    const integrand = logFactor ? density + logFactor(segment.interval.amountAt(coordinate)) : density;
    peak = Math.max(peak, integrand);
    return { coordinate, density, integrand };
  };
  const spans: [Segment, Probe, Probe][] = [];
  let [start, end] = [0, 0];
  segments.forEach((segment, i) => {
    const { interval, from, to } = segment;
    if (interval !== segments[i - 1]?.interval) [start, end] = [interval.coordinateOf(lo), interval.coordinateOf(hi)];
    if (to > start && from < end)
      spans.push([segment, probe(segment, Math.max(from, start)), probe(segment, Math.min(to, end))]);
  });

  const panels: Panel[] = [];
  let splitsLeft = MOST_SPLITS.inAll + MOST_SPLITS.perSegment * spans.length;
  const divide = (segment: Segment, left: Probe, right: Probe): void => {
    if (!(peak < OVERFLOW)) return;
    const middle = probe(segment, (left.coordinate + right.coordinate) / 2);
    const width = right.coordinate - left.coordinate;
    const logSpread = segment.isExtrapolated ? 0 : width;
    const integrand = assess(left.integrand, middle.integrand, right.integrand, logSpread);
    const belowPeak = Math.max(0, Math.max(peak, -OVERFLOW) - integrand.highest);
    if (belowPeak > cutoff) return;
    const density = assess(left.density, middle.density, right.density, logSpread);
    const difficulty = Math.max(
      integrand.difficulty / (1 + belowPeak / FALL_PER_ALLOWANCE),
      density.difficulty / (1 + Math.max(0, peak - density.highest) / FALL_PER_ALLOWANCE),
    );
    if (difficulty > MOST_DIFFICULTY && width > NARROWEST * Math.abs(middle.coordinate)) {
      if (splitsLeft-- < 0) throw notConverged("An integral over a severity");
      divide(segment, left, middle);
      divide(segment, middle, right);
    } else {
      panels.push({ segment, from: left.coordinate, to: right.coordinate, order: orderFor(difficulty), belowPeak });
    }
  };
  for (const span of spans) divide(...span);
  const atLargest = isUnbounded && spans.length > 0 ? spans[spans.length - 1][2].integrand : -Infinity;
  return peak < OVERFLOW && !(atLargest > Math.max(peak - UNFINISHED_TAIL, -OVERFLOW)) ? panels : undefined;
}

/** From a logarithm at the ends and middle of a panel: about how high it may rise, and how hard it is to integrate. */
function assess(left: number, middle: number, right: number, width: number): { highest: number; difficulty: number } {
  const curvature = middle - (left + right) / 2;
  return {
    highest: Math.max(left, right) + 2 * Math.max(0, curvature),
    difficulty: Math.max(
      Math.abs(right - left),
      DIFFICULTY.perRootCurvature * Math.sqrt(Math.abs(curvature)),
      DIFFICULTY.perWidth * width,
    ),
  };
}

const LOG_WEIGHTS: Float64Array[] = [];

/** Visits the panel's nodes in ascending order. Their weights include the density. */
export function visitNodes({ segment, from, to, order }: Panel, visit: NodeVisitor): void {
  const { nodes, weights } = gaussLegendre(order);
  const logWeights = (LOG_WEIGHTS[order] ??= weights.map(Math.log));
  const logWidth = Math.log(to - from);
  for (let i = 0; i < order; i++) {
    const coordinate = from + (to - from) * nodes[i];
    visit(segment.interval.amountAt(coordinate), logDensityIn(segment, coordinate) + logWidth + logWeights[i]);
  }
}

/** The panel in `count` equal parts, each with `order` points. */
export function splitPanel({ segment, from, to, belowPeak }: Panel, count: number, order: number): Panel[] {
  const edge = (i: number): number => from + ((to - from) * i) / count;
  const parts: Panel[] = [];
  for (let i = 0; i < count; i++) parts.push({ segment, from: edge(i), to: edge(i + 1), order, belowPeak });
  return parts;
}

/** The amounts at the two ends of a panel. */
export function amountsOf({ segment, from, to }: Panel): [number, number] {
  return [segment.interval.amountAt(from), segment.interval.amountAt(to)];
}
