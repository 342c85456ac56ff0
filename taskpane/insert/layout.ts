import { addressOf } from "../../src/sheet/address";
import type { ChartDescription, SheetCell } from "../../src/sheet/sheet";
import { fittedWidths, type ShownCell } from "../../src/sheet/widths";
import { blockOf } from "../calculation/answer";
import type { Block } from "../calculation/block";
import type { Work } from "../calculation/calculation";
import { formulaText, type Area } from "../calculation/expression";
import { numberFormat } from "../calculation/formats";
import { externalAddress } from "../calculation/inputs";
import type { Chart, Stroke } from "../calculation/parts";
import type { Block as Written } from "../workbook";

const CHART_SIZE = { rows: 16, columns: 5 };
const TITLE_ROWS = 3;
/** In pixels. They leave room for figures to grow when an input changes. */
const LEAST_WIDTHS = { label: 220, value: 110 };

export interface Layout extends Written {
  readonly rows: number;
  readonly columns: number;
  /** In pixels, from the first of its columns. */
  readonly columnWidths: readonly number[];
  /** The cells of existing sheets that the formulas read. */
  readonly sources: readonly Area[];
  /** The absolute address of some cells, with their room. Only those of another sheet have its name. */
  refer(area: Area): string;
}

/** By field, how many of the empty rows under a picked table the formulas may read. */
export type FreeRows = Readonly<Record<string, number>>;

/** Stacks a calculation's answer and blocks from a corner down, with each chart to the right of the table that it draws. */
export function layOut(
  title: string,
  { blocks, parts, answer, example }: Work,
  row = 0,
  column = 0,
  free: FreeRows = {},
): Layout {
  const drawn = parts.flatMap((part) =>
    part.kind === "chart" ? [{ ...part, series: part.inserted ?? part.series }] : [],
  );
  const chartsOf = (block: Block): Chart[] => drawn.filter(({ series }) => series[0].y.place === block);
  const isLast = (block: Block): boolean => block.isWorking && chartsOf(block).length === 0;
  const used = blocks.filter(({ height }) => height > 0).sort((a, b) => Number(isLast(a)) - Number(isLast(b)));

  if (answer) used.unshift(blockOf(answer));

  const tops = new Map<Block | string, number>();
  // The answer has no title of its own.
  let next = row + TITLE_ROWS - (answer ? 1 : 0);
  for (const block of used) {
    tops.set(block, next + 1);
    next += Math.max(block.height + 1, chartsOf(block).length > 0 ? CHART_SIZE.rows : 0) + 1;
  }

  const sources = new Set<Area>();
  const refer = (area: Area, fix = "$"): string => {
    const top = tops.get(area.place);
    if (top === undefined) {
      sources.add(area);
      const empty = area.room && area.input?.key ? (free[area.input.key] ?? 0) : 0;
      return externalAddress({ ...area, values: [...area.values, ...Array(empty).fill([])] });
    }
    return addressOf(top + area.row, column + area.column, area.room ?? area.values.length, area.values[0].length, fix);
  };

  const note = `${example ? `As inserted: ${example} ` : ""}Change a blue cell, and the results follow.`;
  const cells: Record<string, SheetCell> = {
    [addressOf(row, column, 1, 1)]: { value: title, role: "title" },
    [addressOf(row + 1, column, 1, 1)]: { value: note, role: "note" },
  };
  const charts: ChartDescription[] = [];
  const shown: ShownCell[][] = [];
  let width = 1;
  for (const block of used) {
    const top = tops.get(block) as number;
    if (block.title) cells[addressOf(top - 1, column, 1, block.width)] = { value: block.title, role: "heading" };
    shown.push(block.shown.map((cell) => ({ ...cell, row: top + cell.row })));
    for (const { row: r, column: c, rows, columns, formula, ...cell } of block.entries) {
      // A table's header must not look like a second title.
      if (block.title && cell.role === "heading") cell.role = "header";
      const content =
        formula === undefined
          ? cell
          : { ...cell, formula: `=${formulaText(formula, (area) => referThroughSpill(area, refer))}` };
      cells[addressOf(top + r, column + c, rows, columns)] = content;
    }
    // A chart cuts off the text that runs on under it, as a cell that holds something does.
    const edge = Array.from({ length: CHART_SIZE.rows - 1 }, (_, r) => ({
      row: top + r,
      column: block.width + 1,
      value: "",
    }));
    if (chartsOf(block).length > 0) shown.push(edge);
    let right = block.width;
    for (const chart of chartsOf(block)) {
      const over = addressOf(top - 1, column + right + 1, CHART_SIZE.rows, CHART_SIZE.columns);
      charts.push(describeChart(chart, over, (area) => refer(area, "")));
      right += CHART_SIZE.columns + 1;
    }
    width = Math.max(width, right);
  }
  const least = Array.from({ length: width }, (_, i) => (i === 0 ? LEAST_WIDTHS.label : LEAST_WIDTHS.value));
  const columnWidths = fittedWidths(shown.flat(), least);
  return { cells, charts, columnWidths, rows: next - 1 - row, columns: width, sources: [...sources], refer };
}

/**
 * A cell or column inside a spill is taken with INDEX from the whole spill. The browser workbook then sees the
 * dependency at once, and needs no further rounds of calculation to follow it.
 */
function referThroughSpill(area: Area, refer: (area: Area) => string): string {
  const { place, row, column, values } = area;
  if (typeof place === "string" || values[0].length > 1 || area.room) return refer(area);
  const spill = place.spills.find(
    (each) =>
      row >= each.row && row < each.row + each.rows && column >= each.column && column < each.column + each.columns,
  );
  const isPart = spill && (row > spill.row || column > spill.column) && [1, spill.rows].includes(values.length);
  if (!isPart) return refer(area);
  const whole = place.area(spill.row, spill.column, Array(spill.rows).fill(Array(spill.columns).fill(null)));
  return `INDEX(${refer(whole)}, ${values.length > 1 ? 0 : row - spill.row + 1}, ${column - spill.column + 1})`;
}

export function describeChart(
  { title, x, y, series }: Chart,
  over: string,
  refer: (area: Area) => string,
): ChartDescription {
  const has = (wanted: Stroke): boolean => series.some(({ stroke }) => stroke === wanted);
  return {
    kind: has("bars") ? "columns" : has("points") ? "points" : "line",
    title,
    xTitle: x.label,
    yTitle: y.label,
    xLog: x.log,
    yLog: y.log,
    xFormat: numberFormat(x.format, series[0].x.values.flat()),
    yFormat: numberFormat(y.format, series[0].y.values.flat()),
    // Excel would take a series name that starts with = for a formula.
    series: series.map((each) => ({ name: each.name.replace(/^=/, " ="), x: refer(each.x), y: refer(each.y) })),
    over,
  };
}
