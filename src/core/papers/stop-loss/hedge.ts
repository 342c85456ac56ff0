// The hedges of De Waegenaere and Delbaen (1992), from their definitions. With G the expected recovery at the end of
// the term, a claim y moves it by ΔG(y), and the carré du champ of two such values is the rate times E[ΔF·ΔG].
import type { PlacedLayer } from "../../buying/placeable";
import { check, checkAbove, NON_NEGATIVE } from "../../domains";
import type { Loss } from "../../losses/loss";
import { requireMoment } from "../../losses/measures";
import { emitAtoms, emitDensity, emitSummary, gradedEdges, type Emit } from "../../losses/points";
import { perObject } from "../../memo";
import { gammaLower } from "../../numerics/incomplete-gamma";
import { distinctAscending } from "../../numerics/sorted";
import { caught, noAnswer, notConverged, Refusal } from "../../refusal";
import type { MidTerm } from "./position";

/** A list of up to this many amounts is summed claim by claim, and a longer one panel by panel. */
const MOST_EXACT_ATOMS = 1000;

/** The quadrature over claim sizes starts with the first number of panels, and doubles it up to the second. */
const [FEWEST_PANELS, MOST_PANELS] = [8, 8192];

/** Two rules must agree to the strict tolerance. From `LOOSE_FROM_PANELS` on, the total's own error allows only the loose one. */
const [STRICT, LOOSE, LOOSE_FROM_PANELS] = [1e-6, 1e-5, 512];

/** The probability of a total so low that it can be left out. */
const NEGLIGIBLE = 1e-9;

/** Smaller numbers than this are close to underflow, and have lost digits. */
const NEAR_UNDERFLOW = 1e-280;

/** One claim of a quadrature rule: its weight, its amount, and what it adds to each stop loss. */
interface Jump {
  readonly weight: number;
  readonly amount: number;
  readonly gains: readonly number[];
}

/** j = E[Y·ΔG] / E[ΔG²]. It is 1 or more: a ratio for hedging, not a share that can be bought. */
export function insurerHedge(state: MidTerm, priority: number): number {
  check("priority", priority, NON_NEGATIVE);
  return onFinerPanels(state, [priority], (jumps) => [slopeOn(jumps, 0, ({ amount }) => amount, "priority")])[0];
}

/**
 * The paper's objective as a standard deviation at a yearly rate, √(rate × E(Y − what the claim adds to the cover)²):
 * under the best hedge, and under a layer on the total that starts no lower than `priority`.
 */
export function risksLeft(
  state: MidTerm,
  rate: number,
  priority: number,
  { attachment, limit, share }: PlacedLayer,
): { hedged: number; placed: number } {
  const meanSquare = state.severity.variance + state.severity.mean ** 2;
  const [hedged, placed] = onFinerPanels(state, [priority, attachment, attachment + limit], (jumps) => {
    const ratio = slopeOn(jumps, 0, ({ amount }) => amount, "priority");
    return [
      average(jumps, ({ amount, gains }) => (amount - ratio * gains[0]) ** 2) / meanSquare,
      average(jumps, ({ amount, gains }) => (amount - share * (gains[1] - gains[2])) ** 2) / meanSquare,
    ];
  });
  return { hedged: Math.sqrt(rate * meanSquare * hedged), placed: Math.sqrt(rate * meanSquare * placed) };
}

/** j = E[ΔG·ΔQ] / E[ΔQ²], for the stop loss Q above `upper`. */
export function reinsurerHedge(state: MidTerm, priority: number, upper: number): number {
  checkAbove("upper", upper, "priority", check("priority", priority, NON_NEGATIVE));
  return onFinerPanels(state, [priority, upper], (jumps) => [slopeOn(jumps, 1, ({ gains }) => gains[0], "upper")])[0];
}

/**
 * Section 8: the shares of a stop loss on the amount, and of one on the number that pays the mean claim. Any claim
 * moves the second by the same amount, so this is a regression with an intercept. Where the two covers move alike,
 * it is the Moore–Penrose solution.
 */
export function pairedHedge(
  state: MidTerm,
  count: number,
  priority: number,
  countPriority: number,
): { amountShare: number; countShare: number } {
  check("priority", priority, NON_NEGATIVE);
  const short = check("countPriority", countPriority, NON_NEGATIVE) - check("count", count, NON_NEGATIVE);
  const { mean } = state.severity;
  const atLeast = (n: number): number => (n <= 0 ? 1 : gammaLower(n, state.count));
  const whole = Math.floor(short);
  const countGain = mean * ((1 - (short - whole)) * atLeast(whole) + (short - whole) * atLeast(whole + 1));

  const [amountShare, scaledCountShare] = onFinerPanels(state, [priority], (jumps) => {
    if (countGain === 0) return [slopeOn(jumps, 0, ({ amount }) => amount, "priority"), 0];
    const meanGain = average(jumps, ({ gains }) => gains[0]);
    const largest = jumps.reduce((most, { gains }) => Math.max(most, gains[0]), 0) || 1;
    const spread = average(jumps, ({ gains }) => ((gains[0] - meanGain) / largest) ** 2);
    if (spread <= 1e-20 * (meanGain / largest) ** 2) {
      const length = Math.hypot(meanGain, countGain);
      return [(mean / length) * (meanGain / length), (countGain / length) ** 2];
    }
    const slope =
      average(jumps, ({ amount, gains }) => ((amount - mean) * (gains[0] - meanGain)) / largest) / spread / largest;
    return [slope, 1 - (slope * meanGain) / mean];
  });
  if (state.paid >= priority && state.severity.variance > 0) return { amountShare: 1, countShare: 0 };
  return { amountShare, countShare: countGain > 0 ? (scaledCountShare * mean) / countGain : 0 };
}

