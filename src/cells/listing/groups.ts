// Gathers the rows of each claim, by its number.
import { counted } from "../../wording/amounts";
import type { Basis } from "./basis";
import { codeOf, keyOf } from "./sheet";
import { closeness, type Structure } from "./structure";
import { roughYear } from "./times";

export interface Groups {
  /** The rows of each claim, in the order of the listing. */
  readonly groups: number[][];
  readonly note?: string;
  readonly warning?: string;
}

/** Numbers that repeat on fewer rows than this share, with other dates, are slips and not the listing's structure. */
const RARE = 0.1;

/** The key of the claim that a row belongs to. A row with no number is a claim of its own, unless it goes on from another. */
export function claimKey({ sheet, roles, heads }: Structure, row: number): string | number {
  return (roles.claim && codeOf(sheet.range[row][roles.claim.index])) || (heads.get(row) ?? row);
}

export function groupBy<K>(rows: readonly number[], key: (row: number) => K): number[][] {
  const groups = new Map<K, number[]>();
  for (const row of rows) {
    const name = key(row);
    const group = groups.get(name);
    if (group) group.push(row);
    else groups.set(name, [row]);
  }
  return [...groups.values()];
}

/** Rows that share a number are one claim, unless their dates of loss show that the number was used again. */
export function groupRows(structure: Structure, rows: readonly number[], basis: Basis): Groups {
  const { sheet, roles, heads } = structure;
  if (!roles.claim && heads.size === 0) return { groups: rows.map((row) => [row]) };
  const groups = groupBy(rows, (row) => claimKey(structure, row));
  const time = roles.date ?? roles.year;
  if (!time || !roles.claim) return { groups };

  const timeOn = (row: number): unknown => sheet.range[heads.get(row) ?? row][time.index];
  const differs = (group: readonly number[], of: (row: number) => unknown): boolean => {
    const values = group.map(of).filter(Boolean);
    return values.some((value) => value !== values[0]);
  };
  const repeated = groups.filter((group) => group.length > 1);
  const redated = repeated.filter((group) => differs(group, timeOn));
  if (redated.length === 0) return { groups };
  const split = (which: readonly number[][], key: (row: number) => unknown): number[][] => {
    const chosen = new Set(which);
    return groups.flatMap((group) => (chosen.has(group) ? groupBy(group, key) : [group]));
  };

  const yearOn = (row: number): number | undefined => roughYear(timeOn(row));
  const isOfLoss = closeness(time) > 0 || time !== roles.sequence;
  const acrossYears = redated.filter((group) => differs(group, yearOn));
  const restarts = isOfLoss
    ? acrossYears.length > Math.max(2, RARE * groups.length)
    : isNumberedByYear(structure, rows, yearOn);
  if (restarts) return { groups: split(acrossYears, yearOn), note: `${roles.claim.name} starts again in each year.` };

  // A date of loss may be corrected from one valuation to the next, but two dates at one valuation are two claims.
  const marks = [roles.valuation, roles.measure, roles.part].filter((column) => column !== undefined);
  const markOn = (row: number): string => marks.map(({ index }) => keyOf(sheet.range[row][index])).join("\n");
  const clashing = redated.filter((group) => groupBy(group, markOn).some((same) => differs(same, timeOn)));
  const isRare = clashing.flat().length - clashing.length < RARE * rows.length;
  const reused = (basis.rows && !roles.valuation) || !(isOfLoss || isRare) ? [] : clashing;
  const separate = split(reused, timeOn);
  const added = separate.length - groups.length;
  return {
    groups: separate,
    warning:
      added > 0
        ? `${counted(added, "claim repeats", "claims repeat")} an earlier claim number with another ${time.name}, and each counts as a claim of its own. If they are one claim, give them one date.`
        : undefined,
  };
}

/** Whether each year's claims are numbered 1, 2, 3 and so on, with fewer in some year than in the one before. */
function isNumberedByYear(
  { sheet, roles }: Structure,
  rows: readonly number[],
  yearOn: (row: number) => number | undefined,
): boolean {
  const years = groupBy(rows, yearOn).sort((a, b) => (yearOn(a[0]) ?? 0) - (yearOn(b[0]) ?? 0));
  const isCounted = (year: readonly number[]): boolean =>
    year.every((row, i) => Number(sheet.range[row][roles.claim?.index ?? 0]) === i + 1);
  return years.every(isCounted) && years.some((year, i) => i > 0 && year.length < years[i - 1].length);
}
