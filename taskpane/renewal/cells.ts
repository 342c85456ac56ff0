// The renewal that a workbook holds. Its cells are those that the formulas of the sheet Decision read, so the pane keeps
// no copy of them, nor of where they are.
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

/** A field of the decision. */
export function decisionField({ book, treaties, assumptions, sources }: RenewalCells, field: Expression): Expression {
  return call("RENEWAL", book, treaties, field, assumptions, ...sources);
}

/** A field of one line, in the renewal's money. */
export function lineField(renewal: RenewalCells, line: Expression, field: Expression): Expression {
  const { book, treaties, assumptions, sources } = renewal;
  return call("RENEWAL_LINE", book, treaties, line, field, assumptions, ...sources);
}