function average(jumps: readonly Jump[], f: (jump: Jump) => number): number {
  return (
    jumps.reduce((total, jump) => total + jump.weight * f(jump), 0) /
    jumps.reduce((total, { weight }) => total + weight, 0)
  );
}

/** E[target·ΔG] / E[ΔG²] for one of the stop losses, scaled so that the square cannot underflow. */
function slopeOn(jumps: readonly Jump[], which: number, target: (jump: Jump) => number, argument: string): number {
  const largest = jumps.reduce((most, { gains }) => Math.max(most, gains[which]), 0);
  const square = average(jumps, ({ gains }) => (gains[which] / largest) ** 2);
  if (!(square > NEAR_UNDERFLOW && largest > NEAR_UNDERFLOW)) throw unreachable(argument);
  return average(jumps, (jump) => (target(jump) * jump.gains[which]) / largest) / square / largest;
}

function unreachable(argument: string): Refusal {
  return noAnswer(
    "The chance that the total gets there is too small to compute, so that cover hedges nothing. Lower it.",
    argument,
  );
}

/** Computes on ever more panels until the values agree. */
function onFinerPanels(state: MidTerm, bounds: readonly number[], compute: (jumps: Jump[]) => number[]): number[] {
  requireMoment(state.severity, 2, "severity", "there is no variance to hedge");
  // The hedge rests on the chance of passing the bound, so that chance must be resolved.
  for (const bound of bounds) if (bound > state.paid) state.remaining.survival(bound - state.paid);
  let earlier: number[] = [];
  for (let panels = FEWEST_PANELS; panels <= MOST_PANELS; panels *= 2) {
    const values = compute(
      jumpsOf(
        state,
        bounds.map((bound) => bound - state.paid),
        panels,
      ),
    );
    const tolerance = panels < LOOSE_FROM_PANELS ? STRICT : LOOSE;
    if (values.every((value, i) => Math.abs(value - earlier[i]) <= tolerance * Math.max(1, Math.abs(value))))
      return values;
    earlier = values;
  }
  throw notConverged("The hedge");
}

/** A total of many claims is almost never far below its mean, and its distribution there would be slow to resolve. */
const floorOf = perObject((total: Loss): number => {
  const floor = caught(() => total.quantile(NEGLIGIBLE));
  return floor instanceof Refusal ? total.min : floor;
});

/** @param distances How far the total is below each bound, ascending. */
function jumpsOf({ severity, remaining }: MidTerm, distances: readonly number[], panels: number): Jump[] {
  // ΔG(y) = E min((S − (d − y))₊, y), which has no cancellation.
  const floor = floorOf(remaining);
  const gainFunctions = distances.map((d) => {
    const beyond = d > 0 ? remaining.probability(d, Infinity) : 1;
    const from = (y: number): number => (d - y < floor && floor < d / 2 ? -Infinity : d - y);
    return (y: number): number => (d > 0 ? remaining.moments(from(y), d, d - y, 1)[1] + y * beyond : y);
  });
  const jumps: Jump[] = [];
  const add: Emit = (amount, weight) =>
    jumps.push({ weight, amount, gains: gainFunctions.map((gain) => gain(Math.max(0, amount))) });

  const top = Math.min(Math.max(0, distances[distances.length - 1]), severity.max);
  if (top > 0) {
    const graded = gradedEdges(top, panels, (Math.min(top, severity.quantile(0.5)) * 4) / panels, 1 + 8 / panels);
    const edges = distinctAscending([...graded, ...distances.filter((d) => d > 0 && d < top)]);
    if (severity.parts().atoms.amounts.length > MOST_EXACT_ATOMS)
      emitSummary(severity, [-1, ...edges.subarray(1)], add);
    else [emitAtoms, emitDensity].forEach((emit) => emit(severity, edges, add));
  }
  // Beyond every bound each gain rises one for one, so two points with the right mean and variance are exact.
  const [mass, first, second] = severity.moments(top > 0 ? top : -Infinity, Infinity, top, 2);
  if (mass > 0) {
    const [middle, sd] = [top + first / mass, Math.sqrt(Math.max(0, second / mass - (first / mass) ** 2))];
    const gains = gainFunctions.map((gain) => gain(middle));
    for (const offset of sd > 1e-7 * middle ? [-sd, sd] : [0, 0])
      jumps.push({ weight: mass / 2, amount: middle + offset, gains: gains.map((gain) => gain + offset) });
  }
  return jumps;
}
