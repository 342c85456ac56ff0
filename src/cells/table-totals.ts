// Tells the rows of totals in a headed table from its data.
import { sum } from "../core/numerics/elementary";
import { maybeEmpty } from "./range";
import { isTotalLabel } from "./totals";

type Cells = readonly unknown[];

/** "Total" and "Grand total" alone. A longer text, such as "Total Energies refinery", may be a row's name. */
const BARE_LABEL =
  /^[^\p{L}]*((grand|sub|book|portfolio)[ -]?)?\p{L}+( all \p{L}+| (book|portfolio|account|programme|program|premium))?[^\p{L}]*$/iu;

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
  const cells = rows.map((row) => row[place]).filter((cell) => !maybeEmpty(cell));
  return cells.every((cell) => typeof cell === "number") ? sum(cells) : undefined;
}

export function agrees(total: unknown, added: number | undefined, tolerance = ROUNDING): boolean {
  return typeof total === "number" && !!added && Math.abs(total - added) <= tolerance * Math.abs(added);
}

/**
 * Whether the last row adds up the others although it has no label. Besides the sum at `place`, it must leave its first
 * cell empty where every other row has one, or give the sum of a second column.
 */
export function endsInBareTotal(rows: readonly Cells[], place: number): boolean {
  const last = rows[rows.length - 1];
  const others = rows.slice(0, -1);
  if (others.length < 2 || !agrees(last[place], sumOf(others, place))) return false;
  const first = others[0].findIndex((cell) => !maybeEmpty(cell));
  if (maybeEmpty(last[first])) return others.every((row) => !maybeEmpty(row[first]));
  const adds = (cell: unknown, i: number): boolean => maybeEmpty(cell) || agrees(cell, sumOf(others, i), 1e-9);
  return (
    others.length >= FEWEST_UNDER_A_TOTAL && last.every(adds) && last.filter((cell) => !maybeEmpty(cell)).length > 1
  );
}
