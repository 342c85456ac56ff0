// The net VaR or TVaR is not convex in a layer's terms, so the search is global. The best layer within a budget either
// spends all of it or is a local minimum. Layers that spend it are scanned by attachment, and local minima are found on
// a grid and then followed by Nelder and Mead's (1965) method. All of this uses drafts.
import { solveIncreasing } from "../../numerics/roots";
import { scanMinimum } from "../../numerics/scan-minimum";
import { simplexMinimum, type Point, type Vertex } from "../../numerics/simplex";
import { NO_COVER, type LayerCosts } from "./layer-costs";

/** How finely to search. Lengths are in marks of the amount scale. */
interface Effort {
  /** The distance between the attachments that are scanned. */
  readonly scanStep: number;
  /** The share of its width to which a trough of the scan is narrowed. */
  readonly scanPrecision: number;
  /** The size at which a simplex stops. */
  readonly simplexPrecision: number;
  /** Drafts that differ by less than this share tie. */
  readonly tie: number;
}

const FINE: Effort = { scanStep: 0.5, scanPrecision: 1e-4, simplexPrecision: 1e-5, tie: 3e-7 };
/** For Hawkes arrivals and distorted premiums, whose drafts cost more and are less exact. */
const COARSE: Effort = { scanStep: 1, scanPrecision: 2e-3, simplexPrecision: 2e-3, tie: 2e-6 };

/** How many troughs of the grid, and of the scan, are followed. */
const GRID_TROUGHS = 4;
const SCAN_TROUGHS = 2;
/** For a VaR, the steps of the scan beside this many of its lowest points are each cut into this many. */
const RESCANNED_POINTS = 2;
const FINER_STEPS = 6;
/** The side of the first simplex. */
const SIMPLEX_SIZE = 0.4;

/** The relative precision of a coordinate that just spends the budget, by how the premium is computed. */
const SPENDING_PRECISION = { exact: 1e-14, inFull: 1e-7, draft: 1e-5 };
/** The first stride from a guess at that coordinate, and from a draft of it. */
const STRIDE_FROM_GUESS = 0.05;
const STRIDE_FROM_DRAFT = 1e-3;

/** A limit that saves less than this share of the risk is taken off. */
const WORTHLESS_LIMIT = 1e-7;

/** Layers tie if they are this far apart and as good. The lowest of them is found to within the smaller distance. */
const DISTINCT = 0.15;
const TIE_PRECISION = 1e-3;

const NEIGHBOURS = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((up): Point => [down, up]));

/** A layer with its draft risk. One that `spends` the budget must be fitted to the full premium before it is shown. */
export interface Candidate extends Vertex {
  readonly spends?: "by its limit" | "by its attachment";
}

export class LayerSearch {
  private readonly effort: Effort;
  private readonly followed = new Map<string, Vertex>();

  constructor(readonly costs: LayerCosts) {
    this.effort = costs.isDistorted || costs.book.arrivals.kind === "hawkes" ? COARSE : FINE;
  }

  /** The layers that may be best within a budget, lowest draft first. */
  candidates(budget: number): Candidate[] {
    const { costs } = this;
    const found = budget < costs.premium([0, costs.scale.last], true) ? [this.bestSpending(budget)] : [];
    for (const { at, value, depth } of this.troughs(budget, found[0]?.value ?? Infinity)) {
      // A trough's floor is no further below its grid point than its neighbours are above.
      if (found.some((other) => other.value < value - depth)) continue;
      const minimum = this.follow(at);
      if (costs.premium(minimum.at, true) <= budget) found.push(minimum);
    }
    return found.filter(({ value }) => value < Infinity).sort((first, second) => first.value - second.value);
  }

  /** The candidate, moved so that its full premium is within the budget. */
  fitted({ at, spends }: Candidate, budget: number): Point {
    const [bottom, top] = at;
    if (spends === "by its attachment") return this.lowestUnlimited(budget, false, bottom);
    return spends || this.costs.premium(at, false) > budget ? this.widest(bottom, budget, false, top) : at;
  }

