// The report as plain values on a sheet, which the host itself can print. Excel for Mac lets a pane neither print nor save.
import { addressOf, formatReference } from "../../src/sheet/address";
import type { ChartDescription, Role, Sheet, SheetCell } from "../../src/sheet/sheet";
import { statementsIn } from "../calculation/answer";
import type { Area, Cell } from "../calculation/expression";
import { numberFormat, textOf, type Format } from "../calculation/formats";
import type { Chart, Part, Table } from "../calculation/parts";
import { describeChart } from "../insert/layout";
import { gapsIn } from "../results/value";
import type { Workbook } from "../workbook";
import { inputsFor, partsFor } from "./content";
import manifest from "../../package.json";
import type { PageProps } from "./page";

/** In pixels. With a first column and five others, the sheet fits the width of an upright page. */
const [FIRST_COLUMN, OTHER_COLUMNS] = [200, 96];
const PAGE_COLUMNS = 6;
/** A cell's text does not wrap, so it is broken into lines of this many characters. */
const [LINE, HEADING_LINE, FIRST_COLUMN_LINE] = [84, 11, 26];
/** In pixels, with room for a wide font. */
const DIGIT = 9;
const CHART_ROWS = 15;

function linesOf(text: string, length: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= length) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function cellOf(cell: Cell, format: Format, column: readonly Cell[] = [cell]): SheetCell {
  if (typeof cell !== "number") return { value: textOf(cell, format) };
  const isInMillions = format === "money" && Math.abs(cell) >= 1e6;
  return { value: cell, format: isInMillions ? '#,##0.00,,"m"' : numberFormat(format, column) };
}

