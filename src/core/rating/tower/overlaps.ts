// Shares the expected losses of overlapping layers among the slices into which they cut one another.
//
// The frequency of claims above x is taken to be level on each slice. It is then a sum of steps: step k has some height
// across slices 0 to k, and is 0 beyond. Any heights above 0 give a valid tower, and each layer's loss is linear in them.
// Of all the heights that give every layer its loss, this takes those nearest to a Pareto's in relative entropy. They
// are the Pareto's heights times exp(Aᵀλ), and Newton's method finds λ (Csiszár's I-projection).

import { solvePositiveDefinite } from "../../numerics/cholesky";
import { expm1Excess, sum } from "../../numerics/elementary";
import { dampedNewton, dot, type ProposedStep } from "../../numerics/newton";
import { impliedIndex, topOf, type LayerTerms, type PricedLayer } from "./pareto-layers";

/** A layer that covers the slices from `first` up to but not including `end`. */
interface Span extends PricedLayer {
  readonly first: number;
  readonly end: number;
}

/** The relative error in a layer's loss at which the iteration stops, and that which is accepted if it stalls. */
const [EXACT, ACCEPTED] = [1e-12, 3e-7];

/** Added to the Newton matrix, which is singular where one layer is the sum of others. */
const RIDGE = 1e-13;

/** No step's height changes by more than e to this power in one iteration. */
const LONGEST_MOVE = 20;

/** A layer is named in a conflict if its part in the proof of it is at least this share of the largest. */
const INVOLVED = 0.01;

/** The expected loss of each slice, or else the layers whose losses cannot all hold. `spans` ascend. */
export function shareOverlaps<S extends Span>(
  slices: readonly LayerTerms[],
  spans: readonly S[],
): { losses: number[] } | { conflicting: S[] } {
  // An unlimited top slice is a step of its own, whose "height" is its expected loss.
  const lossOfStep = (k: number, slice: number): number =>
    slices[k].limit === Infinity ? Number(slice === k) : slice <= k ? slices[slice].limit : 0;
  /** Entry (i, k) is the share of layer i's loss that step k gives at height 1. */
  const shares = spans.map(({ first, end, expectedLoss }) =>
    slices.map((_, k) => sum(slices.slice(first, end).map((_, j) => lossOfStep(k, first + j))) / expectedLoss),
  );
  const lossesAt = (heights: readonly number[]): number[] => shares.map((row) => dot(row, heights));

  const prior = paretoSteps(slices, spans);
  const level = sum(lossesAt(prior)) / spans.length;
  let best = { heights: prior, error: Infinity };
  let direction: number[] = [];
  const propose = (logHeights: number[]): ProposedStep<number[]> | undefined => {
    const heights = logHeights.map(Math.exp);
    const misses = lossesAt(heights).map((loss) => 1 - loss);
    const error = Math.max(...misses.map(Math.abs));
    if (error < best.error) best = { heights, error };
    const next = error > EXACT && newtonDirection(shares, heights, misses);
    if (!next) return undefined;
    direction = next;
    const moves = slices.map((_, k) => sum(shares.map((row, i) => row[k] * next[i])));
    const length = 1 / Math.max(1, ...moves.map((move) => Math.abs(move) / LONGEST_MOVE));
    return {
      // The dual objective rises by its linear term less the heights' growth beyond theirs.
      pointAt(share) {
        const overshoot = sum(heights.map((height, k) => height * expm1Excess(share * length * moves[k])));
        if (!(overshoot < share * length * dot(misses, next))) return undefined;
        return logHeights.map((log, k) => log + share * length * moves[k]);
      },
      leastShare: EXACT,
      isLast: () => false,
    };
  };
  dampedNewton(
    prior.map((height) => Math.log(height / level)),
    propose,
  );
  if (best.error <= ACCEPTED) {
    return { losses: slices.map((_, slice) => sum(best.heights.map((height, k) => height * lossOfStep(k, slice)))) };
  }
  // When there is no solution, Newton's direction tends to a combination of layers that proves it (Farkas's lemma).
  const largest = Math.max(...direction.map(Math.abs));
  const involved = spans.filter((_, i) => Math.abs(direction[i]) >= INVOLVED * largest);
  return { conflicting: involved.length > 0 ? involved : [...spans] };
}

function newtonDirection(shares: number[][], heights: number[], misses: number[]): number[] | undefined {
  const weighted = shares.map((row) => row.map((share, k) => share * heights[k]));
  const curvature = weighted.map((row) => shares.map((other) => dot(row, other)));
  // Scaling the matrix to a unit diagonal makes the ridge independent of the unit of money.
  const units = curvature.map((row, i) => Math.sqrt(row[i]));
  const scaled = curvature.map((row, i) => row.map((entry, j) => entry / units[i] / units[j]));
  const solution = solvePositiveDefinite(
    scaled,
    misses.map((miss, i) => miss / units[i]),
    RIDGE,
  );
  return solution?.map((value, i) => value / units[i]);
}

/** The steps of a Pareto through the lowest and highest layers, on any scale. */
function paretoSteps(slices: readonly LayerTerms[], spans: readonly Span[]): number[] {
  const [lowest, highest] = [spans[0], spans[spans.length - 1]];
  const implied = lowest.attachment > 0 && highest.end > lowest.end ? impliedIndex(lowest, highest) : undefined;
  const alpha = Math.min(Math.max(implied ?? 1, 0.5), 4);
  const unit = topOf(slices[0]);
  const frequencies = slices.map((slice) => ((slice.attachment + slice.limit / 2) / unit) ** -alpha);
  return slices.map(({ attachment, limit }, k) =>
    limit === Infinity ? attachment * (attachment / unit) ** -alpha : frequencies[k] - (frequencies[k + 1] ?? 0),
  );
}
