// Tells the rows of totals in a headed table from its data.
import { sum } from "../core/numerics/elementary";
import { parseMoneyText } from "../notation/money";
import { maybeEmpty } from "./range";
import { isTotalLabel } from "./totals";

type Cells = readonly unknown[];

/** "Total" and "Grand total" alone. A longer text, such as "Total Energies refinery", may be a row's name. */
const BARE_LABEL =
  /^[^\p{L}]*((grand|sub|book|portfolio)[ -]?)?\p{L}+( all \p{L}+| (book|portfolio|account|programme|program|premium))?[^\p{L}]*$/iu;

/** Labels that mark a total only if the row's figures bear that out, since a line or a band may have such a name. */
const WHOLE = /^\s*(all|whole|overall|combined|portfolio|book|company)\b/i;

/** A stated total may differ from the sum of rounded rows by this share. */
const ROUNDING = 0.005;

/** With no label and no gap, a row is taken for the total only of at least this many others. */
const FEWEST_UNDER_A_TOTAL = 3;

/** Whether a row starts with a word for a total. */
export function isLabelledTotal(cells: Cells): boolean {
  const label = cells.find((cell) => !maybeEmpty(cell));
  return typeof label === "string" && isTotalLabel(label) && BARE_LABEL.test(label);
}

/** The sum of a column, unless it holds something that is not a number. */
export function sumOf(rows: readonly Cells[], place: number): number | undefined {
  const amounts = rows.flatMap((row) => (maybeEmpty(row[place]) ? [] : [amountOf(row[place])]));
  return amounts.every((amount) => amount !== undefined) ? sum(amounts) : undefined;
}

/** A cell's number, if it is one or is an amount with a single reading, such as 14m. */
function amountOf(cell: unknown): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  const readings = new Set(Object.values(parseMoneyText(cell)?.readings ?? {}));
  return readings.size === 1 ? [...readings][0] : undefined;
}

export function agrees(total: unknown, added: number | undefined, tolerance = ROUNDING): boolean {
  return !!added && Math.abs((amountOf(total) ?? NaN) - added) <= tolerance * Math.abs(added);
}

/**
 * Whether the last row adds up the others although it has no sure label. Besides the sum at `place`, it must leave its
 * first cell empty where every other row has one, or be figures under a name such as "All lines", or sum a second column.
 */
export function endsInBareTotal(rows: readonly Cells[], place: number): boolean {
  const last = rows[rows.length - 1];
  const others = rows.slice(0, -1);
  if (others.length < 2 || !agrees(last[place], sumOf(others, place))) return false;
  const first = others[0].findIndex((cell) => !maybeEmpty(cell));
  if (maybeEmpty(last[first])) return others.every((row) => !maybeEmpty(row[first]));
  const [label, ...rest] = last.slice(first);
  const isFigure = (cell: unknown): boolean => maybeEmpty(cell) || !/\p{L}{3}/u.test(String(cell));
  if (isTotalLabel(label) || WHOLE.test(String(label))) return rest.every(isFigure);
  const adds = (cell: unknown, i: number): boolean => maybeEmpty(cell) || agrees(cell, sumOf(others, i), 1e-9);
  return (
    others.length >= FEWEST_UNDER_A_TOTAL && last.every(adds) && last.filter((cell) => !maybeEmpty(cell)).length > 1
  );
}
