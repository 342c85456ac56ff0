// RENEWAL's tables as rows, and rows as the tables that are shown.
import { statementsOf } from "../../../src/notation/lines";
import type { Cell, Expression } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import type { Described, Part, Table } from "../../calculation/parts";
import type { Section } from "../../calculation/section";

/** A field of RENEWAL, on the workbook's cells. */
export type Decision = (field: Expression) => Expression;

/** A row's cells, by the names in the table's header. */
export type Row = Readonly<Record<string, Cell>>;

export const isBlank = (cell: Cell | undefined): boolean => (cell ?? "") === "";

export async function readRows(section: Section, table: Expression): Promise<Row[]> {
  const [header, ...rows] = await section.solve(table);
  return rows
    .filter((cells) => !cells.every(isBlank))
    .map((cells) => Object.fromEntries(header.map((name, c) => [name, cells[c]])));
}

/** The described columns of some rows, but for those that are empty. */
export function tableOf(rows: readonly Row[], described: Described<string>): Pick<Table, "columns" | "rows"> {
  const used = Object.keys(described).filter((name) => rows.some((row) => !isBlank(row[name])));
  return {
    columns: used.map((name) => ({ label: described[name][0], format: described[name][1] })),
    rows: rows.map((row) => used.map((name) => row[name] ?? "")),
  };
}

/** Texts one under another in a cell, less the empty ones and "none". */
export const stacked = (...texts: readonly (Cell | undefined)[]): string =>
  statementsOf(texts.map((text) => textOf(text ?? "", "plain"))).join("\n");

export async function readStatements(section: Section, field: Expression): Promise<string[]> {
  const [[cell]] = await section.solve(field);
  return statementsOf([String(cell)]);
}

/** Shows a field of text as a paragraph. */
export async function showText(section: Section, field: Expression, only?: Part["only"]): Promise<void> {
  const text = (await readStatements(section, field)).join(" ");
  if (text) section.show({ kind: "text", text, only });
}
