// Where lines have nothing random but their tables, every year that they can have is known. Treaties are then applied to
// all those years, and each figure is a plain average over them.
import { lazy, perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { brief, noAnswer } from "../../refusal";
import { emptyLineYears, type LineYears, type Years } from "../../treaties/years";
import type { Book, Line } from "../book";
import { picked } from "../simulation/pairing";
import { groupsOf } from "../sources/groups";
import { sourceOf } from "../sources/source";

/** Independent tables are combined each year with each, if that makes no more than about this many years and claims. */
const MOST_COMBINED = 4e6;

const known = perObject<Book, Map<string, Years | undefined>>(() => new Map());

/**
 * All the years of some lines, each as likely as any other. It is undefined if they must be simulated.
 * @param wanted The lines that matter, which by default are all. The others may have no losses in the result.
 */
export function tabledYears(book: Book, wanted: readonly number[] = [...book.lines.keys()]): Years | undefined {
  const { lines } = book;
  if (!wanted.every((line) => isTabledOrFixed(lines[line]))) return undefined;
  const groups = groupsOf(lines).filter(
    (group) => lines[group[0]].losses && group.some((line) => wanted.includes(line)),
  );
  if (groups.length === 0 || (groups.length > 1 && book.dependence.kind !== "independent")) return undefined;
  const key = JSON.stringify(groups);
  if (!known(book).has(key)) known(book).set(key, combined(book, groups));
  return known(book).get(key);
}

const fixedLoss = ({ attritional }: Line): number | undefined =>
  !attritional ? 0 : attritional.min === attritional.max ? attritional.min : undefined;

const isTabledOrFixed = (line: Line): boolean => !line.claims && fixedLoss(line) !== undefined;

function combined({ lines }: Book, groups: readonly (readonly number[])[]): Years | undefined {
  const tableOf = (line: number): LineYears => sourceOf(lines[line]).table as LineYears;
  const counts = groups.map(([line]) => tableOf(line).gross.length);
  const count = counts.reduce((product, each) => product * each);
  const claimsAYear = sum(groups.flat().map((line) => tableOf(line).claims.length / tableOf(line).gross.length));
  if (groups.length > 1 && count * (lines.length + claimsAYear) > MOST_COMBINED) return undefined;

  const tables = new Map<number, LineYears>();
  let run = 1;
  groups.forEach((group, i) => {
    const picks = groups.length > 1 && new Int32Array(count).map((_, year) => Math.floor(year / run) % counts[i]);
    for (const line of group) tables.set(line, picks ? picked(tableOf(line), picks) : tableOf(line));
    run *= counts[i];
  });
  const none = lazy(() => emptyLineYears(count));
  return { count, lines: lines.map((line, i) => withAttritional(tables.get(i) ?? none(), fixedLoss(line) ?? 0)) };
}

function withAttritional(years: LineYears, amount: number): LineYears {
  if (amount === 0) return years;
  const attritional = new Float64Array(years.gross.length).fill(amount);
  return { ...years, attritional, gross: years.gross.map((gross) => gross + amount) };
}

/** Whether a table of so many years has at least one that is as rare as this probability. */
export const isWithinTable = (years: number, probability: number): boolean => years * probability >= 1 - 1e-9;

/** Refuses a return period that is longer than the table. */
export function requireWithinTable(years: number, probability: number, argument?: string): void {
  if (isWithinTable(years, probability)) return;
  throw noAnswer(
    `A return period of ${brief(1 / probability)} years is beyond the ${years} years of the losses. ` +
      `Ask for at most ${years}${argument === "level" ? `, which is a level of ${brief(1 - 1 / years)}` : ""}, or give a longer table.`,
    argument,
  );
}
