// ln φ over a region of times and levels, on meshes refined and widened until it settles.
import { noAnswer, type Refusal } from "../../refusal";
import { domainAround, type Domain } from "./domain";
import type { ClaimCost, Insurer } from "./insurer";
import { solveOnMesh, stepsOf } from "./mesh";
import type { Region } from "./motion";
import { REACHES, survey, unbounded, type Survey } from "./survey";

export interface Estimate {
  readonly value: number;
  readonly error: number;
}

const CELLS = [16, 32, 64, 128, 256, 512, 1024];
const MOST_NODES = 5e6;

/** The change in ln φ allowed from one mesh to the next, and twice that from one domain to the next. */
const TOLERANCE = 2e-6;

/** Meshes are solved when first needed and then kept. Which ones a point uses depends on that point alone. */
export class RegionSolution {
  private readonly survey: Survey;
  private readonly domains: Domain[] = [];
  private readonly meshes = new Map<number, (t: number, y: number) => number>();
  /** About how many numbers it holds. */
  held = 0;

  constructor(
    private readonly insurer: Insurer,
    private readonly cost: ClaimCost,
    private readonly region: Region,
  ) {
    this.survey = survey(insurer, region);
  }

  at(t: number, y: number): Estimate {
    let narrower: Estimate | undefined;
    let [failures, rises] = [0, 0];
    for (let reach = this.survey.firstReach; reach < REACHES.length && failures < 2; reach++) {
      const estimate = this.refined(reach, t, y);
      if (!estimate) failures++;
      if (estimate && narrower) {
        const change = estimate.value - narrower.value;
        if (Math.abs(change) <= 2 * this.tolerance(estimate.value)) {
          return { value: estimate.value, error: estimate.error + Math.abs(change) };
        }
        rises = change > 0 ? rises + 1 : 0;
      }
      narrower = estimate;
    }
    throw rises > 1 ? unbounded() : unsettled();
  }

  /** Where ln φ is small throughout, it is found to as many digits, so that the certainty equivalent is too. */
  private tolerance(value: number): number {
    return TOLERANCE * Math.min(1, this.survey.size + Math.abs(value)) + 1e-11 * Math.abs(value);
  }

  /** Romberg's extrapolation over the last three meshes, accepted once it has stayed put over two refinements. */
  private refined(reach: number, t: number, y: number): Estimate | undefined {
    let earlier: number[] = [];
    let earlierChange = Infinity;
    for (let level = 0; level < CELLS.length; level++) {
      if (CELLS[level] * stepsOf(this.domain(reach), CELLS[level]) > MOST_NODES) break;
      const row = [this.mesh(reach, level)(t, y)];
      for (let order = 1; order <= Math.min(level, 2); order++) {
        row.push(row[order - 1] + (row[order - 1] - earlier[order - 1]) / (4 ** order - 1));
      }
      const value = row[row.length - 1];
      const change = Math.abs(value - earlier[earlier.length - 1]);
      const tolerance = this.tolerance(value);
      if (level >= 3 && change <= tolerance && earlierChange <= 16 * tolerance) return { value, error: change };
      // Each refinement gains a factor of 64 at best.
      if (level >= 5 && !(change <= tolerance * 64 ** (CELLS.length - 1 - level))) return undefined;
      [earlier, earlierChange] = [row, change];
    }
    return undefined;
  }

  private domain(reach: number): Domain {
    return (this.domains[reach] ??= domainAround(this.insurer.factor, this.region, REACHES[reach]));
  }

  private mesh(reach: number, level: number): (t: number, y: number) => number {
    const key = reach * CELLS.length + level;
    let mesh = this.meshes.get(key);
    if (!mesh) {
      const domain = this.domain(reach);
      this.meshes.set(key, (mesh = solveOnMesh(this.insurer, this.cost, domain, CELLS[level])));
      this.held += CELLS[level] * (this.region.lo < this.region.hi ? stepsOf(domain, CELLS[level]) : 1);
    }
    return mesh;
  }
}

function unsettled(): Refusal {
  return noAnswer(
    "φ does not settle to five digits, and may be infinite. Cap an intensity or a severity that grows fast " +
      "with min(…), smooth any abrupt change in t or y, or shorten the horizon.",
    "factor",
  );
}
