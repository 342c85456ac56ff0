import { check, POSITIVE } from "../core/domains";
import { INFLATION, type PriceIndex } from "../core/indexation";
import { badInputAt } from "../core/refusal";
import { readHeader } from "./header-text";
import { countHeadingLines } from "./headings";
import { isNumeric, numberReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { isEmpty, locate, maybeEmpty, widthOf, type Range } from "./range";
import { number } from "./value-parameters";
import { timeReader } from "./years";

/** An index that never reaches this is a column of yearly rates, whatever its base year. */
const LEAST_INDEX = 0.5;

/** Yearly rates stay below the first in percentage points, and below the second as factors such as 1.03. */
const MOST_POINTS = 30;
const MOST_FACTOR = 1.5;

/** Prices do not fall to this share of themselves in a year, but rates of inflation often do. */
const STEEPEST_FALL = 0.9;
/** Nor do they rise by this factor, in a table that does not call itself an index. */
const STEEPEST_RISE = 2;

/** A rate of inflation in each cell, or one table of years and index values, down or across. */
export function priceIndex(help: string): Parameter<PriceIndex> {
  const rates: Parameter<PriceIndex> = number(INFLATION, help);
  return {
    kind: "index",
    help,
    cases(range, name, fallback) {
      const isRate = (cell: unknown): boolean => typeof cell !== "number" || Math.abs(cell) < 1;
      const mayBeTable = range.length > 1 && widthOf(range) > 1;
      const hasYear = range.some((row) => row.some((cell) => !isRate(cell) || /^\s*\d{4}\b/.test(String(cell))));
      return mayBeTable && hasYear
        ? singleCase(readIndex(range, name), `${name} (the table)`)
        : rates.cases(range, name, fallback);
    },
  };
}

function readIndex(range: Range, name: string): Map<number, number> {
  const width = widthOf(range);
  const used = (lines: number, cellsOf: (line: number) => readonly unknown[]): number[] =>
    Array.from({ length: lines }, (_, line) => line).filter((line) => !cellsOf(line).every(maybeEmpty));
  const top = countHeadingLines(range.length, (row) => range[row]);
  const rows = used(range.length, (row) => (row < top ? [] : range[row]));
  const columns = used(width, (column) => rows.map((row) => range[row][column]));
  // Two years side by side, over their two values, are a table across.
  const isYear = (cell: unknown): boolean => isNumeric(cell) && /^\s*(19|20)\d\d\s*$/.test(String(cell));
  const isDown = columns.length === 2 && (rows.length !== 2 || isYear(range[rows[1]][columns[0]]));
  if (!isDown && rows.length !== 2) {
    throw badInputAt(name, "is not a table of two columns. Give the years and the index values alone, or one rate.");
  }
  const [lines, series] = isDown ? [rows, columns] : [columns, rows];
  const holdsYears = (column: number): boolean => rows.every((row) => isYear(range[row][column]));
  if (isDown && holdsYears(columns[1]) && !holdsYears(columns[0])) series.reverse();
  const at = (line: number, which: number): [number, number] =>
    isDown ? [line, series[which]] : [series[which], line];
  const cellAt = (line: number, which: number): unknown => range[at(line, which)[0]][at(line, which)[1]];
  const first = isDown ? 0 : countHeadingLines(lines.length, (i) => [cellAt(lines[i], 0), cellAt(lines[i], 1)]);

  const [readTime, readNumber] = [timeReader(range), numberReader(range)];
  const index = new Map<number, number>();
  for (const line of lines.slice(first)) {
    const [yearPlace, valuePlace] = [0, 1].map((which) => locate(name, ...at(line, which), range.length, width));
    const year = Math.floor(readTime(cellAt(line, 0), () => yearPlace));
    if (index.has(year)) throw badInputAt(yearPlace, `is in ${year} again. Give one value for each calendar year.`);
    if (isEmpty(cellAt(line, 1))) throw badInputAt(valuePlace, `is empty. Give the index for ${year}.`);
    index.set(
      year,
      check(
        valuePlace,
        readNumber(cellAt(line, 1), () => valuePlace),
        POSITIVE,
      ),
    );
  }
  const heading = isDown ? range[top - 1]?.[series[1]] : first > 0 && cellAt(lines[first - 1], 1);
  checkLevels(index, typeof heading === "string" ? heading : "", name);
  return index;
}

/** Refuses a table of yearly rates, or of factors to one year's prices, which would pass for an index. */
export function checkLevels(index: ReadonlyMap<number, number>, header: string, name: string): void {
  const levels = [...index].sort(([first], [second]) => first - second).map(([, level]) => level);
  const steps = levels.slice(1).map((level, i) => level / levels[i]);
  const most = Math.max(...levels);
  const { words, aside, unit } = readHeader(header);
  const text = [...words, ...aside].join(" ");
  const saysIndex = /\b(index|indices|base|cumulative|rate level|wage rate)\b/.test(text);
  const saysRate = !saysIndex && (!!unit.per || /\b(inflation|rate|trend|change|increase|growth|yoy)\b/.test(text));
  // An index that is headed "Inflation" has a base year of 1, or else rises steadily from near it.
  const wavers = steps.some((step) => step <= 1) && !levels.includes(1);
  const jumps = steps.some((step) => step < STEEPEST_FALL || step > STEEPEST_RISE) && !levels.includes(1);
  const isInPoints = most >= MOST_FACTOR && (!!unit.per || !levels.includes(1));
  const looksLikeRates = most < MOST_POINTS && (saysRate ? wavers || isInPoints : jumps && !saysIndex);
  if (most < LEAST_INDEX || looksLikeRates || /\b(previous|prior|preceding) year\b/.test(text)) {
    throw badInputAt(
      name,
      "seems to hold each year's rate of inflation. Give the level of the index, such as 100, 103, 107.",
    );
  }
  const endsAtOne = levels.length > 1 && levels[levels.length - 1] === 1 && steps.every((step) => step < 1);
  const saysFactor = /\b(factors?|multiplier|on level|as if)\b/.test(text) && levels[0] > levels[levels.length - 1];
  if (saysFactor || (endsAtOne && !saysIndex)) {
    throw badInputAt(
      name,
      "seems to hold the factors that take each year to the last, which fall where an index rises. " +
        "Give 1 ÷ each factor, or head the column index if prices did fall.",
    );
  }
}
