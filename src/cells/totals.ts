// Tells the totals and subtotals in a list of amounts from its claims.
import { roundingOf, type Rounding } from "./rounding";
import { findStraySubtotal, isLoneChance } from "./stray-subtotals";

/** An amount with no label is taken for a total only of at least this many others: in 1, 2, 3 it is a coincidence. */
const FEWEST_UNDER_A_TOTAL = 5;

/**
 * Round amounts often add up by chance. The largest of five claims matches the sum of the others in about one list in
 * three times this ratio: the sum over the amounts' common divisor. An unlabelled total is left out only from this ratio
 * on. In a longer list so large a claim is rarer, and the ratio needed falls in proportion, to no less than the second figure.
 */
const [CERTAIN_RATIO, LEAST_CERTAIN_RATIO] = [5000, 100];

/** A sum in the middle of a list is a likelier accident, so it raises a doubt only from this ratio on. */
const SUSPECT_RATIO = 1000;

const LABEL =
  /(^|[^\p{L}])((sub|grand)?[ -]?tota(l|ls|le|al|lt|ux)|sum|summe|gesamt(summe)?|zwischensumme|somme|suma|summa)($|[^\p{L}])/iu;

/** Terms of insurance that describe one claim. */
const FALSE_LABEL = /total loss\b|sum (insured|assured)|perte totale/i;

/** Whether a text marks a totals row, as "Total", "Grand total:" and "2019 subtotal" do. */
export function isTotalLabel(cell: unknown): boolean {
  return typeof cell === "string" && cell.length <= 40 && LABEL.test(cell) && !FALSE_LABEL.test(cell);
}

export interface Totals {
  /** The places of the amounts that add up others: a total at the foot or the head, and subtotals. */
  readonly found: number[];
  /** The place of one that may be a total or a claim. */
  readonly doubtful?: number;
}

/** Subtotals with no label count only if the list also ends in a sum. */
export function findTotals(amounts: Float64Array, labelled: ReadonlySet<number>): Totals {
  const rounding = roundingOf(amounts);
  const { agrees } = rounding;
  const isClear = (i: number, ratio: number): boolean => Math.abs(amounts[i]) >= ratio * rounding.divisor();

  const all = walk(amounts, labelled, agrees, true);
  const settled = all.found.length === 0 || all.found.at(-1) === all.last;
  const { found, first, last, sum, count } = settled ? all : walk(amounts, labelled, agrees, false);
  const besides = (i: number, times: number): boolean =>
    count > (labelled.has(i) ? 1 : FEWEST_UNDER_A_TOTAL) && agrees(times * amounts[i], sum - amounts[i], count);
  if (found.length === 0 && besides(first, 1)) found.push(first);

  const unlabelled = found.findLast((i) => !labelled.has(i));
  const certainRatio = Math.max(LEAST_CERTAIN_RATIO, (CERTAIN_RATIO * FEWEST_UNDER_A_TOTAL) / count);
  if (unlabelled !== undefined && !isClear(unlabelled, Math.min(CERTAIN_RATIO, certainRatio)))
    return { found, doubtful: unlabelled };
  // A total that other figures follow, or one that stands over subtotals too short to be found.
  const unexplained = all.found.filter((i) => !found.includes(i));
  const isChance = unexplained.length === 1 && found.length === 0 && isLoneChance(unexplained[0] - first, count);
  const suspects = found.at(-1) === last ? [] : [...(isChance ? [] : unexplained), ...(besides(last, 2) ? [last] : [])];
  return { found, doubtful: suspects.find((i) => isClear(i, SUSPECT_RATIO)) ?? strayAmong(amounts, found, rounding) };
}

/** A subtotal that is left when the totals already found, and the zeros, are taken out. */
function strayAmong(amounts: Float64Array, found: readonly number[], rounding: Rounding): number | undefined {
  if (found.length === 0 && !amounts.includes(0)) return findStraySubtotal(amounts, rounding);
  const isFound = new Set(found);
  const kept = Array.from(amounts.keys()).filter((i) => amounts[i] !== 0 && !isFound.has(i));
  const stray = findStraySubtotal(
    Float64Array.from(kept, (i) => amounts[i]),
    rounding,
  );
  return stray === undefined ? undefined : kept[stray];
}

/** Goes down the list, and sets aside each amount that is the sum of those since the last such one, or of all. */
function walk(amounts: Float64Array, labelled: ReadonlySet<number>, agrees: Rounding["agrees"], subtotals: boolean) {
  const first = amounts.findIndex((amount) => amount !== 0);
  const last = amounts.findLastIndex((amount) => amount !== 0);
  const found: number[] = [];
  let sum = 0;
  let count = 0;
  let group = 0;
  let groupCount = 0;
  for (let i = 0; i <= last; i++) {
    const amount = amounts[i];
    if (amount === 0) continue;
    const hasLabel = labelled.size > 0 && labelled.has(i);
    const fewest = hasLabel ? 1 : FEWEST_UNDER_A_TOTAL;
    // Once there is a subtotal, a later group may be short.
    const fewestInGroup = found.length > 0 ? Math.min(fewest, 2) : fewest;
    if (
      ((hasLabel || subtotals) && groupCount >= fewestInGroup && agrees(amount, group, groupCount)) ||
      ((hasLabel || i === last) && count >= fewest && agrees(amount, sum, count))
    ) {
      found.push(i);
      group = groupCount = 0;
      continue;
    }
    sum += amount;
    group += amount;
    count++;
    groupCount++;
  }
  return { found, first, last, sum, count };
}
