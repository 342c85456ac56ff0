// A loss's quantiles as straight lines in the depth −ln P(X > x), so that drawing from any model takes one look-up.
// Amounts with a probability of their own are kept exactly.
import type { Loss } from "../../../losses/loss";
import { perObject } from "../../../memo";
import { caught, Refusal } from "../../../refusal";

/** The table covers probabilities of being exceeded from 1 − 1e-9 down to about 1e-14. */
const SHALLOWEST = 1e-9;
const DEEPEST = 32;
const FIRST_STEP = 0.25;
/** A step is halved until its middle is this near the straight line, as a share of the distance from the median. */
const TOLERANCE = 1e-4;
/** Beyond this depth a hundred times the tolerance will do, since fewer than one draw in a hundred million gets there. */
const RELAX_FROM_DEPTH = 19;
const NARROWEST_STEP = 1e-7;
const GUIDES_A_UNIT = 64;

export type Node = readonly [depth: number, amount: number];

export class QuantileTable {
  private readonly depths: Float64Array;
  private readonly amounts: Float64Array;
  /** For evenly spaced depths, the last node at or before each. */
  private readonly guide = new Int32Array(DEEPEST * GUIDES_A_UNIT + 2);

  /** The nodes ascend in both depth and amount. Before the first and after the last, the amount stays level. */
  constructor(nodes: readonly Node[]) {
    const all = [[-1, nodes[0][1]], ...nodes, [2 * DEEPEST, nodes[nodes.length - 1][1]]];
    this.depths = Float64Array.from(all, ([depth]) => depth);
    this.amounts = Float64Array.from(all, ([, amount]) => amount);
    for (let cell = 0, node = 0; cell < this.guide.length; cell++) {
      while (node < all.length - 2 && this.depths[node + 1] <= cell / GUIDES_A_UNIT) node++;
      this.guide[cell] = node;
    }
  }

  /** The amount that is exceeded with probability e^−depth. */
  at(depth: number): number {
    const { depths, amounts, guide } = this;
    const y = depth > 0 ? Math.min(depth, DEEPEST) : 0;
    const cell = (y * GUIDES_A_UNIT) | 0;
    let low = guide[cell];
    for (let high = guide[cell + 1]; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (depths[middle] <= y) low = middle;
      else high = middle - 1;
    }
    return amounts[low] + ((amounts[low + 1] - amounts[low]) * (y - depths[low])) / (depths[low + 1] - depths[low]);
  }
}

/** The two nodes between which an amount has a probability of its own. */
export function stepOf(amount: number, atOrAbove: number, above: number): Node[] {
  return [atOrAbove, above].map((probability) => [Math.min(DEEPEST + 1, -Math.log(Math.min(1, probability))), amount]);
}

export const quantileTable = perObject((loss: Loss): QuantileTable => {
  const quantile = (depth: number): number => loss.quantile(-Math.expm1(-depth), Math.exp(-depth));
  const { atoms, pieces } = loss.parts();
  const first: Node[] = [];
  // An aggregate loss refuses beyond the probabilities that it resolves, and the table then ends there.
  for (let i = 0; i < atoms.amounts.length; i++) {
    const above = caught(() => loss.survival(atoms.amounts[i]));
    if (above instanceof Refusal) break;
    first.push(...stepOf(atoms.amounts[i], above + atoms.probabilities[i], above));
  }
  for (let depth = 0; pieces.length > 0 && depth <= DEEPEST; depth += FIRST_STEP) {
    const amount = depth === 0 ? quantile(SHALLOWEST) : caught(() => quantile(depth));
    if (amount instanceof Refusal || !Number.isFinite(amount)) break;
    first.push([Math.max(depth, SHALLOWEST), amount]);
  }
  first.sort((a, b) => a[1] - b[1] || a[0] - b[0]);

  const [median, spread] = [loss.quantile(0.5), loss.quantile(0.75) - loss.quantile(0.25)];
  const nodes = [first[0]];
  const reach = (end: Node): void => {
    const start = nodes[nodes.length - 1];
    const depth = (start[0] + end[0]) / 2;
    const middle = end[1] > start[1] && end[0] - start[0] > NARROWEST_STEP ? caught(() => quantile(depth)) : undefined;
    if (typeof middle === "number") {
      const allowed = TOLERANCE * (Math.abs(middle - median) + spread) * (depth > RELAX_FROM_DEPTH ? 100 : 1);
      if (Math.abs(middle - (start[1] + end[1]) / 2) > allowed) {
        reach([depth, middle]);
        return reach(end);
      }
      nodes.push([depth, middle]);
    }
    nodes.push([Math.max(start[0], end[0]), end[1]]);
  };
  for (const node of first.slice(1)) reach(node);
  return new QuantileTable(nodes);
});
