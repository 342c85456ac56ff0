import type { Arrivals } from "../arrivals/arrivals";
import { claimMoments } from "../arrivals/claim-moments";
import { periodSimulator } from "../arrivals/simulate";
import type { Contract } from "../contracts/contracts";
import type { Loss } from "../losses/loss";
import { valueAt } from "../numerics/piecewise-linear";
import { seededRandom } from "../numerics/random";
import { badInput, brief, type Refusal } from "../refusal";

/** More claims than this would keep the user waiting for a minute. */
const MOST_CLAIMS = 50_000_000;

/** A negative binomial's table runs to about this many times its variance over its mean. */
const TABLE_PER_DISPERSION = 50;

/** The totals of simulated years, with one entry for each year. */
export interface SimulatedYears {
  /** Each year's claims before the contract. */
  readonly gross: Float64Array;
  /** What the contract pays of them. */
  readonly ceded: Float64Array;
}

/** Independent years. With Hawkes arrivals each starts from the model's `start`, as next year does. */
export function simulateYears(
  arrivals: Arrivals,
  severity: Loss,
  contract: Contract,
  years: number,
  seed: number,
): SimulatedYears {
  const tooMany = (claims: number): Refusal =>
    badInput(
      `That is about ${brief(Math.round(claims))} claims, and the most is ${MOST_CLAIMS}. Simulate fewer years.`,
      "years",
    );
  const { count, clustering } = claimMoments(arrivals, severity, 1);
  // A count that varies widely is tabulated far beyond its mean.
  const expected = Math.max(
    count * years,
    arrivals.kind === "negbin" ? (TABLE_PER_DISPERSION * clustering) / count : 0,
  );
  if (expected > MOST_CLAIMS) throw tooMany(expected);

  const runYear = periodSimulator(arrivals, severity, 1, seededRandom(seed));
  const [gross, ceded] = [new Float64Array(years), new Float64Array(years)];
  let [year, claims] = [0, 0];
  const add = (amount: number): void => {
    gross[year] += amount;
    ceded[year] += valueAt(contract, amount);
    if (++claims > 2 * MOST_CLAIMS) throw tooMany(claims);
  };
  for (; year < years; year++) runYear(add);
  return { gross, ceded };
}
