// RENEWAL's tables as rows, and rows as the tables that are shown.
import type { Cell, Expression } from "../../calculation/expression";
import type { Described, Table } from "../../calculation/parts";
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
