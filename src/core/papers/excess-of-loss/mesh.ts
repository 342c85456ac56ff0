// Equation (3.5) of Brachetta and Ceci (2019) on one mesh. With u = ln φ and τ = T − t it reads
//   u_τ = b·u_y + ½γ²(u_yy + u_y²) + k·(min Ψ − c),   u = 0 at τ = 0.
// The logarithm stays smooth, and within the range of numbers, where φ spans hundreds of orders of magnitude.
import { clamp } from "../../numerics/elementary";
import { interpolateEven } from "../../numerics/even-interpolation";
import { correctKinks } from "../../numerics/kink-correction";
import { firstIndex } from "../../numerics/sorted";
import { atStage, depthAt, timeAt, type Domain } from "./domain";
import { checkedAt } from "./factor";
import { aversionAt, netCost, type ClaimCost, type FactorInsurer } from "./insurer";

/** Each stage takes one step in time for this many cells in y, so both are refined together. */
const CELLS_FOR_STEP = 8;

/** A finer mesh keeps only as many rows as one of this many cells, which is plenty to interpolate between. */
const MOST_KEPT = 256;

export function rowsKept(domain: Domain, cells: number): number {
  return domain.region.lo < domain.region.hi ? stepsOf(domain, Math.min(cells, MOST_KEPT)) + 1 : 1;
}

export function stepsOf(domain: Domain, cells: number): number {
  return ((domain.depths.length - 1) * cells) / CELLS_FOR_STEP;
}

/** ln φ at any time and level of the domain's region, from a mesh of `cells` cells. It is NaN if the mesh fails. */
export function solveOnMesh(
  insurer: FactorInsurer,
  cost: ClaimCost,
  domain: Domain,
  cells: number,
): (t: number, y: number) => number {
  const { region, centre, scale, depths, breaks, lower, upper } = domain;
  const [steps, inStage] = [stepsOf(domain, cells), cells / CELLS_FOR_STEP];
  const isPoint = region.lo === region.hi;
  const stride = Math.max(1, cells / MOST_KEPT);
  const stepper = new Stepper(insurer, cost, domain, cells);
  const rows: Float64Array[] = [];
  let u: Float64Array = new Float64Array(cells + 1);
  for (let step = 0; step <= steps; step++) {
    if (step > 0) u = stepper.advance(u, (step - 1) / inStage, step / inStage);
    if (!Number.isFinite(u[0])) return () => NaN;
    if (isPoint ? step === steps : step % stride === 0) rows[step] = u;
  }
  return (t, y) => {
    const xi = Math.asinh((y - centre) / scale);
    const inRow = (step: number): number => {
      const [from, to] = [atStage(lower, step / inStage), atStage(upper, step / inStage)];
      return interpolateEven((i) => rows[step][i], cells, (cells * (xi - from)) / (to - from));
    };
    const depth = depthAt(region, t);
    const stretch = firstIndex(breaks.length - 2, (i) => depths[breaks[i + 1]] >= depth);
    const [first, last] = [breaks[stretch], breaks[stretch + 1]];
    const count = ((last - first) * inStage) / stride;
    const share = (depth - depths[first]) / (depths[last] - depths[first]);
    return interpolateEven((i) => inRow(first * inStage + i * stride), count, count * share);
  };
}

/**
 * Crank–Nicolson steps with central differences, in which u_y² is the old slope times the new (Kahan's method). A step
 * is one tridiagonal system, and is symmetric in time, so the error has only even powers of the mesh size.
 */
class Stepper {
  private readonly levels: Float64Array;
  private readonly drifts: Float64Array;
  private readonly variances: Float64Array;
  private readonly costs: Float64Array;
  private readonly below: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly above: Float64Array;
  /** The third entry of the first row and of the last, whose differences are one-sided. */
  private readonly corners = new Float64Array(2);

  constructor(
    private readonly insurer: FactorInsurer,
    private readonly cost: ClaimCost,
    private readonly domain: Domain,
    private readonly cells: number,
  ) {
    const row = (): Float64Array => new Float64Array(cells + 1);
    [this.levels, this.drifts, this.variances, this.costs] = [row(), row(), row(), row()];
    [this.below, this.diagonal, this.above] = [row(), row(), row()];
  }

  /** `from` and `to` are in stages from the horizon. */
  advance(u: Float64Array, from: number, to: number): Float64Array {
    const change = this.assemble(u, from, to);
    this.solve(change);
    for (let i = 0; i <= this.cells; i++) change[i] += u[i];
    return change;
  }