  /** Of the layers that cost the same as this one and leave the same risk, the lowest. Nothing if it has no equal. */
  lowestTie({ at, value }: Vertex): Candidate | undefined {
    const { costs, effort } = this;
    const premium = costs.premium(at, true);
    const sameCost = (bottom: number): Point => this.widest(bottom, premium, true);
    const ties = (bottom: number): boolean =>
      bottom >= 0 && bottom < costs.scale.last && costs.draftRisk(sameCost(bottom)) <= value * (1 + effort.tie);
    const hasLower = ties(at[0] - DISTINCT);
    if (!hasLower && !ties(at[0] + DISTINCT)) return undefined;
    let [worse, tied] = hasLower ? [0, ties(0) ? 0 : at[0] - DISTINCT] : [Math.max(0, at[0] - DISTINCT), at[0]];
    while (tied - worse > TIE_PRECISION) {
      const middle = (worse + tied) / 2;
      if (ties(middle)) tied = middle;
      else worse = middle;
    }
    return { at: sameCost(tied), value, spends: "by its limit" };
  }

  /** The lowest local minima of the grid of layers between two marks, among those that the budget nearly allows. */
  private troughs(budget: number, toBeat: number): (Vertex & { depth: number })[] {
    const { costs } = this;
    const { last } = costs.scale;
    const isOnGrid = ([bottom, top]: Point): boolean => bottom >= 0 && bottom < Math.min(top, last - 1) && top <= last;
    const grid: Vertex[] = [];
    for (let bottom = 0; bottom < last - 1; bottom++) {
      for (let top = bottom + 1; top <= last && costs.premiumAtLeast([bottom + 1, top - 1]) <= budget; top++)
        grid.push({ at: [bottom, top], value: costs.draftRiskAtLeast([bottom, top]) });
    }
    const troughs: (Vertex & { depth: number })[] = [];
    const gross = costs.isDistorted ? costs.draftRisk(NO_COVER) : Infinity;
    let least = toBeat;
    for (const { at, value: bound } of grid.sort((first, second) => first.value - second.value)) {
      // A distorted premium is not worth drafting for a layer that cannot have half the gain of the best so far.
      if (bound === Infinity || bound > (least + gross) / 2) break;
      const value = costs.draftRisk(at);
      if (value === Infinity) continue;
      least = Math.min(least, value);
      const around = NEIGHBOURS.map(([down, up]): Point => [at[0] + down, at[1] + up]).filter(isOnGrid);
      const isBesideTrough = troughs.some((trough) => around.some((point) => point.join() === trough.at.join()));
      const isLower = (point: Point): boolean =>
        costs.draftRiskAtLeast(point) < value && costs.draftRisk(point) < value;
      if (isBesideTrough || around.some(isLower)) continue;
      troughs.push({ at, value, depth: Math.max(...around.map((point) => costs.draftRisk(point))) - value });
    }
    return troughs.sort((first, second) => first.value - second.value).slice(0, GRID_TROUGHS);
  }

  private follow(start: Point): Vertex {
    const { costs, effort } = this;
    let minimum = this.followed.get(start.join());
    if (!minimum) {
      const { at, value } = simplexMinimum(
        (point) => costs.draftRisk(point),
        start,
        SIMPLEX_SIZE,
        effort.simplexPrecision,
      );
      const unlimited: Point = [Math.max(0, at[0]), costs.scale.last];
      const isLimitWorthless = costs.draftRisk(unlimited) <= value * (1 + WORTHLESS_LIMIT);
      minimum = { at: isLimitWorthless ? unlimited : [unlimited[0], Math.min(at[1], costs.scale.last)], value };
      this.followed.set(start.join(), minimum);
    }
    return minimum;
  }