/** In pixels. A number that does not fit its column would show as ####. */
function widthFor({ value, format = "" }: SheetCell): number {
  if (typeof value !== "number") return 0;
  const whole = Math.round(value / (format.includes(",,") ? 1e6 : format.includes("%") ? 0.01 : 1));
  const ending = /\..*/.exec(format.replace(/[,"]/g, ""))?.[0] ?? "";
  return DIGIT * (1 + ending.length + (format.includes("E") ? 2 : whole.toLocaleString("en").length));
}

/** Writes one thing under another. */
class Writer {
  readonly cells: Record<string, SheetCell> = {};
  readonly charts: { chart: Chart; over: string }[] = [];
  readonly columnWidths = [FIRST_COLUMN, ...Array<number>(PAGE_COLUMNS - 1).fill(OTHER_COLUMNS)];
  private row = 0;

  /** Each column is a cell, whose text is broken to the length that `lengthAt` gives. */
  line(columns: readonly SheetCell[], lengthAt: (column: number) => number): void {
    const stacks = columns.map((cell, c) =>
      typeof cell.value === "string" ? linesOf(cell.value, lengthAt(c)).map((value) => ({ ...cell, value })) : [cell],
    );
    const height = Math.max(1, ...stacks.map(({ length }) => length));
    for (let r = 0; r < height; r++)
      stacks.forEach((stack, c) => (this.cells[addressOf(this.row + r, c)] = stack[r] ?? { role: columns[c].role }));
    this.row += height;
    columns.forEach(
      (cell, c) => (this.columnWidths[c] = Math.max(this.columnWidths[c] ?? OTHER_COLUMNS, widthFor(cell))),
    );
  }

  text(value: string, role?: Role): void {
    this.line([{ value, role }], () => (role === "note" ? 1.2 * LINE : LINE));
  }

  heading(value: string, role: Role = "heading"): void {
    this.row++;
    this.cells[addressOf(this.row++, 0, 1, PAGE_COLUMNS)] = { value, role };
  }

  list(title: string, items: readonly string[]): void {
    if (items.length > 0) this.heading(title);
    for (const item of items) this.text(`• ${item}`);
  }

  pair(label: string, cell: SheetCell): void {
    this.line([{ value: label }, cell], (c) => (c === 0 ? FIRST_COLUMN_LINE : LINE - FIRST_COLUMN_LINE));
  }

  table({ title, columns, rows }: Table): void {
    this.heading(title);
    const lengthAt = (c: number): number => (c === 0 ? FIRST_COLUMN_LINE : HEADING_LINE);
    const byColumn = columns.map((_, c) => rows.map((row) => row[c]));
    const aligned = (cell: SheetCell, c: number): SheetCell =>
      c > 0 || byColumn[c].some((each) => typeof each === "number") ? { ...cell, align: "right" } : cell;
    this.line(
      columns.map(({ label }, c) => aligned({ value: label, role: "heading" }, c)),
      lengthAt,
    );
    for (const row of rows)
      this.line(
        columns.map(({ format }, c) => aligned(cellOf(row[c], format, byColumn[c]), c)),
        lengthAt,
      );
    const gaps = gapsIn(rows);
    if (gaps) this.text(gaps, "note");
  }

  part(part: Part): void {
    if (part.kind === "heading") this.heading(part.text, "title");
    else if (part.kind === "note" || part.kind === "formula") this.text(part.text, "note");
    else if (part.kind === "problem") this.text(part.problem.message);
    else if (part.kind === "table") this.table({ ...part, ...part.printed });
    else if (part.kind === "drawing") this.table({ title: part.title, ...part.table });
    else if (part.kind === "contours") this.text(`The chart "${part.title}" is shown only in the pane.`, "note");
    else if (part.kind === "figures")
      for (const { label, format, value } of part.figures) this.pair(label, cellOf(value, format));
    else if (part.kind === "chart") {
      this.charts.push({ chart: part, over: addressOf(this.row + 1, 0, CHART_ROWS, PAGE_COLUMNS) });
      this.row += CHART_ROWS + 1;
    }
  }
}

function write({ plan, work, fields, values }: PageProps): Writer {
  const { answer } = work;
  const writer = new Writer();
  writer.text(plan.title, "title");
  const date = new Date().toLocaleDateString(undefined, { dateStyle: "long" });
  writer.text(`Calculated by Cedant ${manifest.version} on ${date}. It does not follow the inputs.`, "note");
  if (work.example) writer.text(work.example, "note");
  if (answer) writer.heading("Answer");
  if (answer) writer.text(answer.sentence.statements.join(" "));
  for (const text of statementsIn(answer?.details ?? [])) writer.text(text);
  writer.list("Warnings", statementsIn(answer?.warnings ?? []));
  for (const part of partsFor(plan, work)) writer.part(part);
  writer.list("Assumptions", statementsIn(answer?.assumptions ?? []));
  const { pairs, tables } = inputsFor(fields, values);
  writer.heading("Inputs");
  for (const [label, value] of pairs) writer.pair(label, { value });
  for (const table of tables) writer.table(table);
  return writer;
}

/** The points of the charts, on a sheet of their own so that they are not printed. Gives the column of each list. */
function chartData(charts: readonly Chart[]): { sheet: Sheet; columns: Map<Area, number> } {
  const cells: Record<string, SheetCell> = {};
  const columns = new Map<Area, number>();
  const add = (area: Area, heading: string): void => {
    if (columns.has(area)) return;
    const column = columns.size;
    columns.set(area, column);
    cells[addressOf(0, column)] = { value: heading, role: "heading" };
    area.values.flat().forEach((value, r) => {
      if (typeof value === "number" || typeof value === "string") cells[addressOf(r + 1, column)] = { value };
    });
  };
  for (const chart of charts) {
    for (const { name, x, y } of chart.series) {
      add(x, chart.x.label);
      add(y, name);
    }
  }
  return { sheet: { name: "Report data", cells, columnWidths: [...columns].map(() => 140) }, columns };
}

/** Adds the report's sheet, after one for its charts' data if it has charts. */
export async function addReportSheets(workbook: Workbook, page: PageProps): Promise<void> {
  const writer = write(page);
  const { sheet, columns } = chartData(writer.charts.map(({ chart }) => chart));
  const data = columns.size > 0 ? await workbook.addSheet(sheet) : "";
  const refer = (area: Area): string => {
    const column = columns.get(area) as number;
    return formatReference(data, { row: 1, lastRow: area.values.flat().length, column, lastColumn: column });
  };
  const charts: ChartDescription[] = writer.charts.map(({ chart, over }) => describeChart(chart, over, refer));
  await workbook.addSheet({ name: "Report", cells: writer.cells, columnWidths: writer.columnWidths, charts });
}
