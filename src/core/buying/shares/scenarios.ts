// A fixed sample of years with each quote's cost in each, on which the TVaR of any set of shares is a convex function.
import type { Tangent } from "../../numerics/cutting-planes";
import { addTo } from "../../treaties/columns";

export interface Scenarios {
  /** They add up to about 1. */
  readonly probabilities: Float64Array;
  readonly gross: Float64Array;
  /** For each quote, what 100% of it adds to each year's cost. */
  readonly costs: readonly Float64Array[];
}

/** The TVaR of the net cost over the years of this upper probability, with its slope in each share, and the VaR. */
export function tailCost(
  { probabilities, gross, costs }: Scenarios,
  tail: number,
): (shares: readonly number[]) => Tangent & { readonly quantile: number } {
  const [net, values, masses] = [0, 1, 2].map(() => new Float64Array(gross.length));
  const worst = new Int32Array(gross.length);
  return (shares) => {
    net.set(gross);
    shares.forEach((share, j) => share > 0 && addTo(net, costs[j], share));
    values.set(net);
    masses.set(probabilities);
    const [quantile, shareOfTies] = upperQuantile(values, masses, tail);
    let count = 0;
    for (let year = 0; year < net.length; year++) {
      if (net[year] < quantile) continue;
      masses[count] = (probabilities[year] * (net[year] > quantile ? 1 : shareOfTies)) / tail;
      worst[count++] = year;
    }
    const meanInWorst = (column: Float64Array): number => {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += masses[i] * column[worst[i]];
      return sum;
    };
    return { value: meanInWorst(net), slopes: costs.map(meanInWorst), quantile };
  };
}

/**
 * The value at which the worst years reach the probability `tail`, and the share of the years with just that value that
 * are needed, by Hoare's selection. Both arrays are reordered.
 */
export function upperQuantile(values: Float64Array, masses: Float64Array, tail: number): [number, number] {
  const swap = (i: number, j: number): void => {
    const value = values[i];
    const mass = masses[i];
    values[i] = values[j];
    masses[i] = masses[j];
    values[j] = value;
    masses[j] = mass;
  };
  for (let from = 0, to = values.length, wanted = tail; ;) {
    const pivot = values[(from + to) >>> 1];
    let [higher, lower, above, equal] = [from, to, 0, 0];
    for (let i = from; i < lower;) {
      if (values[i] > pivot) {
        above += masses[i];
        swap(i++, higher++);
      } else if (values[i] < pivot) swap(i, --lower);
      else equal += masses[i++];
    }
    if (above > wanted) to = higher;
    else if (above + equal >= wanted || lower === to) return [pivot, Math.min(1, (wanted - above) / equal)];
    else [from, wanted] = [lower, wanted - above - equal];
  }
}