  /** The best of the layers that reach as high as the budget allows. */
  private bestSpending(budget: number): Candidate {
    const { costs, effort } = this;
    const { last } = costs.scale;
    // Where unlimited cover just fits the budget the risk has a kink, and often its minimum. Higher layers cost less.
    const unlimited = this.lowestUnlimited(budget, true);
    const end = Math.min(unlimited[0], last - 1);
    const attachments = Array.from({ length: Math.ceil(end / effort.scanStep) }, (_, i) => i * effort.scanStep);
    const riskFrom = (bottom: number): number => costs.draftRisk(this.widest(bottom, budget, true));
    const grid = costs.risk === "var" ? withFinerSteps([...attachments, end], riskFrom) : [...attachments, end];
    const scanned = scanMinimum(riskFrom, grid, SCAN_TROUGHS, effort.scanPrecision);
    const value = costs.termsAt(unlimited) ? costs.draftRisk(unlimited) : Infinity;
    return value <= scanned.value * (1 + WORTHLESS_LIMIT)
      ? { at: unlimited, value, spends: "by its attachment" }
      : { at: this.widest(scanned.at, budget, true), value: scanned.value, spends: "by its limit" };
  }

  /** The layer from `bottom` that reaches as high as the budget allows. */
  private widest(bottom: number, budget: number, draft: boolean, guess?: number): Point {
    const { last } = this.costs.scale;
    return this.spending((width) => [bottom, bottom + width], last - bottom, budget, draft, guess && guess - bottom);
  }

  /** The unlimited layer that attaches as low as the budget allows. It is no cover if there is none. */
  private lowestUnlimited(budget: number, draft: boolean, guess?: number): Point {
    const { last } = this.costs.scale;
    if (this.costs.premium([last - 1, last], true) === Infinity) return [last, last];
    return this.spending((width) => [last - width, last], last, budget, draft, guess && last - guess);
  }

  /**
   * The widest of some layers whose premium is within the budget.
   * @param layerOf The layer of each width from 0 to `most`. Its premium rises with the width.
   */
  private spending(
    layerOf: (width: number) => Point,
    most: number,
    budget: number,
    draft: boolean,
    near?: number,
  ): Point {
    const { costs } = this;
    const solve = (premiumOf: (layer: Point) => number, from: number, step: number, precision: number): number => {
      const excess = (width: number): number => premiumOf(layerOf(width)) - budget;
      let width = solveIncreasing(excess, { from, step, least: 0, most }, precision);
      for (let share = precision; excess(width) > 0; share *= 4) width *= 1 - Math.min(1, share);
      return width;
    };
    const byLowerBound = (factor: number): number =>
      solve((layer) => factor * costs.premiumAtLeast(layer), most, most, SPENDING_PRECISION.exact);
    const premiumOf = (layer: Point): number => costs.premium(layer, draft);

    let width = byLowerBound(1);
    if (costs.isDistorted && near !== undefined)
      width = solve(premiumOf, near, STRIDE_FROM_DRAFT, SPENDING_PRECISION.inFull);
    else if (costs.isDistorted) {
      // The premium's ratio to the expected loss changes slowly with the width, so it gives a close guess.
      const ratio = premiumOf(layerOf(width)) / costs.premiumAtLeast(layerOf(width));
      width = solve(
        premiumOf,
        ratio < Infinity ? byLowerBound(ratio) : width,
        STRIDE_FROM_GUESS,
        SPENDING_PRECISION.draft,
      );
    }
    const [bottom, top] = layerOf(width);
    return [bottom, width === most ? costs.scale.last : top];
  }
}

/**
 * A VaR often lies at a multiple of the attachment, and falls steeply wherever one multiple fewer will do. So one
 * trough of a scan may hold several, and the grid is made finer there.
 */
function withFinerSteps(grid: readonly number[], riskAt: (attachment: number) => number): number[] {
  const risks = grid.map(riskAt);
  const low = risks.toSorted((first, second) => first - second)[Math.min(RESCANNED_POINTS, grid.length) - 1];
  return grid.flatMap((at, i) =>
    i + 1 < grid.length && Math.min(risks[i], risks[i + 1]) <= low
      ? Array.from({ length: FINER_STEPS }, (_, step) => at + (step / FINER_STEPS) * (grid[i + 1] - at))
      : [at],
  );
}
