import { gaussLegendre } from "./gauss-legendre";

/** A fourth difference above this share of the second differences around it marks a kink. */
const KINK_THRESHOLD = 0.3;
/** Differences below this share of the values may be only the error of the values. */
const NOISE = 1e-9;
/** Each side of a node is integrated in this many panels, since the kink may lie anywhere in it. */
const PANELS = 8;

/**
 * Samples of a kinked function give a difference scheme an error that depends on where the kink falls in its cell,
 * and so cannot be extrapolated away. This replaces each sample near a kink by the function's mean, weighted by the
 * node's linear hat function as in a finite element method, less the part that curvature explains. A smooth function
 * is left as it is.
 * @param values The function at 0, 1, 2 and so on; changed in place.
 */
export function correctKinks(values: Float64Array, at: (position: number) => number): void {
  const secondDifference = (i: number): number => values[i - 1] - 2 * values[i] + values[i + 1];
  const corrected: [number, number][] = [];
  let before = secondDifference(1);
  let here = secondDifference(2);
  for (let i = 2; i < values.length - 2; i++) {
    const after = secondDifference(i + 1);
    const largest = Math.max(Math.abs(before), Math.abs(here), Math.abs(after));
    if (Math.abs(before - 2 * here + after) > KINK_THRESHOLD * largest + NOISE * Math.abs(values[i])) {
      corrected.push([i, meanUnderHat(at, i) - here / 12]);
    }
    before = here;
    here = after;
  }
  for (const [i, value] of corrected) values[i] = value;
}

function meanUnderHat(at: (position: number) => number, node: number): number {
  const { nodes, weights } = gaussLegendre(2);
  let total = 0;
  for (let panel = -PANELS; panel < PANELS; panel++) {
    for (let j = 0; j < nodes.length; j++) {
      const offset = (panel + nodes[j]) / PANELS;
      total += weights[j] * (1 - Math.abs(offset)) * at(node + offset);
    }
  }
  return total / PANELS;
}
