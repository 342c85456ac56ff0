// Checks the columns that a program gives for a table of losses, and puts them in order.
import { check, NON_NEGATIVE, wholeNumbers, type Domain } from "../domains";
import { badInputAt } from "../refusal";
import { orderOfLosses } from "./loss-order";
import { MOST_YEARS, type LossTable } from "./loss-table";

/** Losses by column, with an entry for each claim. The claims of one year are settled in the order in which they stand. */
export interface LossColumns {
  /** The number of years, which counts those with no loss. */
  readonly years: number;
  /** Each claim's year, from 1 to `years`, as the vendors number them. */
  readonly year: ArrayLike<number>;
  /** Each claim's amount, without its expenses. */
  readonly amount: ArrayLike<number>;
  /** Each claim's line, as a position in `lines`, from 0. */
  readonly line?: ArrayLike<number>;
  /** The names of the lines. */
  readonly lines?: readonly string[];
  /** Claims of one year with the same number are one event. A claim with a negative number is an event of its own. */
  readonly event?: ArrayLike<number>;
  /** Each claim's allocated expenses. */
  readonly expense?: ArrayLike<number>;
}

const EVENT_NUMBERS = wholeNumbers(-(2 ** 31), 2 ** 31 - 1);

export function makeLossTable(columns: LossColumns): LossTable {
  const { year, amount, line, lines, event, expense } = columns;
  const years = check("columns.years", columns.years, wholeNumbers(1, MOST_YEARS));
  if (!line !== !lines)
    throw badInputAt(`columns.${line ? "lines" : "line"}`, "is missing. Give both line and lines, or neither.");
  if (lines && new Set(lines).size < lines.length)
    throw badInputAt("columns.lines", "has a name twice. Give each line its own.");

  const copy = <T extends Int32Array | Float64Array>(
    name: string,
    from: ArrayLike<number>,
    to: T,
    domain: Domain,
    order?: Int32Array,
  ): T => {
    if (from.length !== to.length)
      throw badInputAt(
        `columns.${name}`,
        `has ${from.length} entries, but year has ${to.length}. Give one for each claim.`,
      );
    for (let i = 0; i < to.length; i++) {
      const position = order ? order[i] : i;
      const value = from[position];
      if (typeof value !== "number") throw badInputAt(`columns.${name}[${position}]`, "is not a number.");
      to[i] = domain.contains(value) ? value : check(`columns.${name}[${position}]`, value, domain);
    }
    return to;
  };
  const { length } = year;
  const numbered = copy("year", year, new Int32Array(length), wholeNumbers(1, years));
  const order = orderOfLosses([numbered]);
  const sorted = order ? order.map((position) => numbered[position]) : numbered;
  for (let i = 0; i < length; i++) sorted[i]--;
  return {
    years,
    year: sorted,
    amount: copy("amount", amount, new Float64Array(length), NON_NEGATIVE, order),
    line: line
      ? copy("line", line, new Int32Array(length), wholeNumbers(0, (lines?.length ?? 0) - 1), order)
      : undefined,
    lines: lines ? [...lines] : undefined,
    event: event ? copy("event", event, new Int32Array(length), EVENT_NUMBERS, order) : undefined,
    expense: expense ? copy("expense", expense, new Float64Array(length), NON_NEGATIVE, order) : undefined,
  };
}
