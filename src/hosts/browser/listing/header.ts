import { parseDateText } from "../../../cells/date-text";
import { isHeading } from "../../../cells/headings";
import { isNumeric } from "../../../cells/numbers";
import { isEmpty } from "../../../cells/range";

/** The header is looked for among this many rows. */
export const PREAMBLE = 30;

/** Whether a cell is a number or a date, or a text that looks like one. */
export function isFigure(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  return /\p{Nd}/u.test(cell) && (isNumeric(cell) || parseDateText(cell) !== undefined);
}

/** The widest row of headings that has figures under it. Title rows come before it. */
export function findHeader(rows: readonly (readonly unknown[])[]): number | undefined {
  const lines = rows
    .slice(0, PREAMBLE)
    .map((cells, row) => ({
      row,
      width: cells.filter((cell) => !isEmpty(cell)).length,
      hasFigures: cells.some(isFigure),
    }))
    .filter(({ row, hasFigures }) => hasFigures || rows[row].some(isHeading));
  const widest = Math.max(...lines.map(({ width }) => width));
  const headers = lines.filter((line, i) => !line.hasFigures && lines[i + 1]?.hasFigures && 2 * line.width >= widest);
  return headers.sort((a, b) => b.width - a.width)[0]?.row;
}
