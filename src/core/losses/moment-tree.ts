/** The highest order of moment that the tree holds. */
export const TREE_ORDER = 3;

const [MASS, MEAN, SECOND, THIRD] = [0, 1, 2, 3];
const FIELDS = 4;

/**
 * Moments of any run of ascending atoms in logarithmic time. Each node of a binary tree holds the mass, mean and
 * central moments of its leaves (merged as in Pébay 2008). Differences of prefix sums would be as fast, but lose
 * every digit in a thin layer or in amounts that lie close together far from 0.
 */
export class MomentTree {
  private readonly leaves: number;
  private readonly nodes: Float64Array;

  /** @param spreads Where the leaves are cells and not atoms: the probability of each times its variance. */
  constructor(amounts: Float64Array, probabilities: Float64Array, spreads?: Float64Array) {
    const leaves = (this.leaves = amounts.length);
    const nodes = (this.nodes = new Float64Array(2 * leaves * FIELDS));
    for (let i = 0; i < leaves; i++) {
      nodes[(leaves + i) * FIELDS + MASS] = probabilities[i];
      nodes[(leaves + i) * FIELDS + MEAN] = amounts[i];
      if (spreads) nodes[(leaves + i) * FIELDS + SECOND] = spreads[i];
    }
    const totals = [0, 0, 0, 0];
    for (let node = leaves - 1; node > 0; node--) {
      const at = node * FIELDS;
      const left = 2 * at;
      const right = left + FIELDS;
      const mass = nodes[left + MASS] + nodes[right + MASS];
      const gap = nodes[right + MEAN] - nodes[left + MEAN];
      const mean = nodes[left + MEAN] + (mass > 0 ? gap * (nodes[right + MASS] / mass) : 0);
      totals[2] = totals[3] = 0;
      this.add(left, mean, totals);
      this.add(right, mean, totals);
      nodes[at + MASS] = mass;
      nodes[at + MEAN] = mean;
      nodes[at + SECOND] = totals[2];
      nodes[at + THIRD] = totals[3];
    }
  }

  /** Moments 0 to 3 about `origin` of the atoms from index `first` up to, but not including, `end`. */
  moments(first: number, end: number, origin: number): number[] {
    const totals = [0, 0, 0, 0];
    for (let left = first + this.leaves, right = end + this.leaves; left < right; left >>= 1, right >>= 1) {
      if (left & 1) this.add(left++ * FIELDS, origin, totals);
      if (right & 1) this.add(--right * FIELDS, origin, totals);
    }
    return totals;
  }

  private add(at: number, origin: number, totals: number[]): void {
    const { nodes } = this;
    const offset = nodes[at + MEAN] - origin;
    const first = nodes[at + MASS] * offset;
    totals[0] += nodes[at + MASS];
    totals[1] += first;
    totals[2] += nodes[at + SECOND] + first * offset;
    totals[3] += nodes[at + THIRD] + (3 * nodes[at + SECOND] + first * offset) * offset;
  }
}
