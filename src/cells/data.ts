import { badInputAt, type Place, type Refusal } from "../core/refusal";
import { countHeadingLines } from "./headings";
import { checkLength, laneOf, readList, skippedLines, type Lane, type List } from "./list";
import { numberReader } from "./numbers";
import { isEmpty, locate, maybeEmpty, widthOf, type Range } from "./range";
import { isTotalLabel } from "./totals";

/** The numbers of a data range, in order, without its headings, empty cells and totals. */
export interface Data<Amounts = number[]> {
  readonly amounts: Amounts;
  /** Present for a two-column table. */
  readonly probabilities?: number[];
  /** The totals that were left out. */
  readonly totals: List["totals"];
  /** How many lines above the last amount were titles, headers or empty. */
  readonly skipped: number;
  /** Names the cell that an amount came from. */
  where(index: number): Place;
}

/** Reads a column or row of amounts, or a table of amounts and probabilities, as people keep them. */
export function readData(range: Range, name: string): Data {
  const data = readPackedData(range, name);
  const amounts = new Array<number>(data.amounts.length);
  for (let i = 0; i < amounts.length; i++) amounts[i] = data.amounts[i];
  return { ...data, amounts };
}

/** The same, without the time that it takes to copy a long list into a plain array. */
export function readPackedData(range: Range, name: string): Data<Float64Array> {
  checkLength(range.length, name);
  const width = widthOf(range);
  checkLength(width, name);
  const top = countHeadingLines(range.length, (row) => range[row]);
  if (width === 1) return readSeries(laneOf(range, name, 1), top, range, name);
  const { rows, columns } = usedLines(range, top, width);
  if (rows.length === 0) throw noAmounts(name);

  // A row with a single amount and the probability 1 is what EMPIRICAL makes of a list of equal amounts.
  const certain = rows.length === 1 && columns.length === 2 && range[rows[0]][columns[1]] === 1;
  const down = columns.length === 1 || (columns.length === 2 && (rows.length > 1 || certain));
  const series = down ? columns : rows;
  if (series.length > 2) {
    throw badInputAt(
      name,
      `has ${rows.length} rows and ${columns.length} columns of data. ` +
        "Give one column or row of amounts, or two columns of amounts and probabilities.",
    );
  }
  const cellAt = (line: number, which: number): unknown =>
    down ? range[line][series[which]] : range[series[which]][line];
  const place = (line: number, which: number): Place =>
    locate(name, down ? line : series[which], down ? series[which] : line, range.length, width);
  const first = down ? top : countHeadingLines(width, (line) => series.map((_, which) => cellAt(line, which)));

  const length = down ? range.length : width;
  if (series.length === 1) {
    const lane = { length, cellAt: (line: number) => cellAt(line, 0), place: (line: number) => place(line, 0) };
    return readSeries(lane, first, range, name);
  }

  const read = numberReader(range);
  const [amounts, probabilities, lines]: number[][] = [[], [], []];
  const totals: List["totals"] = [];
  for (let line = first; line < length; line++) {
    if (maybeEmpty(cellAt(line, 0)) && maybeEmpty(cellAt(line, 1))) continue;
    const readCell = (which: number): number => read(cellAt(line, which), () => place(line, which));
    if (isTotalLabel(cellAt(line, 0))) {
      totals.push({ line, amount: readCell(1) });
      continue;
    }
    lines.push(line);
    amounts.push(readCell(0));
    probabilities.push(readCell(1));
  }
  if (lines.length === 0) throw noAmounts(name);
  const stray = probabilities.findIndex((probability) => probability < 0 || probability > 1);
  if (stray >= 0) {
    throw badInputAt(
      place(lines[stray], 1),
      `is ${probabilities[stray]}, which is not a probability. ` +
        "Two columns are read as amounts and probabilities: for a list of claims, select the amounts alone.",
    );
  }
  const skipped = skippedLines(lines, totals);
  return {
    amounts: Float64Array.from(amounts),
    probabilities,
    totals,
    skipped,
    where: (index) => place(lines[index], 0),
  };
}

function readSeries(lane: Lane, first: number, range: Range, name: string): Data<Float64Array> {
  const { amounts, lines, totals } = readList(lane, first, numberReader(range));
  if (lines.length === 0) throw noAmounts(name);
  return { amounts, totals, skipped: skippedLines(lines, totals), where: (index) => lane.place(lines[index]) };
}

function noAmounts(name: string): Refusal {
  return badInputAt(name, `holds no amounts. Select the cells that hold them.`);
}

/**
 * The rows and columns below the headings that hold data. Beside a column or row of amounts, one of nothing but
 * zeros is taken for empty cells.
 */
function usedLines(range: Range, top: number, width: number): { rows: number[]; columns: number[] } {
  const scan = (isBlank: (cell: unknown) => boolean): { rows: number[]; columns: number[] } => {
    const rows: number[] = [];
    const used = new Array<boolean>(width).fill(false);
    for (let row = top; row < range.length; row++) {
      let any = false;
      for (let column = 0; column < width; column++) if (!isBlank(range[row][column])) any = used[column] = true;
      if (any) rows.push(row);
    }
    return { rows, columns: used.flatMap((isUsed, column) => (isUsed ? [column] : [])) };
  };
  const filled = scan(isEmpty);
  if (filled.columns.length < 2 || filled.rows.length < 2) return filled;
  const solid = scan(maybeEmpty);
  return solid.rows.length > 1 || solid.columns.length > 2 ? solid : filled;
}
