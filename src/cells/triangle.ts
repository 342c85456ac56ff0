// Reads a cumulative triangle, with or without its title, its row of ages and its column of years.
import { check, NON_NEGATIVE } from "../core/domains";
import type { Triangle } from "../core/rating/development/chain-ladder";
import { badInputAt, type Place } from "../core/refusal";
import { isNumeric, moneyReader } from "./numbers";
import { errorCode, isEmpty, maybeEmpty, show, widthOf, type Range } from "./range";
import { isTotalLabel } from "./totals";

export interface ReadTriangle {
  readonly rows: Triangle;
  readonly notes: readonly string[];
}

/** Monthly ages for fifty years. */
const MOST_LINES = 600;

const isBlank = (cell: unknown): boolean =>
  isEmpty(cell) || (typeof cell === "string" && /^\s*(n\/?a|nan)\s*$/i.test(cell));
const isDash = (cell: unknown): boolean => typeof cell === "string" && /^\s*([-–—]+|nil)\s*$/i.test(cell);
const isText = (cell: unknown): boolean =>
  typeof cell === "string" && !isBlank(cell) && !isDash(cell) && !isNumeric(cell) && !errorCode(cell);
const isYear = (cell: unknown): boolean => /^\s*(19|20|21)\d\d\s*$/.test(String(cell));

export function readTriangle(range: Range, name: string): ReadTriangle {
  const filled = [...range.keys()].filter((row) => !range[row].every(isBlank));
  const used = [...Array(widthOf(range)).keys()].filter((column) => filled.some((row) => !isBlank(range[row][column])));
  if (Math.max(filled.length, used.length) > MOST_LINES)
    throw badInputAt(
      name,
      `has more than ${MOST_LINES} rows or columns. Make a listing into a triangle with RE.TRIANGLE.`,
    );
  const cellsOf = (row: number): unknown[] => used.map((column) => range[row][column]);
  const isTitle = (row: number): boolean => {
    const cells = range[row].filter((cell) => !maybeEmpty(cell));
    return cells.length > 0 && cells.every((cell) => isText(cell) && !/^\D{0,8}\d+\D{0,8}$/.test(String(cell)));
  };
  const totals = filled.filter((row) => isTotalLabel(cellsOf(row)[0]));
  const lines = filled.filter((row) => !isTitle(row) && !totals.includes(row));
  const header = lines.length > 1 && holdsAges(cellsOf(lines[0]), cellsOf(lines[1])) ? lines.shift() : undefined;
  if (lines.length === 0) throw badInputAt(name, "holds no amounts. Select the triangle, with a row for each year.");

  const labels = lines.map((row) => cellsOf(row)[0]);
  const hasLabels = used.length > 1 && areLabels(labels, header === undefined ? undefined : cellsOf(header));
  const first = used[0] + Number(hasLabels);
  const place = (row: number, column: number): Place => ({
    argument: name,
    row: row + 1,
    column: column + 1,
    name: `${name} (row ${row + 1}, column ${column + 1})`,
  });
  const stray = used.find(
    (column) => header !== undefined && column >= first && /^\D+$/.test(String(range[header][column] ?? "")),
  );
  if (header !== undefined && stray !== undefined)
    throw badInputAt(
      place(header, stray),
      `is ${show(range[header][stray])}, which is no age. Select the triangle alone.`,
    );
  const start = lines.reduce((least, row) => Math.min(least, firstFilled(range[row], first)), Infinity);
  if (start === Infinity) throw badInputAt(name, "holds no amounts. Select the triangle, with a row for each year.");
  if (hasLabels && labels.every(isYear)) requireOrder(labels.map(Number), (i) => place(lines[i], used[0]));

  const cells = lines.map((row) => range[row].slice(start, used[used.length - 1] + 1));
  const { lengths, note } = lengthsOf(cells);
  const unknown = unknownAges(cells);
  const read = moneyReader(cells);
  const rows = cells.map((row, i) =>
    Array.from({ length: lengths[i] }, (_, age) => {
      const at = place(lines[i], start + age);
      if (age < unknown[i]) return undefined;
      if (isBlank(row[age]))
        throw badInputAt(
          at,
          "is empty, but lies in the triangle's past. Give the cumulative amount, or 0 if it was nil.",
        );
      return isDash(row[age])
        ? 0
        : check(
            at,
            read(row[age], () => at),
            NON_NEGATIVE,
          );
    }),
  );
  const notes = [
    note,
    unknown[0] > 0 && "The first ages of the oldest years are empty, and are taken as not known.",
    totals.length > 0 && `Row ${totals[0] + 1} is a total, and is left out.`,
  ];
  return { rows, notes: notes.filter((each) => typeof each === "string") };
}

