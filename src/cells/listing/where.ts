// The setting `where`, which keeps only the rows that have a stated value in some column.
import { counted } from "../../wording/amounts";
import { badInputAt } from "../../core/refusal";
import { quoted } from "../../notation/nearest";
import { parseNumberText } from "../../notation/number-text";
import { parseDateText } from "../date-text";
import { isEmpty, maybeEmpty } from "../range";
import type { Setting } from "../settings";
import { isTotalLabel } from "../totals";
import { isFigure } from "./header";
import { listOf, refuseName, requireColumn } from "./names";
import type { Column, ListingSheet } from "./sheet";

/** A row passes if it has any of the values that are given for the column. */
export interface Condition {
  readonly column: Column;
  readonly values: readonly string[];
  passes(row: number): boolean;
  readonly warning?: string;
}

const tidy = (cell: unknown): string =>
  String(cell ?? "")
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();

export function readConditions(sheet: ListingSheet, settings: readonly Setting<string>[]): Condition[] {
  const byColumn = new Map<Column, { setting: Setting<string>; value: string }[]>();
  for (const setting of settings) {
    const [, header, value] = /^([^=]*[^=<>!])=([^]*)$/.exec(setting.value) ?? [];
    if (header === undefined)
      throw badInputAt(
        setting.place,
        `is ${quoted(setting.value)}. Give a header, = and a value, as in Class = Motor.`,
      );
    const column = requireColumn(sheet, setting, header);
    const bare = value.trim().replace(/^["“](.*)["”]$/, "$1");
    byColumn.set(column, [...(byColumn.get(column) ?? []), { setting, value: bare }]);
  }
  return [...byColumn].map(([column, wanted]) => {
    const cells = cellsOf(sheet, column);
    const distinct = [...new Set(cells)].filter((cell) => cell !== sheet.header?.[column.index]);
    const passing = new Set<unknown>();
    for (const { setting, value } of wanted) {
      const matches = distinct.filter(matcherOf(value));
      matches.forEach((cell) => passing.add(cell));
      if (matches.length > 0) continue;
      const names = [...new Set(distinct.filter((cell) => !isEmpty(cell)).map((cell) => String(cell).trim()))];
      const offered = listOf(names.map((name) => ({ name })));
      throw refuseName(setting, `No row has this value. The column holds: ${offered || "nothing"}.`);
    }
    const isClaimRow = (row: number): boolean =>
      sheet.range[row].filter(isFigure).length > 1 && !sheet.range[row].some(isTotalLabel);
    const blanks = cells.filter((cell, i) => isEmpty(cell) && !passing.has(cell) && isClaimRow(sheet.first + i)).length;
    return {
      column,
      values: wanted.map(({ value }) => value),
      passes: (row) => passing.has(cells[row - sheet.first]),
      warning:
        blanks > 0 ? `${counted(blanks, "row is", "rows are")} left out for having no ${column.name}.` : undefined,
    };
  });
}

/** A typed value matches a text whatever its case, and a number or a date however it is written. */
function matcherOf(value: string): (cell: unknown) => boolean {
  const figuresIn = (text: string): number[] =>
    Object.values(parseDateText(text)?.readings ?? parseNumberText(text)?.readings ?? {});
  const figures = figuresIn(value);
  const isDate = parseDateText(value) !== undefined;
  return (cell) =>
    tidy(cell) === tidy(value) ||
    (typeof cell === "number" && figures.includes(cell)) ||
    (isDate && typeof cell === "string" && figuresIn(cell).some((date) => figures.includes(date)));
}

/** A column's cells. A class that is written once, at the head of its claims, holds for the rows below it. */
function cellsOf({ range, first }: ListingSheet, { index }: Column): unknown[] {
  const cells = range.slice(first).map((row) => row[index]);
  const given = cells.filter((cell) => !maybeEmpty(cell));
  const start = range.findIndex((row, i) => i >= first && row.some(isFigure)) - first;
  const isWrittenOnce =
    given.length > 1 &&
    given.length < cells.length / 2 &&
    new Set(given).size === given.length &&
    cells.slice(0, start + 1).some((cell) => !maybeEmpty(cell));
  if (!isWrittenOnce) return cells;
  let current: unknown;
  return cells.map((cell) => (current = maybeEmpty(cell) ? current : cell));
}
