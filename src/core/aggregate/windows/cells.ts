// A window's cells, from one FFT, and the moments of all that lies outside them. The tilt magnifies round-off on one side
// of the window, so only the other side is read from the lattice. The rest is what the exact moments leave.
import { addMoments, shiftMoments } from "../../numerics/series";
import { nodeProbabilities, type Lattice } from "../lattice";
import { CUTOFF, NEGATIVE_SHARE, PADDING, type Plan, type Split } from "./plan";
import type { Remainder } from "./remainder";
import { limitedSlopes, withoutNegatives } from "./ripples";

/** The two nodes of Gauss's rule lie this far from the middle of a unit interval. */
export const GAUSS_OFFSET = 0.5 / Math.sqrt(3);

/** The cells kept beyond each end of the window, so that the ripples round an atom at its edge are evened out whole. */
const SPARE_CELLS = 4;

/** The cells round a run of neighbouring nodes. */
interface Run {
  /** The node of the first cell. */
  readonly first: number;
  readonly step: number;
  readonly masses: Float64Array;
  /** Across a cell the density rises by its slope / step. */
  readonly slopes: Float64Array;
  /** About how far round-off may move a tail probability. */
  readonly roundOff: number;
}

/** Moments 0 to 3. Those below the cells are about `underOrigin`, and those above them about the window's top. */
interface Outside {
  readonly under: number[];
  readonly underOrigin: number;
  readonly over: number[];
}

export interface Cells extends Run, Outside {}

/** The nodes from `first` up to, but not including, `end`. */
interface Nodes {
  readonly first: number;
  readonly end: number;
}

/** @param size The number of nodes of the lattice. */
export function cellsOf(remainder: Remainder, plan: Plan, size: number): Cells {
  const { lo, hi, tilt, split } = plan;
  const step = (PADDING * hi) / size;
  const first = Math.max(0, Math.round(lo / step) - SPARE_CELLS);
  const end = Math.round(hi / step) + SPARE_CELLS + 1;
  const negatives = Math.ceil(size * NEGATIVE_SHARE);

  const read = split ? { first, end: size - negatives } : { first: -negatives, end };
  const run = readRun(remainder, plan, { size, step, tilt }, read);
  const outside = split
    ? summedAbove(run, { first, end }, hi, split())
    : summedBelow(run, { first, end }, plan, remainder.moments);

  const masses = withoutNegatives(run.masses.slice(first - run.first, end - run.first), tilt > 0);
  const slopes = limitedSlopes(masses, run.masses[first - run.first - 1], run.masses[end - run.first]);
  return { first, step, masses, slopes, roundOff: run.roundOff, ...outside };
}

function readRun(remainder: Remainder, { lo, hi, isEmpty }: Plan, lattice: Lattice, { first, end }: Nodes): Run {
  const { step, tilt } = lattice;
  const masses = new Float64Array(end - first);
  const slopes = new Float64Array(end - first);
  if (isEmpty) return { first, step, masses, slopes, roundOff: 0 };

  const spectrum = remainder.spectrum(lattice, CUTOFF * hi);
  const nodes = nodeProbabilities(lattice, spectrum, first - 1, end + 1);
  // The nodes sample the density. Their differences make a cell's mass and first moment right to the next order.
  for (let i = 0; i < masses.length; i++) {
    masses[i] = nodes[i + 1] + (nodes[i] - 2 * nodes[i + 1] + nodes[i + 2]) / 24;
    slopes[i] = (nodes[i + 2] - nodes[i]) / 2;
  }
  const roundOff = spectrum.roundOff * Math.exp(spectrum.logScale - Math.min(tilt * lo, tilt * hi));
  return { first, step, masses, slopes, roundOff };
}

/** The run goes on above the window. The years with a claim beyond the cutoff lie above it too. */
function summedAbove(run: Run, { first, end }: Nodes, hi: number, { without, withLarge }: Split): Outside {
  const above = momentsOf(run, end, run.first + run.masses.length, hi);
  // About a remote window the moments of the body would lose every digit, so these stay about 0.
  const fromFirst = addMoments(momentsOf(run, first, end, 0), shiftMoments(above, hi));
  return {
    under: addMoments(without, fromFirst, -1),
    underOrigin: 0,
    over: addMoments(shiftMoments(withLarge, -hi), above),
  };
}

/** The run starts below the window. `whole` has the remainder's exact moments. */
function summedBelow(run: Run, { first, end }: Nodes, { lo, hi }: Plan, whole: readonly number[]): Outside {
  const under = momentsOf(run, run.first, first, lo);
  const upToEnd = addMoments(momentsOf(run, first, end, hi), shiftMoments(under, lo - hi));
  return { under, underOrigin: lo, over: addMoments(shiftMoments(whole, -hi), upToEnd, -1) };
}

/** Moments 0 to 3 about `origin` of the cells from the node `start` up to, but not including, `stop`. */
function momentsOf({ first, step, masses, slopes }: Run, start: number, stop: number, origin: number): number[] {
  const totals = [0, 0, 0, 0];
  for (let node = start; node < stop; node++)
    addCell(totals, masses[node - first], slopes[node - first], node * step - origin, step, -0.5, 0.5);
  return totals;
}

/** Adds the moments of part of a cell, from `start` to `stop` steps about its node, which lies at `offset`. */
export function addCell(
  totals: number[],
  mass: number,
  slope: number,
  offset: number,
  step: number,
  start: number,
  stop: number,
): void {
  for (let side = -1; side <= 1; side += 2) {
    const u = (start + stop) / 2 + side * GAUSS_OFFSET * (stop - start);
    const x = offset + u * step;
    const weight = ((stop - start) / 2) * (mass + slope * u);
    totals[0] += weight;
    totals[1] += weight * x;
    totals[2] += weight * x * x;
    totals[3] += weight * x * x * x;
  }
}
