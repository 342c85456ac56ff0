import { gaussLegendre } from "../numerics/gauss-legendre";
import { countAtMost } from "../numerics/sorted";
import { landmarks } from "./landmarks";
import { CLOSED_FORM_PRECISION, type Loss, type Piece } from "./loss";
import { amountOf, rangeOf, sourceOf, sourcesBetween } from "./piece";

/** Receives one weighted amount of a quadrature rule. */
export type Emit = (amount: number, weight: number) => void;

/** A density may have a pole at the end of its piece, which spoils a Gauss rule for this many widths. */
const NEAR_AN_END = 6;

/** A variance below this share of the squared mean is round-off, and one amount will do. */
const LEAST_SQUARED_CV = 1e-9;

/** This bounds the panels that shrink towards 0, when the smallest is absurdly far below the top. */
const MOST_GRADED_PANELS = 400;

/**
 * Gauss's two-point rule for a distribution: the two amounts that have the given moments 0 to 3 about `origin`. Without
 * a third moment they are symmetric.
 */
export function emitTwoPoints([mass, first, second, third]: readonly number[], origin: number, emit: Emit): void {
  if (!(mass > 0)) return;
  const mean = first / mass;
  const variance = second / mass - mean * mean;
  if (!(variance > LEAST_SQUARED_CV * mean * mean && variance < Infinity)) return emit(origin + mean, mass);
  const skew = Number.isFinite(third) ? (third / mass - mean * (3 * variance + mean * mean)) / (2 * variance) : 0;
  const far = skew + (skew < 0 ? -1 : 1) * Math.hypot(skew, Math.sqrt(variance));
  const near = -variance / far;
  emit(origin + mean + near, (mass * far) / (far - near));
  emit(origin + mean + far, (mass * near) / (near - far));
}

/** Two points for each panel between the ascending `edges`, which stand for all of the loss there, atoms included. */
export function emitSummary(loss: Loss, edges: ArrayLike<number>, emit: Emit): void {
  for (let i = 1; i < edges.length; i++) {
    if (edges[i - 1] < loss.max && edges[i] >= loss.min) {
      const origin = Math.max(edges[i - 1], loss.min);
      emitTwoPoints(loss.moments(edges[i - 1], edges[i], origin, 3), origin, emit);
    }
  }
}

/** The atoms from the first of the `edges` to the last, both included. */
export function emitAtoms(loss: Loss, edges: ArrayLike<number>, emit: Emit): void {
  const { amounts, probabilities } = loss.parts().atoms;
  const end = countAtMost(amounts, edges[edges.length - 1]);
  for (let i = 0; i < end; i++) if (amounts[i] >= edges[0]) emit(amounts[i], probabilities[i]);
}

/**
 * A rule for the part of a loss that has a density, for functions that are close to a cubic on each panel between
 * the ascending `edges`. Where the density is smooth it is Gauss's; elsewhere it comes from exact moments.
 */
export function emitDensity(loss: Loss, edges: ArrayLike<number>, emit: Emit): void {
  for (const piece of loss.parts().pieces) emitPiece(piece, edges, emit);
}

function emitPiece(piece: Piece, edges: ArrayLike<number>, emit: Emit): void {
  const { base, weight } = piece;
  const { nodes, weights } = gaussLegendre(3);
  // An aggregate loss has its moments at hand, and would have to be computed everywhere to give its landmarks.
  const marks = base.precision > CLOSED_FORM_PRECISION ? undefined : landmarks(base);
  const [least, greatest] = rangeOf(piece);
  const end = Math.min(edges.length - 1, countAtMost(edges, greatest));
  const emitSource: Emit = (x, mass) => emit(amountOf(piece, x), weight * mass);
  for (let i = Math.max(1, countAtMost(edges, least)); i <= end; i++) {
    const whole = edges[i - 1] > least && edges[i] < greatest && piece.slope > 0;
    const from = whole ? sourceOf(piece, edges[i - 1]) : sourcesBetween(piece, edges[i - 1], edges[i])[0];
    const to = whole ? sourceOf(piece, edges[i]) : sourcesBetween(piece, edges[i - 1], edges[i])[1];
    const width = to - from;
    const nearAnEnd = Math.min(from - base.min, base.max - to) < NEAR_AN_END * width;
    if (nearAnEnd || !marks || hasCloseMarks(marks, from, to)) {
      emitTwoPoints(base.moments(from, to, from, 3), from, emitSource);
      continue;
    }
    for (let node = 0; node < 3; node++) {
      const x = from + width * nodes[node];
      const mass = width * weights[node] * Math.exp(base.logDensity(x));
      if (mass > 0) emitSource(x, mass);
    }
  }
}

/** Whether a panel holds a landmark that is closer to the next than the panel is wide, so that its density is uneven. */
function hasCloseMarks(marks: Float64Array, from: number, to: number): boolean {
  const i = countAtMost(marks, from);
  return marks[i] <= to && !(Math.min(marks[i] - marks[i - 1], marks[i + 1] - marks[i]) > to - from);
}

/** `count` even panels from 0 to `top`, with more that shrink towards 0 by `ratio` until they pass `smallest`. */
export function gradedEdges(top: number, count: number, smallest: number, ratio = Math.SQRT2): number[] {
  const edges = [];
  for (
    let x = top;
    x > smallest && edges.length < 10 * count + MOST_GRADED_PANELS;
    x = Math.max(x - top / count, x / ratio)
  )
    edges.push(x);
  return [0, ...(edges.length > 0 ? edges.reverse() : [top])];
}
