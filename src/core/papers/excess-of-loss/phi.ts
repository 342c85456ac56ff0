// φ(t, y) of Brachetta and Ceci (2019), equation (3.5), with solves shared between the cells of a grid.
import { BoundedCache, perObject } from "../../memo";
import { caught, Refusal } from "../../refusal";
import { alongCertainPath } from "./certain-path";
import type { Factor } from "./factor";
import { checkPlace, tabulatedCost, TOO_ROUGH, type ClaimCost, type FactorInsurer } from "./insurer";
import { centralPath, confine, evenTimes, ROUGH_STEPS } from "./motion";
import { RegionSolution, type GridEstimate } from "./region-solution";
import { remoteBound } from "./remote-paths";
import { unbounded } from "./survey";

/** How many intervals of levels are tried around a start, each a quarter as wide as the one before. */
const INTERVALS_TRIED = 3;

/** The size of the finest mesh. A start whose interval did not settle gets a quarter of it, since a grid has many. */
const MOST_NODES = 1.2e7;

/** Earlier solves. Sizes count the numbers held, so this is about 130 MB. */
const known = new BoundedCache<unknown>(16e6);

/** The sizes at which a single result, a table of costs and at most a solved region are counted. */
const [SMALL, TABLE, LARGEST_REGION] = [100, 50_000, 12e6];

let factorsSeen = 0;
const identityOf = perObject<Factor, number>(() => factorsSeen++);

/**
 * ln φ. The levels are cut into intervals, several times as wide as the factor travels, and one solve serves every time
 * and level of a interval. The interval follows from the level alone, so a result never depends on what was asked before.
 * Where an interval is refused, perhaps for levels that this start cannot reach, a narrower one is tried. Where that
 * fails too, or an interval does not settle, the start is solved by itself.
 */
export function logPhi(insurer: FactorInsurer, time: number, y: number): GridEstimate {
  checkPlace(insurer, time, y);
  if (time === insurer.horizon) return { value: 0, error: 0 };
  const { factor, riskAversion, loading, rate, horizon, principle } = insurer;
  const problem = [identityOf(factor), riskAversion, loading, rate, horizon, principle].join();
  return orThrow(remembered(`${problem} at ${time},${y}`, SMALL, () => solveChecked(insurer, problem, time, y)));
}

/** Refuses a value that remote paths show to be far too low. */
function solveChecked(insurer: FactorInsurer, problem: string, time: number, y: number): GridEstimate {
  const estimate = solve(insurer, problem, time, y);
  // Remote paths gain most over the whole horizon, and hardly depend on where they start. So one look from time 0 and
  // a level nearby clears a whole grid of times and levels.
  const level = sharedLevel(insurer, problem, y);
  const fromStart = remembered(`${problem} remote ${level}`, SMALL, () => {
    checkPlace(insurer, 0, level);
    return remoteBound(insurer, 0, level);
  });
  if (fromStart !== -Infinity && remoteBound(insurer, time, y) > estimate.value) throw unbounded();
  return estimate;
}

/** A level that the neighbours of y share. It is on the same side of 0, which a geometric factor never crosses. */
function sharedLevel(insurer: FactorInsurer, problem: string, y: number): number {
  const travel = wholeTravel(insurer, problem, y);
  if (travel instanceof Refusal) return y;
  const level = (y < 0 ? -1 : 1) * Math.max(1, Math.round(Math.abs(y) / travel.width)) * travel.width;
  return Math.abs(insurer.factor.vol.at(0, level)) > 0 ? level : y;
}

function wholeTravel({ factor, horizon }: FactorInsurer, problem: string, y: number) {
  return remembered(`${problem} travel ${y}`, SMALL, () => travelFrom(factor, 0, horizon, y));
}

function solve(insurer: FactorInsurer, problem: string, time: number, y: number): GridEstimate {
  const { factor, horizon } = insurer;
  const costAround = (start: number, centre: number, width: number): ClaimCost =>
    orThrow(
      remembered(`${problem} cost ${start},${centre},${width}`, TABLE, () =>
        tabulatedCost(insurer, start, centre, width / 2),
      ),
    );

  const whole = wholeTravel(insurer, problem, y);
  let mostNodes = MOST_NODES;
  for (let attempt = 0; attempt < INTERVALS_TRIED && !(whole instanceof Refusal); attempt++) {
    const width = whole.width / 4 ** attempt;
    const centre = Math.round(y / width) * width;
    const cost = costAround(0, centre, width);
    if (whole.isCertain && (time === 0 || !factor.vol.usesLevel)) return alongCertainPath(insurer, cost, time, y);

    const key = `${problem} interval ${centre},${width}`;
    const region = { ...intervalAround(factor, centre, width), start: 0, end: horizon };
    if (Math.max(region.lo - y, y - region.hi) > 1e-15 * width) continue;
    const solution = remembered(key, TABLE, () => new RegionSolution(insurer, cost, region, MOST_NODES));
    if (solution instanceof Refusal) continue;
    const estimate = caught(() => solution.at(time, y));
    known.set(key, solution, Math.min(TABLE + solution.held, LARGEST_REGION));
    if (!(estimate instanceof Refusal)) return estimate;
    if (estimate === TOO_ROUGH) throw estimate;
    if (estimate.kind !== "no-answer") continue;
    mostNodes = MOST_NODES / 4;
    break;
  }

  const { width, isCertain } = travelFrom(factor, time, horizon, y);
  const cost = tabulatedCost(insurer, time, y, width / 2);
  if (isCertain) return alongCertainPath(insurer, cost, time, y);
  return new RegionSolution(insurer, cost, { lo: y, hi: y, start: time, end: horizon }, mostNodes).at(time, y);
}

/** An interval ends early where a volatility such as √y vanishes and has no value beyond. */
function intervalAround(factor: Factor, centre: number, width: number): { lo: number; hi: number } {
  const ends = [centre - width / 2, centre + width / 2];
  const inside = [...ends, centre].find((y) => factor.vol.at(0, y) > 0);
  const [lo, hi] = ends.map((y) =>
    inside !== undefined && Number.isNaN(factor.vol.at(0, y)) ? confine(factor, 0, inside, y) : y,
  );
  return { lo, hi };
}

/** A power of two a few times as large as the factor's moves from y, and whether those moves are certain. */
function travelFrom(factor: Factor, start: number, end: number, y: number): { width: number; isCertain: boolean } {
  const path = centralPath(factor, evenTimes(start, end, 4 * ROUGH_STEPS), y);
  const travel = Math.max(...path.map((position) => Math.abs(position.y - y) + Math.sqrt(position.variance)));
  const isCertain = path.every(({ variance }) => variance === 0);
  const width = Math.max(3 * travel, Math.abs(y) * (isCertain ? 2 : 1e-6)) || 1;
  return { width: 2 ** Math.ceil(Math.log2(width)), isCertain };
}

/** A refusal is remembered like a result, since it may have taken as long to reach. */
function remembered<T>(key: string, size: number, compute: () => T): T | Refusal {
  let result = known.get(key) as T | Refusal | undefined;
  if (result === undefined) known.set(key, (result = caught(compute)), size);
  return result;
}

function orThrow<T>(result: T | Refusal): T {
  if (result instanceof Refusal) throw result;
  return result;
}
