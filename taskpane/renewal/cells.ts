// The renewal that a workbook holds. Its cells are those that the formulas of the sheet Decision read, so the pane keeps
// no copy of them, nor of where they are.
import { LINE_HEADERS } from "../../src/cells/line-headers";
import { call, type Area, type Expression } from "../calculation/expression";
import type { CellFormula } from "../workbook";

/** The arguments of RENEWAL, as the sheet gives them. Each table has its header and the empty rows under it. */
export interface RenewalCells {
  readonly book: Area;
  readonly treaties: Area;
  readonly assumptions: Area;
  /** The cell that names a line, then the tables of that line, and so on for the next. */
  readonly sources: readonly Area[];
  /** Every cell of the decision that calls RENEWAL. */
  readonly formulas: readonly CellFormula[];
}

/** The names of the book's lines, from the top. */
export function lineNames({ book }: RenewalCells): string[] {
  const [header, ...rows] = book.values;
  const column = Math.max(
    0,
    header.findIndex((cell) => LINE_HEADERS.includes(String(cell).trim().toLowerCase())),
  );
  return rows.flatMap(({ [column]: name }) => (name && typeof name !== "object" ? [String(name).trim()] : []));
}

const PENDING = ["#BUSY!", "#GETTING_DATA"];

/** Whether the sheet is still calculating any of these cells. */
export function isPending({ book, treaties, assumptions, sources }: RenewalCells): boolean {
  return [book, treaties, assumptions, ...sources].some(({ values }) =>
    values.some((row) => row.some((cell) => typeof cell === "object" && cell !== null && PENDING.includes(cell.code))),
  );
}

/** A field of the decision. */
export function decisionField({ book, treaties, assumptions, sources }: RenewalCells, field: Expression): Expression {
  return call("RENEWAL", book, treaties, field, assumptions, ...sources);
}

/** A field of one line, in the renewal's money. */
export function lineField(renewal: RenewalCells, line: Expression, field: Expression): Expression {
  const { book, treaties, assumptions, sources } = renewal;
  return call("RENEWAL_LINE", book, treaties, line, field, assumptions, ...sources);
}
