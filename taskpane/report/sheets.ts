// The report as plain values on a sheet, which the host itself can print. Excel for Mac lets a pane neither print nor save.
import { addressOf, formatReference } from "../../src/sheet/address";
import type { ChartDescription, Dash, Sheet, SheetCell } from "../../src/sheet/sheet";
import type { Area } from "../calculation/expression";
import type { Chart, Stroke } from "../calculation/parts";
import { haveOneScale, SCALES_DIFFER } from "../charts/stacks";
import { describeChart } from "../insert/layout";
import type { Workbook } from "../workbook";
import type { Item, Report } from "./content";
import { writeStack } from "./sheet-stack";
import { cellOf, writeTable } from "./sheet-table";
import { GRID, SheetWriter } from "./sheet-writer";

const CHART_ROWS = 15;
const LABEL_SPAN = 3;
const DASHES: Partial<Record<Stroke, Dash>> = { dashed: "dash", broad: "dot", dotted: "dashDot", "dash-dot": "dash" };

interface PlacedChart {
  readonly chart: Chart;
  readonly over: string;
}

function writePair(writer: SheetWriter, label: string, cell: SheetCell): void {
  writer.line([
    { value: label, span: LABEL_SPAN },
    { ...cell, span: GRID.columns - LABEL_SPAN },
  ]);
}

/** @param heading The last heading, which a table of the same title does not repeat. */
function writeItem(writer: SheetWriter, item: Exclude<Item, { kind: "chart" }>, heading: string): void {
  switch (item.kind) {
    case "heading":
      return writer.text(item.text, "heading");
    case "sentence":
      return writer.text(item.text, "title");
    case "text":
      return writer.text(item.text);
    case "notice":
      return writer.text(item.text, "header");
    case "note":
    case "formula":
      return writer.text(item.text, "note");
    case "problem":
      return writer.text(item.problem.message);
    case "contours":
      return writer.text(`The chart "${item.title}" is shown only in the pane.`, "note");
    case "list":
      return item.texts.forEach((text, i) => (i > 0 && writer.allowPageBreak(), writer.text(`• ${text}`)));
    case "pairs":
    case "terms":
      return item.pairs.forEach(([label, value]) => writePair(writer, label, { value }));
    case "figures":
      return item.figures.forEach(({ label, format, value }) => writePair(writer, label, cellOf(value, format)));
    case "table":
      if (item.title !== heading) writer.text(item.title);
      return writeTable(writer, item);
    case "drawing":
      writer.text(item.title);
      if (!item.stacks) return writeTable(writer, item.table);
      for (const [i, stack] of item.stacks.entries()) {
        if (i > 0) writer.allowPageBreak();
        writeStack(writer, stack);
      }
      if (!haveOneScale(item.stacks)) writer.text(SCALES_DIFFER, "note");
  }
}

function write({ title, date, head, items, footer }: Report): { writer: SheetWriter; charts: PlacedChart[] } {
  const writer = new SheetWriter();
  const charts: PlacedChart[] = [];
  writer.text(title, "title");
  for (const [label, value] of head) writePair(writer, label, { value });
  writer.text(`As calculated on ${date}. This sheet does not follow the inputs.`, "note");
  let heading = "";
  items.forEach((item, i) => {
    const isFirst = items[i - 1]?.kind === "heading";
    if (!isFirst && !["text", "note"].includes(item.kind)) writer.gap();
    // A table that has its heading for a title stays with it.
    const isUntitled = item.kind === "table" && item.title === heading;
    if (!isFirst && !isUntitled && item.kind !== "note") writer.allowPageBreak();
    if (item.kind === "heading") heading = item.text;
    if (item.kind !== "chart") return writeItem(writer, item, heading);
    charts.push({ chart: item, over: addressOf(writer.row, 0, CHART_ROWS, GRID.columns) });
    writer.addRows(CHART_ROWS);
  });
  writer.gap();
  writer.text(footer, "note");
  return { writer, charts };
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
export async function addReportSheets(workbook: Pick<Workbook, "addSheet">, report: Report): Promise<void> {
  const { writer, charts: placed } = write(report);
  const { sheet, columns } = chartData(placed.map(({ chart }) => chart));
  const data = columns.size > 0 ? await workbook.addSheet(sheet) : "";
  const refer = (area: Area): string => {
    const column = columns.get(area) as number;
    return formatReference(data, { row: 1, lastRow: area.values.flat().length, column, lastColumn: column });
  };
  const charts = placed.map(({ chart, over }): ChartDescription => {
    const described = describeChart(chart, over, refer);
    const series = described.series.map((each, i) => ({ ...each, dash: DASHES[chart.series[i].stroke ?? "solid"] }));
    const isInMillions =
      chart.y.format === "money" && !chart.y.log && chart.series[0].y.values.flat().some((cell) => Number(cell) >= 1e7);
    return { ...described, series, ...(isInMillions && { yFormat: '#,##0.0,,"m"' }) };
  });
  const { cells, columnWidths, rowHeights } = writer;
  await workbook.addSheet({ name: "Report", cells, columnWidths, rowHeights, pageBreaks: writer.pageBreaks(), charts });
}
