// Minimises a convex function over a polytope by cutting planes (Kelley 1960). The function's tangent planes bound it
// from below, so the search ends with a proof that nothing is better. Each new plane is taken between the best point so far
// and the planes' lowest point (Ben-Ameur and Neto 2007), which damps the method's zigzag.
import { inverse, Matrix } from "ml-matrix";
import { notConverged } from "../refusal";

/** Σ coefficient × x ≤ bound */
export interface Inequality {
  readonly coefficients: readonly number[];
  readonly bound: number;
}

/** A convex function's value at a point, and the slopes of a tangent plane there. */
export interface Tangent {
  readonly value: number;
  readonly slopes: readonly number[];
}

const MOST_PLANES = 5000;
const MOST_PIVOTS = 5000;
/** How far each trial point lies from the best point towards the planes' lowest. */
const STRIDE = 0.3;
/** Violations and pivots smaller than this are rounding. The problem should be scaled to numbers near 1. */
const ROUNDING = 1e-10;

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, each, i) => sum + each * b[i], 0);

/**
 * The point from 0 to `upper` that meets the conditions and whose value is within `tolerance` of the least.
 * The origin must meet them.
 */
export function minimiseConvex(
  tangentAt: (point: readonly number[]) => Tangent,
  upper: readonly number[],
  conditions: readonly Inequality[],
  tolerance: number,
): number[] {
  // The linear programme has one more variable, the height, which must lie on or above every plane.
  const size = upper.length;
  const axis = (j: number, sign: number): number[] => Array.from({ length: size + 1 }, (_, i) => (i === j ? sign : 0));
  const rows: Inequality[] = [
    ...upper.map((_, j) => ({ coefficients: axis(j, -1), bound: 0 })),
    ...upper.map((bound, j) => ({ coefficients: axis(j, 1), bound })),
    ...conditions.map(({ coefficients, bound }) => ({ coefficients: [...coefficients, 0], bound })),
  ];
  let best = { point: upper.map(() => 0), value: Infinity };
  const visit = (point: number[]): Tangent => {
    const tangent = tangentAt(point);
    rows.push({ coefficients: [...tangent.slopes, -1], bound: dot(tangent.slopes, point) - tangent.value });
    if (tangent.value < best.value) best = { point, value: tangent.value };
    return tangent;
  };

  const basis = [...visit(best.point).slopes.map((slope, j) => (slope >= 0 ? j : size + j)), rows.length - 1];
  for (let planes = 0; planes < MOST_PLANES; planes++) {
    const vertex = lowestVertex(rows, basis);
    const lowest = upper.map((most, j) => Math.min(most, Math.max(0, vertex[j])));
    if (best.value - vertex[size] <= tolerance) {
      // The vertex lies exactly on its bounds, which the best point only approaches.
      const before = best;
      return visit(lowest).value <= before.value + tolerance ? lowest : before.point;
    }
    visit(best.point.map((x, j) => x + STRIDE * (lowest[j] - x)));
    const { coefficients, bound } = rows[rows.length - 1];
    if (dot(coefficients, vertex) - bound < tolerance / 2) visit(lowest);
  }
  throw notConverged("The least cost");
}

/**
 * The vertex of least height, by the dual simplex method.
 * @param basis The rows that meet at a vertex which is lowest given those rows alone. It is moved to the new vertex.
 */
function lowestVertex(rows: readonly Inequality[], basis: number[]): number[] {
  const height = basis.length - 1;
  /** Entry i is how the vertex moves as the bound of the basis's row i is eased. */
  const edges = inverse(new Matrix(basis.map((row) => [...rows[row].coefficients])))
    .transpose()
    .to2DArray();
  for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    const vertex = basis.map((_, j) => basis.reduce((sum, row, i) => sum + edges[i][j] * rows[row].bound, 0));
    let [entering, worst] = [-1, ROUNDING];
    rows.forEach(({ coefficients, bound }, row) => {
      const violation = dot(coefficients, vertex) - bound;
      if (violation > worst && !basis.includes(row)) [entering, worst] = [row, violation];
    });
    if (entering < 0) return vertex;

    const rates = edges.map((edge) => dot(rows[entering].coefficients, edge));
    const prices = edges.map((edge) => Math.max(0, -edge[height]));
    // Of the rows that tie to leave, the one with the largest pivot is the most stable (Harris 1973).
    const reach = Math.min(
      ...rates.map((rate, i) => (rate > ROUNDING ? (prices[i] + ROUNDING / 100) / rate : Infinity)),
    );
    if (reach === Infinity) break;
    const pivot = Math.max(...rates.filter((rate, i) => rate > ROUNDING && prices[i] / rate <= reach));
    const leaving = rates.findIndex((rate, i) => rate === pivot && prices[i] / rate <= reach);
    const along = edges[leaving].map((each) => each / pivot);
    edges.forEach((edge, i) => (edges[i] = i === leaving ? along : edge.map((each, j) => each - rates[i] * along[j])));
    basis[leaving] = entering;
  }
  throw notConverged("The least cost");
}
