// How the claims above the threshold change with the age of their accident year, in number and in size.
//
// The number follows the chain ladder on the count of claims above the threshold, which takes in late reports, claims
// that grow past the threshold and those that fall below it. The sizes follow a chain ladder on quantiles: at each age
// the claims are cut by rank into bands, each holding half of those that are left, and the mean logarithm of a band is
// compared with that of the same years a year later. A young year's claims are then moved by the changes still to come
// at their rank. So it is the whole distribution that develops, with the spread that single claims' ups and downs give
// it, and what the count has taken up is not counted again in the sizes.
import { clamp, sum } from "../../numerics/elementary";
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { firstIndex } from "../../numerics/sorted";
import { columnsReached, SAME_DATE, type Diagonals, type LossRunClaim } from "./loss-run";
import type { Frame } from "./years";

/** One estimate of the development. */
export interface Pattern {
  /** A year's present number of claims, as a share of its final number. It is 0 for a year that is too young to judge. */
  shareOf(year: number): number;
  /** The final amount that an amount at next year's prices stands for. */
  develop(amount: number, time?: number): number;
}

export interface Development extends Pattern {
  readonly diagonals: Diagonals;
  /** For each year, how many claims have at any time been above the threshold, and their share of all that will. */
  listedIn(year: number): { count: number; share: number };
  /** The ages, from 1, at which the factor to the next age had nothing to be estimated from, and is taken as 1. */
  readonly assumed: readonly number[];
  /** The oldest age seen, and the factor on the number of claims over the last third of the ages up to it. */
  readonly oldest: { readonly from: number; readonly age: number; readonly lateFactor: number };
  /** Other patterns that the claims might as well have given. */
  readonly others: readonly Pattern[];
}

export const NO_DEVELOPMENT: Pattern = { shareOf: () => 1, develop: (amount) => amount };

/** The number of patterns in the Bayesian bootstrap. Each needs a fit of the severity if draws are asked for. */
const REPLICATES = 40;

/** The top band holds at least this many of today's claims. */
const FEWEST_IN_TOP_BAND = 40;

/** An age tells of sizes only if it has this many claims both before and after. */
const FEWEST_TO_COMPARE = 8;

/** The claims above the threshold at one age, from the largest down. A size is the logarithm of a multiple of the threshold. */
interface Cell {
  readonly claims: number[];
  readonly sizes: number[];
}

/** The same accident years at one age and at the next. */
interface Step {
  readonly before: Cell;
  readonly after: Cell;
  listedBefore: number;
  listedAfter: number;
}

/** For each age, the share of the final count, and the change still to come in each band's size. */
interface Ladder {
  readonly shares: number[];
  readonly shifts: number[][];
}

