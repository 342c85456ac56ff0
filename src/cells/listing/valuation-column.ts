// Finds the column of valuations where no header names one.
import type { Candidates } from "./columns";
import { isAtMonthEdge, isLikelyValuationDate } from "./moments";
import { NEARLY_ALL, type Repeats } from "./repeats";
import { isAmount, mostly, type Column } from "./sheet";
import { stampsOfCells } from "./stamps";
import { namesAnAmount, says } from "./vocabulary";

/** So many rows share each valuation date, on average, at the least. */
const ROWS_TO_A_VALUATION = 4;

/** Whether a column holds the ends of months or years, or else a few days that many rows share. */
export function holdsValuations({ sample }: Column): boolean {
  const stamps = stampsOfCells([...new Set(sample)]);
  const times = stamps.flatMap((stamp) => (stamp && !stamp.isAge ? stamp.at : []));
  if (times.length === 0 || times.length < stamps.length) return false;
  return times.every(isAtMonthEdge) || times.length * ROWS_TO_A_VALUATION <= sample.length;
}

/** The columns that hold years, months or month ends under a header that names no time, such as "Position". */
export function unnamedValuations({ amounts, others }: Candidates): Column[] {
  const isDay = (cell: unknown): boolean => typeof cell === "number" && cell >= 10_000 && cell < 100_000;
  const isTime = (cell: unknown): boolean => !isDay(cell) || isLikelyValuationDate(cell);
  return [...amounts, ...others].filter(
    (column) => !namesAnAmount(column) && mostly(column, isTime) && holdsValuations(column),
  );
}

/** A column with no such header holds valuations if it changes within claims, and holds years, month ends or ages. */
export function valuationByStructure(
  repeats: Repeats,
  varying: readonly Column[],
  found: Candidates,
): Column | undefined {
  const ages = [...found.others, ...found.amounts].filter(
    (column) =>
      /^(age|months?|period|duration)\b/.test(column.words) && !namesAnAmount(column) && mostly(column, isAmount),
  );
  return [...varying.filter(holdsValuations), ...unnamedValuations(found), ...ages].find(
    (column) => !says(column, "payment", "paid", "movement") && repeats.varies(column) > NEARLY_ALL,
  );
}
