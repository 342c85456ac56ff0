// Tests a fit against its largest claims, which its likelihood hardly notices but on which a layer's cost depends.
// Under the model, the number of claims that reach a high amount is Poisson.
import { logSurvival } from "../losses/far-tail";
import type { SeverityFit } from "./severity";
import { poissonAtLeast, poissonAtMost } from "./significance";

/** An amount that many more or many fewer claims reach than the fit expects. */
export interface Contradiction {
  readonly amount: number;
  readonly observed: number;
  readonly expected: number;
}

/** The amounts tested are those of the claims with these ranks, from the largest. */
const RANKS = [1, 3, 10, 30];

/** There are eight tests, so a right model fails one of them in under 1% of listings. */
const SIGNIFICANCE = 0.001;

/** Where many claims share a limit, a small gap can be significant. It must also be at least this factor. */
const LEAST_FACTOR = 1.5;

/** The strongest contradiction between a fit and its largest claims, if there is one. */
export function contradictionOf({ loss, sample }: SeverityFit): Contradiction | undefined {
  const { count, censored, threshold, limit } = sample;
  const sorted = sample.sorted();
  const logReported = threshold > 0 ? logSurvival(loss, threshold) : 0;
  let [strongest, lowest]: [Contradiction | undefined, number] = [undefined, SIGNIFICANCE];
  for (const rank of RANKS.filter((each) => each <= count / 2)) {
    const isCensored = rank <= censored;
    const amount = isCensored ? limit : sorted[count - rank];
    const observed = isCensored ? censored : rank;
    const expected = count * Math.exp(logSurvival(loss, amount) - logReported);
    const reaching = isCensored ? censored : count - sorted.indexOf(amount);
    const pValue = Math.min(
      observed > LEAST_FACTOR * expected ? poissonAtLeast(observed, expected) : 1,
      expected > LEAST_FACTOR * reaching ? poissonAtMost(isCensored ? reaching : reaching - 1, expected) : 1,
    );
    if (pValue < lowest) [strongest, lowest] = [{ amount, observed: reaching, expected }, pValue];
  }
  return strongest;
}