/** @param claims Those of the period that have a time. */
export function developmentOf(claims: readonly LossRunClaim[], diagonals: Diagonals, frame: Frame): Development {
  const { asAt, firstAge } = diagonals;
  const baseAt = (time?: number): number => frame.listedFrom(time) * frame.factorAt(time) || 1;
  const hasFloor = claims.some(({ time }) => frame.listedFrom(time) > 0);
  const { steps, today, listed } = stepsOf(claims, diagonals, frame, baseAt);
  const edges = bandEdges(today.claims.length);
  const even = new Float64Array(claims.length).fill(1);
  const knots = bandMeans(today, even, edges);
  const ladder = ladderOf(steps, even, edges);
  const random = seededRandom(DEFAULT_SEED + 1);
  const replicates = Array.from({ length: REPLICATES }, () =>
    ladderOf(
      steps,
      even.map(() => -Math.log(random())),
      edges,
    ),
  );

  /** A year's value from those of the ages, of which `unborn` is that at the start of the year. */
  const atAge = (values: (age: number) => number, year: number, unborn: number): number => {
    const age = clamp(asAt - year - firstAge, -1, steps.length);
    if (age < -2 * SAME_DATE) return unborn;
    const whole = Math.floor(age + 2 * SAME_DATE);
    const part = Math.max(0, age - whole);
    return (1 - part) * values(whole) + part * values(Math.min(whole + 1, steps.length));
  };
  const shiftsIn = ({ shifts }: Ladder, year: number): number[] =>
    knots.map((_, band) => atAge((age) => shifts[age][band], year, shifts[0][band]));

  // The sizes are moved only as far as their change stands out from its own error, as in James and Stein's rule.
  const counts = new Map<number, number>();
  for (const i of today.claims) counts.set(yearOf(claims[i]), (counts.get(yearOf(claims[i])) ?? 0) + 1);
  const effectOn = (band: number, each: Ladder): number =>
    sum([...counts].map(([year, count]) => count * shiftsIn(each, year)[band]));
  const signals = knots.map((_, band) => {
    const effect = effectOn(band, ladder);
    const variance = sum(replicates.map((each) => (effectOn(band, each) - effect) ** 2)) / REPLICATES;
    return variance > 0 ? effect ** 2 / variance : 0;
  });
  // What is believed of the change also scales its variance, as in the posterior that the rule stands for.
  const believed = Math.max(0, 1 - knots.length / sum(signals));

  const patternOf = (each: Ladder): Pattern => {
    const moves = new Map<number, (size: number) => number>();
    const moveIn = (year: number): ((size: number) => number) => {
      const central = shiftsIn(ladder, year);
      const shifts = shiftsIn(each, year).map(
        (shift, band) => believed * central[band] + Math.sqrt(believed) * (shift - central[band]),
      );
      return mover(knots, shifts, hasFloor);
    };
    return {
      shareOf: (year) => atAge((age) => each.shares[age], year, 0),
      develop(amount, time) {
        if (time === undefined) return amount;
        const year = Math.floor(time);
        const move = moves.get(year) ?? moveIn(year);
        moves.set(year, move);
        return amount * Math.exp(move(Math.log(amount / baseAt(time))));
      },
    };
  };
  const listedShares = sharesOf(steps.map(({ listedBefore, listedAfter }) => factorOf(listedBefore, listedAfter)));
  const late = Math.floor((2 * steps.length) / 3);
  const youngest = Math.min(...[...counts.keys()].map((year) => columnsReached(diagonals, year)));
  return {
    ...patternOf(ladder),
    diagonals,
    listedIn: (year) => ({ count: listed.get(year) ?? 0, share: atAge((age) => listedShares[age], year, 0) }),
    assumed: steps.flatMap(({ before, after }, i) =>
      before.claims.length * after.claims.length === 0 && i + 1 >= youngest ? i + 1 : [],
    ),
    oldest: { from: late + 1, age: steps.length + 1, lateFactor: 1 / ladder.shares[late] },
    others: replicates.map(patternOf),
  };
}

const yearOf = ({ time = 0 }: LossRunClaim): number => Math.floor(time);

function stepsOf(
  claims: readonly LossRunClaim[],
  diagonals: Diagonals,
  frame: Frame,
  baseAt: (time?: number) => number,
) {
  const first = claims.reduce((least, claim) => Math.min(least, yearOf(claim)), Infinity);
  const cell = (): Cell => ({ claims: [], sizes: [] });
  const steps = Array.from({ length: Math.max(0, columnsReached(diagonals, first) - 1) }, (): Step => ({
    before: cell(),
    after: cell(),
    listedBefore: 0,
    listedAfter: 0,
  }));
  const isValued = Array.from({ length: steps.length + 1 }, (_, i) =>
    diagonals.isValued(first + diagonals.firstAge + i),
  );
  const today = cell();
  const listed = new Map<number, number>();
  claims.forEach((claim, i) => {
    const year = yearOf(claim);
    const threshold = frame.listedFrom(claim.time);
    const scale = frame.factorAt(claim.time) / baseAt(claim.time);
    const isAbove = (amount: number): boolean => amount > 0 && amount >= threshold;
    const add = ({ claims: members, sizes }: Cell, amount: number): void => {
      if (!isAbove(amount)) return;
      members.push(i);
      sizes.push(Math.log(Math.min(amount, claim.limit ?? Infinity) * scale));
    };
    const amountAtAge = (age: number): number => diagonals.amountAt(claim, year + diagonals.firstAge + age);
    let before = amountAtAge(0);
    let wasListed = isAbove(before);
    for (let age = 1; age < columnsReached(diagonals, year); age++) {
      const after = amountAtAge(age);
      const step = steps[age - 1];
      if (isValued[year - first + age - 1] && isValued[year - first + age]) {
        add(step.before, before);
        add(step.after, after);
        step.listedBefore += Number(wasListed);
        step.listedAfter += Number(wasListed || isAbove(after));
      }
      wasListed ||= isAbove(after);
      before = after;
    }
    add(today, claim.amount);
    if (wasListed || isAbove(claim.amount)) listed.set(year, (listed.get(year) ?? 0) + 1);
  });
  const sortedSteps = steps.map((step) => ({
    ...step,
    before: descending(step.before),
    after: descending(step.after),
  }));
  return { steps: sortedSteps, today: descending(today), listed };
}