function firstFilled(cells: readonly unknown[], from: number): number {
  const found = cells.findIndex((cell, column) => column >= from && !isBlank(cell));
  return found < 0 ? Infinity : found;
}

/** Whether the first row is of ages. Bare numbers are, if they count up from the start above a row that is as long. */
function holdsAges(cells: readonly unknown[], below: readonly unknown[]): boolean {
  if (cells.slice(1).some(isText)) return true;
  const hasCorner = isText(cells[0]) || isEmpty(cells[0]) || (cells[0] === 0 && isYear(below[0]));
  const ages = cells
    .slice(Number(hasCorner))
    .filter((cell) => !isBlank(cell))
    .map(Number);
  const step = ages.length > 1 ? ages[1] - ages[0] : ages[0] || 1;
  const counts = [1, 3, 6, 12].includes(step) && ages[0] <= 12 && ages.every((age, i) => age === ages[0] + i * step);
  if (hasCorner) return counts && (!/\d/.test(String(cells[0] ?? "")) || cells[0] === 0);
  return counts && ages[0] <= step && ages.length > 2 && below.filter((cell) => !isBlank(cell)).length >= ages.length;
}

/** Whether the first column names the years. */
function areLabels(cells: readonly unknown[], header?: readonly unknown[]): boolean {
  if (header) return !/\d/.test(String(header[0] ?? "")) || (header[0] === 0 && isYear(cells[0]));
  if (cells.every(isText)) return true;
  const steps = cells.slice(1).map((cell, i) => Math.abs(Number(cell) - Number(cells[i])));
  return cells.every(isYear) && steps.filter((step) => step === 1).length > steps.length / 2;
}

function requireOrder(years: readonly number[], placeOf: (i: number) => Place): void {
  const stray = years.findIndex((year, i) => i > 0 && year !== years[i - 1] + 1);
  if (stray < 0) return;
  throw badInputAt(
    placeOf(stray),
    `is ${years[stray]}, after ${years[stray - 1]}. Give every year from the oldest, with zeros for one that has no claims.`,
  );
}

/** How many ages each row has reached. Below the full rows, each is a steady step shorter than the one above. */
function lengthsOf(cells: Range): { lengths: number[]; note?: string } {
  const lengthsBy = (isFuture: (cell: unknown) => boolean): number[] =>
    cells.map((row) => row.findLastIndex((cell) => !isFuture(cell)) + 1);
  const typed = lengthsBy(isBlank);
  const width = Math.max(...typed);
  const isFull = typed.every((length) => length === width);
  // Some builds of Excel send an empty cell as 0, and some people fill the future with zeros or dashes.
  const given = isFull ? lengthsBy((cell) => maybeEmpty(cell) || isDash(cell)) : typed;
  const steps = given.slice(1).flatMap((length, i) => (given[i] > length ? given[i] - length : []));
  const step =
    [12, 4, 2].find((each) => steps.filter((fall) => fall === each).length > Math.max(1, 0.7 * steps.length)) ?? 1;
  const reach = given.map((length, i) => length + i * step);
  const diagonal = Math.max(...reach, 1 + (cells.length - 1) * step);
  const lengths = given.map((_, i) => Math.min(width, diagonal - i * step));
  const isCut = isFull && lengths.some((length) => length < width);
  return { lengths, note: isCut ? "The zeros beyond the latest diagonal are taken for the future." : undefined };
}

/** How many first ages are not known in each row. They must form a corner, as when valuations start in a later year. */
function unknownAges(cells: Range): number[] {
  const empty = cells.map((row) => firstFilled(row, 0));
  const isCorner = empty[0] > 1 && empty.every((count, i) => count === Math.max(0, empty[0] - i));
  return isCorner ? empty : empty.map(() => 0);
}
