// The product-limit estimate of the survival function (Kaplan and Meier 1958). A claim is at risk from its entry to its
// amount, which allows for each claim's own threshold, deductible and limit.
import type { Claim } from "./experience";

/**
 * Prepares claims that are in ascending order. The function that it returns takes their weights, and gives for each i
 * up to `count` the estimated chance of outlasting the first i claims.
 */
export function productLimitOf(claims: readonly Claim[]): (weights: Float64Array, count: number) => Float64Array {
  const byEntry = Int32Array.from([...claims.keys()].sort((i, j) => claims[i].entry - claims[j].entry));
  const isKnown = Uint8Array.from(claims, ({ censored }) => Number(!censored));
  const enteredBy = new Int32Array(claims.length);
  for (let [i, entered] = [0, 0]; i < claims.length; i++) {
    while (entered < claims.length && claims[byEntry[entered]].entry <= claims[i].amount) entered++;
    enteredBy[i] = entered;
  }

  return (weights, count) => {
    const survivals = new Float64Array(count + 1).fill(1);
    let entered = 0;
    let atRisk = 0;
    for (let i = 0; i < count; i++) {
      while (entered < enteredBy[i]) atRisk += weights[byEntry[entered++]];
      // A claim that is alone at risk would end the estimate at 0, though later entries show larger claims. It halves it.
      const share = entered - i > 1 ? weights[i] / atRisk : 0.5;
      survivals[i + 1] = survivals[i] * (1 - isKnown[i] * share);
      atRisk -= weights[i];
    }
    return survivals;
  };
}
