// Finds the row of each claim that is the sum of its others, whatever its label: Paid, Case and Gross, or BI, PD and All.
import { sum } from "../../core/numerics/elementary";
import { isTotalLabel } from "../totals";
import { areSums } from "./arithmetic";
import { measureOf } from "./blocks";
import type { Entries } from "./entries";
import { groupBy } from "./groups";
import { isAmount, keyOf, mostly, type Column } from "./sheet";
import type { Structure } from "./structure";
import { says, wordsOf } from "./vocabulary";

const SAMPLED_CLAIMS = 200;
const FEWEST_CLAIMS = 3;
const MOST_LABELS = 12;

/** Each claim's rows, or only those of its total if it has one. */
export function withoutPartsOfTotals(
  structure: Structure,
  groups: number[][],
  entries: Entries,
): { groups: number[][]; note?: string } {
  const { sheet, roles } = structure;
  if (roles.measure) return { groups };
  const keyIn = (column?: Column) => (row: number) => (column ? keyOf(sheet.range[row][column.index]) : "");
  const several = groups.filter((rows) => rows.length > 2);
  const stride = Math.ceil(several.length / SAMPLED_CLAIMS);
  const sample = several
    .filter((_, i) => i % stride === 0)
    .flatMap((rows) =>
      groupBy(rows, keyIn(roles.valuation))
        .filter((same) => same.length > 2)
        .slice(-1),
    );
  if (sample.length < FEWEST_CLAIMS) return { groups };

  for (const column of sheet.columns.filter((each) => !mostly(each, isAmount))) {
    const labelOn = keyIn(column);
    const labelled = groupBy(sample.flat(), labelOn);
    if (labelled.length > MOST_LABELS) continue;
    for (const [row] of labelled.filter((rows) => rows.length >= Math.max(FEWEST_CLAIMS, sample.length / 2))) {
      const isTotal = (other: number): boolean => labelOn(other) === labelOn(row);
      const label = String(sheet.range[row][column.index]).trim();
      const isNamed = measureOf(label) === "incurred" || isTotalLabel(label) || /^all$/i.test(label);
      // One of three claimants may have half of every claim.
      if (!isNamed && (says(column, "partOfClaim") || says({ words: wordsOf(label) }, "head"))) continue;
      const totalsFirst = sample
        .filter((rows) => rows.filter(isTotal).length === 1)
        .map((rows) => rows.toSorted((a, b) => Number(isTotal(b)) - Number(isTotal(a))));
      const amounts = totalsFirst.map((rows) => latestAmounts(rows, entries));
      const standsLast = !sample.some((rows) => rows.slice(0, -1).some(isTotal));
      if (!areSums(amounts) || !(isNamed || standsLast || sharesVary(amounts))) continue;
      return {
        groups: groups.map((rows) => (rows.some(isTotal) ? rows.filter(isTotal) : rows)),
        note: `Of each claim's rows, only that of ${label} is read, since it is the sum of the others.`,
      };
    }
  }
  return { groups };
}

/** Whether the claims are split in different proportions. @param amounts Each claim's total, then its parts. */
function sharesVary(amounts: readonly number[][]): boolean {
  const shares = amounts.filter(([total]) => total > 0).map(([total, ...parts]) => Math.max(...parts) / total);
  return Math.max(...shares) - Math.min(...shares) > 0.05;
}

/** The amount on each of these rows at the last valuation that the first of them has. */
function latestAmounts(rows: readonly number[], entries: Entries): number[] {
  const latest = entries.on(rows[0]).findLast(({ value }) => value !== 0)?.at;
  return rows.map((row) => sum(entries.on(row).map(({ at, value }) => (at === latest ? value : 0))));
}
