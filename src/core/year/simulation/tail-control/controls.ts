// Control variates for heavy tails. In a year with one very large claim, any figure is nearly a function g of that claim
// alone. The mean of Σ g(claim) is known exactly, so its error in the sample is known, and is taken off the figure's
// estimate. What remains is bounded, and so has a standard error even where the claims have no variance.
//
// This file chooses the amounts at which g is known, `probes.ts` finds g there, and `sampled-tails.ts` measures the error.
import type { Loss } from "../../../losses/loss";
import { lazy } from "../../../memo";
import { caught, Refusal } from "../../../refusal";
import type { Book } from "../../book";
import { sourceOf, type Ceiling, type Stream } from "../../sources/source";
import { exceeded, ordinaryTotal } from "../ordinary-year";

/** The control starts at the amount that is exceeded once in twenty years. */
const FIRST_KNOT_FREQUENCY = 0.05;
const KNOT_RATIO = Math.SQRT2;
const MOST_KNOTS = 80;
/** The ceiling is this many times the largest treaty term or VaR, so that beyond it every figure is a straight line. */
const CEILING_FACTOR = 1024;

/** The control of one stream of one line. */
export interface Control extends Stream {
  readonly line: number;
  /** The amounts between which g is a straight line. The last is the ceiling. */
  readonly knots: Float64Array;
  /** What stands in for any amount above the ceiling: the mean of such amounts, if they have one. */
  readonly beyondCeiling: number;
  /** For the stretch above each knot, the year's expected Σ (amount − knot)ᵏ, for k from 0 to 2. */
  readonly exact: () => number[][];
}

/**
 * @param thresholds For each line, the amount above which its claims are drawn singly.
 * @param largestTerm The largest amount at which any treaty's payments bend.
 * @param tail The probability of the years that matter most.
 */
export function tailControls(book: Book, thresholds: readonly number[], largestTerm: number, tail: number): Control[] {
  const streams = book.lines.flatMap((each, line) =>
    sourceOf(each)
      .streams()
      .map((stream) => ({ ...stream, line })),
  );
  const sizes = streams.flatMap((stream) => [exceeded(stream, tail), ordinaryTotal(stream), stream.loss.mean]);
  const ceiling = CEILING_FACTOR * (Math.max(largestTerm, ...sizes.filter(Number.isFinite).map(Math.abs)) || 1);
  return streams.map((stream) => {
    const { loss, frequency, line, isAttritional } = stream;
    const least = Math.max(exceeded(stream, FIRST_KNOT_FREQUENCY), isAttritional ? 0 : thresholds[line]);
    const first = Math.min(ceiling / 2, least > 0 ? least : ceiling / CEILING_FACTOR ** 2);
    const steps = Math.min(MOST_KNOTS, Math.ceil(Math.log(ceiling / first) / Math.log(KNOT_RATIO)));
    const knots = Float64Array.from({ length: steps + 1 }, (_, k) => ceiling * (first / ceiling) ** (1 - k / steps));
    knots[0] = first;
    const momentsAbove = (k: number): number[] =>
      momentsIn(loss, knots[k], knots[k + 1] ?? Infinity).map((moment) => frequency * moment);
    const [mass, excess] = momentsAbove(steps);
    const beyondCeiling = ceiling + (mass > 0 && excess < Infinity ? excess / mass : ceiling);
    return { ...stream, knots, beyondCeiling, exact: lazy(() => Array.from(knots, (_, k) => momentsAbove(k))) };
  });
}

/** What a line's sampler needs of the controls. They all have the same ceiling. */
export function ceilingOf(controls: readonly Control[], line: number): Ceiling {
  const { knots } = controls[0];
  const own = controls.filter((control) => control.line === line);
  return {
    amount: knots[knots.length - 1],
    claim: own.find(({ isAttritional }) => !isAttritional)?.beyondCeiling ?? 0,
    attritional: own.find(({ isAttritional }) => isAttritional)?.beyondCeiling ?? 0,
  };
}

/** The partial moments about `from`, of the orders 0 to 2. A second moment too large to compute is infinite. */
function momentsIn(loss: Loss, from: number, to: number): number[] {
  const chance = caught(() => loss.survival(from));
  // An aggregate loss with a light tail cannot resolve stretches that it has no real chance of reaching.
  if (chance === 0 || (chance instanceof Refusal && loss.tail.index === Infinity)) return [0, 0, 0];
  const moments = caught(() => loss.moments(from, to, from, 2));
  return moments instanceof Refusal ? [...loss.moments(from, to, from, 1), Infinity] : moments;
}
