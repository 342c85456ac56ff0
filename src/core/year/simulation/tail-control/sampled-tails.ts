// How far one run's large amounts fall short of their exact moments, which is the correction to its estimates.
import { countAtMost } from "../../../numerics/sorted";
import type { Years } from "../../../treaties/years";
import type { Control } from "./controls";

/** The weighted sums, over one run's years, that estimate each control's `exact` moments. */
export class SampledTails {
  private readonly sums: Float64Array[];
  private years = 0;

  constructor(private readonly controls: readonly Control[]) {
    this.sums = controls.map(({ knots }) => new Float64Array(3 * knots.length));
  }

  add(years: Years, weights: Float64Array): void {
    this.years += years.count;
    this.controls.forEach(({ line, isAttritional, knots }, index) => {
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
   * @param values For each control, g at each knot and at twice the ceiling. It is counted from its value at the first.
   */
  shortfall(values: readonly ArrayLike<number>[], power: 1 | 2): number {
    let total = 0;
    this.controls.forEach(({ knots, exact }, index) => {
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
