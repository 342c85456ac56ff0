// ln φ over a region of times and levels, on meshes refined and widened until it settles.
import { noAnswer, type Refusal } from "../../refusal";
import { domainAround, type Domain } from "./domain";
import { checkPlace, type ClaimCost, type FactorInsurer } from "./insurer";
import { rowsKept, solveOnMesh, stepsOf } from "./mesh";
import type { Region } from "./motion";
import { HALF_WIDTHS, survey, unbounded, type Survey } from "./survey";

/** A figure that was computed numerically, with its accuracy. */
export interface GridEstimate {
  /** The figure itself. */
  readonly value: number;
  /** An estimate of its absolute numerical error. */
  readonly error: number;
}

/** The meshes tried on each domain, by their number of cells in y. */
const CELLS = [16, 32, 64, 128, 256, 512, 1024, 2048];

/** How many times Romberg's method extrapolates. */
const HIGHEST_ORDER = 3;

/** Coarser meshes than this may agree only because they miss the same feature, so their answer is never accepted. */
const FIRST_ACCEPTED = CELLS.indexOf(128);

/** From this mesh on, refining stops if even the best gain at each further refinement could not meet the tolerance. */
const FIRST_ABANDONED = CELLS.indexOf(512);
const BEST_GAIN = 32;

/** A large ln φ cannot be found more finely than this share of itself. */
const ROUND_OFF = 1e-11;

/** The change in ln φ allowed from one mesh to the next, and twice that from one domain to the next. */
const TOLERANCE = 2.5e-6;

/** Meshes are solved when first needed and then kept. Which ones a point uses depends on that point alone. */
export class RegionSolution {
  private readonly survey: Survey;
  private readonly domains: Domain[] = [];
  private readonly meshes = new Map<number, (t: number, y: number) => number>();
  /** About how many numbers it holds. */
  held = 0;

  constructor(
    private readonly insurer: FactorInsurer,
    private readonly cost: ClaimCost,
    private readonly region: Region,
    private readonly mostNodes: number,
  ) {
    this.survey = survey(insurer, region);
  }

  at(t: number, y: number): GridEstimate {
    let narrower: GridEstimate | undefined;
    let [failures, rises] = [0, 0];
    for (let domainIndex = this.survey.firstDomain; domainIndex < HALF_WIDTHS.length && failures < 2; domainIndex++) {
      const estimate = this.refined(domainIndex, t, y);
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
    return TOLERANCE * Math.min(1, this.survey.size + Math.abs(value)) + ROUND_OFF * Math.abs(value);
  }

  /**
   * Romberg's extrapolation, accepted once one of its orders has stayed put over two refinements. High orders settle
   * first where the coefficients are smooth, and low ones where they have kinks.
   */
  private refined(domainIndex: number, t: number, y: number): GridEstimate | undefined {
    let earlier: number[] = [];
    let earlierChanges: number[] = [];
    for (let level = 0; level < CELLS.length; level++) {
      if (CELLS[level] * stepsOf(this.domain(domainIndex), CELLS[level]) > this.mostNodes) break;
      const row = [this.mesh(domainIndex, level)(t, y)];
      for (let order = 1; order <= Math.min(level, HIGHEST_ORDER); order++) {
        row.push(row[order - 1] + (row[order - 1] - earlier[order - 1]) / (4 ** order - 1));
      }
      const changes = row.map((value, order) => Math.abs(value - earlier[order]));
      const tolerance = this.tolerance(row[0]);
      const settled = changes.findLastIndex(
        (change, order) => order > 0 && change <= tolerance && earlierChanges[order] <= 4 ** (order + 1) * tolerance,
      );
      if (level >= FIRST_ACCEPTED && settled > 0) return { value: row[settled], error: changes[settled] };
      const largestHopeful = tolerance * BEST_GAIN ** (CELLS.length - 1 - level);
      if (level >= FIRST_ABANDONED && !changes.some((change) => change <= largestHopeful)) break;
      [earlier, earlierChanges] = [row, changes];
    }
    return undefined;
  }

  private domain(domainIndex: number): Domain {
    if (!this.domains[domainIndex]) {
      const domain = domainAround(this.insurer.factor, this.region, HALF_WIDTHS[domainIndex]);
      // A mesh samples the middles of its steps, and so never the horizon itself.
      for (const y of [domain.least, domain.most]) checkPlace(this.insurer, this.region.end, y);
      this.domains[domainIndex] = domain;
    }
    return this.domains[domainIndex];
  }

  private mesh(domainIndex: number, level: number): (t: number, y: number) => number {
    const key = domainIndex * CELLS.length + level;
    let mesh = this.meshes.get(key);
    if (!mesh) {
      const domain = this.domain(domainIndex);
      this.meshes.set(key, (mesh = solveOnMesh(this.insurer, this.cost, domain, CELLS[level])));
      this.held += CELLS[level] * rowsKept(domain, CELLS[level]);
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
