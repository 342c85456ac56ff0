// Equation (3.5) of Brachetta and Ceci (2019) on one mesh. With u = ln φ and τ = T − t it reads
//   u_τ = b·u_y + ½γ²(u_yy + u_y²) + k·(min Ψ − c),   u = 0 at τ = 0.
// The logarithm stays smooth, and within the range of numbers, where φ spans hundreds of orders of magnitude.
import { clamp } from "../../numerics/elementary";
import { interpolateEven } from "../../numerics/even-interpolation";
import { checkedAt } from "./factor";
import { aversionAt, netCost, type ClaimCost, type Insurer } from "./insurer";
import { centralPath, levelAway, ROUGH_STEPS, type Region } from "./motion";

/** The edges of a domain move steadily within each of this many stages. Every mesh has a row where two stages meet. */
const STAGES = 16;

/**
 * Where the factor can get from a region. Levels are measured as ξ = asinh((y − centre) / scale), so that a mesh is
 * finest in the middle. The domain narrows back from the horizon, so its edges need next to nothing from outside.
 */
export interface Domain {
  readonly region: Region;
  readonly centre: number;
  readonly scale: number;
  /** The edges in ξ at the ends of the stages, from the horizon back. */
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** The widest edges, in y. */
  readonly least: number;
  readonly most: number;
}

/** The time at which a share s of the rows lies behind. Rows crowd at the horizon, where u changes fastest. */
function timeAt({ start, end }: Region, s: number): number {
  return Math.max(start, end - (end - start) * s * s);
}

export function domainAround(insurer: Insurer, region: Region, deviations: number): Domain {
  const { factor } = insurer;
  const { lo, hi } = region;
  const times = Array.from({ length: ROUGH_STEPS + 1 }, (_, i) => timeAt(region, 1 - i / ROUGH_STEPS));
  // A path may start from the region at any time, so the outermost ones never come back inside it.
  const low = centralPath(factor, times, lo, 0, (y) => (lo < hi ? Math.min(y, lo) : y));
  const high = centralPath(factor, times, hi, 0, (y) => (lo < hi ? Math.max(y, hi) : y));
  const travel = Math.max(...high.map(({ y }) => y)) - Math.min(...low.map(({ y }) => y));
  const sd = Math.min(...[low, high].map((path) => Math.sqrt(Math.max(...path.map(({ variance }) => variance)))));
  const leastSd = Math.max(1e-3 * (travel + sd), 1e-9 * Math.abs(lo));
  const [centre, scale] = [(lo + hi) / 2, Math.max(travel / 2 + sd, leastSd)];

  const [lower, upper]: number[][] = [[], []];
  let [least, most] = [lo, hi];
  for (let i = 1; i <= ROUGH_STEPS; i++) {
    least = Math.min(least, levelAway(factor, low[i], -deviations, leastSd));
    most = Math.max(most, levelAway(factor, high[i], deviations, leastSd));
    if (i % (ROUGH_STEPS / STAGES) !== 0) continue;
    // Each stage starts as wide as it needs to be at its end.
    lower.unshift(Math.asinh((least - centre) / scale));
    upper.unshift(Math.asinh((most - centre) / scale));
  }
  return { region, centre, scale, lower: [lower[0], ...lower], upper: [upper[0], ...upper], least, most };
}

function edgeAt(edges: readonly number[], s: number): number {
  const stage = Math.min(Math.floor(s * STAGES), STAGES - 1);
  return edges[stage] + (edges[stage + 1] - edges[stage]) * (s * STAGES - stage);
}

/** ln φ at any time and level of the domain's region, from a mesh of `cells` cells and twice as many steps. */
export function solveOnMesh(
  insurer: Insurer,
  cost: ClaimCost,
  domain: Domain,
  cells: number,
): (t: number, y: number) => number {
  const { region, centre, scale, lower, upper } = domain;
  const steps = 2 * cells;
  const isPoint = region.lo === region.hi;
  const stepper = new Stepper(insurer, cost, domain, cells);
  const rows: Float64Array[] = [];
  let u: Float64Array = new Float64Array(cells + 1);
  for (let step = 0; step <= steps; step++) {
    if (step > 0) u = stepper.advance(u, (step - 1) / steps, step / steps);
    if (!Number.isFinite(u[0])) return () => NaN;
    if (!isPoint || step === steps) rows[step] = u;
  }
  return (t, y) => {
    const xi = Math.asinh((y - centre) / scale);
    const inRow = (step: number): number => {
      const [from, to] = [edgeAt(lower, step / steps), edgeAt(upper, step / steps)];
      return interpolateEven((i) => rows[step][i], cells, (cells * (xi - from)) / (to - from));
    };
    return interpolateEven(inRow, steps, steps * Math.sqrt((region.end - t) / (region.end - region.start)));
  };
}

/**
 * Crank–Nicolson steps with central differences, in which u_y² is the old slope times the new (Kahan's method). A step
 * is one tridiagonal system, and is symmetric in time, so the error has only even powers of the mesh size.
 */
class Stepper {
  private readonly below: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly above: Float64Array;
  /** The third entry of the first row and of the last, whose differences are one-sided. */
  private readonly corners = new Float64Array(2);

  constructor(
    private readonly insurer: Insurer,
    private readonly cost: ClaimCost,
    private readonly domain: Domain,
    private readonly cells: number,
  ) {
    [this.below, this.diagonal, this.above] = [0, 1, 2].map(() => new Float64Array(cells + 1));
  }

  advance(u: Float64Array, from: number, to: number): Float64Array {
    const change = this.assemble(u, from, to);
    this.solve(change);
    for (let i = 0; i <= this.cells; i++) change[i] += u[i];
    return change;
  }

  /** Fills in the system for the change in u, and returns its right side. */
  private assemble(u: Float64Array, from: number, to: number): Float64Array {
    const { insurer, cost, cells, below, diagonal, above, corners } = this;
    const { region, centre, scale, lower, upper, least, most } = this.domain;
    const { drift, vol } = insurer.factor;
    const middle = (from + to) / 2;
    const t = timeAt(region, middle);
    const dt = (region.end - region.start) * (to * to - from * from);
    const weight = aversionAt(insurer, t) * dt;
    const first = edgeAt(lower, middle);
    const h = (edgeAt(upper, middle) - first) / cells;
    const lowerMove = edgeAt(lower, to) - edgeAt(lower, from);
    const upperMove = edgeAt(upper, to) - edgeAt(upper, from);
    const right = new Float64Array(cells + 1);

    for (let i = 0; i <= cells; i++) {
      const grown = Math.exp(first + i * h);
      const sinh = (grown - 1 / grown) / 2;
      const cosh = (grown + 1 / grown) / 2;
      const y = clamp(centre + scale * sinh, least, most);
      const perCell = 1 / (scale * cosh * h);
      const noise = checkedAt("vol", vol.at(t, y), t, y) * perCell;
      // Over this step and in cells: half the variance, and the drift relative to the moving mesh.
      const spread = (noise * noise * dt) / 2;
      const flow =
        checkedAt("drift", drift.at(t, y), t, y) * perCell * dt +
        (lowerMove + ((upperMove - lowerMove) * i) / cells) / h;
      const source = weight * netCost(insurer, cost, t, y);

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
