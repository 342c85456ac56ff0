/** An amount with no label is taken for a total only of at least this many others: in 1, 2, 3 it is a coincidence. */
const FEWEST_UNDER_A_TOTAL = 5;

const LABEL =
  /(^|[^\p{L}])((sub|grand)?[ -]?tota(l|ls|le|al|lt|ux)|sum|summe|gesamt(summe)?|zwischensumme|somme|suma|summa)($|[^\p{L}])/iu;

/** Whether a text marks a totals row, as "Total", "Grand total:" and "2019 subtotal" do. */
export function isTotalLabel(cell: unknown): boolean {
  return typeof cell === "string" && cell.length <= 40 && LABEL.test(cell);
}

/**
 * The places of the amounts that add up others: a total at the foot or the head, and subtotals. A subtotal with no
 * label counts only if the list also ends in a sum, because round amounts often add up by chance.
 */
export function findTotals(amounts: readonly number[], isLabelled: (index: number) => boolean): number[] {
  const last = amounts.findLastIndex((amount) => amount !== 0);
  const step = roundingOf(amounts);
  const addsUp = (total: number, sum: number, count: number, labelled = false): boolean => {
    if (count < (labelled ? 1 : FEWEST_UNDER_A_TOTAL)) return false;
    const gap = Math.abs(total - sum) / Math.abs(total);
    return gap <= 1e-9 || (gap <= 1e-4 && Math.abs(total - sum) <= step * Math.sqrt(count));
  };
  const pass = (subtotals: boolean): number[] => {
    const found: number[] = [];
    let [all, allCount, group, groupCount] = [0, 0, 0, 0];
    for (let i = 0; i <= last; i++) {
      const amount = amounts[i];
      if (amount === 0) continue;
      const labelled = isLabelled(i);
      // Once there is a subtotal, a later group may be short.
      const inSeries = subtotals && found.length > 0 && groupCount > 1;
      if (
        ((labelled || subtotals) && addsUp(amount, group, groupCount, labelled || inSeries)) ||
        ((labelled || i === last) && addsUp(amount, all, allCount, labelled))
      ) {
        found.push(i);
        group = groupCount = 0;
        continue;
      }
      all += amount;
      group += amount;
      allCount++;
      groupCount++;
    }
    const first = amounts.findIndex((amount) => amount !== 0);
    const atHead = found.length === 0 && addsUp(amounts[first], all - amounts[first], allCount - 1, isLabelled(first));
    return atHead ? [first] : found;
  };
  const withSubtotals = pass(true);
  return withSubtotals.length === 0 || withSubtotals.at(-1) === last ? withSubtotals : pass(false);
}

/** The last decimal place that the amounts show. A total made before they were rounded is out by a few of these. */
function roundingOf(amounts: readonly number[]): number {
  const fits = (scale: number) => (amount: number) => Math.abs(amount * scale - Math.round(amount * scale)) < 1e-4;
  return 1 / ([1, 10, 100, 1000].find((scale) => amounts.every(fits(scale))) ?? Infinity);
}
