// A listing with several valuations and no claim numbers. Each valuation may list every claim again, or each claim may
// have one row with its own valuation, or the rows may be the cells of a triangle.
import { show } from "../range";
import type { Entries } from "./entries";
import { groupBy } from "./groups";
import { Question } from "./question";
import type { Structure } from "./structure";
import { lastDayBefore, roughYear } from "./times";
import { triangleRefusal } from "./triangle";

export interface Snapshot {
  /** The rows to read. */
  readonly rows: number[];
  /** If those of earlier valuations are left out: a warning, and for a row that is read, those that seem to be of its claim. */
  readonly warning?: string;
  readonly rowsLike?: (row: number) => number[];
}

/** @param wantsHistory Whether the earlier valuations will be used. */
export function latestSnapshot(
  { sheet, roles }: Structure,
  rows: number[],
  entries: Entries,
  asAt = Infinity,
  wantsHistory = false,
): Snapshot {
  const { valuation } = roles;
  const time = roles.date ?? roles.year;
  if (!valuation) return { rows };
  const atOf = (row: number): number => entries.on(row)[0]?.at ?? -Infinity;
  const timeOn = (row: number): unknown => time && sheet.range[row][time.index];
  const byValuation = (some: readonly number[]): number[][] =>
    groupBy(some, atOf).sort((a, b) => atOf(a[0]) - atOf(b[0]));
  const years = groupBy(rows, (row) => roughYear(timeOn(row))).map(byValuation);
  const revalued = years.filter((valuations) => valuations.length > 1);
  if (revalued.length === 0) return { rows };
  if (!roles.date && roles.year && revalued.length > 1 && years.flat().every((same) => same.length === 1))
    throw triangleRefusal("it has one row for each year and valuation, and no claim numbers");

  // A claim that is listed at one valuation is listed at the next one too, with the same date.
  const steps = revalued.flatMap((valuations) => valuations.slice(1).map((next, i) => [valuations[i], next]));
  const earlier = steps.reduce((count, [before]) => count + before.length, 0);
  const carried = steps.reduce((count, [before, next]) => {
    const dates = new Set(next.map(timeOn));
    return (
      count +
      (next.length < 0.8 * before.length && !roles.date ? 0 : before.filter((row) => dates.has(timeOn(row))).length)
    );
  }, 0);
  if (carried < (roles.date ? 0.5 : 0.9) * earlier || earlier < 0.2 * rows.length) return { rows };

  const known = byValuation(rows.filter((row) => atOf(row) <= asAt));
  const latest = known.at(-1) ?? [];
  const dates = new Set(latest.map(timeOn));
  const holdsAll = known.every((same) => same.length <= latest.length && same.every((row) => dates.has(timeOn(row))));
  if (roles.date && !entries.areAges && holdsAll && latest.length > 0) {
    const day = lastDayBefore(atOf(latest[0]));
    const reading = wantsHistory
      ? `the rows of ${day} are the claims, and earlier ones are matched to them by date`
      : `only the rows of ${day} are read`;
    const warning = `The claims have no numbers, and each valuation seems to list them all again, so ${reading}. If every row is a claim, set valuation to none in basis.`;
    // Claims of one date are told apart by their order within each valuation.
    const keys = new Map(
      known.flatMap((same) =>
        groupBy(same, timeOn).flatMap((tied) =>
          tied.map((row, turn) => [row, `${String(timeOn(row))} ${turn}`] as const),
        ),
      ),
    );
    const claims = new Map(groupBy([...keys.keys()], (row) => keys.get(row)).map((like) => [keys.get(like[0]), like]));
    return { rows: latest, warning, rowsLike: (row) => claims.get(keys.get(row)) ?? [row] };
  }
  const [row] = steps[0][1];
  throw new Question(
    "claim",
    `Which column holds the claim numbers? There are several valuations in ${valuation.name}, so each claim may be listed several times. If there is none, keep only one valuation, or take the rows for separate claims.`,
    `is ${show(sheet.range[row][valuation.index])}, a second valuation, but the claims have no numbers, so each may be listed several times. ` +
      "In basis, name the column of claim numbers as claim, keep one valuation with where, or set claim to none if each row is a claim.",
    sheet.place(row, valuation),
  );
}
