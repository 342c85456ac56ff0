/** Nodes and weights on (0, 1), ascending. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const known = new Map<number, Rule>();

/** The rule that is exact for polynomials of degree below 2·count. Its nodes are found by Newton's method. */
export function gaussLegendre(count: number): Rule {
  let rule = known.get(count);
  if (rule) return rule;
  rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let [earlier, value] = [1, x];
      for (let n = 2; n <= count; n++) [earlier, value] = [value, ((2 * n - 1) * x * value - (n - 1) * earlier) / n];
      slope = (count * (x * value - earlier)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[i] = (1 + x) / 2;
    rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  known.set(count, rule);
  return rule;
}
