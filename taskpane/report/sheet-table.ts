import type { SheetCell } from "../../src/sheet/sheet";
import type { Cell } from "../calculation/expression";
import { numberFormat, textOf, type Format } from "../calculation/formats";
import type { Table } from "../calculation/parts";
import { gapsIn } from "../results/value";
import { amountIn } from "./amounts";
import { LONG_TABLE } from "./page-style";
import { charactersIn, GRID, type SheetWriter } from "./sheet-writer";

export function cellOf(cell: Cell, format: Format, column: readonly Cell[] = [cell]): SheetCell {
  if (typeof cell !== "number") return { value: textOf(cell, format) };
  return { value: cell, format: format === "money" ? amountIn(column, cell).format : numberFormat(format, column) };
}

/** A column of numbers takes one of the sheet's columns. The rest go, one at a time, to the text that is most cramped. */
function spansOf(lengths: readonly number[]): number[] {
  const spans = lengths.map(() => 1);
  for (let spare = GRID.columns - spans.length; spare > 0; spare--) {
    const crowding = lengths.map((length, c) => length / charactersIn(spans[c]));
    spans[crowding.indexOf(Math.max(...crowding))]++;
  }
  return spans;
}

export function writeTable(writer: SheetWriter, { columns, rows, remarks }: Omit<Table, "title">): void {
  const byColumn = columns.map((_, c) => rows.map((row) => row[c]));
  const isNumeric = byColumn.map(
    (cells, c) => columns[c].format !== "year" && cells.some((cell) => typeof cell === "number"),
  );
  const lengths = byColumn.map((cells, c) => {
    const texts = [columns[c].label, ...cells.flatMap((cell) => textOf(cell, columns[c].format).split("\n"))];
    return isNumeric[c] ? 0 : Math.max(...texts.map(({ length }) => length));
  });
  const spans = lengths.some(Boolean) ? spansOf(lengths) : lengths.map(() => 1);
  const placed = (cell: SheetCell, c: number) => ({
    ...cell,
    span: spans[c],
    isIndented: isNumeric[c - 1] && !isNumeric[c],
    ...(isNumeric[c] && { align: "right" as const }),
  });
  const shown = (cell: Cell, c: number): SheetCell =>
    isNumeric[c] ? cellOf(cell, columns[c].format, byColumn[c]) : { value: textOf(cell, columns[c].format) };
  writer.line(columns.map(({ label }, c) => placed({ value: label, role: "header" }, c)));
  rows.forEach((row, r) => {
    if (r > 0 && rows.length > LONG_TABLE) writer.allowPageBreak();
    writer.line(columns.map((_, c) => placed(shown(row[c], c), c)));
    if (remarks?.[r]) writer.text(remarks[r], "note");
  });
  const gaps = gapsIn(rows);
  if (gaps) writer.text(gaps, "note");
}
