// Shortens a long table of amounts and rates to a severity that fits the room that the caller has for it.
//
// From the largest amount down, neighbours are gathered into a group for as long as each stays within a tolerance of the
// group's mean, and the group is replaced by that mean. So the overall mean is kept, every quantile moves by at most the
// tolerance, and a layer's expected loss is out only by the order of its square. Where that leaves too many groups, the
// lower ones become uniform distributions with the group's mean and variance, which can be much wider.

import { mixture } from "../losses/built";
import { discrete, fixed } from "../losses/discrete";
import { uniform } from "../losses/families";
import type { Atoms, Loss } from "../losses/loss";
import { clamp, sum } from "../numerics/elementary";
import { notConverged } from "../refusal";

/** Claims spread evenly from `min` to `max`, or of one amount if these are equal. */
export interface Group {
  /** The smallest amount in the group. */
  readonly min: number;
  /** The largest amount in the group. */
  readonly max: number;
  /** The probability that a claim is in the group. */
  readonly probability: number;
}

/** A severity summarised in groups of amounts, so that it is short enough to write down. */
export interface Condensed {
  /** In ascending order. */
  readonly groups: readonly Group[];
  /** Where the whole focus would not fit, the amount from which the tolerance is kept. */
  readonly narrowedTo?: number;
}

/** Where the severity must be most accurate. */
export interface Focus {
  readonly from: number;
  readonly to: number;
  /** No group straddles these amounts, so a layer between two of them keeps its expected loss. */
  readonly edges?: readonly number[];
}

/** The room that there is to write a severity down, in whatever unit `lengthOf` counts. */
export interface Room {
  /** A greater length is used only if the tolerance cannot be kept in a lesser. */
  readonly lengths: Readonly<Record<"short" | "long" | "longest", number>>;
  /** No group is shorter than this, so a gathering can be given up early. */
  readonly shortestGroup: number;
  /** So many amounts and probabilities fit with all their digits. */
  readonly mostExactAmounts: number;
  lengthOf(group: Group): number;
}

/** The widest tolerance that keeps a curve within 0.5%, with a margin for rounding and for the table's own error. */
const TOLERANCE = 0.0038;

interface Attempt {
  readonly tolerance: number;
  readonly length: keyof Room["lengths"];
  readonly digits: number;
  readonly points: number;
}

/**
 * What is tried, in order, until the text is short enough. The first `points` groups from the top are single amounts,
 * which the solvers are quickest with. Rounding to `digits` is well inside the tolerance.
 */
const ATTEMPTS: readonly Attempt[] = [
  { tolerance: TOLERANCE / 4, length: "short", digits: 6, points: Infinity },
  { tolerance: TOLERANCE / 2, length: "short", digits: 6, points: Infinity },
  { tolerance: TOLERANCE, length: "long", digits: 6, points: Infinity },
  { tolerance: TOLERANCE, length: "longest", digits: 4, points: Infinity },
  { tolerance: TOLERANCE, length: "longest", digits: 4, points: 300 },
];

/** If nothing fits, the smallest amounts leave the focus, by this factor at a time. */
const NARROWING = 2;

/** Outside the focus the tolerance widens to this, at which a layer's expected loss is still good to about 0.3%. */
const WIDEST = 0.1;

/** Amounts below this share of the start of the focus are one group. */
const NEGLIGIBLE = 1e-4;

/** Claims rarer than this share of those above the focus are one group. */
const REMOTE = 1e-6;

/** A spread group is worth its characters only if it takes in this many times the amounts of a single one. */
const LEAST_GAIN = 3;

/** No group moves by more than this share of its amount to make the mean exact. */
const MOST_SHIFT = 2e-4;

/** The groups of a table whose `probabilities` are on any scale, with their mean set to exactly `mean`. */
export function condense(table: Atoms, mean: number, focus: Focus, room: Room): Condensed {
  for (let { from } = focus, attempts = ATTEMPTS; from <= focus.to; from *= NARROWING, attempts = ATTEMPTS.slice(-1)) {
    for (const { tolerance, length, digits, points } of attempts) {
      const gathered = gather(table, { ...focus, from }, tolerance, points, room.lengths[length] / room.shortestGroup);
      const groups = gathered && rounded(gathered, mean, digits).reverse();
      if (groups && printedLength(groups, digits, room) <= room.lengths[length]) {
        return { groups, narrowedTo: from > focus.from ? from : undefined };
      }
    }
  }
  throw notConverged("A severity short enough for one cell");
}

/** The loss that the groups describe. */
export function lossOfGroups(groups: readonly Group[]): Loss {
  const probabilities = groups.map(({ probability }) => probability);
  if (groups.every(({ min, max }) => min === max))
    return discrete(
      groups.map(({ min }) => min),
      probabilities,
    );
  return mixture(
    probabilities,
    groups.map(({ min, max }) => (min < max ? uniform(min, max) : fixed(min))),
  );
}