  /** Fills in the system for the change in u, and returns its right side. */
  private assemble(u: Float64Array, from: number, to: number): Float64Array {
    const { insurer, cost, cells, below, diagonal, above, corners } = this;
    const { region, centre, scale, depths, lower, upper, least, most } = this.domain;
    const { drift, vol } = insurer.factor;
    const middle = (from + to) / 2;
    const t = timeAt(region, atStage(depths, middle));
    const dt = (region.end - region.start) * (atStage(depths, to) ** 2 - atStage(depths, from) ** 2);
    const weight = aversionAt(insurer, t) * dt;
    const first = atStage(lower, middle);
    const h = (atStage(upper, middle) - first) / cells;
    const lowerMove = atStage(lower, to) - atStage(lower, from);
    const upperMove = atStage(upper, to) - atStage(upper, from);

    const { levels, drifts, variances, costs } = this;
    const levelAt = (position: number): number => {
      const grown = Math.exp(first + position * h);
      return clamp(centre + (scale * (grown - 1 / grown)) / 2, least, most);
    };
    const sample = (values: Float64Array, varies: boolean, at: (y: number) => number): void => {
      if (!varies) {
        values.fill(at(levels[0]));
        return;
      }
      for (let i = 0; i <= cells; i++) values[i] = at(levels[i]);
      correctKinks(values, (position) => at(levelAt(position)));
    };
    for (let i = 0; i <= cells; i++) levels[i] = levelAt(i);
    sample(drifts, drift.usesLevel, (y) => checkedAt("drift", drift.at(t, y), t, y));
    sample(variances, vol.usesLevel, (y) => checkedAt("vol", vol.at(t, y), t, y) ** 2);
    sample(costs, true, (y) => netCost(insurer, cost, t, y));

    const right = new Float64Array(cells + 1);
    for (let i = 0; i <= cells; i++) {
      const sinh = (levels[i] - centre) / scale;
      const cosh = Math.sqrt(1 + sinh * sinh);
      const perCell = 1 / (scale * cosh * h);
      // Over this step and in cells: half the variance, and the drift relative to the moving mesh.
      const spread = (Math.max(0, variances[i]) * perCell * perCell * dt) / 2;
      const flow = drifts[i] * perCell * dt + (lowerMove + ((upperMove - lowerMove) * i) / cells) / h;
      const source = weight * costs[i];

      if (i > 0 && i < cells) {
        const slope = (u[i + 1] - u[i - 1]) / 2;
        const bent = flow - (spread * h * sinh) / cosh;
        const speed = bent + 2 * spread * slope;
        right[i] = source + (bent + spread * slope) * slope + spread * (u[i + 1] - 2 * u[i] + u[i - 1]);
        below[i] = speed / 4 - spread / 2;
        diagonal[i] = 1 + spread;
        above[i] = -speed / 4 - spread / 2;
        continue;
      }
      // At an edge u is taken as straight in y, and a path that would leave the domain is held there.
      const inward = i === 0 ? 1 : -1;
      const slope = 2 * u[i + inward] - 1.5 * u[i] - 0.5 * u[i + 2 * inward];
      const speed = Math.max(0, inward * flow + 2 * spread * slope);
      const held = spread > 0 ? -(flow * flow) / (4 * spread) : 0;
      right[i] = source + (speed > 0 ? (inward * flow + spread * slope) * slope : inward * flow > 0 ? held : 0);
      diagonal[i] = 1 + 0.75 * speed;
      (i === 0 ? above : below)[i] = -speed;
      corners[i === 0 ? 0 : 1] = speed / 4;
    }
    return right;
  }

  /** Gaussian elimination, in place. */
  private solve(x: Float64Array): void {
    const { cells, below, diagonal, above, corners } = this;
    for (let i = 1; i <= cells; i++) {
      if (i === cells) {
        const share = corners[1] / diagonal[i - 2];
        below[i] -= share * above[i - 2];
        x[i] -= share * x[i - 2];
      }
      const share = below[i] / diagonal[i - 1];
      diagonal[i] -= share * above[i - 1];
      x[i] -= share * x[i - 1];
      if (i === 1) above[1] -= share * corners[0];
    }
    x[cells] /= diagonal[cells];
    for (let i = cells - 1; i > 0; i--) x[i] = (x[i] - above[i] * x[i + 1]) / diagonal[i];
    x[0] = (x[0] - above[0] * x[1] - corners[0] * x[2]) / diagonal[0];
  }
}
