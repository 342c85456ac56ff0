// A first look at equation (5.4) of Brachetta and Ceci (2019) along a few paths, before the equation is solved.
import { caught, noAnswer, Refusal } from "../../refusal";
import { coefficientAt } from "./factor";
import { aversionAt, exactCost, netCost, type FactorInsurer } from "./insurer";
import { centralPath, evenTimes, ROUGH_STEPS, type Position, type Region } from "./motion";

/** The half-widths of ever wider domains, in standard deviations of the factor. */
export const HALF_WIDTHS = [5, 7, 10, 14, 20, 28, 40, 56, 80];

/** Paths this far out are always looked at, and farther ones while they keep gaining weight. */
const ALWAYS_SURVEYED = 20;

/** The points of a path at which its costs are evaluated. */
const COST_SAMPLES = 16;

export interface Survey {
  /** The first of the `HALF_WIDTHS` that holds the paths with most weight in φ. */
  readonly firstDomain: number;
  /** About what costs and income together put into ln φ. */
  readonly size: number;
}

export function unbounded(): Refusal {
  return noAnswer(
    "φ is infinite, or too large to find: it keeps growing as more remote levels of the factor are allowed. " +
      "Cap the intensity or the severity with min(…), or lower the volatility, the horizon or riskAversion.",
    "factor",
  );
}

/**
 * Pushing the factor n standard deviations aside costs n²/2 in log probability. If costs along that path gain more,
 * a narrow domain would settle on a wrong value, however steady it looked.
 */
export function survey(insurer: FactorInsurer, region: Region): Survey {
  let [firstDomain, size] = [0, 0];
  for (const side of [-1, 1]) {
    const from = side < 0 ? region.lo : region.hi;
    const along = (deviations: number) => costsAlong(insurer, pushedPath(insurer, region.start, from, deviations));
    const central = along(0);
    size = Math.max(size, central.gross);
    let [best, bestWeight] = [0, central.net];
    for (let i = 2; i < HALF_WIDTHS.length && (HALF_WIDTHS[i] <= ALWAYS_SURVEYED || best === i - 1); i++) {
      const pushed = ifDefined(() => along(side * HALF_WIDTHS[i]));
      // A path that was gaining weight until its costs overflowed.
      if (!pushed && best === i - 1 && bestWeight - central.net > HALF_WIDTHS[HALF_WIDTHS.length - 1] ** 2)
        throw unbounded();
      if (!pushed) break;
      size ||= pushed.gross;
      const weight = pushed.net - HALF_WIDTHS[i] ** 2 / 2;
      if (weight > bestWeight) [best, bestWeight] = [i, weight];
    }
    if (best === HALF_WIDTHS.length - 1 || bestWeight === Infinity) throw unbounded();
    firstDomain = Math.max(firstDomain, best > 0 ? Math.min(best + 1, HALF_WIDTHS.length - 2) : 0);
  }
  return { firstDomain, size };
}

/** The factor's path to the horizon when its noise is a steady push that adds up to `deviations` standard deviations. */
export function pushedPath(
  { factor, horizon }: FactorInsurer,
  start: number,
  from: number,
  deviations: number,
): Position[] {
  return centralPath(factor, evenTimes(start, horizon, ROUGH_STEPS), from, deviations / Math.sqrt(horizon - start));
}

/** The integrals of k·(min Ψ − c) and of k·(|min Ψ| + |c|) along such a path, by the midpoint rule. */
export function costsAlong(insurer: FactorInsurer, path: readonly Position[]): { net: number; gross: number } {
  const length = insurer.horizon - path[0].t;
  const cost = exactCost(insurer);
  let [net, gross] = [0, 0];
  for (let i = 0; i < COST_SAMPLES; i++) {
    const { t, y } = path[((i + 0.5) * ROUGH_STEPS) / COST_SAMPLES];
    const [rate, income] = [netCost(insurer, cost, t, y), coefficientAt(insurer.factor, "income", t, y)];
    const weight = (aversionAt(insurer, t) * length) / COST_SAMPLES;
    net += weight * rate;
    gross += weight * (Math.abs(rate + income) + Math.abs(income));
  }
  return { net, gross };
}

/** The model need not be valid as far out as the survey looks. */
export function ifDefined<T>(compute: () => T): T | undefined {
  const result = caught(compute);
  return result instanceof Refusal ? undefined : result;
}
