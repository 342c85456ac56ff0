// The grid is a canvas that holds only what is in view, so for printing the active sheet is laid out afresh as text.
import { numfmt } from "@univerjs/presets";
import type { CSSProperties, ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { contains, parseAddress, type Area } from "../../../sheet/address";
import { SIDES, type BookCell, type BookSheet } from "../../../sheet/book";
import { DEFAULT_FONT } from "../../../sheet/xlsx/units";
import type { Box } from "../charts/geometry";
import { ChartPicture } from "../charts/picture";
import { valuesOf } from "../charts/values";
import type { Grid } from "../grid";
import { sheetFromGrid } from "../xlsx/from-grid";
import { layOutPages, PAGE, type Layout } from "./pages";

/** More would hold the browser up for minutes. The footer gives the whole count. */
const MOST_PAGES = 100;

/** In pixels, at each side of a cell's text. */
const PADDING = 3;
/** Text that does not fit is made smaller, down to this share of its size, before it is cut. */
const SMALLEST_TEXT = 0.7;
const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

function textOf({ value, style }: BookCell): string {
  if (typeof value === "object") return value.code;
  return value === undefined ? "" : numfmt.format(style?.format ?? "General", value, { throws: false });
}

/** Where an area lies on a page, before scaling. */
function boxOf(area: Area, page: Area, { widthOf, heightOf }: Layout): Box {
  const between = (sizeOf: (index: number) => number, from: number, to: number): number => {
    let total = 0;
    for (let index = Math.min(from, to); index < Math.max(from, to); index++) total += sizeOf(index);
    return Math.sign(to - from) * total;
  };
  return {
    left: between(widthOf, page.column, area.column),
    top: between(heightOf, page.row, area.row),
    width: between(widthOf, area.column, area.lastColumn + 1),
    height: between(heightOf, area.row, area.lastRow + 1),
  };
}

/** @param room How far text may run on, in pixels. A number never runs on and is never cut: it is made smaller to fit. */
function Cell({ cell, box, room }: { cell: BookCell; box: Box; room: number }): ReactElement {
  const { value, style = {} } = cell;
  const {
    size = DEFAULT_FONT.size,
    font = DEFAULT_FONT.font,
    align = typeof value === "string" ? "left" : "right",
  } = style;
  const text = textOf(cell);
  const fontOf = (points: number): string =>
    `${style.italic ? "italic " : ""}${style.bold ? "bold " : ""}${points}pt/1.2 ${JSON.stringify(font)}, sans-serif`;
  ruler.font = fontOf(size);
  const width = align === "left" && !style.wrap ? room : box.width;
  const least = typeof value === "number" ? 0 : style.wrap ? 1 : SMALLEST_TEXT;
  const shrink = Math.max(least, Math.min(1, (width - 2 * PADDING) / ruler.measureText(text).width));
  const borders = SIDES.map((side) => [
    `border${side[0].toUpperCase()}${side.slice(1)}`,
    style[side] && `1px solid ${style[side].color}`,
  ]);
  const look: CSSProperties = {
    ...box,
    ...Object.fromEntries(borders),
    font: fontOf(size * shrink),
    color: style.color,
    background: style.fill,
    textAlign: align,
    textDecoration: [style.underline && "underline", style.strike && "line-through"].filter(Boolean).join(" "),
    alignItems: { top: "start", center: "center", bottom: "end" }[style.vertical ?? "bottom"],
  };
  return (
    <div className="cell" style={look}>
      {text && (
        <span
          style={{
            width,
            maxHeight: box.height,
            padding: `2px ${PADDING}px`,
            whiteSpace: style.wrap ? "pre-wrap" : "pre",
          }}
        >
          {text}
        </span>
      )}
    </div>
  );
}

function Page({
  grid,
  sheet,
  page,
  layout,
  footer,
}: {
  grid: Grid;
  sheet: BookSheet;
  page: Area;
  layout: Layout;
  footer: string;
}): ReactElement {
  const cells = sheet.cells
    .filter(({ row, column }) => contains(page, row, column))
    .sort((a, b) => a.row - b.row || a.column - b.column);
  const drawn = cells.map((cell, i) => {
    const { row, column } = cell;
    const merge = sheet.merges.find((area) => contains(area, row, column));
    const box = boxOf(merge ?? { row, column, lastRow: row, lastColumn: column }, page, layout);
    if (box.width === 0 || box.height === 0 || (merge && (merge.row !== row || merge.column !== column))) return null;
    let next = i + 1;
    while (cells[next]?.row === row && (cells[next].value ?? "") === "") next++;
    const lastColumn = cells[next]?.row === row ? cells[next].column - 1 : page.lastColumn;
    return (
      <Cell
        key={i}
        cell={cell}
        box={box}
        room={merge ? box.width : boxOf({ row, column, lastRow: row, lastColumn }, page, layout).width}
      />
    );
  });
  const charts = sheet.charts.map((chart, i) => {
    const area = parseAddress(chart.over);
    if (
      area.row > page.lastRow ||
      area.lastRow < page.row ||
      area.column > page.lastColumn ||
      area.lastColumn < page.column
    )
      return null;
    const box = boxOf(area, page, layout);
    return (
      <figure key={i} className="sheet-chart" style={box}>
        <ChartPicture chart={chart} values={valuesOf(chart, grid, sheet.name)} width={box.width} height={box.height} />
      </figure>
    );
  });
  const { width, height } = boxOf(page, page, layout);
  return (
    <section className="page" style={{ width: PAGE.width }}>
      <div style={{ height: PAGE.height }}>
        <div className="cells" style={{ width, height, zoom: layout.scale }}>
          {drawn}
          {charts}
        </div>
      </div>
      <footer>{footer}</footer>
    </section>
  );
}

/** Fills `printout` with the active sheet whenever the page is printed, unless the pane is printing its report. */
export function printActiveSheet(grid: Grid, printout: HTMLElement): void {
  const root = createRoot(printout);
  addEventListener("beforeprint", () => {
    if (document.body.dataset.printing) return;
    const sheet = sheetFromGrid(grid, grid.book.getActiveSheet());
    const layout = layOutPages(sheet);
    const count = layout.pages.length;
    const limit = count > MOST_PAGES ? `. Only the first ${MOST_PAGES} are printed: export to Excel for the rest.` : "";
    const pages = layout.pages
      .slice(0, MOST_PAGES)
      .map((page, i) => (
        <Page
          key={i}
          {...{ grid, sheet, page, layout }}
          footer={`${grid.book.getName()}, ${sheet.name}: page ${i + 1} of ${count}${limit}`}
        />
      ));
    flushSync(() => root.render(pages));
  });
  addEventListener("afterprint", () => root.render(null));
}
