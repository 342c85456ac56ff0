// Steps whose results are tables, or columns of one.
import { modelForPeople } from "../../src/notation/for-people";
import { nameInWords } from "../../src/wording/headings";
import type { Block } from "./block";
import { across, call, columnOf, slice, type Area, type Cell, type Expression } from "./expression";
import type { Format } from "./formats";
import type { Column, Described, Table } from "./parts";
import type { Section } from "./section";

/** A column of a function's table. Its `place` is that table, to which more columns can be added. */
type ReportColumn = Area & { readonly place: Block };

interface TableOptions<K> {
  /** The columns that the pane shows, if any, and those that a report shows if they differ. */
  readonly shown?: readonly K[];
  readonly printed?: readonly K[];
  /** A report leaves out the rows that have 0 in this column. */
  readonly unlessZero?: K;
  readonly cards?: boolean;
  /** Columns of model text that the sheet shows rounded, with contracts as on a slip. No formula may read them. */
  readonly slips?: readonly K[];
  /** The most rows that the table can grow to on the sheet, or else how many it can grow by. */
  readonly room?: number;
  readonly spare?: number;
}

/** A function's table under a header in words. Only the labels that differ from its own names in words are written. */
export function headed(
  table: Expression,
  labels: Readonly<Record<string, string>> = {},
  models: readonly string[] = [],
): Expression {
  const names = Object.keys(labels).filter((name) => labels[name] !== nameInWords(name));
  const headings = [names, names.map((name) => labels[name])];
  return call(
    "HEADED",
    table,
    names.length > 0 ? { kind: "array", values: headings } : null,
    models.length > 0 ? across(models) : null,
  );
}

/** A function's own table. On the sheet, its columns' labels take the place of the names that the function gives them. */
export async function addReport<K extends string>(
  section: Section,
  title: string,
  expression: Expression,
  columns: Described<K>,
  { shown = [], printed, unlessZero, cards, slips = [], room = 0, spare = 0 }: TableOptions<NoInfer<K>> = {},
): Promise<Record<K, ReportColumn>> {
  const values = await section.solve(expression);
  const block = section.block(title, shown.length === 0);
  const formats = values[0].map((name) => columns[name as K]?.[1] ?? "plain");
  const described = (values[0] as K[]).filter((name) => Object.hasOwn(columns, name));
  const labels = Object.fromEntries(described.map((name) => [name, columns[name][0]]));
  if (room > 0 || spare > 0) block.room = Math.max(values.length - 1 + spare, room);
  const heads = values[0].map(String);
  const worded = (cell: Cell, c: number): Cell =>
    slips.includes(heads[c] as K) && typeof cell === "string" ? modelForPeople(cell) : cell;
  const header = heads.map((name) => labels[name] || nameInWords(name));
  const onSheet = [header, ...values.slice(1).map((cells) => cells.map(worded))];
  const area = block.formula(0, 0, headed(expression, labels, slips), onSheet, { across: formats, header: true });
  const indexOf = (name: string): number => values[0].indexOf(name);
  const tableOf = (names: readonly K[]): Pick<Table, "columns" | "rows"> => ({
    columns: names.map((name) => ({ label: columns[name][0], format: columns[name][1] })),
    rows: values.slice(1).map((row) => names.map((name) => row[indexOf(name)])),
  });
  const onPaper = tableOf(printed ?? shown);
  const kept = onPaper.rows.filter((_, row) => !unlessZero || values[row + 1][indexOf(unlessZero)] !== 0);
  if (shown.length > 0)
    section.show({ kind: "table", title, ...tableOf(shown), printed: { ...onPaper, rows: kept }, cards });
  const body = { ...slice(area, 1, 0, values.length - 1, values[0].length), room: block.room };
  const named = Object.keys(columns).map((name) => [name, columnOf(body, indexOf(name))]);
  return Object.fromEntries(named) as Record<K, ReportColumn>;
}

/** Adds columns to a table, from one formula that fills them or from a formula for each row. */
export async function addColumns(
  section: Section,
  table: Block,
  heads: readonly Column[],
  source: Expression | Expression[],
): Promise<Area[]> {
  const formulas = Array.isArray(source) ? source : [source];
  const results = Array.isArray(source) ? await section.solveEach(source) : [await section.solve(source)];
  const left = table.width;
  heads.forEach(({ label }, i) =>
    table.label(0, left + i, label, "heading", heads[i].format === "plain" ? undefined : "right"),
  );
  const rows = results.flat().map((row) => heads.map((_, i) => row[i] ?? row[0]));
  const formats = heads.map(({ format }) => format);
  table.column(1, left, formulas, rows, formats);
  const area = { ...table.area(1, left, rows), room: table.room };
  return heads.map((_, i) => columnOf(area, i));
}

export async function addColumn(
  section: Section,
  table: Block,
  label: string,
  format: Format,
  source: Expression | Expression[],
): Promise<Area> {
  return (await addColumns(section, table, [{ label, format }], source))[0];
}
