import { lazy } from "../core/memo";

/** An amount with no label is taken for a total only of at least this many others: in 1, 2, 3 it is a coincidence. */
const FEWEST_UNDER_A_TOTAL = 5;

/**
 * Round amounts often add up by chance. A sum is beyond doubt only at this many times their common divisor: the first
 * figure for one at an end of the list, and the second for one that could be anywhere.
 */
const [CLEAR_AT_AN_END, CLEAR_ANYWHERE] = [100, 1000];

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
  const step = lazy(() => roundingOf(amounts));
  const agrees = (total: number, sum: number, count: number): boolean => {
    const gap = Math.abs(total - sum);
    return gap <= 1e-4 * Math.abs(total) && (gap <= 1e-9 * Math.abs(total) || gap <= step() * Math.sqrt(count));
  };
  const grain = lazy(() => commonDivisor(amounts, step()));
  const isClear = (i: number, ratio: number): boolean => Math.abs(amounts[i]) >= ratio * grain();

  const all = walk(amounts, labelled, agrees, true);
  const settled = all.found.length === 0 || all.found.at(-1) === all.last;
  const { found, first, last, sum, count } = settled ? all : walk(amounts, labelled, agrees, false);
  const besides = (i: number, times: number): boolean =>
    count > (labelled.has(i) ? 1 : FEWEST_UNDER_A_TOTAL) && agrees(times * amounts[i], sum - amounts[i], count);
  if (found.length === 0 && besides(first, 1)) found.push(first);

  const unlabelled = found.findLast((i) => !labelled.has(i));
  if (unlabelled !== undefined && !isClear(unlabelled, CLEAR_AT_AN_END)) return { found, doubtful: unlabelled };
  if (found.at(-1) === last) return { found };
  // A total that other figures follow, or one that stands over subtotals too short to be found.
  const suspects = [...all.found.filter((i) => !found.includes(i)), ...(besides(last, 2) ? [last] : [])];
  return { found, doubtful: suspects.find((i) => isClear(i, CLEAR_ANYWHERE)) };
}

/** Goes down the list, and sets aside each amount that is the sum of those since the last such one, or of all. */
function walk(
  amounts: Float64Array,
  labelled: ReadonlySet<number>,
  agrees: (total: number, sum: number, count: number) => boolean,
  subtotals: boolean,
) {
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

/** The last decimal place that the amounts show. A total made before they were rounded is out by a few of these. */
function roundingOf(amounts: Float64Array): number {
  const fits = (scale: number) => (amount: number) => {
    const steps = Math.round(amount * scale);
    return Math.abs(amount * scale - steps) <= 1e-12 * Math.abs(steps);
  };
  return 1 / ([1, 10, 100, 1e3, 1e4, 1e5, 1e6].find((scale) => amounts.every(fits(scale))) ?? Infinity);
}

/** Euclid's algorithm, on amounts that are whole numbers of steps. It is 0 if the step is. */
function commonDivisor(amounts: Float64Array, step: number): number {
  let divisor = 0;
  for (const amount of amounts) {
    let rest = Math.abs(Math.round(amount / step));
    if (!Number.isFinite(rest)) return 0;
    while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor * step;
}
