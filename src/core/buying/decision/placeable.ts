// The best shares of one pool, in steps that a market places. Cutting planes find the best shares of any size, with a heavy
// charge on the excess over the appetite. They are rounded down, and then moved by steps while that helps.
import { dot, type Tangent } from "../../numerics/cutting-planes";
import { sum } from "../../numerics/elementary";
import { ROUNDING } from "../design/rules";
import { cheapestShares } from "../shares/cheapest-shares";
import { tailCost, type Scenarios } from "../shares/scenarios";
import { farMoves, nearMoves, stepAtOrBelow } from "./moves";
import type { SampledPool } from "./sampled-pool";

/** Each quote that is bought, and each that is bought in part, must save this share of the premium. */
const TROUBLE = 0.001;
/** The charge for passing a limit by the whole of itself, as a multiple of the cost of capital with no cover. */
const PENALTY = 1000;
const TOLERANCE = 1e-5;
/** Far moves are tried until this many have been looked at, or this many years have been passed over in judging them. */
const MOST_FAR = { moves: 10_000, years: 6e6 };
/** The tangents at this many of the latest shares are kept. */
const TANGENTS = 24;

/** The VaR's slope is that of the mean of the years between these multiples of its probability. */
const AROUND_VAR = { nearer: 1.25, farther: 0.8 };

export interface Search {
  readonly costOfCapital: number;
  readonly tail: number;
  /** Whether the shares must keep the appetite. */
  readonly isLimited: boolean;
  /** The limit on the VaR, as the sample must show it. */
  readonly maxVar: number;
}

/** Some shares, as the sample sees them. */
export interface Placeable {
  readonly shares: readonly number[];
  /** The cost with capital and the charge for trouble, less a constant that all pools share. */
  readonly cost: number;
  readonly valueAtRisk: number;
  /** The sum of the excesses over the appetite's limits. */
  readonly excess: number;
}

export function isBetter(first: Placeable, second: Placeable): boolean {
  const gain = second.excess - first.excess;
  return Math.abs(gain) > ROUNDING ? gain > 0 : first.cost < second.cost;
}

/** @param rough The same pool on fewer years, which is enough to find where to start. */
export function placeableShares(pool: SampledPool, rough: Scenarios, search: Search): Placeable {
  const penalty = search.isLimited ? penaltyOn(pool, rough, search) : undefined;
  const aim = { ...search, budget: Infinity };
  const exact = cheapestShares({ ...pool, scenarios: rough, penalty }, aim, TOLERANCE);
  const judge = judgeOf(pool, search, TROUBLE * pool.premium(exact));
  const roundedDown = exact.map((share, j) => (share >= pool.offers[j] ? share : stepAtOrBelow(share)));
  let best = judge(roundedDown) as Placeable;
  const spent = { moves: 0, years: 0 };
  const improves = (shares: readonly number[]): boolean => {
    const trial = placesOnce(pool, shares) ? judge(shares, best) : undefined;
    spent.moves++;
    spent.years += trial ? pool.scenarios.gross.length : 0;
    if (!trial || !isBetter(trial, best)) return false;
    best = trial;
    return true;
  };
  const improvesNear = (): boolean => [...nearMoves(best.shares, pool.offers)].filter(improves).length > 0;
  const improvesFar = (): boolean => {
    for (const shares of farMoves(best.shares, pool.offers)) {
      if (spent.moves > MOST_FAR.moves || spent.years > MOST_FAR.years) return false;
      if (improves(shares)) return true;
    }
    return false;
  };
  let isMoving = true;
  while (isMoving) isMoving = improvesNear() || (search.isLimited && improvesFar());
  return best;
}

function placesOnce({ conditions }: SampledPool, shares: readonly number[]): boolean {
  return conditions.every(({ coefficients, bound }) => dot(coefficients, shares) <= bound + 1e-9);
}

/**
 * Gives the figures of some shares, or nothing where they surely do not beat a rival. The TVaR is convex, so the tangents
 * at the shares tried so far bound it from below, and most moves need no pass over the years.
 */
function judgeOf(pool: SampledPool, { costOfCapital, tail, isLimited, maxVar }: Search, trouble: number) {
  const { scenarios, margins, offers, heldMargin, excesses } = pool;
  const risk = tailCost(scenarios, tail);
  /** Each has its value where all the shares are 0. */
  let tangents: Tangent[] = [];
  return (shares: readonly number[], rival?: Placeable): Placeable | undefined => {
    const margin = heldMargin + dot(margins, shares);
    const count = sum(shares.map((share, j) => Number(share > 0) + Number(share > 0 && share < offers[j])));
    const costAt = (tvar: number): number => (1 - costOfCapital) * margin + costOfCapital * tvar + trouble * count;
    const overs = isLimited ? excesses.map((excess) => excess(shares).value) : [];
    const linear = sum(overs.filter((over) => over > ROUNDING));
    const floor = Math.max(...tangents.map(({ value, slopes }) => value + dot(slopes, shares)));
    if (rival && !isBetter({ shares, cost: costAt(floor), valueAtRisk: 0, excess: linear }, rival)) return undefined;

    const tangent = risk(shares);
    tangents = [{ value: tangent.value - dot(tangent.slopes, shares), slopes: tangent.slopes }, ...tangents].slice(
      0,
      TANGENTS,
    );
    const valueAtRisk = tangent.quantile;
    const excess = linear + (isLimited ? Math.max(0, valueAtRisk / maxVar - 1) : 0);
    return { shares, cost: costAt(tangent.value), valueAtRisk, excess };
  };
}

function penaltyOn(pool: SampledPool, scenarios: Scenarios, search: Search): (shares: readonly number[]) => Tangent {
  const excesses = [...pool.excesses, ...(search.maxVar < Infinity ? [excessOfVar(scenarios, search)] : [])];
  return (shares) => {
    const over = excesses.map((excess) => excess(shares)).filter(({ value }) => value > 0);
    return {
      value: PENALTY * sum(over.map(({ value }) => value)),
      slopes: shares.map((_, j) => PENALTY * sum(over.map(({ slopes }) => slopes[j]))),
    };
  };
}

/** The VaR need not be convex in the shares, so shares that are held to it are a local best. */
function excessOfVar(scenarios: Scenarios, { tail, maxVar }: Search): (shares: readonly number[]) => Tangent {
  const { nearer, farther } = AROUND_VAR;
  const wide = tailCost(scenarios, nearer * tail);
  const narrow = tailCost(scenarios, farther * tail);
  const between = (first: number, second: number): number =>
    (nearer * first - farther * second) / (nearer - farther) / maxVar;
  return (shares) => {
    const outer = wide(shares);
    const inner = narrow(shares);
    return {
      value: between(outer.value, inner.value) - 1,
      slopes: outer.slopes.map((slope, j) => between(slope, inner.slopes[j])),
    };
  };
}
