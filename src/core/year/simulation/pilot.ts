// Small pilot samples show which years matter. They fix the proposal and the bins before the runs that count begin, so
// those runs are independent of each other and free of any bias from the adaptation.
import { normalQuantile } from "../../numerics/normal";
import type { Random } from "../../numerics/random";
import { countAtMost, distinctAscending, firstIndex } from "../../numerics/sorted";
import type { Years } from "../../treaties/years";
import { firstProposal, fitProposal, type Proposal } from "./proposal";
import { binOf } from "./tally";
import type { YearSampler } from "./year-sampler";

/**
 * The years that matter for a figure: those of an upper probability, or those above an amount. Their chance may be only
 * what has to be added to one that is `known`.
 */
export type Focus = { readonly tail: number } | { readonly above: number; readonly known?: number };

/** For each figure, its value in each year. */
export type Figures = (years: Years) => Float64Array[];

const PILOT_YEARS = [2048, 4096];
/** A pilot's work is held to about this, by halving its years down to `LEAST_PILOT_YEARS`. */
const PILOT_WORK = 4e6;
const LEAST_PILOT_YEARS = 512;
/** If fewer than this share of a pilot's years matter, its worst years stand in, and up to three more pilots follow. */
const LEAST_SHARE_IN_FOCUS = 0.02;
const MOST_PILOTS = 5;
/** Beyond this many typical excesses a year matters no more, since the tail control takes care of the rest. */
const MOST_EXCESSES = 3;

const COARSE_BINS = 192;
/** Around the focus, every second one of this many pilot values on each side is an edge. */
const FINE_VALUES = 128;
/** Values this close, as a share of their size, are one amount with a probability of its own. */
const SAME_AMOUNT = 1e-11;

/** Where quantiles are wanted, edges also stand in this ratio, over the stretch between these upper probabilities. */
const LADDER = { ratio: 1.005, from: 0.65, to: 2e-4, leastShareOfTop: 1e-3 };

/** One figure's values in a pilot. */
export class PilotValues {
  private readonly sorted: Float64Array;
  /** Entry i is the probability of the sorted values from i on. */
  private readonly tails: Float64Array;

  constructor(
    readonly values: Float64Array,
    weights: Float64Array,
  ) {
    this.sorted = values.slice().sort();
    this.tails = new Float64Array(values.length + 1);
    for (let year = 0; year < values.length; year++)
      this.tails[binOf(this.sorted, values[year])] += weights[year] / values.length;
    for (let i = values.length - 1; i >= 0; i--) this.tails[i] += this.tails[i + 1];
  }

  exceeded(tail: number): number {
    return this.sorted[firstIndex(this.sorted.length - 1, (i) => this.tails[i + 1] <= tail)];
  }

  survival(amount: number): number {
    return this.tails[countAtMost(this.sorted, amount)];
  }

  threshold(focus: Focus): number {
    return "tail" in focus ? this.exceeded(focus.tail) : focus.above;
  }

  /** The highest amount that enough of the pilot's years exceed to be learnt from. */
  get reach(): number {
    return this.sorted[Math.floor((1 - LEAST_SHARE_IN_FOCUS) * this.sorted.length)];
  }

  /** Edges of bins that are narrow around the focus, with a bin of its own for each amount that recurs. */
  edges(focus: Focus, marks: readonly number[]): Float64Array {
    const { sorted } = this;
    const middle = countAtMost(sorted, this.threshold(focus));
    const stride = Math.ceil(sorted.length / COARSE_BINS);
    const around = (value: number): number[] => [-1, 1].map((side) => value + side * SAME_AMOUNT * Math.abs(value));
    const edges = marks.flatMap(around);
    sorted.forEach((value, i) => {
      const isFine = Math.abs(i - middle) <= FINE_VALUES || i >= sorted.length - stride;
      if (i % (isFine ? 2 : stride) !== 0) return;
      const recurs =
        Math.min(value - (sorted[i - 1] ?? -Infinity), (sorted[i + 1] ?? Infinity) - value) <=
        SAME_AMOUNT * Math.abs(value);
      edges.push(...(recurs ? around(value) : [value]));
    });
    return distinctAscending("tail" in focus ? [...edges, ...this.ladder()] : edges);
  }

  /** The pilot's own values leave wide bins in ordinary years, and across gaps in the distribution. */
  private ladder(): number[] {
    const top = this.exceeded(LADDER.to);
    const bottom = Math.max(this.exceeded(LADDER.from), LADDER.leastShareOfTop * top);
    const steps = top > 0 ? Math.ceil(Math.log(top / bottom) / Math.log(LADDER.ratio)) : 0;
    return Array.from({ length: steps }, (_, step) => bottom * LADDER.ratio ** (step + 0.5));
  }
}

/** Adds the square of how much each year matters to a figure's relative error. */
function addImportance(squares: Float64Array, pilot: PilotValues, focus: Focus): void {
  const threshold = Math.min(pilot.threshold(focus), pilot.reach);
  const probability = pilot.survival(threshold);
  const excess = pilot.exceeded(probability / Math.E) - threshold;
  if (!(probability > 0 && excess > 0)) return;
  // A relative error in the probability moves a quantile by that many typical excesses.
  const scale =
    ("tail" in focus
      ? Math.min(1, excess / Math.abs(threshold)) / focus.tail
      : 1 / (probability + (focus.known ?? 0))) ** 2;
  pilot.values.forEach((value, year) => {
    if (value > threshold) squares[year] += scale * (1 + Math.min(MOST_EXCESSES, (value - threshold) / excess) ** 2);
  });
}

/** A proposal that serves all the figures, and their values in the last pilot. */
export function adapt(
  sampler: YearSampler,
  figures: Figures,
  focuses: readonly Focus[],
  random: Random,
): { proposal: Proposal; pilots: PilotValues[] } {
  let proposal = firstProposal(sampler.coordinates, Math.max(1, -normalQuantile(sampler.tail)));
  for (let round = 0; ; round++) {
    // More lines have more ways of going wrong, each of which the pilot must meet.
    let count = PILOT_YEARS[Math.min(round, 1)] * 2 ** Math.floor(Math.log2(1 + sampler.coordinates.length / 4));
    while (count > LEAST_PILOT_YEARS && count * sampler.work > PILOT_WORK) count /= 2;
    const { years, weights, scores } = sampler.run(proposal, random)(count);
    const pilots = figures(years).map((values) => new PilotValues(values, weights));
    const squares = new Float64Array(count);
    pilots.forEach((pilot, i) => addImportance(squares, pilot, focuses[i]));
    const masses = squares.map((square, year) => weights[year] * Math.sqrt(square));
    proposal = fitProposal(proposal, scores(), masses);
    const isReached = pilots.every((pilot, i) => pilot.threshold(focuses[i]) <= pilot.reach);
    if (round + 1 === MOST_PILOTS || (round > 0 && isReached)) return { proposal, pilots };
  }
}
