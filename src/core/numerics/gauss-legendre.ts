import { notConverged } from "../refusal";
import { newtonRoot, type Tangent } from "./newton-root";

/** Nodes and weights on (0, 1), ascending. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The error that is left after a step this small is below rounding. */
const LAST_STEP = 1e-12;

const known = new Map<number, Rule>();

/** The Legendre polynomial of this degree and its derivative, by Bonnet's recurrence. */
function legendre(degree: number, x: number): Tangent {
  let [earlier, value] = [1, x];
  for (let n = 2; n <= degree; n++) [earlier, value] = [value, ((2 * n - 1) * x * value - (n - 1) * earlier) / n];
  return { value, slope: (degree * (x * value - earlier)) / (x * x - 1) };
}

/**
 * The Gauss–Legendre rule, which is exact for polynomials of degree below 2·count. Its nodes are the roots of the
 * Legendre polynomial, each found by Newton's method within Bruns's bounds on it.
 */
export function gaussLegendre(count: number): Rule {
  let rule = known.get(count);
  if (rule) return rule;
  rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    const [lo, start, hi] = [0.5, 0.75, 1].map((offset) => -Math.cos((Math.PI * (i + offset)) / (count + 0.5)));
    // The polynomial rises through its largest root, falls through the one before, and so on.
    const sign = (count - i) % 2 === 1 ? 1 : -1;
    const rising = (x: number): Tangent => {
      const { value, slope } = legendre(count, x);
      return { value: sign * value, slope: sign * slope };
    };
    const x = newtonRoot(rising, { start, lo, hi, isLast: (_, step) => Math.abs(step) < LAST_STEP });
    if (x === undefined) throw notConverged("An integration rule");
    rule.nodes[i] = (1 + x) / 2;
    rule.weights[i] = 1 / ((1 - x * x) * legendre(count, x).slope ** 2);
  }
  known.set(count, rule);
  return rule;
}
