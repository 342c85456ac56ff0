// Fits the claims above an amount by a Pareto or a generalised Pareto, by maximum likelihood, with each claim truncated
// at its own entry and censored at its own limit. Amounts are measured as the excess over the start, divided by the
// start. The survival function is then (1 + θy)^(−1/xi). Given θ the best xi is explicit (Grimshaw 1993), and θ = 1 is
// the Pareto, so the two are compared by a likelihood ratio.
import { clamp } from "../../numerics/elementary";
import { climb } from "../../numerics/peak";
import { chiSquareTail, poissonDeviance } from "../significance";
import type { Claim } from "./experience";

/** A generalised Pareto that starts at `from`. It is the Pareto of index 1 / xi if `scale` is xi × from. */
export interface TailShape {
  readonly family: "pareto" | "gpd";
  readonly from: number;
  readonly xi: number;
  readonly scale: number;
}

export interface TailCandidate {
  readonly shape: TailShape;
  readonly count: number;
  /** The p-value of the test that the shape holds in every band of amounts. */
  readonly pValue: number;
}

export const TUNE = { gpdP: 0.1, fitP: 0.1, most: 3, power: 0.6, all: 100, fewest: 7, pen: 0 };

/**
 * The range of ln θ. At the lower end the tail is an exponential, and no lighter one is fitted: it would end just
 * above the largest claim, and give all cover beyond that away.
 */
const [LEAST_LOG_THETA, MOST_LOG_THETA] = [-9, 3];

/**
 * @param claims The claims of the tail, and `weights` how often each counts.
 * @param knots The amounts above `from` that divide the tail into bands for the test.
 */
export function fitTailFrom(
  claims: readonly Claim[],
  weights: Float64Array,
  from: number,
  knots: readonly number[],
): TailCandidate {
  const count = claims.length;
  const [excesses, entries, known] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  let knownCount = 0;
  claims.forEach(({ amount, entry, censored }, i) => {
    excesses[i] = amount / from - 1;
    entries[i] = Math.max(0, entry / from - 1);
    knownCount += known[i] = censored ? 0 : weights[i];
  });
  const profile = (logTheta: number): { xi: number; loglik: number } => {
    const theta = Math.exp(logTheta);
    let [exposure, logs] = [0, 0];
    for (let i = 0; i < count; i++) {
      const log = Math.log1p(theta * excesses[i]);
      exposure += weights[i] * (entries[i] > 0 ? log - Math.log1p(theta * entries[i]) : log);
      logs += known[i] * log;
    }
    const xi = exposure / knownCount;
    return { xi, loglik: knownCount * (logTheta - Math.log(xi)) - logs };
  };
  const peak = climb(
    (logTheta) => profile(logTheta).loglik - TUNE.pen * logTheta ** 2,
    0,
    LEAST_LOG_THETA,
    MOST_LOG_THETA,
  );
  const isPareto = peak.edge === "most" || chiSquareTail(2 * (peak.value - profile(0).loglik), 1) >= TUNE.gpdP;
  const logTheta = isPareto ? 0 : peak.at;
  const [theta, { xi }] = [Math.exp(logTheta), profile(logTheta)];

  // In each band, the number of claims that end there is compared with the hazard that all claims met in it.
  const hazard = (excess: number): number => Math.log1p(theta * excess) / xi;
  const edges = [0, ...knots.map((knot) => hazard(knot / from - 1)), Infinity];
  const [observed, expected] = [new Float64Array(knots.length + 1), new Float64Array(knots.length + 1)];
  for (let i = 0; i < count; i++) {
    const [start, end] = [entries[i] > 0 ? hazard(entries[i]) : 0, hazard(excesses[i])];
    let band = 0;
    for (; end > edges[band + 1]; band++)
      expected[band] += weights[i] * (edges[band + 1] - clamp(start, edges[band], edges[band + 1]));
    expected[band] += weights[i] * (end - Math.max(start, edges[band]));
    observed[band] += known[i];
  }
  const deviance = observed.reduce((total, claimsIn, band) => total + poissonDeviance(claimsIn, expected[band]), 0);
  const isExponential = !isPareto && peak.edge === "least";
  return {
    shape: { family: isPareto ? "pareto" : "gpd", from, xi: isExponential ? 0 : xi, scale: (from * xi) / theta },
    count,
    pValue: Number.isFinite(deviance) ? chiSquareTail(deviance, Math.max(1, knots.length - (isPareto ? 0 : 1))) : 0,
  };
}