function descending({ claims, sizes }: Cell): Cell {
  const order = [...sizes.keys()].sort((i, j) => sizes[j] - sizes[i]);
  return { claims: order.map((i) => claims[i]), sizes: order.map((i) => sizes[i]) };
}

/** The shares of the claims that lie in each band or above it, from the top band down to the whole. */
function bandEdges(count: number): number[] {
  const edges = [0.5, 1];
  while ((edges[0] / 2) * count >= FEWEST_IN_TOP_BAND) edges.unshift(edges[0] / 2);
  return edges;
}

function weightOf({ claims }: Cell, weights: Float64Array): number {
  let total = 0;
  for (const i of claims) total += weights[i];
  return total;
}

/** The mean size in each band, from the lowest up. A claim that lies across an edge is shared between the two bands. */
function bandMeans(cell: Cell, weights: Float64Array, edges: readonly number[]): number[] {
  const total = weightOf(cell, weights);
  let next = 0;
  let passed = 0;
  const means = edges.map((edge, band) => {
    const start = total * (edges[band - 1] ?? 0);
    const end = total * edge;
    let area = 0;
    for (; next < cell.claims.length; next++) {
      const reach = passed + weights[cell.claims[next]];
      area += cell.sizes[next] * (Math.min(reach, end) - Math.max(passed, start));
      if (reach > end) break;
      passed = reach;
    }
    return total > 0 ? area / (end - start) : 0;
  });
  return means.reverse();
}

const factorOf = (before: number, after: number): number => (before > 0 && after > 0 ? after / before : 1);

function sharesOf(factors: readonly number[]): number[] {
  const shares = [1];
  for (const factor of factors.toReversed()) shares.unshift(shares[0] / factor);
  return shares;
}

function ladderOf(steps: readonly Step[], weights: Float64Array, edges: readonly number[]): Ladder {
  const shifts = [edges.map(() => 0)];
  for (const { before, after } of steps.toReversed()) {
    const isTelling = Math.min(before.claims.length, after.claims.length) >= FEWEST_TO_COMPARE;
    const from = bandMeans(before, weights, edges);
    const to = bandMeans(after, weights, edges);
    shifts.unshift(shifts[0].map((later, band) => later + (isTelling ? to[band] - from[band] : 0)));
  }
  const factors = steps.map(({ before, after }) => factorOf(weightOf(before, weights), weightOf(after, weights)));
  return { shares: sharesOf(factors), shifts };
}

/** The distance between two sizes shrinks at most to this share of itself, so that claims keep their order. */
const LEAST_STRETCH = 0.25;

/**
 * The change in a size: straight between the knots, and steady above the last, as it is for a Pareto tail. At a
 * threshold it is 0, since the claims that cross the threshold are in the count.
 */
function mover(knots: readonly number[], shifts: readonly number[], hasFloor: boolean): (size: number) => number {
  const sizes = hasFloor && knots[0] > 0 ? [0, ...knots] : knots;
  const changes = sizes === knots ? [...shifts] : [0, ...shifts];
  for (let i = 1; i < sizes.length; i++)
    changes[i] = Math.max(changes[i], changes[i - 1] - (1 - LEAST_STRETCH) * (sizes[i] - sizes[i - 1]));
  return (size) => {
    const above = firstIndex(sizes.length, (i) => sizes[i] > size);
    if (above === 0 || above === sizes.length) return changes[Math.max(0, above - 1)];
    const part = (size - sizes[above - 1]) / (sizes[above] - sizes[above - 1]);
    return (1 - part) * changes[above - 1] + part * changes[above];
  };
}
