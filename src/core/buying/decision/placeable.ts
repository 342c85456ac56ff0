// The best shares of one pool, in steps that a market places. Cutting planes find the best shares of any size, with a heavy
// charge on the excess over the appetite. They are rounded down, and then moved a step or two at a time while that helps.
import type { Tangent } from "../../numerics/cutting-planes";
import { sum } from "../../numerics/elementary";
import { ROUNDING } from "../design/rules";
import { cheapestShares } from "../shares/cheapest-shares";
import { tailCost, type Scenarios } from "../shares/scenarios";
import type { SampledPool } from "./sampled-pool";

/** Shares are placed in twentieths, or at the most that is on offer. */
const STEPS = 20;
/** Each quote that is bought, and each that is bought in part, must save this share of the premium. */
const TROUBLE = 0.001;
/** The charge for passing a limit by the whole of itself, as a multiple of the cost of capital with no cover. */
const PENALTY = 1000;
const TOLERANCE = 1e-5;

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
  for (let before; before !== best;) {
    before = best;
    for (const shares of movesFrom(before.shares, pool)) {
      const trial = judge(shares, best);
      if (trial && isBetter(trial, best)) best = trial;
    }
  }
  return best;
}

const stepAtOrBelow = (share: number): number => Math.floor(share * STEPS + 1e-9) / STEPS;

/** One share moved by a step or to either end, and one share raised while another is lowered. */
function movesFrom(shares: readonly number[], { offers, conditions }: SampledPool): number[][] {
  const raised = (j: number): number => Math.min(offers[j], stepAtOrBelow(shares[j] + 1 / STEPS));
  const lowered = (j: number): number => stepAtOrBelow(shares[j] - 1e-6);
  const rising = [...shares.keys()].filter((j) => shares[j] < offers[j]);
  const falling = [...shares.keys()].filter((j) => shares[j] > 0);
  const exchanges = (up: number): number[][] =>
    falling
      .filter((down) => down !== up)
      .flatMap((down) => [
        shares.with(up, raised(up)).with(down, lowered(down)),
        shares.with(up, Math.min(offers[up], stepAtOrBelow(shares[up] + shares[down]))).with(down, 0),
      ]);
  const moves = [
    ...rising.flatMap((j) => [shares.with(j, raised(j)), shares.with(j, offers[j])]),
    ...falling.flatMap((j) => [shares.with(j, lowered(j)), shares.with(j, 0)]),
    ...rising.flatMap(exchanges),
  ];
  return moves.filter((move) =>
    conditions.every(({ coefficients, bound }) => sum(coefficients.map((use, j) => use * move[j])) <= bound + 1e-9),
  );
}

/**
 * Gives the figures of some shares, or nothing where they surely do not beat a rival. The TVaR is convex, so the tangents
 * at the shares tried so far bound it from below, and most moves need no pass over the years.
 */
function judgeOf(pool: SampledPool, { costOfCapital, tail, isLimited, maxVar }: Search, trouble: number) {
  const { scenarios, margins, offers, heldMargin, excesses } = pool;
  const risk = tailCost(scenarios, tail);
  const tried: (Tangent & { at: readonly number[] })[] = [];
  return (shares: readonly number[], rival?: Placeable): Placeable | undefined => {
    const margin = heldMargin + sum(margins.map((each, j) => each * shares[j]));
    const count = sum(shares.map((share, j) => Number(share > 0) + Number(share > 0 && share < offers[j])));
    const costAt = (tvar: number): number => (1 - costOfCapital) * margin + costOfCapital * tvar + trouble * count;
    const overs = isLimited ? excesses.map((excess) => excess(shares).value) : [];
    const linear = sum(overs.filter((over) => over > ROUNDING));
    const floors = tried.map(
      ({ value, slopes, at }) => value + sum(slopes.map((each, j) => each * (shares[j] - at[j]))),
    );
    const floor = floors.reduce((most, each) => Math.max(most, each), -Infinity);
    if (rival && !isBetter({ shares, cost: costAt(floor), valueAtRisk: 0, excess: linear }, rival)) return undefined;

    const tangent = risk(shares);
    tried.push({ ...tangent, at: shares });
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
