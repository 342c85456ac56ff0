import { badInput, badInputAt, type Place } from "../core/refusal";
import { checkDays, dateReader, isDateLike } from "./dates";
import { countHeadingLines, isHeading } from "./headings";
import { checkLength, laneOf, readList, refuseNegatives, repeatedHeading, skippedLines, type Lane } from "./list";
import { moneyReader, type NumberReader } from "./numbers";
import { maybeEmpty, show, widthOf, type Range } from "./range";
import { isTotalLabel } from "./totals";

export interface DatedClaims {
  readonly dates: number[];
  readonly amounts?: number[];
  /** Rows with a date, and an amount that is 0 or empty. */
  readonly zerosLeftOut: number;
  readonly totalsLeftOut: number;
  /** Titles, headers and empty rows above the last claim. */
  readonly rowsSkipped: number;
  /** Names the cell that a date came from. */
  readonly whereDate: (index: number) => Place;
}

/**
 * Reads the date and amount columns of a listing row by row, so that they stay paired whatever is skipped.
 * @param readTime Reads the dates where the day does not matter. Without it they must be the days of the losses.
 */
export function readDatedClaims(dateRange: Range, amountRange?: Range, readTime?: NumberReader): DatedClaims {
  const when = columnOf(dateRange, "dates");
  const size = amountRange && columnOf(amountRange, "amounts");
  if (size && size.length !== when.length) {
    throw badInputAt("dates", `has ${when.length} cells and amounts has ${size.length}. Select the same rows of both.`);
  }
  const first = firstClaimLine(when);
  const isRepeat = repeatedHeading(when, first);
  const isTotal = (line: number): boolean => isTotalLabel(when.cellAt(line)) && !isRepeat(when.cellAt(line));
  const readDate = readTime ?? dateReader(dateRange);

  const top = size ? countHeadingLines(first, (line) => [size.cellAt(line)]) : 0;
  const list = size && readList(size, top, moneyReader(amountRange), isTotal);
  const totals = new Set(list?.totals.map(({ line }) => line));
  const [dates, amounts, lines, datedLines]: number[][] = [[], [], [], []];
  for (let line = 0, next = 0; line < when.length; line++) {
    const cell = when.cellAt(line);
    const amount = list?.lines[next] === line ? list.amounts[next++] : 0;
    if (amount === 0 && maybeEmpty(cell)) continue;
    if (isTotal(line) && (line >= first || amount !== 0)) totals.add(line);
    if (totals.has(line)) continue;
    if (line < first || maybeEmpty(cell) || isRepeat(cell)) {
      if (amount === 0) continue;
      throw badInputAt(
        when.place(line),
        `is ${show(cell)}, beside an amount of ${amount}. Give its date, or leave the row out.`,
      );
    }
    const date = readDate(cell, () => when.place(line));
    datedLines.push(line);
    if (list && amount === 0) continue;
    dates.push(date);
    amounts.push(amount);
    lines.push(line);
  }
  const zerosLeftOut = datedLines.length - dates.length;
  if (size) refuseNegatives(amounts, (i) => size.place(lines[i]));
  if (dates.length === 0) {
    throw badInput(
      zerosLeftOut > 0
        ? "amounts holds no amount above 0. Select the cells that hold the claims, or leave it out."
        : "dates holds no dates. Select the cells that hold them.",
    );
  }
  if (!readTime) checkDays(dates, (i) => when.cellAt(lines[i]), "dates");
  const rowsSkipped = skippedLines(
    datedLines,
    Array.from(totals, (line) => ({ line })),
  );
  return {
    dates,
    amounts: list && amounts,
    zerosLeftOut,
    totalsLeftOut: totals.size,
    rowsSkipped,
    whereDate: (i) => when.place(lines[i]),
  };
}

function columnOf(range: Range, name: string): Lane {
  const [rows, columns] = [range.length, widthOf(range)];
  checkLength(Math.max(rows, columns), name);
  if (rows > 1 && columns > 1) {
    throw badInputAt(
      name,
      `has ${rows} rows and ${columns} columns. Give dates and amounts as one column or row each.`,
    );
  }
  return laneOf(range, name, columns);
}

/** The first line that is neither empty nor a heading. */
function firstClaimLine({ length, cellAt }: Lane): number {
  let line = 0;
  while (line < length && (maybeEmpty(cellAt(line)) || (isHeading(cellAt(line)) && !isDateLike(cellAt(line))))) line++;
  return line;
}
