import { DiscreteLoss } from "../losses/discrete";
import type { Loss } from "../losses/loss";
import { powerOfTwoFrom } from "../numerics/fourier";
import { Chernoff } from "./chernoff";
import { logGenerating, mostClaims, type Count } from "../arrivals/count";
import { transform } from "./counted-transform";
import { untilted } from "./lattice";
import { tidySum } from "./listed-atoms";

const MOST_NODES = 2 ** 21;
/** The nodes, over all tilts, that may be spent on following the tail. */
const BUDGET = 2 ** 21;
/** Each further tilt reaches deeper by e to this power. */
const STRIDE = 14;
/** What wraps round is smaller than the probabilities sought by e to this power. */
const WRAP_MARGIN = 35;

/** The largest amount of which all are whole multiples, if the greatest is at most `most` of it. */
export function commonUnit(amounts: Float64Array, most: number): number | undefined {
  const greatest = amounts[amounts.length - 1];
  let units = 1;
  for (const amount of amounts) {
    units *= denominatorOf((amount / greatest) * units, 4e-14 * units, most / units);
    if (units > most) return undefined;
  }
  return greatest / units;
}

/** The least q for which q·x is whole, by continued fractions; infinite if it is above `most`. */
function denominatorOf(x: number, tolerance: number, most: number): number {
  let [earlier, q, rest] = [0, 1, x];
  while (q <= most) {
    if (Math.abs(x * q - Math.round(x * q)) <= tolerance * q && Math.round(x * q) > 0) return q;
    rest = 1 / (rest - Math.floor(rest));
    [earlier, q] = [q, Math.floor(rest) * q + earlier];
  }
  return Infinity;
}

/** The amount of `multiple` units, as it would be typed. */
export function multipleOf(unit: number, multiple: number): number {
  return tidySum(unit * multiple);
}

/**
 * The total of claims that are all multiples of one unit, with that unit as the step, so that nothing is rounded.
 * Rising tilts follow the tail for as far as the budget allows, which is `reach`. Nothing, if the range is too long.
 */
export function wholeAmountTotal(count: Count, severity: Loss): { total: Loss; reach: number } | undefined {
  const { atoms, pieces } = severity.parts();
  const step = pieces.length === 0 ? commonUnit(atoms.amounts, MOST_NODES / 4) : undefined;
  if (!step) return undefined;
  const bound = new Chernoff(count, severity, severity.max);
  const last = mostClaims(count) * Math.round(severity.max / step);
  const nodeAt = (depth: number): number =>
    Math.min(last, Math.ceil(bound.reach(depth, 1) / step + (2 * severity.max) / step));
  const exact = new DiscreteLoss(
    atoms.amounts.map((amount) => Math.round(amount / step)),
    atoms.probabilities,
  );

  const [probabilities, noises]: number[][] = [[], []];
  let reach = 1;
  for (let [depth, spent] = [0, 0]; depth < 700; depth += STRIDE) {
    // A negative binomial's tilted tail is much longer than its own.
    const end = Math.min(last, nodeAt(depth === 0 ? 40 : (count.dispersion > 0 ? 3 : 1) * depth + 200)) + 1;
    const size = powerOfTwoFrom(Math.max(end + 2, exact.max + 3, 16));
    spent += size;
    if (depth === 0 ? size > MOST_NODES : spent > BUDGET) break;
    const aim = Math.min(nodeAt(depth) - (2 * severity.max) / step, last - 0.5) * step;
    // What wraps round onto a node is at most e^(tilt × size) times Chernoff's bound one lattice further on.
    const far = size > last ? { depth: Infinity, tilt: 0, amount: 0 } : bound.towards(size * step);
    const wrapDepth = (node: number): number => far.depth + far.tilt * ((size + node) * step - far.amount);
    const tilt =
      depth === 0 ? 0 : Math.min(bound.towards(aim).tilt * step, (wrapDepth(aim / step) - depth - WRAP_MARGIN) / size);
    if (depth > 0 && !(tilt > 0)) break;
    const lattice = { size, step: 1, tilt, smooth: false };
    const { spectrum, logScale } = transform(count, exact, undefined, lattice, exact.max);
    if (!Number.isFinite(logScale)) break;
    const rounding = 1e-15 * Math.max(1, count.mean / 10) * rootMeanSquare(spectrum.re, spectrum.im);
    untilted(lattice, spectrum, logScale, 0, end).forEach((probability, node) => {
      const noise = rounding * Math.exp(logScale - tilt * node) + Math.exp(tilt * size - wrapDepth(node));
      if (noise >= noises[node]) return;
      noises[node] = noise;
      probabilities[node] = probability > noise ? probability : 0;
    });
    reach = end > last && probabilities[last] > 1e6 * noises[last] ? 0 : Math.exp(-depth - STRIDE - 7);
    if (reach === 0) break;
  }
  if (reach === 1) return undefined;

  probabilities[0] = Math.exp(logGenerating(count, -1));
  const kept = probabilities.flatMap((probability, node) => (probability > 0 ? [node] : []));
  const total = new DiscreteLoss(
    Float64Array.from(kept, (node) => multipleOf(step, node)),
    Float64Array.from(kept, (node) => probabilities[node]),
  );
  return { total, reach };
}

function rootMeanSquare(re: Float64Array, im: Float64Array): number {
  return Math.sqrt(re.reduce((total, value, k) => total + value * value + im[k] * im[k], 0) / re.length);
}
