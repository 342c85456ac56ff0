import { sum } from "../core/numerics/elementary";
import { badInput } from "../core/refusal";
import { countHeadingLines } from "./headings";
import { numberReader } from "./numbers";
import { isEmpty, locate, maybeEmpty, widthOf, type Range } from "./range";

/** The numbers of a data range, in order, without its headings and empty cells. */
export interface Data {
  readonly amounts: number[];
  /** Present for a two-column table. */
  readonly probabilities?: number[];
  /** Names the cell that an amount came from. */
  where(index: number): string;
}

/** A last amount is taken for a total only below at least this many others: in 1, 2, 3 it is a coincidence. */
const FEWEST_UNDER_A_TOTAL = 5;

/** Reads a column or row of amounts, or a table of amounts and probabilities, as people keep them. */
export function readData(range: Range, name: string): Data {
  const width = widthOf(range);
  const top = countHeadingLines(range.length, (row) => range[row]);
  const { rows, columns } = usedLines(range, top, width);
  if (rows.length === 0) throw badInput(`${name} holds no amounts. Select the cells that hold them.`);

  // A row with a single amount and the probability 1 is what EMPIRICAL makes of a list of equal amounts.
  const certain = rows.length === 1 && columns.length === 2 && range[rows[0]][columns[1]] === 1;
  const down = columns.length === 1 || (columns.length === 2 && (rows.length > 1 || certain));
  const series = down ? columns : rows;
  if (series.length > 2) {
    throw badInput(
      `${name} has ${rows.length} rows and ${columns.length} columns of data. ` +
        "Give one column or row of amounts, or two columns of amounts and probabilities.",
    );
  }
  const cellAt = (line: number, which: number): unknown =>
    down ? range[line][series[which]] : range[series[which]][line];
  const place = (line: number, which: number): string =>
    locate(name, down ? line : series[which], down ? series[which] : line, range.length, width);
  const first = down ? top : countHeadingLines(width, (line) => series.map((_, which) => cellAt(line, which)));

  const read = numberReader(range);
  const lines: number[] = [];
  const values = series.map((): number[] => []);
  const isBlank = series.length === 1 ? isEmpty : maybeEmpty;
  for (let line = first; line < (down ? range.length : width); line++) {
    if (isBlank(cellAt(line, 0)) && (series.length === 1 || isBlank(cellAt(line, 1)))) continue;
    lines.push(line);
    for (let which = 0; which < series.length; which++)
      values[which].push(read(cellAt(line, which), () => place(line, which)));
  }
  if (lines.length === 0) throw badInput(`${name} holds no amounts. Select the cells that hold them.`);

  const data: Data = { amounts: values[0], probabilities: values[1], where: (index) => place(lines[index], 0) };
  const stray = data.probabilities?.findIndex((probability) => probability < 0 || probability > 1) ?? -1;
  if (stray >= 0) {
    throw badInput(
      `${place(lines[stray], 1)} is ${values[1][stray]}, which is not a probability. ` +
        "Two columns are read as amounts and probabilities: for a list of claims, select the amounts alone.",
    );
  }
  if (!data.probabilities) refuseTotal(data);
  return data;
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

function refuseTotal({ amounts, where }: Data): void {
  const last = amounts.findLastIndex((amount) => amount !== 0);
  if (last < FEWEST_UNDER_A_TOTAL) return;
  const others = amounts.slice(0, last).filter((amount) => amount !== 0);
  if (
    others.length >= FEWEST_UNDER_A_TOTAL &&
    Math.abs(sum(others) - amounts[last]) <= 1e-9 * Math.abs(amounts[last])
  ) {
    throw badInput(
      `${where(last)} is ${amounts[last]}, the sum of the amounts before it, so it looks like a total. ` +
        "Leave it out of the range, or move it up if it is a claim.",
    );
  }
}
