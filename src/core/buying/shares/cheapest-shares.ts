// The shares of least cost on a sample of years in which the net cost is linear in them. Its TVaR is then convex
// (Rockafellar and Uryasev 2000), so cutting planes find the global minimum.
import { minimiseConvex, type Inequality, type Tangent } from "../../numerics/cutting-planes";
import { tailCost, type Scenarios } from "./scenarios";

/** Of two sets of shares that cost the same, this tiny charge on each share picks the one that buys less. */
const TIE_BREAK = 1e-6;
/** A share this near a bound is on it. */
const SNAP = 1e-4;

/** What the shares are chosen for. */
export interface Aim {
  readonly costOfCapital: number;
  readonly budget: number;
  /** The probability of the years that make the TVaR. */
  readonly tail: number;
}

export interface LinearProblem {
  readonly scenarios: Scenarios;
  /** What 100% of each quote adds to the mean cost. */
  readonly margins: readonly number[];
  /** The most of each that is on offer. */
  readonly offers: readonly number[];
  readonly conditions: readonly Inequality[];
  /** A further charge on the shares, as a multiple of the cost of capital with no cover. */
  readonly penalty?: (shares: readonly number[]) => Tangent;
}

/** @param tolerance As a share of the cost of capital with no cover. */
export function cheapestShares(problem: LinearProblem, { costOfCapital, tail }: Aim, tolerance: number): number[] {
  const { scenarios, margins, offers, conditions, penalty } = problem;
  const risk = tailCost(scenarios, tail);
  const scale = Math.abs(risk(offers.map(() => 0)).value) * Math.max(costOfCapital, 0.01) || 1;
  const linear = margins.map((margin) => ((1 - costOfCapital) * margin) / scale + TIE_BREAK);
  const objective = (point: readonly number[]): Tangent => {
    const { value, slopes } = risk(point);
    const charge = penalty?.(point);
    return {
      value: linear.reduce(
        (sum, each, j) => sum + each * point[j],
        (costOfCapital * value) / scale + (charge?.value ?? 0),
      ),
      slopes: slopes.map((slope, j) => linear[j] + (costOfCapital * slope) / scale + (charge?.slopes[j] ?? 0)),
    };
  };
  const found = minimiseConvex(objective, offers, conditions, tolerance);
  const snapped = found.map((share, j) => (share < SNAP ? 0 : share > offers[j] - SNAP ? offers[j] : share));
  return within(conditions, snapped);
}

/** The shares, with those in any condition that they break scaled down just enough to meet it. */
export function within(conditions: readonly Inequality[], shares: readonly number[]): number[] {
  return conditions.reduce<number[]>(
    (current, { coefficients, bound }) => {
      const used = coefficients.reduce((sum, each, j) => sum + each * current[j], 0);
      if (used <= bound) return current;
      // Rounding is taken off the partial shares, so that a full one stays at exactly 100%.
      const gives = current.map((share, j) => coefficients[j] > 0 && (share < 1 || used > bound * (1 + SNAP)));
      const giving = coefficients.reduce((sum, each, j) => sum + (gives[j] ? each * current[j] : 0), 0);
      const isEnough = giving > used - bound;
      const factor = (isEnough ? 1 - (used - bound) / giving : bound / used) * (1 - 4 * Number.EPSILON);
      return current.map((share, j) => (gives[j] || (!isEnough && coefficients[j] > 0) ? share * factor : share));
    },
    [...shares],
  );
}
