// Control variates for heavy tails. In a year with one very large claim, any figure is nearly a function g of that claim
// alone. The mean of Σ g(claim) is known exactly, so its error in the sample is known, and is taken off the figure's
// estimate. What remains is bounded, and so has a standard error even where the claims have no variance.
import { expectedCount } from "../../../arrivals/claims-model";
import type { Loss } from "../../../losses/loss";
import { lazy } from "../../../memo";
import { countAtMost } from "../../../numerics/sorted";
import { caught, Refusal } from "../../../refusal";
import { statedYears, type StatedLosses, type Years } from "../../../treaties/years";
import type { Book, Line } from "../../book";

/** The control starts at the amount that is exceeded once in twenty years. */
const FIRST_KNOT_FREQUENCY = 0.05;
const KNOT_RATIO = Math.SQRT2;
const MOST_KNOTS = 80;
/** The ceiling is this many times the largest treaty term or VaR, so that beyond it every figure is a straight line. */
const CEILING_FACTOR = 1024;

/** A line's claims, or its attritional loss. */
export interface Source {
  readonly line: number;
  readonly isAttritional: boolean;
  readonly loss: Loss;
  /** The number of amounts in a year, on average. */
  readonly frequency: number;
  /** The amounts between which g is a straight line. The last is the ceiling. */
  readonly knots: Float64Array;
  /** What stands in for any amount above the ceiling: the mean of such amounts, if they have one. */
  readonly beyondCeiling: number;
  /** For the stretch above each knot, the year's expected Σ (amount − knot)ᵏ, for k from 0 to 2. */
  readonly exact: () => number[][];
}

type Origin = Pick<Source, "line" | "isAttritional" | "loss" | "frequency">;

function originsOf({ claims, attritional }: Line, line: number): Origin[] {
  return [
    ...(claims ? [{ line, isAttritional: false, loss: claims.severity, frequency: expectedCount(claims) }] : []),
    ...(attritional ? [{ line, isAttritional: true, loss: attritional, frequency: 1 }] : []),
  ];
}

/** The amount that is exceeded this often in a year, or the median if that is higher. */
function exceeded({ loss, frequency }: Origin, often: number): number {
  const probability = Math.min(0.5, often / frequency);
  return loss.quantile(1 - probability, probability);
}

/** About what a source brings in a year without a very large amount. */
function ordinaryTotal(origin: Origin): number {
  const cap = exceeded(origin, 0.5);
  if (origin.isAttritional) return cap;
  return origin.frequency * (origin.loss.moments(-Infinity, cap, 0, 1)[1] + cap * origin.loss.survival(cap));
}

/** The size of an ordinary year's gross loss, by which errors in small amounts are judged. */
export function ordinaryYear(book: Book): number {
  const sizeOf = (origin: Origin): number =>
    Math.abs(origin.loss.mean < Infinity ? origin.frequency * origin.loss.mean : ordinaryTotal(origin));
  return book.lines.flatMap(originsOf).reduce((total, origin) => total + sizeOf(origin), 0);
}

/**
 * @param thresholds For each line, the amount above which its claims are drawn singly.
 * @param largestTerm The largest amount at which any treaty's payments bend.
 * @param tail The probability of the years that matter most.
 */
export function tailSources(book: Book, thresholds: readonly number[], largestTerm: number, tail: number): Source[] {
  const origins = book.lines.flatMap(originsOf);
  const sizes = origins.flatMap((origin) => [exceeded(origin, tail), ordinaryTotal(origin), origin.loss.mean]);
  const ceiling = CEILING_FACTOR * (Math.max(largestTerm, ...sizes.filter(Number.isFinite).map(Math.abs)) || 1);
  return origins.map((origin) => {
    const { loss, frequency, line, isAttritional } = origin;
    const least = Math.max(exceeded(origin, FIRST_KNOT_FREQUENCY), isAttritional ? 0 : thresholds[line]);
    const first = Math.min(ceiling / 2, least > 0 ? least : ceiling / CEILING_FACTOR ** 2);
    const steps = Math.min(MOST_KNOTS, Math.ceil(Math.log(ceiling / first) / Math.log(KNOT_RATIO)));
    const knots = Float64Array.from({ length: steps + 1 }, (_, k) => ceiling * (first / ceiling) ** (1 - k / steps));
    knots[0] = first;
    const momentsAbove = (k: number): number[] =>
      momentsIn(loss, knots[k], knots[k + 1] ?? Infinity).map((moment) => frequency * moment);
    const [mass, excess] = momentsAbove(steps);
    const beyondCeiling = ceiling + (mass > 0 && excess < Infinity ? excess / mass : ceiling);
    return { ...origin, knots, beyondCeiling, exact: lazy(() => Array.from(knots, (_, k) => momentsAbove(k))) };
  });
}