/** The groups from the top down, or nothing if there are more than `most`. */
function gather(table: Atoms, focus: Focus, tolerance: number, points: number, most: number): Group[] | undefined {
  const { amounts, probabilities } = table;
  const aboveFocus = sum(probabilities.filter((_, i) => amounts[i] >= focus.to));
  const toleranceAt = (amount: number, above: number): number => {
    if (amount < NEGLIGIBLE * focus.from) return Infinity;
    // Outside the focus the tolerance grows as claims get smaller, or rarer.
    const widening =
      amount < focus.from ? (focus.from / amount) ** 2 : amount > focus.to ? Math.sqrt(aboveFocus / above) : 1;
    return Math.min(tolerance * Math.max(1, widening), Math.max(tolerance, WIDEST));
  };

  const groups: Group[] = [];
  let above = 0;
  for (let top = amounts.length - 1; top >= 0;) {
    const floor = Math.max(-Infinity, ...(focus.edges ?? []).filter((edge) => edge < amounts[top]));
    let [bottom, rate, loss] = [top, probabilities[top], probabilities[top] * amounts[top]];
    for (; bottom > 0 && amounts[bottom - 1] > floor; bottom--) {
      const [next, nextRate] = [amounts[bottom - 1], probabilities[bottom - 1]];
      const centre = (loss + nextRate * next) / (rate + nextRate);
      const allowed = toleranceAt(amounts[top], above + rate + nextRate);
      const isRemote = next > focus.to && above + rate + nextRate < REMOTE * aboveFocus;
      const fits = 1 - centre / amounts[top] <= allowed && centre / next - 1 <= allowed;
      if (!isRemote && !fits) break;
      rate += nextRate;
      loss += nextRate * next;
    }
    let group: Group = { min: loss / rate, max: loss / rate, probability: rate };
    for (let count = LEAST_GAIN * (top - bottom + 1); groups.length >= points; count = Math.ceil(1.25 * count)) {
      const lowest = top + 1 - count;
      const wider = amounts[lowest] > floor && evenGroup(table, lowest, top, toleranceAt(amounts[top], above + rate));
      if (!wider) break;
      [group, bottom] = [wider, lowest];
    }
    groups.push(group);
    above += group.probability;
    if (groups.length > most) return undefined;
    top = bottom - 1;
  }
  return groups;
}

/** The uniform distribution with the mean and variance of some amounts, if it moves none by more than the tolerance. */
function evenGroup(table: Atoms, bottom: number, top: number, tolerance: number): Group | undefined {
  const amounts = table.amounts.subarray(bottom, top + 1);
  const rates = table.probabilities.subarray(bottom, top + 1);
  const rate = sum(rates);
  const centre = sum(amounts.map((amount, i) => amount * rates[i])) / rate;
  const halfWidth = Math.sqrt((3 * sum(amounts.map((amount, i) => (amount - centre) ** 2 * rates[i]))) / rate);
  let quantile = centre - halfWidth;
  for (let i = 0; i < amounts.length; i++) {
    const next = quantile + (2 * halfWidth * rates[i]) / rate;
    if (Math.max(amounts[i] - quantile, next - amounts[i]) > tolerance * amounts[i]) return undefined;
    quantile = next;
  }
  return halfWidth < centre ? { min: centre - halfWidth, max: centre + halfWidth, probability: rate } : undefined;
}

/**
 * Rounds the groups for print. The single amounts are printed as one table, so their probabilities are rounded as shares
 * of it. The costliest groups then move a little and keep all their digits, to make the mean exact.
 */
function rounded(groups: readonly Group[], mean: number, digits: number): Group[] {
  const lossOf = ({ min, max, probability }: Group): number => (probability * (min + max)) / 2;
  const probabilitiesOf = (some: readonly Group[]): number[] => some.map(({ probability }) => probability);
  const scale = (mean * sum(probabilitiesOf(groups))) / sum(groups.map(lossOf));
  const points = probabilitiesOf(groups.filter(({ min, max }) => min === max));
  const spread = probabilitiesOf(groups.filter(({ min, max }) => min < max));
  const weight = sum(points) / (sum(points) + sum(spread));
  const [pointShares, spreadShares] = [roundedShares(points, 1, digits), roundedShares(spread, 1 - weight, digits)];
  let [nextPoint, nextSpread] = [0, 0];
  const result = groups.map(({ min, max }) => ({
    min: round(scale * min, digits),
    max: round(scale * max, digits),
    probability: min < max ? spreadShares[nextSpread++] : weight * pointShares[nextPoint++],
  }));
  let shortfall = mean - sum(result.map(lossOf));
  for (const group of [...result].sort((a, b) => lossOf(b) - lossOf(a))) {
    const most = MOST_SHIFT * group.min;
    const shift = clamp(shortfall / group.probability, -most, most);
    group.min += shift;
    group.max += shift;
    shortfall -= shift * group.probability;
    if (Math.abs(shift) < most) break;
  }
  return result;
}

const round = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Shares that add up to `whole`. Each carries its rounding error to the next, so that their running totals stay accurate. */
function roundedShares(weights: readonly number[], whole: number, digits: number): number[] {
  if (weights.length === 0) return [];
  const total = sum(weights);
  let carried = 0;
  const shares = weights.map((weight) => {
    const exact = (whole * weight) / total;
    const share = round(exact + clamp(carried, -exact / 2, exact / 2), digits);
    carried += exact - share;
    return share;
  });
  shares[shares.indexOf(Math.max(...shares))] += whole - sum(shares);
  return shares;
}

function printedLength(groups: readonly Group[], digits: number, room: Room): number {
  return sum(groups.map((group) => room.lengthOf({ ...group, probability: round(group.probability, digits) })));
}
