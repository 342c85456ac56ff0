// Shorthand for writing example sheets.
import { addressOf, parseAddress } from "../src/sheet/address";
import type { ChartDescription, Sheet, SheetCell } from "../src/sheet/sheet";

export interface LineChart extends ChartDescription {
  readonly kind: "line";
}

/** Charts lie to the right of the cells, so that they cover none of them. */
export type ExampleSheet = Sheet;

export const WHOLE = "#,##0";
export const ONE_PLACE = "#,##0.0";
export const TWO_PLACES = "#,##0.00";
export const FOUR_PLACES = "0.0000";
export const PERCENT = "0%";
export const FINE_PERCENT = "0.0%";

export const title = (value: string): SheetCell => ({ value, role: "title" });
export const heading = (value: string): SheetCell => ({ value, role: "heading" });
export const note = (value: string): SheetCell => ({ value, role: "note" });
/** A note beside a figure, set off from it by an em space. */
export const aside = (value: string): SheetCell => note(`\u2003${value}`);
export const input = (value: number | string, format?: string): SheetCell => ({ value, role: "input", format });
export const live = (formula: string, format?: string): SheetCell => ({ formula, format });
/** A figure as the paper prints it. */
export const printed = (value: number, format: string): SheetCell => ({ value, format });
export const right = (cell: SheetCell): SheetCell => ({ ...cell, align: "right" });

/** The header of a column of text. */
export const header = (value: string): SheetCell => ({ value, role: "header" });

/** The headers of columns of numbers. */
export const columns = (...names: string[]): SheetCell[] => names.map((name) => right(header(name)));

/**
 * The formula that gives a function's table under a header in words.
 * @param words By a column's name, the words for it where the name itself would not do.
 */
export function headed(table: string, words: Readonly<Record<string, string>> = {}): string {
  const rows = [Object.keys(words), Object.values(words)].map((texts) => texts.map((text) => `"${text}"`).join(","));
  return `=RE.HEADED(${table.replace(/^=/, "")}${rows[0] ? `, {${rows.join(";")}}` : ""})`;
}

export const inputs = (values: readonly number[], format?: string): SheetCell[] =>
  values.map((value) => input(value, format));

/** Plain text is a label, and null leaves the cell alone. */
export type Entry = SheetCell | string | null;

/** Rows of cells, from their top left corner. */
export function block(corner: string, rows: readonly (readonly Entry[])[]): Sheet["cells"] {
  const { row, column } = parseAddress(corner);
  return Object.fromEntries(
    rows.flatMap((entries, i) =>
      entries.flatMap((entry, j) =>
        entry === null ? [] : [[addressOf(row + i, column + j), typeof entry === "string" ? { value: entry } : entry]],
      ),
    ),
  );
}

export function down(corner: string, entries: readonly Entry[]): Sheet["cells"] {
  return block(
    corner,
    entries.map((entry) => [entry]),
  );
}

export function lineChart(
  over: string,
  [title, xTitle, yTitle]: readonly [string, string, string],
  x: string,
  series: Readonly<Record<string, string>>,
): LineChart {
  return {
    kind: "line",
    title,
    xTitle,
    yTitle,
    over,
    series: Object.entries(series).map(([name, y]) => ({ name, x, y })),
  };
}
