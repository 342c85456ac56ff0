// A distorted mean is ∫ g(P(X > x)) dx for a concave g from 0 to 1 (Wang 1996).
import { runningTotals, sum } from "../numerics/elementary";
import { integrate } from "../numerics/quadrature";
import { distinctAscending } from "../numerics/sorted";
import { caught, notConverged, Refusal } from "../refusal";
import { forIntegrals } from "./composite";
import { CLOSED_FORM_PRECISION, type Atoms, type Loss } from "./loss";
import { amountOf, rangeOf } from "./piece";

type Distortion = (survival: number) => number;

/** The integral of the distorted survival function over a range, to an accuracy that suits a total of `soFar`. */
type Integrator = (from: number, to: number, soFar: number) => number;

/** The body is integrated between these quantiles. Below the first, the survival function is 1 in a double. */
const BODY_LEVELS = [1e-17, 1e-6, 0.1, 0.5, 0.9, 0.999];
const PIECE_LEVELS = [0.001, 0.5, 0.999];
const END_OF_LATTICE_BODY = 0.99;

/** Some hundred panels each have an error of at most this share of the loss's own precision. */
const PANEL_SHARE = 0.01;
/** After this many halvings a panel is as narrow as a double allows. */
const MOST_HALVINGS = 50;

/** A draft leaves out, or extrapolates, a tail that is about this share of the premium at most. */
const DRAFT_TAIL_PRECISION = 2e-3;

/** No loss resolves a smaller tail probability. */
const SMALLEST_PROBABILITY = 1e-290;
/** An extrapolated tail that has not settled to the loss's precision is still accepted at this relative change. */
const SETTLED_ENOUGH = 1e-8;

/**
 * The mean of the loss whose survival function is `distortion` of this one's.
 * @param isDraft Settles for the tail as far as the loss resolves it.
 */
export function distortedMean(original: Loss, distortion: Distortion, isDraft = false): number {
  const { atoms, pieces } = original.parts();
  if (pieces.length === 0) return overAtoms(atoms, distortion);

  const loss = forIntegrals(original);
  const isClosedForm = loss.precision <= CLOSED_FORM_PRECISION;
  const between = isClosedForm ? byQuadrature(loss, distortion) : byBracketing(loss, distortion);
  const start = isClosedForm || loss.min === -Infinity ? bodyEdges(loss)[0] : loss.min;
  const end = isClosedForm ? (bodyEdges(loss).at(-1) as number) : loss.quantile(END_OF_LATTICE_BODY);
  const body = start + between(start, end, Math.abs(loss.mean));
  return end < loss.max ? withTail(loss, distortion, between, body, end, isDraft) : body;
}

function overAtoms({ amounts, probabilities }: Atoms, distortion: Distortion): number {
  const beyond = runningTotals(probabilities.toReversed()).reverse();
  const steps = amounts.slice(1).map((amount, i) => (amount - amounts[i]) * distortion(Math.min(1, beyond[i + 1])));
  return amounts[0] + sum(steps);
}

/** The amounts between which a closed form is smooth: its atoms, the ends of its pieces, and some quantiles. */
function bodyEdges(loss: Loss): number[] {
  const { atoms, pieces } = loss.parts();
  const ofPieces =
    pieces.length > 1
      ? pieces.flatMap((piece) => PIECE_LEVELS.map((p) => amountOf(piece, piece.base.quantile(p))))
      : [];
  const all = [...atoms.amounts, ...pieces.flatMap(rangeOf), ...BODY_LEVELS.map((p) => loss.quantile(p)), ...ofPieces];
  return [...distinctAscending(all)].filter((x) => x >= loss.min && x <= loss.max);
}

function byQuadrature(loss: Loss, distortion: Distortion): Integrator {
  const edges = bodyEdges(loss);
  const g = (x: number): number => distortion(Math.min(1, loss.probability(x, Infinity)));
  return (from, to) => (from < to ? integrate(g, [from, ...edges.filter((x) => x > from && x < to), to]) : 0);
}

/**
 * For a total computed on a lattice, whose survival function may have very many small steps. Its mean over a panel is
 * known from the partial moments. By Jensen's inequality the distortion of that mean is an upper bound, and the chord
 * between the panel's ends is a lower one. Panels are halved until the two are close.
 */
function byBracketing(loss: Loss, distortion: Distortion): Integrator {
  const survival = (x: number): number => Math.min(1, loss.probability(x, Infinity));
  return (start, end, soFar) => {
    const tolerance = PANEL_SHARE * loss.precision * soFar;
    const over = (from: number, to: number, high: number, low: number, halvings: number): number => {
      const width = to - from;
      if (!(high > low && width > 0)) return width * distortion(low);
      const mean = Math.min(high, low + loss.moments(from, to, from, 1)[1] / width);
      const upper = distortion(mean);
      const lower = distortion(low) + ((mean - low) / (high - low)) * (distortion(high) - distortion(low));
      // Where the survival function is close to a straight line, the integral is a third of the way down.
      if (width * (upper - lower) <= tolerance || halvings === MOST_HALVINGS)
        return width * (upper - (upper - lower) / 3);
      const middle = from + width / 2;
      const there = survival(middle);
      return over(from, middle, high, there, halvings + 1) + over(middle, to, there, low, halvings + 1);
    };
    return over(start, end, survival(start), survival(end), 0);
  };
}

/**
 * Adds the tail decade by decade of probability. The decades' integrals fall geometrically for a power tail and for
 * an exponential one, so what is left is extrapolated, until the total stops moving.
 */
function withTail(
  loss: Loss,
  distortion: Distortion,
  between: Integrator,
  body: number,
  start: number,
  isDraft: boolean,
): number {
  const precision = isDraft ? DRAFT_TAIL_PRECISION : loss.precision;
  const integrandAt = (x: number): number => distortion(loss.probability(x, Infinity));
  let [from, total, earlier, estimate, change] = [start, body, NaN, NaN, Infinity];
  for (let beyond = loss.probability(start, Infinity) / 10; beyond > SMALLEST_PROBABILITY; beyond /= 10) {
    const to = caught(() => loss.quantile(1 - beyond, beyond));
    if (to instanceof Refusal || to === Infinity) break;
    if (to <= from) continue;
    const part = between(from, to, Math.max(Math.abs(total), Math.abs(loss.mean)));
    total += part;
    // A total of capped claims falls in steps, which cannot be extrapolated, but it soon leaves nothing.
    const left = integrandAt(to) * (loss.max < Infinity ? loss.max - to : to);
    if (loss.tail.index === Infinity && left <= (precision * total) / 3) return total;
    const next = part < earlier ? total + (part * part) / (earlier - part) : NaN;
    const moved = Math.abs(next / estimate - 1);
    // A tail that is cut off further out must not be extrapolated past its end.
    const isEndless = loss.max === Infinity && (loss.tail.index < Infinity || precision <= CLOSED_FORM_PRECISION);
    if (isEndless && Math.max(moved, change) <= precision / 10) return next;
    [from, earlier, estimate, change] = [to, part, next, moved];
  }
  if (loss.max < Infinity) return total + between(from, loss.max, Math.abs(total));
  if (change <= Math.max(SETTLED_ENOUGH, 3 * precision)) return estimate;
  if (isDraft) return estimate || total;
  if (integrandAt(from) * from <= Math.max(SETTLED_ENOUGH / 100, 3 * precision) * total) return total;
  throw notConverged("The premium");
}
