import { sum } from "../numerics/elementary";
import { integrate } from "../numerics/quadrature";
import { distinctAscending } from "../numerics/sorted";
import { caught, notConverged, Refusal } from "../refusal";
import type { Loss } from "./loss";
import { amountOf, rangeOf } from "./piece";

/**
 * The mean of the loss whose survival function is `distortion` of this one's. The distortion is concave.
 * @param rough Settles for the tail as far as the loss resolves it, for a draft.
 */
export function distortedMean(loss: Loss, distortion: (survival: number) => number, rough = false): number {
  const { atoms, pieces } = loss.parts();
  const { amounts, probabilities } = atoms;
  const g = (x: number): number => distortion(Math.min(1, loss.probability(x, Infinity)));
  if (pieces.length === 0)
    return amounts[0] + sum(amounts.slice(1).map((amount, i) => (amount - amounts[i]) * g(amounts[i])));

  const { precision } = loss;
  const isExact = precision < 1e-10;
  const quantiles = (isExact ? [1e-17, 1e-6, 0.1, 0.5, 0.9, 0.999] : [0.01, 0.5, 0.99]).map((p) => loss.quantile(p));
  const ofPieces =
    pieces.length > 1
      ? pieces.flatMap((piece) => [0.001, 0.5, 0.999].map((p) => amountOf(piece, piece.base.quantile(p))))
      : [];
  const jumps = amounts.filter((_, i) => isExact || probabilities[i] > (precision / 100) * loss.survival(loss.min));
  const edges = [...distinctAscending([...jumps, ...pieces.flatMap(rangeOf), ...quantiles, ...ofPieces])].filter(
    (x) => x >= loss.min && x <= loss.max,
  );
  const noise = isExact ? 0 : (precision * Math.abs(loss.mean)) / 4;
  const body = edges[0] + integrate(g, edges, noise);
  return loss.max < Infinity ? body : withTail(loss, g, body, edges[edges.length - 1], noise, rough);
}

/**
 * Adds the tail decade by decade of probability. The decades' integrals fall geometrically for a power tail and for
 * an exponential one, so what is left is extrapolated, until the total stops moving.
 */
function withTail(
  loss: Loss,
  g: (x: number) => number,
  body: number,
  start: number,
  noise: number,
  rough: boolean,
): number {
  const jumps = loss.parts().atoms.amounts;
  let [from, total, earlier, estimate, change] = [start, body, NaN, NaN, Infinity];
  for (let beyond = loss.probability(start, Infinity) / 10; beyond > 1e-290; beyond /= 10) {
    const to = caught(() => loss.quantile(1 - beyond, beyond));
    if (to instanceof Refusal || to === Infinity) break;
    if (to <= from) continue;
    const part = integrate(g, [from, ...jumps.filter((x) => x > from && x < to), to], noise / 10);
    total += part;
    // A total of capped claims falls in steps, which cannot be extrapolated, but it soon leaves nothing.
    if (loss.tail.index === Infinity && g(to) * to <= (loss.precision * total) / 3) return total;
    const next = part < earlier ? total + (part * part) / (earlier - part) : NaN;
    const moved = Math.abs(next / estimate - 1);
    if (Math.max(moved, change) <= loss.precision / 10) return next;
    [from, earlier, estimate, change] = [to, part, next, moved];
  }
  if (change <= Math.max(1e-8, 3 * loss.precision)) return estimate;
  if (rough) return estimate || total;
  if (loss.probability(start, Infinity) < 1e-289 && g(start) * start <= 1e-10 * body) return body;
  throw notConverged("The premium");
}