/** The partial moments about `from`, of the orders 0 to 2. A second moment too large to compute is infinite. */
function momentsIn(loss: Loss, from: number, to: number): number[] {
  const chance = caught(() => loss.survival(from));
  // An aggregate loss with a light tail cannot resolve stretches that it has no real chance of reaching.
  if (chance === 0 || (chance instanceof Refusal && loss.tail.index === Infinity)) return [0, 0, 0];
  const moments = caught(() => loss.moments(from, to, from, 2));
  return moments instanceof Refusal ? [...loss.moments(from, to, from, 1), Infinity] : moments;
}

/** An ordinary year, and then for each source that year with one amount at each knot and one at twice the ceiling. */
export function probeYears(book: Book, sources: readonly Source[]): Years {
  const ordinary = book.lines.map((line, index) => ({
    attritional: originsOf(line, index).reduce((total, origin) => total + ordinaryTotal(origin), 0),
  }));
  const probes = sources.flatMap((source) => {
    const { line, isAttritional, knots } = source;
    const { attritional } = ordinary[line];
    const others = attritional - (isAttritional ? ordinaryTotal(source) : 0);
    return [...knots, 2 * knots[knots.length - 1]].map((amount) => {
      const own: StatedLosses = isAttritional
        ? { attritional: others + amount }
        : { attritional, claims: [[0.5, amount]] };
      return ordinary.map((losses, index) => (index === line ? own : losses));
    });
  });
  return statedYears([ordinary, ...probes]);
}

/** How one source's amount moves a figure from its value in an ordinary year. */
export interface Response {
  readonly source: Source;
  /** At each knot, and at twice the ceiling. */
  readonly changes: Float64Array;
  /** The slope beyond the ceiling. */
  readonly slope: number;
}

/** Slopes smaller than this are rounding in the difference of a claim and its recovery. */
const LEAST_SLOPE = 1e-9;

/** Reads a figure's column for the probe years. */
export function responsesOf(sources: readonly Source[], column: Float64Array): Response[] {
  let next = 1;
  return sources.map((source) => {
    const last = source.knots.length;
    const changes = column.slice(next, (next += last + 1)).map((value) => value - column[0]);
    const slope = (changes[last] - changes[last - 1]) / source.knots[last - 1];
    if (Math.abs(slope) < LEAST_SLOPE) changes[last] = changes[last - 1];
    return { source, changes, slope: Math.abs(slope) < LEAST_SLOPE ? 0 : slope };
  });
}

/** The weighted sums, over one run's years, that estimate each source's `exact` moments. */
export class SampledTails {
  private readonly sums: Float64Array[];
  private years = 0;

  constructor(private readonly sources: readonly Source[]) {
    this.sums = sources.map(({ knots }) => new Float64Array(3 * knots.length));
  }

  add(years: Years, weights: Float64Array): void {
    this.years += years.count;
    this.sources.forEach(({ line, isAttritional, knots }, index) => {
      const { claims, from, to, attritional, largest } = years.lines[line];
      const sums = this.sums[index];
      const note = (amount: number, weight: number): void => {
        if (amount <= knots[0]) return;
        let k = countAtMost(knots, amount) - 1;
        if (knots[k] === amount) k--;
        const excess = amount - knots[k];
        sums[3 * k] += weight;
        sums[3 * k + 1] += weight * excess;
        sums[3 * k + 2] += weight * excess * excess;
      };
      for (let year = 0; year < years.count; year++) {
        if (isAttritional) note(attritional[year], weights[year]);
        else if (largest[year] > knots[0])
          for (let i = from[year]; i < to[year]; i++) note(claims.amounts[i], weights[year] * claims.counts[i]);
      }
    });
  }

  /**
   * The exact mean of Σ g(amount)^power, less the sample's. It is infinite where that mean is.
   * @param values For each source, g at each knot and at twice the ceiling. It is counted from its value at the first.
   */
  shortfall(values: readonly ArrayLike<number>[], power: 1 | 2): number {
    let total = 0;
    this.sources.forEach(({ knots, exact }, index) => {
      const [g, sums] = [values[index], this.sums[index]];
      for (let k = 0; k < knots.length; k++) {
        const value = g[k] - g[0];
        const slope = (g[k + 1] - g[k]) / ((knots[k + 1] ?? 2 * knots[k]) - knots[k]);
        if (value === 0 && slope === 0) continue;
        const missing = (order: number): number => exact()[k][order] - sums[3 * k + order] / this.years;
        if (power === 1) total += value * missing(0) + (slope && slope * missing(1));
        else total += value * value * missing(0) + (slope && slope * (2 * value * missing(1) + slope * missing(2)));
      }
    });
    return total;
  }
}
